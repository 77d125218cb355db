//! Why a construction cannot be made.

/// Why a construction cannot be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The result would have too few or too many variables.
    #[error(transparent)]
    Size(#[from] boolfn_core::Error),
    /// Bent functions were needed on an odd number of variables.
    #[error("this needs an even number of variables, not {0}")]
    Odd(u32),
}
