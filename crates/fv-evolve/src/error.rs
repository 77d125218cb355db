//! Why a run cannot start or go on.

use std::fmt::Display;

/// A setting that is not allowed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{key}: {problem}")]
#[non_exhaustive]
pub struct SpecError {
    /// The field of [`RunSpec`](crate::RunSpec) or [`Algorithm`](crate::Algorithm), or `score`,
    /// `goal` or `name` for an objective.
    pub key: &'static str,
    /// What is wrong and what is allowed.
    pub problem: String,
}

impl SpecError {
    pub(crate) fn new(key: &'static str, problem: impl Display) -> Self {
        Self { key, problem: problem.to_string() }
    }
}

/// Why a [`Checkpoint`](crate::Checkpoint) cannot be resumed.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ResumeError {
    /// It was written by a later release.
    #[error("checkpoint format {0} is unknown to this release; upgrade fv")]
    Version(u32),
    /// Its settings are not allowed here.
    #[error(transparent)]
    Spec(#[from] SpecError),
    /// Its state does not fit its settings.
    #[error(transparent)]
    State(#[from] sst_engine::Error),
}
