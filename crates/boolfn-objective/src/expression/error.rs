//! Where an expression goes wrong, and how.

use std::fmt;

/// The characters shown on each side of the place.
const CONTEXT: usize = 36;

/// Why some text is not an expression. It displays with the text around the place, and a caret.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct ExpressionError {
    /// The place in characters, counted from 1.
    pub position: usize,
    /// What is wrong there, and the mend.
    pub problem: String,
    before: String,
    after: String,
}

impl ExpressionError {
    /// An error at a byte offset of `text`.
    pub(super) fn new(text: &str, offset: usize, problem: String) -> Self {
        let (before, after) = text.split_at(offset);
        let position = before.chars().count() + 1;
        let visible = |c: char| if c.is_control() { ' ' } else { c };
        let before = before.chars().skip((position - 1).saturating_sub(CONTEXT)).map(visible);
        let after = after.chars().take(CONTEXT).map(visible);
        Self { position, problem, before: before.collect(), after: after.collect() }
    }
}

impl fmt::Display for ExpressionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { position, problem, before, after } = self;
        let indent = before.chars().count();
        write!(f, "at position {position}: {problem}\n  {before}{after}\n  {:indent$}^", "")
    }
}
