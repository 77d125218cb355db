//! The binary Möbius transform.

use simd_lanes::{Backend, Kernel, Simd};

use super::passes::{Butterfly, Source, network};
use crate::constants::LOW_VARIABLES;

struct Xor;

impl Butterfly for Xor {
    #[inline(always)]
    fn apply<B: Backend>(b: B, low: B::V, high: B::V) -> (B::V, B::V) {
        (low, b.xor(low, high))
    }
}

/// Does the stages inside a vector, in place.
struct Inner;

impl<B: Backend> Source<B> for Inner {
    #[inline(always)]
    fn part(&self, _: usize, _: usize) -> Self {
        Self
    }

    #[inline(always)]
    fn load(&self, b: B, _: usize, old: &B::V) -> B::V {
        let mut v = *old;
        for (stage, &upper) in LOW_VARIABLES.iter().enumerate() {
            v = b.xor(v, b.and(b.shl64(v, 1 << stage), b.splat64(upper)));
        }
        b.subset_xor64(v)
    }
}

/// Transforms aligned words in place. Bits past the table's end come out arbitrary.
pub fn mobius(simd: Simd, words: &mut [u64]) {
    struct Run<'a>(&'a mut [u64]);
    impl Kernel for Run<'_> {
        type Output = ();
        #[inline(always)]
        fn run<B: Backend>(self, b: B) {
            network::<B, Xor>(b, &Inner, b.vectors_mut(self.0));
        }
    }
    if words.len() < 8 { mobius_by_words(words) } else { simd.run(Run(words)) }
}

/// The same without vectors.
pub fn mobius_by_words(words: &mut [u64]) {
    for word in words.iter_mut() {
        for (stage, &upper) in LOW_VARIABLES.iter().enumerate() {
            *word ^= *word << (1 << stage) & upper;
        }
    }
    for stage in 0..words.len().ilog2() {
        for index in 0..words.len() {
            if index >> stage & 1 == 1 {
                words[index] ^= words[index ^ 1 << stage];
            }
        }
    }
}
