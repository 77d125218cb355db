//! Why a search cannot run or its answer cannot be trusted.

/// Why a search cannot run or its answer cannot be trusted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A setting is out of range, or asks for what cannot exist.
    #[error("{setting}: {problem}")]
    Setting {
        /// The field of [`Spec`](crate::Spec).
        setting: &'static str,
        /// What is wrong and how to mend it.
        problem: String,
    },
    /// The plain transform disagrees with the search. This is a bug.
    #[error("trial {0} failed its final check; this is a bug, please report the command")]
    Check(u64),
}

impl Error {
    pub(crate) fn setting(setting: &'static str, problem: impl Into<String>) -> Self {
        Self::Setting { setting, problem: problem.into() }
    }
}
