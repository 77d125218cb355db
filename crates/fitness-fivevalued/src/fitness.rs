//! The fitness functions, as formulas over a spectrum's statistics.

use std::{fmt, str::FromStr};

use boolfn_core::{Histogram, Peak};
use serde::{Deserialize, Serialize};

use crate::Class;

/// A fitness function, to be maximised.
///
/// Below, `t` is the share of `a` where `|W(a)|` is not maximal, and `pen` counts the `a` with
/// `W(a)` outside `{0, ±q, ±2q}`, for `q = 2^⌊n/2⌋`. Under the paper's functions an unbalanced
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
}

impl Fitness {
    /// Every fitness function.
    pub const ALL: &[Self] = &[Self::F1, Self::F2, Self::F2Printed];

    /// The name that [`FromStr`] reads.
    pub fn name(self) -> &'static str {
        match self {
            Self::F1 => "f1",
            Self::F2 => "f2",
            Self::F2Printed => "f2-printed",
        }
    }

    /// What the fitness function looks for, in words.
    pub fn goal(self) -> &'static str {
        "balanced and five-valued"
    }

    /// Whether the function with this spectrum meets the [`goal`](Self::goal).
    pub fn is_success(self, histogram: &Histogram, balanced: bool) -> bool {
        balanced && Class::Any.contains(histogram)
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
