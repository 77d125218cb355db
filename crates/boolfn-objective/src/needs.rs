//! Which costly statistics something reads.

use std::ops::BitOr;

/// The kinds of statistics beyond the magnitudes of the spectrum. Join them with `|`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Needs(u8);

impl Needs {
    /// Only the imbalance, the number of distinct values, and how often each magnitude occurs.
    pub const MAGNITUDES: Self = Self(0);
    /// The truth table, or the signs and positions of spectral values, which shortcuts lose.
    pub const TABLE: Self = Self(0b001);
    /// The table and its autocorrelation.
    pub const AUTOCORRELATION: Self = Self(0b011);
    /// The table and its algebraic immunity, which is limited to 18 variables.
    pub const ANNIHILATORS: Self = Self(0b101);

    /// Whether all of `other` is needed.
    pub fn include(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }
}

impl BitOr for Needs {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
