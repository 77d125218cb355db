//! When a search has succeeded.

use std::{fmt, panic::AssertUnwindSafe, sync::Arc};

use crate::{Expression, ExpressionError, Needs, Statistics};

type Code = Box<dyn Fn(&mut dyn Statistics) -> bool + Send + Sync>;

#[derive(Clone)]
enum Test {
    Condition(Expression),
    Code(Arc<AssertUnwindSafe<Code>>),
}

/// A condition on a function. It displays as its words.
///
/// Two goals are equal if they join the same conditions with `&&`, in any order. Goals in Rust
/// cannot be looked into, so they are equal if they have the same words.
#[derive(Clone)]
pub struct Goal {
    words: String,
    test: Test,
}

impl Goal {
    /// A goal in Rust. The words complete "the function is …".
    pub fn new(
        words: impl Into<String>,
        test: impl Fn(&mut dyn Statistics) -> bool + Send + Sync + 'static,
    ) -> Self {
        Self { words: words.into(), test: Test::Code(Arc::new(AssertUnwindSafe(Box::new(test)))) }
    }

    /// The goal that a condition like `balanced && nl >= 116` states.
    pub fn parse(text: &str) -> Result<Self, ExpressionError> {
        Self::try_from(Expression::parse(text)?)
    }

    /// The same goal under other words.
    #[must_use]
    pub fn in_words(self, words: impl Into<String>) -> Self {
        Self { words: words.into(), ..self }
    }

    /// Whether the function meets it.
    pub fn is_met(&self, f: &mut dyn Statistics) -> bool {
        match &self.test {
            Test::Condition(condition) => condition.holds(f),
            Test::Code(test) => test.0(f),
        }
    }

    /// What a condition reads; nothing is known of Rust code.
    pub fn needs(&self) -> Needs {
        self.condition().map(Expression::needs).unwrap_or_default()
    }

    /// Its expression, unless it is Rust code.
    pub fn condition(&self) -> Option<&Expression> {
        match &self.test {
            Test::Condition(condition) => Some(condition),
            Test::Code(_) => None,
        }
    }
}

/// Refuses a number such as `nl`, which would hold for almost any function.
impl TryFrom<Expression> for Goal {
    type Error = ExpressionError;

    fn try_from(condition: Expression) -> Result<Self, ExpressionError> {
        condition.check_is_condition()?;
        Ok(Self { words: format!("such that {condition}"), test: Test::Condition(condition) })
    }
}

impl PartialEq for Goal {
    fn eq(&self, other: &Self) -> bool {
        match (&self.test, &other.test) {
            (Test::Condition(a), Test::Condition(b)) => a.has_the_conditions_of(b),
            (Test::Code(_), Test::Code(_)) => self.words == other.words,
            _ => false,
        }
    }
}

impl Eq for Goal {}

impl fmt::Display for Goal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.words)
    }
}

impl fmt::Debug for Goal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Goal({})", self.words)
    }
}
