//! Lifting a function to more variables.

use boolfn_core::{Histogram, TruthTable};
use rand::{Rng, RngExt};

use crate::Error;

/// Which rows of a [`Lift`] hold the function. The others hold a bent function, so all but
/// [`All`](Self::All) need an even number of variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rows {
    /// Every row: the direct sum with a bent function. Each value appears with both signs, and
    /// the share of peaks stays.
    All,
    /// One row, whose values keep their signs. Each pair of variables halves the share of peaks.
    One,
    /// The rows `z` of at most this weight, whose values appear with both signs. It keeps
    /// resiliency up to that order.
    Within(u32),
}

/// The function `F(x, y, z, w) = f_z(x) + y·z + h(z) + Σ w`, where each row `f_z` is `f` or bent.
///
/// `y` and `z` have `pairs` variables each and `w` has `linear`. The spectrum of `F` is made of
/// the spectra of its rows, times `±2^(pairs + linear)`. Each linear variable also adds zeros and
/// one order of resiliency.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lift {
    /// The number of pairs of added variables.
    pub pairs: u32,
    /// The number of added variables that enter linearly.
    pub linear: u32,
    /// Which rows hold `f`.
    pub rows: Rows,
}

impl Lift {
    /// A lift by `2 * pairs + linear` variables.
    pub fn new(pairs: u32, linear: u32, rows: Rows) -> Self {
        Self { pairs, linear, rows: if pairs == 0 { Rows::All } else { rows } }
    }

    fn holds(self, z: usize) -> bool {
        match self.rows {
            Rows::All => true,
            Rows::One => z == 0,
            Rows::Within(weight) => z.count_ones() <= weight,
        }
    }

    /// The lifted function. `rng` picks `h`, of full degree.
    pub fn apply(self, f: &TruthTable, rng: &mut impl Rng) -> Result<TruthTable, Error> {
        let (m, k) = (f.n(), self.pairs);
        if self.rows != Rows::All && m % 2 == 1 {
            return Err(Error::Odd(m));
        }
        let n = m.saturating_add(k.saturating_mul(2)).saturating_add(self.linear);
        TruthTable::zero(n)?;
        let mut h: Vec<bool> = (0..1 << k).map(|z| z != 0 && rng.random()).collect();
        if k > 0 && h.iter().filter(|&&bit| bit).count() % 2 == 0 {
            h[1] ^= true;
        }
        // With the factor y·(z + 1), the row z = 0 sits at the zero of the y-spectrum, where
        // the signs (-1)^(c·z) would all agree; an offset in z makes them differ.
        let offset = usize::from(matches!(self.rows, Rows::Within(_)));
        let low = |bits: u32| (1_usize << bits) - 1;
        Ok(TruthTable::from_fn(n, |input| {
            let (x, y) = (input & low(m), input >> m & low(k));
            let (z, w) = ((input >> (m + k) & low(k)) ^ offset, input >> (m + 2 * k));
            let row =
                if self.holds(z) { f.get(x) } else { (x & x >> (m / 2)).count_ones() % 2 == 1 };
            row ^ h[z] ^ (((y & z) ^ w).count_ones() % 2 == 1)
        })?)
    }

    /// The values that lifting gives a function of `m` variables with these `(value, count)`
    /// pairs, in rising order with their counts. The counts of `w` and `-w` are right in sum.
    pub fn values(self, m: u32, values: &[(i32, usize)]) -> Vec<(i32, usize)> {
        let (side, scale) = (1_usize << self.pairs, 1 << (self.pairs + self.linear));
        let held = (0..side).filter(|&z| self.holds(z)).count();
        let both = self.pairs > 0 && self.rows != Rows::One;
        let mut all = vec![(0, (side * side) << m << self.linear)];
        let mut add = |value: i32, count: usize, both: bool| {
            all[0].1 -= count;
            let signed = if both { count / 2 } else { 0 };
            all.extend([(value * scale, count - signed), (-value * scale, signed)]);
        };
        values.iter().for_each(|&(value, count)| add(value, count * held * side, both));
        add(1 << (m / 2), ((side - held) * side) << m, true);
        all.retain(|entry| entry.1 > 0);
        all.sort_unstable();
        let runs = all.chunk_by(|a, b| a.0 == b.0);
        runs.map(|run| (run[0].0, run.iter().map(|entry| entry.1).sum())).collect()
    }

    /// [`values`](Self::values) for a histogram.
    pub fn values_of(self, m: u32, histogram: &Histogram) -> Vec<(i32, usize)> {
        self.values(m, histogram.entries())
    }

    /// The degree that lifting gives a function of this degree, which must be at least 3.
    pub fn degree(self, degree: u32) -> u32 {
        // The rows that hold `f` are a symmetric function of `z`: one ANF coefficient a degree.
        let coefficient = |d: &u32| (0..1_usize << d).filter(|&z| self.holds(z)).count() % 2 == 1;
        let rows = (0..=self.pairs).rev().find(coefficient).unwrap_or(0);
        (degree + rows).max(self.pairs)
    }
}
