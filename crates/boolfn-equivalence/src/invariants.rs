//! Cheap properties that equivalent functions share.

use std::collections::BTreeMap;

use boolfn_core::{Autocorrelation, Histogram, Spectrum, TruthTable};

/// Functions that differ in these are not equivalent. The converse does not hold.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Invariants {
    /// At least 1, as adding `c·x` turns a constant into a linear function.
    degree: u32,
    /// How often each `|W(a)|` occurs. The counts add up to 2^n, so they also tell n.
    walsh: BTreeMap<u32, usize>,
    /// How often each `|r(u)|` occurs.
    autocorrelation: BTreeMap<u32, usize>,
}

impl Invariants {
    pub fn of(f: &TruthTable) -> Self {
        let spectrum = Spectrum::of(f);
        Self {
            degree: f.degree().max(1),
            walsh: magnitudes(&spectrum.histogram()),
            autocorrelation: magnitudes(&Autocorrelation::of(&spectrum).histogram()),
        }
    }
}

fn magnitudes(histogram: &Histogram) -> BTreeMap<u32, usize> {
    let mut counts = BTreeMap::new();
    for &(value, count) in histogram.entries() {
        *counts.entry(value.unsigned_abs()).or_default() += count;
    }
    counts
}
