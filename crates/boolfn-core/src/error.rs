//! What can go wrong when building a function.

use crate::MAX_VARIABLES;

/// Why some input is not a Boolean function.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The number of variables is out of range.
    #[error("n = {0} is out of range; use 1 to {MAX_VARIABLES} variables")]
    Variables(u32),
    /// A table's length in bits is not a supported power of two.
    #[error("a truth table of {0} bits is impossible; it needs 2^n, for n = 1 to {MAX_VARIABLES}")]
    Length(usize),
    /// A character is not a digit of the format.
    #[error("{found:?} at position {position} is not a digit of this format")]
    Digit {
        /// The character.
        found: char,
        /// Its position, counted from 1.
        position: usize,
    },
}
