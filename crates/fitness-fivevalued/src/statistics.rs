//! What the fitness functions ask of a spectrum.

use boolfn_core::{Peak, Spectrum};

pub trait Statistics {
    fn distinct_values(&mut self) -> usize;
    fn peak(&self) -> Peak;
    /// The number of values with this magnitude, a power of two.
    fn count_magnitude(&self, magnitude: u32) -> usize;
    /// The peak, and the number of values outside `{0, ±q, ±2q}` for `q = 2^⌊n/2⌋`.
    fn peak_and_pen(&self, n: u32) -> (Peak, usize);
}

/// The spectrum of a function through that of its core (see `boolfn_reduce`), which may be itself.
pub struct Scaled<'a> {
    pub core: &'a mut Spectrum,
    pub pairs: u32,
    pub idle: u32,
}

impl Scaled<'_> {
    /// The whole function's values are the core's, shifted left by this.
    #[inline]
    fn shift(&self) -> u32 {
        self.pairs + self.idle
    }

    #[inline]
    fn scale(&self, Peak { magnitude, count }: Peak) -> Peak {
        Peak { magnitude: magnitude << self.shift(), count: count << (2 * self.pairs) }
    }
}

impl Statistics for Scaled<'_> {
    #[inline]
    fn distinct_values(&mut self) -> usize {
        if self.shift() == 0 {
            return self.core.distinct_values();
        }
        let zero = usize::from(self.core.smallest_magnitude() == 0);
        let nonzero = match self.pairs {
            0 => self.core.distinct_values() - zero,
            _ => 2 * (self.core.distinct_magnitudes() - zero),
        };
        nonzero + zero.max(usize::from(self.idle > 0))
    }

    #[inline]
    fn peak(&self) -> Peak {
        self.scale(self.core.peak())
    }

    #[inline]
    fn count_magnitude(&self, magnitude: u32) -> usize {
        match magnitude >> self.shift() {
            0 => 0,
            in_core => self.core.count_magnitude(in_core) << (2 * self.pairs),
        }
    }

    #[inline]
    fn peak_and_pen(&self, n: u32) -> (Peak, usize) {
        let (peak, allowed) = match (n / 2).checked_sub(self.shift()) {
            Some(exponent) => self.core.peak_and_ladder(exponent),
            // The core's values are even, so all but 0 scale to more than 2q.
            None => (self.core.peak(), self.core.count_magnitude(0)),
        };
        (self.scale(peak), (self.core.size() - allowed) << (2 * self.pairs))
    }
}

/// The score of a function whose `|W(0)|`, twice its imbalance, is not zero.
#[inline]
pub fn unbalanced(bias: u32) -> f64 {
    -f64::from(bias / 2)
}
