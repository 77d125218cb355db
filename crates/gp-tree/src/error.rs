//! What can go wrong.

use boolfn_core::MAX_VARIABLES;

/// The highest depth limit that the operators take.
pub(crate) const MAX_DEPTH_LIMIT: u32 = 10;

/// Why trees cannot be made or evaluated as asked.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The number of variables is out of range.
    #[error("n = {0} is out of range; use 1 to {MAX_VARIABLES} variables")]
    Variables(u32),
    /// A formula names a variable that the function lacks.
    #[error("the formula needs {needed} variables, but n = {given}")]
    TooFewVariables {
        /// One more than the highest index.
        needed: u32,
        /// The function's variables.
        given: u32,
    },
    /// The depth limit is out of range.
    #[error("{0} is out of range; use a depth from 1 to {MAX_DEPTH_LIMIT}")]
    Depth(u32),
    /// No function was given.
    #[error("the list is empty; name at least one of: or, xor, and, and2, xnor, if, not")]
    NoFunction,
    /// No crossover was given.
    #[error(
        "the list is empty; name at least one of: simple, size-fair, one-point, uniform, \
         context-preserving"
    )]
    NoCrossover,
}
