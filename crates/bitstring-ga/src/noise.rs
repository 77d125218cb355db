//! Random positions, and random words in bulk.

use rand::{Rng, RngExt};

/// What `rng.random_range(0..bound)` draws, in a form that the compiler inlines.
#[inline(always)]
pub fn position_below(bound: usize, rng: &mut impl Rng) -> usize {
    match u32::try_from(bound) {
        Ok(bound) => rng.random_range(0..bound) as usize,
        Err(_) => rng.random_range(0..bound),
    }
}

const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;

/// SplitMix64 (Steele, Lea and Flood, 2014), seeded by one draw from the run's generator.
///
/// Its state is a counter, so loops over it vectorise, and give the same words at any width.
pub struct Noise(u64);

impl Noise {
    #[inline]
    pub fn new(rng: &mut impl Rng) -> Self {
        Self(rng.next_u64())
    }

    #[inline(always)]
    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(GOLDEN);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ z >> 31
    }

    /// A number under `bound`, biased by at most `bound / 2^64`.
    #[inline(always)]
    pub fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.word()) * bound as u128) >> 64) as usize
    }
}
