//! What every result says about its function.

use boolfn_core::{Histogram, Spectrum, TruthTable};
use fitness_fivevalued::Class;
use serde::Serialize;

/// The fields of every function object in JSON.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Summary {
    /// The number of variables.
    pub n: u32,
    /// The function in Sage's hex.
    pub truth_table: String,
    /// Whether half its values are 1.
    pub balanced: bool,
    /// Its distance to the nearest affine function.
    pub nonlinearity: u32,
    /// Whether its spectrum has exactly five values.
    pub five_valued: bool,
    /// Their narrowest class.
    pub class: Option<Class>,
    /// The values of its spectrum and their counts.
    pub histogram: Histogram,
}

impl Summary {
    /// The summary of `f`.
    pub fn of(f: &TruthTable) -> Self {
        Self::with_histogram(f, Spectrum::of(f).histogram())
    }

    pub(crate) fn with_histogram(f: &TruthTable, histogram: Histogram) -> Self {
        let class = Class::of(&histogram);
        Self {
            n: f.n(),
            truth_table: f.to_hex_sage(),
            balanced: f.is_balanced(),
            nonlinearity: histogram.peak().nonlinearity(f.n()),
            five_valued: class.is_some(),
            class,
            histogram,
        }
    }
}
