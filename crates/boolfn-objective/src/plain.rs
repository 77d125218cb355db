//! Statistics straight from their definitions: the oracle for [`Meter`](crate::Meter).

use std::collections::BTreeMap;

use boolfn_core::{Histogram, Peak, TruthTable, reference};

use crate::{Statistics, statistics::Sealed};

/// Measures functions with the textbook transform and no shortcuts, reusing its memory.
#[derive(Clone, Debug, Default)]
pub struct PlainMeter {
    repair: bool,
    repaired: Option<TruthTable>,
    /// Empty until the spectrum is read.
    spectrum: Vec<i32>,
    seen: Vec<bool>,
    magnitudes: Vec<(u32, usize)>,
}

impl PlainMeter {
    /// With `true`, measures each function as it would be after [`TruthTable::balance`].
    #[must_use]
    pub fn with_repair(self, repair: bool) -> Self {
        Self { repair, ..self }
    }

    /// The statistics of `f`.
    pub fn of<'a>(&'a mut self, f: &'a TruthTable) -> PlainStatistics<'a> {
        let Self { repair, repaired, spectrum, seen, magnitudes } = self;
        let mut f = f;
        if *repair {
            reference::walsh_into(f, spectrum);
            let flattest = (0..f.size()).min_by_key(|&a| spectrum[a].abs()).unwrap_or(0);
            let copy = repaired.insert(f.clone());
            copy.add_linear(flattest);
            f = copy;
        }
        spectrum.clear();
        PlainStatistics { f, spectrum, seen, magnitudes }
    }
}

/// What [`PlainMeter::of`] returns.
#[derive(Debug)]
pub struct PlainStatistics<'a> {
    f: &'a TruthTable,
    spectrum: &'a mut Vec<i32>,
    seen: &'a mut Vec<bool>,
    magnitudes: &'a mut Vec<(u32, usize)>,
}

impl PlainStatistics<'_> {
    fn spectrum(&mut self) -> &[i32] {
        if self.spectrum.is_empty() {
            reference::walsh_into(self.f, self.spectrum);
        }
        self.spectrum
    }

    fn each_magnitude(&mut self) -> impl Iterator<Item = u32> {
        self.spectrum().iter().map(|w| w.unsigned_abs())
    }

    /// The transform of `W²`, divided by `2^n`.
    fn autocorrelation(&mut self) -> Vec<i64> {
        let mut values = Vec::from_iter(self.spectrum().iter().map(|&w| i64::from(w).pow(2)));
        reference::butterflies(&mut values);
        values.into_iter().map(|sum| sum >> self.f.n()).collect()
    }
}

/// One less than the lowest weight of a nonzero index with a nonzero value.
fn vanishing_order<T: Default + PartialEq>(values: &[T]) -> u32 {
    let nonzero = (1..values.len()).filter(|&a| values[a] != T::default());
    nonzero.map(|a| a.count_ones() - 1).min().unwrap_or(values.len().ilog2())
}

impl Sealed for PlainStatistics<'_> {}

impl Statistics for PlainStatistics<'_> {
    fn n(&self) -> u32 {
        self.f.n()
    }

    fn imbalance(&mut self) -> u32 {
        self.weight().abs_diff(self.f.size() / 2) as u32
    }

    fn peak(&mut self) -> Peak {
        let magnitude = self.each_magnitude().max().unwrap_or(0);
        Peak { magnitude, count: self.count_abs(magnitude) }
    }

    fn distinct(&mut self) -> usize {
        let largest = self.each_magnitude().max().unwrap_or(0) as i32;
        self.seen.clear();
        self.seen.resize(largest as usize + 1, false);
        for &w in self.spectrum.iter() {
            self.seen[(w + largest) as usize / 2] = true;
        }
        self.seen.iter().filter(|&&seen| seen).count()
    }

    fn pen(&mut self) -> usize {
        let q = 1 << (self.n() / 2);
        self.each_magnitude().filter(|&m| (m != 0) & (m != q) & (m != 2 * q)).count()
    }

    fn count_abs(&mut self, magnitude: u32) -> usize {
        self.each_magnitude().filter(|&m| m == magnitude).count()
    }

    fn magnitudes(&mut self) -> &[(u32, usize)] {
        let mut counts = BTreeMap::new();
        self.each_magnitude().for_each(|m| *counts.entry(m).or_insert(0) += 1);
        *self.magnitudes = counts.into_iter().collect();
        self.magnitudes
    }

    fn table(&mut self) -> &TruthTable {
        self.f
    }

    fn walsh(&mut self, a: usize) -> i32 {
        self.spectrum()[a]
    }

    fn histogram(&mut self) -> Histogram {
        self.spectrum().iter().copied().collect()
    }

    fn count(&mut self, value: i32) -> usize {
        self.spectrum().iter().filter(|&&w| w == value).count()
    }

    fn weight(&mut self) -> usize {
        self.f.words().iter().map(|word| word.count_ones() as usize).sum()
    }

    fn degree(&mut self) -> u32 {
        let mut anf = self.f.clone();
        reference::mobius(&mut anf);
        (0..anf.size()).filter(|&u| anf.get(u)).map(usize::count_ones).max().unwrap_or(0)
    }

    fn correlation_immunity(&mut self) -> u32 {
        vanishing_order(self.spectrum())
    }

    fn leak(&mut self, order: u32) -> u64 {
        let light = self.each_magnitude().enumerate().filter(|(a, _)| a.count_ones() <= order);
        light.map(|(_, magnitude)| u64::from(magnitude)).sum()
    }

    fn absolute_indicator(&mut self) -> u32 {
        self.autocorrelation()[1..].iter().map(|r| r.unsigned_abs() as u32).max().unwrap_or(0)
    }

    fn sum_of_squares(&mut self) -> u128 {
        self.autocorrelation().iter().map(|r| u128::from(r.unsigned_abs()).pow(2)).sum()
    }

    fn propagation_degree(&mut self) -> u32 {
        vanishing_order(&self.autocorrelation())
    }
}
