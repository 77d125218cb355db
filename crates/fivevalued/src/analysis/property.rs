//! The properties by name, and their values.

use std::fmt;

use boolfn_core::Histogram;
use serde::Serialize;
use strum::{Display, IntoStaticStr, VariantArray};

/// A property of a function. Its name is its JSON field, which `docs/analyze.md` defines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "snake_case")]
#[non_exhaustive]
pub enum Property {
    /// The number of variables.
    N,
    /// The function in Sage's hex.
    TruthTable,
    /// Whether half its values are 1.
    Balanced,
    /// Its distance to the nearest affine function.
    Nonlinearity,
    /// Whether its spectrum has exactly five values.
    FiveValued,
    /// Their narrowest class.
    Class,
    /// The values of its spectrum and their counts.
    Histogram,
    /// The number of ones.
    Weight,
    /// The number of signed values in the spectrum.
    DistinctValues,
    /// Whether the degree is at most 1.
    Affine,
    /// Whether every `|W(a)|` is `2^(n/2)`.
    Bent,
    /// The dual of a bent function, in Sage's hex.
    Dual,
    /// Whether the spectrum lies in `{0, ±A}`.
    Plateaued,
    /// That `A`.
    Amplitude,
    /// The algebraic degree.
    Degree,
    /// The number of monomials.
    AnfTerms,
    /// The ANF.
    Anf,
    /// The order of correlation immunity.
    CorrelationImmunity,
    /// The order of resiliency; -1 if unbalanced, as in the literature.
    Resiliency,
    /// The values of the autocorrelation and their counts.
    AutocorrelationHistogram,
    /// The largest `|r(a)|` with `a ≠ 0`.
    AbsoluteIndicator,
    /// `Σ r(a)²`.
    SumOfSquares,
    /// The degree of the propagation criterion.
    PropagationDegree,
    /// A basis of the linear structures.
    LinearSpaceBasis,
    /// The algebraic immunity.
    AlgebraicImmunity,
    /// The lowest degree of an annihilator of `f` and of `f + 1`.
    AnnihilatorDegrees,
    /// An annihilator of `f`, or else of `f + 1`, whose degree is the algebraic immunity.
    Annihilator,
    /// Which of the two it annihilates: `f` or `f+1`.
    AnnihilatorOf,
    /// Every Walsh value.
    Walsh,
    /// Every autocorrelation value.
    Autocorrelation,
}

impl Property {
    /// Every property, in the order of the JSON fields.
    pub const ALL: &[Self] = Self::VARIANTS;

    /// The fields that every function object in JSON has.
    pub const BASIC: &[Self] = Self::ALL.split_at(5).0;

    /// Its JSON field.
    pub fn name(self) -> &'static str {
        self.into()
    }

    /// Whether it takes the linear algebra of annihilators.
    pub fn needs_annihilators(self) -> bool {
        use Property::{AlgebraicImmunity, Annihilator, AnnihilatorDegrees, AnnihilatorOf};
        matches!(self, AlgebraicImmunity | AnnihilatorDegrees | Annihilator | AnnihilatorOf)
    }

    /// Whether it can change with the order of hex digits, and with it the verdict.
    pub fn shows_verdict(self) -> bool {
        matches!(self, Self::FiveValued | Self::Class | Self::Histogram | Self::DistinctValues)
    }
}

/// The value of a [`Property`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Value {
    /// It does not apply, or was not computed.
    None,
    /// Yes or no.
    Flag(bool),
    /// A whole number.
    Number(i128),
    /// Hex, an ANF or a name.
    Text(String),
    /// Numbers.
    List(Vec<i32>),
    /// A degree for `f` and one for `f + 1`.
    Degrees([Option<u32>; 2]),
    /// Values and their counts.
    Histogram(Histogram),
}

/// Writes a cell of a table; that of [`None`](Self::None) is empty.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::None => Ok(()),
            Self::Flag(flag) => flag.fmt(f),
            Self::Number(number) => number.fmt(f),
            Self::Text(text) => text.fmt(f),
            Self::List(list) => write!(f, "{list:?}"),
            Self::Degrees(degrees) => {
                let [own, other] = degrees.map(|d| d.map_or("none".into(), |d| d.to_string()));
                write!(f, "[{own}, {other}]")
            }
            Self::Histogram(histogram) => histogram.fmt(f),
        }
    }
}
