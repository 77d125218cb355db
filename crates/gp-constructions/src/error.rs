//! Why a construction cannot be read, sought or applied.

/// Why a construction cannot be read, sought or applied.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A setting is not allowed: its name, and the cause and mend.
    #[error("{0}: {1}")]
    Setting(&'static str, String),
    /// The seeds or the result have no size that a table can have.
    #[error(transparent)]
    Function(#[from] boolfn_core::Error),
    /// No seed of this size can be built.
    #[error(transparent)]
    Seed(#[from] boolfn_construct::Error),
}
