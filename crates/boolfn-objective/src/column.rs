//! A named measure of functions, for a table.

use std::fmt;

use crate::{Expression, Measurement, Name, Property, Statistics, Word};

/// A column of a table of functions: a property, or an expression under a name.
///
/// ```
/// use boolfn_core::TruthTable;
/// use boolfn_objective::{Column, Meter};
///
/// let f = TruthTable::from_hex_sage("a6")?;
/// let column = Column::parse("ones=sum(f)", &[])?;
/// assert_eq!(column.name(), "ones");
/// assert_eq!(column.measure(&mut Meter::default().of(&f)).to_string(), "4");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    name: Name,
    expression: Expression,
}

impl Column {
    /// The column of an expression.
    pub fn new(name: Name, expression: Expression) -> Self {
        Self { name, expression }
    }

    /// Reads `NAME=EXPR`, or the name of a number alone, such as `degree`. The expression may use
    /// some `more` words.
    pub fn parse(text: &str, more: &'static [Word]) -> Result<Self, String> {
        // The first `=` of `nl >= 4` or `nl == 4` belongs to an operator.
        let named = text.split_once('=').filter(|(name, expression)| {
            !name.ends_with(['<', '>', '!']) && !expression.starts_with('=')
        });
        let (name, expression) = named.unwrap_or((text, text));
        let is_word = |c: char| c.is_alphanumeric() || c == '_';
        if named.is_none() && !text.trim().chars().all(is_word) {
            return Err(format!("give the expression a name, as in 'mine={}'", text.trim()));
        }
        let expression = Expression::parse_with(expression, more).map_err(|e| e.to_string())?;
        Ok(Self { name: name.trim().parse::<Name>().map_err(|e| e.to_string())?, expression })
    }

    /// Its heading.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its formula.
    pub fn expression(&self) -> &Expression {
        &self.expression
    }

    /// The property that it is, if its heading and its formula both are just that.
    pub fn property(&self) -> Option<Property> {
        let property: Property = self.name.parse().ok()?;
        self.expression.is_just(property).then_some(property)
    }

    /// Its value for a function: a number, with 1 or 0 for a condition.
    pub fn measure(&self, f: &mut dyn Statistics) -> Measurement {
        self.expression.value(f).into()
    }
}

/// Writes `NAME=EXPR`.
impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}={}", self.name, self.expression)
    }
}
