//! What can go wrong.

/// Why a netlist cannot be made, evaluated or written.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text is not a formula.
    #[error("{problem} (at byte {offset})")]
    Syntax {
        /// Where, in bytes from the start of the text.
        offset: usize,
        /// What was expected there.
        problem: String,
    },
    /// There are more gates than this limit.
    #[error("the circuit is over the limit of {0} gates for its size; use a truth table")]
    TooLarge(usize),
    /// The name cannot be that of a function or module.
    #[error(
        "{0:?} cannot be a name; use a letter, then letters, digits or _, and no word that C, \
         Verilog or Python reserves"
    )]
    Name(String),
    /// The number of variables does not fit.
    #[error(transparent)]
    Table(#[from] boolfn_core::Error),
}
