//! A parsed expression, and its value.

use super::words::{Meaning, Word};
use crate::{Needs, Statistics};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Or,
    And,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

impl Operator {
    pub fn compares(self) -> bool {
        use Operator::{AtLeast, AtMost, Equal, Greater, Less, Unequal};
        matches!(self, Equal | Unequal | Less | AtMost | Greater | AtLeast)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    Number(f64),
    Negative(Box<Node>),
    Not(Box<Node>),
    /// With as many arguments as the word takes.
    Word(&'static Word, Vec<Node>),
    /// A value and what is done to it, strictly from left to right: `(a + b) * c` is one chain.
    /// A long sum therefore needs no deep recursion.
    Chain(Box<Node>, Vec<(Operator, Node)>),
}

#[inline]
pub fn holds(value: f64) -> bool {
    value.abs() > 0.0
}

impl Node {
    /// `self`, then the operator with `right`.
    pub fn then(self, operator: Operator, right: Self) -> Self {
        let (first, mut steps) = match self {
            Self::Chain(first, steps) => (first, steps),
            first => (Box::new(first), Vec::new()),
        };
        steps.push((operator, right));
        Self::Chain(first, steps)
    }

    /// The operator that is applied last, if this is a chain.
    pub fn last_operator(&self) -> Option<Operator> {
        let Self::Chain(_, steps) = self else { return None };
        steps.last().map(|step| step.0)
    }

    /// Leaves are by far the most common nodes, and cost no further call here.
    #[inline(always)]
    pub fn value(&self, f: &mut dyn Statistics) -> f64 {
        match self {
            Self::Number(number) => *number,
            Self::Word(Word { meaning: Meaning::Number(read), .. }, _) => read(f),
            _ => self.inner_value(f),
        }
    }

    fn inner_value(&self, f: &mut dyn Statistics) -> f64 {
        match self {
            Self::Number(number) => *number,
            Self::Negative(node) => -node.value(f),
            Self::Not(node) => (!holds(node.value(f))).into(),
            Self::Word(word, arguments) => match word.meaning {
                Meaning::Number(read) => read(f),
                Meaning::Condition(read) => read(f).into(),
                Meaning::OfOne(apply) => {
                    let x = arguments[0].value(f);
                    apply(f, x)
                }
                Meaning::OfTwo(apply) => {
                    let (x, y) = (arguments[0].value(f), arguments[1].value(f));
                    apply(f, x, y)
                }
                Meaning::Fold(join) => {
                    let values = arguments.iter().map(|argument| argument.value(f));
                    let join =
                        |x: f64, y: f64| if x.is_nan() || y.is_nan() { x + y } else { join(x, y) };
                    values.reduce(join).unwrap_or(f64::NAN)
                }
                Meaning::If => arguments[if holds(arguments[0].value(f)) { 1 } else { 2 }].value(f),
            },
            Self::Chain(first, steps) => {
                let mut left = first.value(f);
                for (operator, right) in steps {
                    left = match operator {
                        Operator::Or if holds(left) => 1.0,
                        Operator::And if !holds(left) => 0.0,
                        _ => apply(*operator, left, right.value(f)),
                    };
                }
                left
            }
        }
    }

    pub fn needs(&self) -> Needs {
        match self {
            Self::Number(_) => Needs::default(),
            Self::Negative(node) | Self::Not(node) => node.needs(),
            Self::Word(word, arguments) => {
                arguments.iter().fold(word.needs, |needs, argument| needs | argument.needs())
            }
            Self::Chain(first, steps) => {
                steps.iter().fold(first.needs(), |needs, step| needs | step.1.needs())
            }
        }
    }

    /// Whether the value can only be 0 or 1, by its form.
    pub fn is_condition(&self) -> bool {
        match self {
            Self::Number(number) => [0.0, 1.0].contains(number),
            Self::Negative(_) => false,
            Self::Not(_) => true,
            Self::Word(word, arguments) => match word.meaning {
                Meaning::If => arguments[1..].iter().all(Self::is_condition),
                meaning => matches!(meaning, Meaning::Condition(_)),
            },
            Self::Chain(..) => self.last_operator().is_some_and(|last| {
                last.compares() || matches!(last, Operator::And | Operator::Or)
            }),
        }
    }

    /// The parts that `&&` joins.
    pub fn conditions(&self) -> Vec<Self> {
        let Self::Chain(first, steps) = self else { return vec![self.clone()] };
        let start = steps.iter().rposition(|step| step.0 != Operator::And).map_or(0, |i| i + 1);
        let head = steps[..start].iter().cloned();
        let head =
            head.fold((**first).clone(), |left, (operator, right)| left.then(operator, right));
        steps[start..].iter().flat_map(|step| step.1.conditions()).chain([head]).collect()
    }
}

/// `&&` and `||` come here only when the right side decides.
#[inline(always)]
fn apply(operator: Operator, left: f64, right: f64) -> f64 {
    match operator {
        Operator::Or | Operator::And => holds(right).into(),
        Operator::Equal => (left == right).into(),
        Operator::Unequal => (left != right).into(),
        Operator::Less => (left < right).into(),
        Operator::AtMost => (left <= right).into(),
        Operator::Greater => (left > right).into(),
        Operator::AtLeast => (left >= right).into(),
        Operator::Add => left + right,
        Operator::Subtract => left - right,
        Operator::Multiply => left * right,
        Operator::Divide => left / right,
        // The system's `pow` may round differently from one machine to the next.
        Operator::Power => libm::pow(left, right),
    }
}
