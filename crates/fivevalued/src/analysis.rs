//! The cryptographic properties of a function.

use boolfn_core::{
    Anf, Autocorrelation, Histogram, MAX_ANNIHILATOR_VARIABLES, Spectrum, TruthTable,
};
use serde::Serialize;

use crate::{Error, Summary, check_memory};

/// The most terms of an ANF that is written unasked.
const SHORT_ANF_TERMS: usize = 256;

/// What an [`Analysis`] includes beyond the usual.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct AnalysisOptions {
    /// Every Walsh and autocorrelation value, and the ANF however long.
    pub full: bool,
    /// Algebraic immunity above [`QUICK_IMMUNITY`](Self::QUICK_IMMUNITY) variables.
    pub slow_immunity: bool,
}

impl AnalysisOptions {
    /// The most variables for which algebraic immunity is computed unasked.
    pub const QUICK_IMMUNITY: u32 = 15;

    /// Whether algebraic immunity is computed for `n` variables.
    pub fn has_immunity(self, n: u32) -> bool {
        n <= if self.slow_immunity { MAX_ANNIHILATOR_VARIABLES } else { Self::QUICK_IMMUNITY }
    }
}

/// The properties of a function, as the project's `docs/analyze.md` defines them.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Analysis {
    /// The function and its spectrum.
    #[serde(flatten)]
    pub summary: Summary,
    /// The number of ones.
    pub weight: usize,
    /// The number of signed values in the spectrum.
    pub distinct_values: usize,
    /// Whether the degree is at most 1.
    pub affine: bool,
    /// Whether every `|W(a)|` is `2^(n/2)`.
    pub bent: bool,
    /// The dual of a bent function, in Sage's hex.
    pub dual: Option<String>,
    /// Whether the spectrum lies in `{0, ±A}`.
    pub plateaued: bool,
    /// That `A`.
    pub amplitude: Option<u32>,
    /// The algebraic degree.
    pub degree: u32,
    /// The number of monomials.
    pub anf_terms: usize,
    /// The ANF, if it is short or asked for.
    pub anf: Option<String>,
    /// The order of correlation immunity.
    pub correlation_immunity: u32,
    /// The order of resiliency; -1 if unbalanced, as in the literature.
    pub resiliency: i64,
    /// The values of the autocorrelation and their counts.
    pub autocorrelation_histogram: Histogram,
    /// The largest `|r(a)|` with `a ≠ 0`.
    pub absolute_indicator: u32,
    /// `Σ r(a)²`.
    pub sum_of_squares: u128,
    /// The degree of the propagation criterion.
    pub propagation_degree: u32,
    /// A basis of the linear structures.
    pub linear_space_basis: Vec<usize>,
    /// The algebraic immunity, if it was computed.
    pub algebraic_immunity: Option<u32>,
    /// The lowest degree of an annihilator of `f` and of `f + 1`, if they were computed.
    pub annihilator_degrees: Option<[Option<u32>; 2]>,
    /// Every Walsh value, if asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub walsh: Option<Vec<i32>>,
    /// Every autocorrelation value, if asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub autocorrelation: Option<Vec<i32>>,
}

impl Analysis {
    /// Analyses `f`, if there is memory for it.
    pub fn of(f: &TruthTable, options: AnalysisOptions) -> Result<Self, Error> {
        let has_immunity = options.has_immunity(f.n());
        let for_immunity = if has_immunity { f.size() as u64 / 100 } else { 0 };
        check_memory(f.n(), if options.full { 90 } else { 18 } + for_immunity)?;

        let (spectrum, anf) = (Spectrum::of(f), Anf::of(f));
        let summary = Summary::with_spectrum(f, &spectrum);
        let autocorrelation = Autocorrelation::of(&spectrum);
        let amplitude = spectrum.plateau_amplitude();
        let annihilator_degrees = match has_immunity {
            true => Some([f.annihilator_degree()?, (!f).annihilator_degree()?]),
            false => None,
        };
        Ok(Self {
            weight: f.weight(),
            distinct_values: summary.histogram.distinct_values(),
            affine: f.is_affine(),
            bent: spectrum.is_bent(),
            dual: spectrum.dual().map(|dual| dual.to_hex_sage()),
            plateaued: amplitude.is_some(),
            amplitude,
            degree: f.degree(),
            anf_terms: anf.terms(),
            anf: (options.full || anf.terms() <= SHORT_ANF_TERMS).then(|| anf.to_string()),
            correlation_immunity: spectrum.correlation_immunity(),
            resiliency: spectrum.resiliency().map_or(-1, i64::from),
            autocorrelation_histogram: autocorrelation.histogram(),
            absolute_indicator: autocorrelation.absolute_indicator(),
            sum_of_squares: autocorrelation.sum_of_squares(),
            propagation_degree: autocorrelation.propagation_degree(),
            linear_space_basis: autocorrelation.linear_space_basis(),
            algebraic_immunity: annihilator_degrees.into_iter().flatten().flatten().min(),
            annihilator_degrees,
            walsh: options.full.then(|| spectrum.to_vec()),
            autocorrelation: options.full.then(|| autocorrelation.values().to_vec()),
            summary,
        })
    }
}
