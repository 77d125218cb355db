//! The three nested meanings of "five-valued".

use boolfn_core::Histogram;
use serde::{Deserialize, Serialize};
use strum::{Display, IntoStaticStr, VariantArray};

/// A class of spectra with exactly five distinct signed values. Narrower classes compare greater.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Hash,
    Serialize,
    Deserialize,
    Display,
    IntoStaticStr,
    VariantArray,
)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub enum Class {
    /// Any five values.
    Any,
    /// `{0, ±A, ±B}`.
    Symmetric,
    /// `{0, ±2^a, ±2^b}`, the textbook definition.
    Strict,
}

impl Class {
    /// Every class, widest first.
    pub const ALL: &[Self] = Self::VARIANTS;

    /// The narrowest class of a spectrum, or `None` unless it has five values.
    pub fn of(histogram: &Histogram) -> Option<Self> {
        Self::of_values(&histogram.values().collect::<Vec<_>>())
    }

    /// The same from the distinct values, in rising order.
    pub fn of_values(values: &[i32]) -> Option<Self> {
        let &[minus_b, minus_a, zero, a, b] = values else { return None };
        Some(if zero != 0 || minus_a != -a || minus_b != -b {
            Self::Any
        } else if a.count_ones() == 1 && b.count_ones() == 1 {
            Self::Strict
        } else {
            Self::Symmetric
        })
    }

    /// Whether a spectrum is in this class or a narrower one.
    pub fn contains(self, histogram: &Histogram) -> bool {
        Self::of(histogram) >= Some(self)
    }

    /// The name that `parse` reads.
    pub fn name(self) -> &'static str {
        self.into()
    }
}

crate::parse_by_name!(Class, Class::ALL);
