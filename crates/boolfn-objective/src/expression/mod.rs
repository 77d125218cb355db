//! The expression language.

mod error;
mod node;
mod parser;
mod words;

use std::{fmt, str::FromStr};

use self::node::Node;
pub use self::{error::ExpressionError, words::Word};
use crate::{Needs, Statistics};

/// A formula over the [`Statistics`] of a function, such as `if(balanced, nl + t, -imbalance)`.
///
/// Every value is a 64-bit float. A condition is 1 or 0, and a number holds unless it is 0 or NaN.
/// `if`, `&&` and `||` evaluate only the side that they need. From the tightest, the operators are
/// `^`; unary `-` and `!`; `*` and `/`; `+` and `-`; the comparisons; `&&`; and `||`.
///
/// It displays as it was written, on one line. Equality ignores spacing.
#[derive(Clone)]
pub struct Expression {
    text: String,
    root: Node,
}

impl Expression {
    /// The most bytes of text.
    pub const MAX_LEN: usize = parser::MAX_LEN;
    /// The most brackets, calls, signs and powers that can be open at one place.
    pub const MAX_NESTING: u32 = parser::MAX_NESTING;

    /// Reads an expression.
    pub fn parse(text: &str) -> Result<Self, ExpressionError> {
        Self::parse_with(text, &[])
    }

    /// Reads an expression that may use some more words.
    pub fn parse_with(text: &str, more: &'static [Word]) -> Result<Self, ExpressionError> {
        let root = parser::parse(text, more)?;
        Ok(Self { text: text.split_whitespace().collect::<Vec<_>>().join(" "), root })
    }

    /// Its value for a function, which may be infinite or NaN.
    #[inline]
    pub fn value(&self, f: &mut dyn Statistics) -> f64 {
        self.root.value(f)
    }

    /// Whether its value is neither 0 nor NaN.
    pub fn holds(&self, f: &mut dyn Statistics) -> bool {
        node::holds(self.value(f))
    }

    /// The costly statistics that any of its branches reads.
    pub fn needs(&self) -> Needs {
        self.root.needs()
    }

    pub(crate) fn check_is_condition(&self) -> Result<(), ExpressionError> {
        if self.root.is_condition() {
            return Ok(());
        }
        let problem = "a goal is a condition, not a number; compare it, as in `nl >= 116`";
        Err(ExpressionError::new(&self.text, 0, problem.to_owned()))
    }

    /// Whether both join the same conditions with `&&`, in any order.
    pub(crate) fn has_the_conditions_of(&self, other: &Self) -> bool {
        let [ours, theirs] = [self, other].map(|expression| expression.root.conditions());
        ours.iter().all(|c| theirs.contains(c)) && theirs.iter().all(|c| ours.contains(c))
    }
}

impl PartialEq for Expression {
    fn eq(&self, other: &Self) -> bool {
        self.root == other.root
    }
}

impl FromStr for Expression {
    type Err = ExpressionError;

    fn from_str(text: &str) -> Result<Self, ExpressionError> {
        Self::parse(text)
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

impl fmt::Debug for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Expression({})", self.text)
    }
}
