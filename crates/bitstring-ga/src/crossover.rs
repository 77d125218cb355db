//! The crossovers.

use rand::Rng;
use serde::{Deserialize, Serialize};
use simd_lanes::Simd;
use strum::{Display, VariantArray};

use crate::{
    BitString,
    genome::up_to,
    noise::{Noise, position_below},
};

/// A way to cross two strings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, Display, VariantArray)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Crossover {
    /// The head of one parent and the tail of the other, neither empty (Holland, 1975).
    OnePoint,
    /// A coin for each bit (Syswerda, 1989).
    Uniform,
}

impl Crossover {
    /// Every crossover.
    pub const ALL: &[Self] = Self::VARIANTS;

    /// Overwrites `child` with a cross of `a` and `b`.
    ///
    /// # Panics
    /// Unless all three have one length, of at least 2.
    #[inline]
    pub fn apply(self, a: &BitString, b: &BitString, child: &mut BitString, rng: &mut impl Rng) {
        assert!(a.len() == b.len() && a.len() == child.len(), "the strings differ in length");
        match self {
            Self::OnePoint => one_point(a, b, position_below(a.len() - 1, rng), child),
            Self::Uniform => uniform(a, b, Noise::new(rng), child),
        }
    }

    /// Draws what [`apply`](Self::apply) would for strings of `len` bits.
    #[inline(always)]
    pub(crate) fn skip(self, len: usize, rng: &mut impl Rng) {
        match self {
            Self::OnePoint => _ = position_below(len - 1, rng),
            Self::Uniform => _ = Noise::new(rng),
        }
    }
}

/// Takes the bits up to and including `last` from `a`.
fn one_point(a: &BitString, b: &BitString, last: usize, child: &mut BitString) {
    let (word, head) = (last / 64, up_to(last));
    child.words[..word].copy_from_slice(&a.words[..word]);
    child.words[word] = a.words[word] & head | b.words[word] & !head;
    child.words[word + 1..].copy_from_slice(&b.words[word + 1..]);
}

fn uniform(a: &BitString, b: &BitString, mut noise: Noise, child: &mut BitString) {
    Simd::current().vectorize(
        #[inline(always)]
        move || {
            for ((child, a), b) in child.words.iter_mut().zip(a.words()).zip(b.words()) {
                *child = a ^ (a ^ b) & noise.word();
            }
        },
    );
}
