//! What the best function must meet, and what is proved impossible.

use boolfn_core::{Autocorrelation, MAX_ANNIHILATOR_VARIABLES, Spectrum, TruthTable};
use fitness_fivevalued::{Class, bounds};

use crate::Error;

/// The size, class and filters of a balanced five-valued function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Request {
    /// The number of variables, 5 to 24.
    pub n: u32,
    /// Fixes all random choices.
    pub seed: u64,
    /// The class; narrower ones count too.
    pub class: Class,
    /// The least order of resiliency.
    pub resiliency: u32,
    /// The least degree.
    pub min_degree: u32,
    /// The least algebraic immunity.
    pub min_algebraic_immunity: u32,
    /// The largest absolute indicator.
    pub max_absolute_indicator: Option<u32>,
}

impl Request {
    /// A request with no filter.
    pub fn new(n: u32, seed: u64) -> Self {
        Self {
            n,
            seed,
            class: Class::Any,
            resiliency: 0,
            min_degree: 0,
            min_algebraic_immunity: 0,
            max_absolute_indicator: None,
        }
    }

    /// Refuses what is out of range or provably impossible.
    pub(super) fn check(&self) -> Result<(), Error> {
        let Self { n, resiliency, min_algebraic_immunity: immunity, .. } = *self;
        let impossible = |key, why: String| Err(Error::setting(key, format!("impossible: {why}")));
        if !(5..=24).contains(&n) {
            return Err(Error::setting("n", format!("{n} is out of range; use 5 to 24")));
        }
        if resiliency > n - 4 {
            let why = "five values need degree 3, so by Siegenthaler's bound the order is at most";
            return impossible("resiliency", format!("{why} {}", n - 4));
        }
        let degree = n - 1 - resiliency;
        let function = format!("a function of {n} variables and resiliency {resiliency}");
        if self.min_degree > degree {
            let why = format!("by Siegenthaler's bound, {function} has degree at most {degree}");
            return impossible("min_degree", why);
        }
        let most = n.div_ceil(2).min(degree);
        if immunity > most {
            let why =
                format!("it is at most ⌈n/2⌉ and the degree, so at most {most} for {function}");
            return impossible("min_algebraic_immunity", why);
        }
        if immunity > 0 && n > MAX_ANNIHILATOR_VARIABLES {
            let problem = format!("it is computed up to n = {MAX_ANNIHILATOR_VARIABLES}; drop it");
            return Err(Error::setting("min_algebraic_immunity", problem));
        }
        let least = self.least_indicator();
        if self.max_absolute_indicator.is_some_and(|most| most < least) {
            return impossible(
                "max_absolute_indicator",
                format!("{function} has at least {least}"),
            );
        }
        Ok(())
    }

    /// With `Z` zeros among `N` values, `Σ r² = Σ W⁴ / N ≥ N³ / (N - Z)` by Cauchy and Schwarz.
    /// `r(0)²` is `N²` of that, and every `r` of a balanced function is a multiple of 8.
    fn least_indicator(&self) -> u32 {
        let size = 1_u128 << self.n;
        let next = |count: &mut u128, weight: u32| {
            *count = *count * u128::from(self.n + 1 - weight) / u128::from(weight);
            Some(*count)
        };
        let zeros = 1 + (1..=self.resiliency).scan(1, next).sum::<u128>();
        let mean_square = size * size * zeros / ((size - zeros) * (size - 1));
        (mean_square.isqrt() as u32).max(1).next_multiple_of(8)
    }

    /// No function that meets the request has a higher nonlinearity.
    pub fn bound(&self) -> u32 {
        // Resiliency m makes the values multiples of 2^(m+2). There are two magnitudes, and the
        // larger is above 2^(n/2).
        let (half, step) = (1 << (self.n - 1), 4 << self.resiliency);
        let peak = ((1_u32 << self.n).isqrt() / step + 1).max(2) * step;
        bounds::nonlinearity(self.n, self.class).min(half - peak / 2)
    }

    /// Whether a function meets the class and every filter. The cheap tests come first.
    pub(super) fn is_met_by(&self, f: &TruthTable) -> bool {
        let spectrum = Spectrum::of(f);
        let indicator = || Autocorrelation::of(&spectrum).absolute_indicator();
        let least = self.min_algebraic_immunity;
        self.class.contains(&spectrum.histogram())
            && spectrum.resiliency() >= Some(self.resiliency)
            && f.degree() >= self.min_degree
            && self.max_absolute_indicator.is_none_or(|most| indicator() <= most)
            && (least == 0 || f.algebraic_immunity().is_ok_and(|immunity| immunity >= least))
    }
}
