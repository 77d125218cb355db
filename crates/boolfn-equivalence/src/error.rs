//! What can go wrong.

use crate::{MAX_ENUMERATED_VARIABLES, MAX_VARIABLES};

/// Why there is no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The [`Stop`](crate::Stop) callback ended the work.
    #[error("the work was stopped before its end; allow more time")]
    Stopped,
    /// The function has too many variables for a canonical form.
    #[error("canonical forms are limited to {MAX_VARIABLES} variables, not {0}")]
    TooLarge(u32),
    /// The classes of this many variables cannot be listed.
    #[error("the classes of {0} variables cannot be listed; use 1 to {MAX_ENUMERATED_VARIABLES}")]
    NotEnumerable(u32),
    /// A witness or a count of functions is wrong.
    #[error("the result failed its final check; this is a bug, please report the input")]
    Check,
}
