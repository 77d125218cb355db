//! What a method climbs in the place of the score.

use std::{fmt, ops::Deref, str::FromStr};

use boolfn_objective::{Expression, ExpressionError};
use fitness_fivevalued::Fitness;

/// An expression that a method maximises, while the score still picks the result.
///
/// Nonlinearity alone is level almost everywhere. `-sum(W^4)` tells any two neighbours apart, and
/// leads to where the nonlinearity is high.
#[derive(Clone, Debug, PartialEq)]
pub struct Guide(Expression);

impl Deref for Guide {
    type Target = Expression;

    fn deref(&self) -> &Expression {
        &self.0
    }
}

impl FromStr for Guide {
    type Err = ExpressionError;

    fn from_str(text: &str) -> Result<Self, ExpressionError> {
        Fitness::parse_expression(text).map(Self)
    }
}

impl fmt::Display for Guide {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

gf2_groups::stored_as_text!(Guide);
