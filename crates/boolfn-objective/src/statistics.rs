//! What an objective can ask of a function.

use boolfn_core::{Histogram, Peak, TruthTable};

/// Keeps other crates from implementing [`Statistics`], so that it can grow.
pub trait Sealed {}

/// The properties of one function. Each is computed when it is first read.
///
/// `W` is the Walsh spectrum and `r` the autocorrelation. The names are those of an
/// [`Expression`](crate::Expression).
pub trait Statistics: Sealed {
    /// The number of variables.
    fn n(&self) -> u32;

    /// The number of bits that would have to change for the function to be balanced.
    fn imbalance(&mut self) -> u32;

    /// The largest `|W(a)|`, and how many `a` reach it.
    fn peak(&mut self) -> Peak;

    /// The number of distinct signed values of `W`.
    fn distinct(&mut self) -> usize;

    /// The number of `a` with `W(a)` outside `{0, ±q, ±2q}`, for `q = 2^⌊n/2⌋`.
    fn pen(&mut self) -> usize;

    /// The number of `a` with `|W(a)| = magnitude`.
    fn count_abs(&mut self, magnitude: u32) -> usize;

    /// Each `|W(a)|` that occurs with its count, in rising order.
    fn magnitudes(&mut self) -> &[(u32, usize)];

    /// The function itself. This and the methods down to
    /// [`propagation_degree`](Self::propagation_degree) need [`Needs::TABLE`](crate::Needs).
    fn table(&mut self) -> &TruthTable;

    /// `W(a)`.
    ///
    /// # Panics
    /// If `a >= 2^n`.
    fn walsh(&mut self, a: usize) -> i32;

    /// The signed values of `W` and their counts.
    fn histogram(&mut self) -> Histogram;

    /// The number of `a` with `W(a) = value`.
    fn count(&mut self, value: i32) -> usize;

    /// The number of ones.
    fn weight(&mut self) -> usize;

    /// The algebraic degree; 0 for both constants.
    fn degree(&mut self) -> u32;

    /// The largest `m` with `W(a) = 0` for every `a` of weight 1 to `m`.
    fn correlation_immunity(&mut self) -> u32;

    /// `Σ |W(a)|` over the `a` of weight at most `order`, 0 included.
    fn leak(&mut self, order: u32) -> u64;

    /// The largest `|r(a)|` with `a ≠ 0`.
    fn absolute_indicator(&mut self) -> u32;

    /// `Σ r(a)²` over every `a`, 0 included.
    fn sum_of_squares(&mut self) -> u128;

    /// The largest `k` with `r(a) = 0` for every `a` of weight 1 to `k`.
    fn propagation_degree(&mut self) -> u32;

    /// The lowest degree of an annihilator of `f` or `f ⊕ 1`; `None` above 18 variables.
    fn algebraic_immunity(&mut self) -> Option<u32> {
        self.table().algebraic_immunity().ok()
    }

    /// Whether half the values are 1.
    fn balanced(&mut self) -> bool {
        self.imbalance() == 0
    }

    /// The nonlinearity.
    fn nl(&mut self) -> u32 {
        self.peak().nonlinearity(self.n())
    }

    /// The share of `a` where `|W(a)|` is below the peak.
    fn t(&mut self) -> f64 {
        share_below(self.n(), self.peak())
    }

    /// The correlation immunity of a balanced function, and `None` for an unbalanced one.
    fn resiliency(&mut self) -> Option<u32> {
        self.balanced().then(|| self.correlation_immunity())
    }

    /// `Σ ||W(a)| - centre|^power`, the cost of Clark and Jacob (2000).
    ///
    /// It is summed by rising magnitude, so that every path rounds alike.
    fn walsh_cost(&mut self, centre: f64, power: f64) -> f64 {
        let cost = |&(magnitude, count): &(u32, usize)| {
            count as f64 * libm::pow((f64::from(magnitude) - centre).abs(), power)
        };
        self.magnitudes().iter().map(cost).sum()
    }
}

#[inline]
fn share_below(n: u32, peak: Peak) -> f64 {
    let size = f64::from(1_u32 << n);
    (size - peak.count as f64) / size
}

/// `nl + t`: the nonlinearity, with ties going to the function with fewer peaks.
#[inline]
pub fn refined_nonlinearity(n: u32, peak: Peak) -> f64 {
    f64::from(peak.nonlinearity(n)) + share_below(n, peak)
}
