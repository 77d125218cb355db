//! The fitness functions, as formulas over a spectrum's statistics.

use std::{fmt, str::FromStr};

use boolfn_core::{Histogram, Peak};
use serde::{Deserialize, Serialize};

use crate::{Class, statistics::Statistics};

/// A fitness function, to be maximised.
///
/// Below, `t` is the share of `a` where `|W(a)|` is not maximal, and `pen` counts the `a` with
/// `W(a)` outside `{0, ±q, ±2q}`, for `q = 2^⌊n/2⌋`. Except under `Bent`, an unbalanced
/// function scores `-|weight - 2^(n-1)|`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Fitness {
    /// With `k` distinct values: `nl + t` if `k = 5`, else `1 / (1 + |k - 5|)`.
    F1,
    /// `(nl + t) / (1 + pen)`: what the paper's Table 1 holds.
    F2,
    /// `nl / (1 + pen)`: the formula the paper prints.
    F2Printed,
    /// `nl + t` if the values are exactly `{0, ±q, ±2q}`. Otherwise a guide of at most 1:
    /// `min(1, 2q / max|W|) · (0.2 + 0.8 · (e1 + e2) · min(1, 4·e1))`, where `e1` and `e2` are
    /// the shares of `ΣW²` at `±q` and `±2q`. Asking for `e1` leads away from quadratic functions.
    F3,
    /// `nl + t`, balanced or not. Its optimum, for even `n`, is a bent function.
    Bent,
    /// `f1` for three values: `nl + t` if they are `{0, ±A}`, else `1 / (2 + |k - 3|)`.
    Plateaued,
}

impl Fitness {
    /// Every fitness function.
    pub const ALL: &[Self] =
        &[Self::F1, Self::F2, Self::F2Printed, Self::F3, Self::Bent, Self::Plateaued];

    /// The name that [`FromStr`] reads.
    pub fn name(self) -> &'static str {
        match self {
            Self::F1 => "f1",
            Self::F2 => "f2",
            Self::F2Printed => "f2-printed",
            Self::F3 => "f3",
            Self::Bent => "bent",
            Self::Plateaued => "plateaued",
        }
    }

    /// What the fitness function looks for, in words.
    pub fn goal(self) -> &'static str {
        match self {
            Self::F1 | Self::F2 | Self::F2Printed => "balanced and five-valued",
            Self::F3 => "balanced and strict with the highest nonlinearity",
            Self::Bent => "bent",
            Self::Plateaued => "balanced and three-valued",
        }
    }

    /// Whether the function with this spectrum meets the [`goal`](Self::goal).
    pub fn is_success(self, histogram: &Histogram, balanced: bool) -> bool {
        match (self, histogram.entries()) {
            (Self::Bent, _) => {
                histogram.values().all(|w| w.unsigned_abs() == histogram.peak().magnitude)
            }
            (Self::Plateaued, &[(low, _), (0, _), (high, _)]) => balanced && low == -high,
            (Self::Plateaued, _) => false,
            (Self::F3, entries) => {
                let size: usize = entries.iter().map(|entry| entry.1).sum();
                let lowest_peak = || histogram.peak().magnitude == 2 << (size.ilog2() / 2);
                balanced && Class::Strict.contains(histogram) && lowest_peak()
            }
            _ => balanced && Class::Any.contains(histogram),
        }
    }

    /// Whether an unbalanced function is scored by its imbalance alone.
    #[inline]
    pub fn needs_balance(self) -> bool {
        self != Self::Bent
    }

    /// The fitness of a function of `n` variables that is balanced or need not be.
    #[inline]
    pub(crate) fn of_spectrum(self, n: u32, spectrum: &mut impl Statistics) -> f64 {
        let nearness = |distance: usize| 1.0 / (1 + distance) as f64;
        // By Parseval, the squares of all values add up to `total`.
        let energy = |magnitude: u32, count: usize| u64::from(magnitude).pow(2) * count as u64;
        let total = 1_u64 << (2 * n);
        match self {
            Self::F1 => match spectrum.distinct_values() {
                5 => refined_nonlinearity(n, spectrum.peak()),
                k => nearness(k.abs_diff(5)),
            },
            Self::F2 => {
                let (peak, pen) = spectrum.peak_and_pen(n);
                refined_nonlinearity(n, peak) / (1 + pen) as f64
            }
            Self::F2Printed => {
                let (peak, pen) = spectrum.peak_and_pen(n);
                f64::from(peak.nonlinearity(n)) / (1 + pen) as f64
            }
            Self::F3 => match spectrum.peak_and_pen(n) {
                (peak, 0) if spectrum.distinct_values() == 5 => refined_nonlinearity(n, peak),
                (peak, _) => {
                    let q = 1 << (n / 2);
                    let share = |m| energy(m, spectrum.count_magnitude(m)) as f64 / total as f64;
                    let (low, high) = (share(q), share(2 * q));
                    let flatness = f64::from(2 * q) / f64::from(peak.magnitude.max(2 * q));
                    flatness * (0.2 + 0.8 * (low + high) * (4.0 * low).min(1.0))
                }
            },
            Self::Bent => refined_nonlinearity(n, spectrum.peak()),
            Self::Plateaued => {
                let (k, peak) = (spectrum.distinct_values(), spectrum.peak());
                if k == 3 && energy(peak.magnitude, peak.count) == total {
                    refined_nonlinearity(n, peak)
                } else {
                    nearness(1 + k.abs_diff(3))
                }
            }
        }
    }
}

/// `nl + t`: the nonlinearity, with ties going to the function with fewer peaks.
///
/// It is the `f1` of a balanced five-valued function.
#[inline]
pub fn refined_nonlinearity(n: u32, peak: Peak) -> f64 {
    let size = f64::from(1_u32 << n);
    f64::from(peak.nonlinearity(n)) + (size - peak.count as f64) / size
}

impl fmt::Display for Fitness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Fitness {
    type Err = UnknownName;

    fn from_str(text: &str) -> Result<Self, UnknownName> {
        UnknownName::find(text, Self::ALL)
    }
}

/// A name that is none of the choices.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown name `{found}`; use one of: {choices}")]
pub struct UnknownName {
    found: String,
    choices: String,
}

impl UnknownName {
    /// The choice that is displayed as `text`, in either case.
    pub fn find<T: Copy + fmt::Display>(text: &str, choices: &[T]) -> Result<T, Self> {
        let names: Vec<String> = choices.iter().map(T::to_string).collect();
        match names.iter().position(|name| name.eq_ignore_ascii_case(text.trim())) {
            Some(index) => Ok(choices[index]),
            None => Err(Self { found: text.to_owned(), choices: names.join(", ") }),
        }
    }
}
