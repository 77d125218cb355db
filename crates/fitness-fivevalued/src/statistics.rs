//! What the fitness functions ask of a spectrum.

use boolfn_core::{Peak, Spectrum};

pub trait Statistics {
    fn distinct_values(&mut self) -> usize;
    fn peak(&self) -> Peak;
    /// The peak, and the number of values outside `{0, ±q, ±2q}` for `q = 2^⌊n/2⌋`.
    fn peak_and_pen(&self, n: u32) -> (Peak, usize);
}

impl Statistics for Spectrum {
    #[inline]
    fn distinct_values(&mut self) -> usize {
        self.distinct_values()
    }

    #[inline]
    fn peak(&self) -> Peak {
        self.peak()
    }

    #[inline]
    fn peak_and_pen(&self, n: u32) -> (Peak, usize) {
        let (peak, allowed) = self.peak_and_ladder(n / 2);
        (peak, self.size() - allowed)
    }
}

/// The score of a function whose `|W(0)|`, twice its imbalance, is not zero.
#[inline]
pub fn unbalanced(bias: u32) -> f64 {
    -f64::from(bias / 2)
}
