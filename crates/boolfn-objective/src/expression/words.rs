//! Every name that an expression can use. A new statistic needs one line here.

use crate::{Needs, Statistics};

/// How a word gets its value.
#[derive(Clone, Copy, Debug)]
pub enum Meaning {
    Number(fn(&mut dyn Statistics) -> f64),
    Condition(fn(&mut dyn Statistics) -> bool),
    OfOne(fn(&mut dyn Statistics, f64) -> f64),
    OfTwo(fn(&mut dyn Statistics, f64, f64) -> f64),
    /// Joins two or more arguments. A NaN among them gives NaN.
    Fold(fn(f64, f64) -> f64),
    If,
}

/// A name in an [`Expression`](crate::Expression).
#[derive(Clone, Copy, Debug)]
pub struct Word {
    /// The name with its arguments, like `leak(m)`.
    pub(super) usage: &'static str,
    pub(super) needs: Needs,
    pub(super) meaning: Meaning,
}

impl Word {
    /// A name for a number, to pass to [`parse_with`](crate::Expression::parse_with).
    pub const fn number(
        name: &'static str,
        needs: Needs,
        read: fn(&mut dyn Statistics) -> f64,
    ) -> Self {
        Self { usage: name, needs, meaning: Meaning::Number(read) }
    }

    /// The name, without any arguments.
    pub fn name(&self) -> &'static str {
        self.usage.split_once('(').map_or(self.usage, |(name, _)| name)
    }

    pub(super) fn takes(&self, arguments: usize) -> bool {
        match self.meaning {
            Meaning::Number(_) | Meaning::Condition(_) => arguments == 0,
            Meaning::OfOne(_) => arguments == 1,
            Meaning::OfTwo(_) => arguments == 2,
            Meaning::Fold(_) => arguments >= 2,
            Meaning::If => arguments == 3,
        }
    }
}

impl PartialEq for Word {
    fn eq(&self, other: &Self) -> bool {
        self.usage == other.usage
    }
}

/// The value as an integer, if it is one that a spectrum can hold.
fn whole(value: f64) -> Option<i32> {
    Some(value as i32).filter(|&whole| f64::from(whole) == value)
}

fn count_abs(f: &mut dyn Statistics, value: f64) -> f64 {
    whole(value).and_then(|v| u32::try_from(v).ok()).map_or(0.0, |v| f.count_abs(v) as f64)
}

fn leak(f: &mut dyn Statistics, order: f64) -> f64 {
    if order >= 0.0 { f.leak(order as u32) as f64 } else { 0.0 }
}

pub static WORDS: &[Word] = {
    use Meaning::{Condition, Fold, If, Number, OfOne, OfTwo};
    const fn word(usage: &'static str, needs: Needs, meaning: Meaning) -> Word {
        Word { usage, needs, meaning }
    }
    const CHEAP: Needs = Needs::MAGNITUDES;
    const TABLE: Needs = Needs::TABLE;
    const SHIFTS: Needs = Needs::AUTOCORRELATION;
    &[
        word("n", CHEAP, Number(|f| f.n().into())),
        word("weight", TABLE, Number(|f| f.weight() as f64)),
        word("imbalance", CHEAP, Number(|f| f.imbalance().into())),
        word("balanced", CHEAP, Condition(|f| f.balanced())),
        word("degree", TABLE, Number(|f| f.degree().into())),
        word("nl", CHEAP, Number(|f| f.nl().into())),
        word("peak", CHEAP, Number(|f| f.peak().magnitude.into())),
        word("peaks", CHEAP, Number(|f| f.peak().count as f64)),
        word("t", CHEAP, Number(|f| f.t())),
        word("distinct", CHEAP, Number(|f| f.distinct() as f64)),
        word("pen", CHEAP, Number(|f| f.pen() as f64)),
        word("count(v)", TABLE, OfOne(|f, v| whole(v).map_or(0.0, |v| f.count(v) as f64))),
        word("count_abs(v)", CHEAP, OfOne(count_abs)),
        word("resiliency", TABLE, Number(|f| f.resiliency().map_or(-1.0, f64::from))),
        word("correlation_immunity", TABLE, Number(|f| f.correlation_immunity().into())),
        word("leak(m)", TABLE, OfOne(leak)),
        word("walsh_cost(X, R)", CHEAP, OfTwo(|f, centre, power| f.walsh_cost(centre, power))),
        word("absolute_indicator", SHIFTS, Number(|f| f.absolute_indicator().into())),
        word("sum_of_squares", SHIFTS, Number(|f| f.sum_of_squares() as f64)),
        word("propagation_degree", SHIFTS, Number(|f| f.propagation_degree().into())),
        word(
            "algebraic_immunity",
            Needs::ANNIHILATORS,
            Number(|f| f.algebraic_immunity().map_or(f64::NAN, f64::from)),
        ),
        word("if(condition, a, b)", CHEAP, If),
        word("abs(x)", CHEAP, OfOne(|_, x| x.abs())),
        word("min(a, b, ...)", CHEAP, Fold(|a, b| if b < a { b } else { a })),
        word("max(a, b, ...)", CHEAP, Fold(|a, b| if b > a { b } else { a })),
        word("sqrt(x)", CHEAP, OfOne(|_, x| x.sqrt())),
        word("log2(x)", CHEAP, OfOne(|_, x| libm::log2(x))),
        word("floor(x)", CHEAP, OfOne(|_, x| x.floor())),
    ]
};

/// What people write for a word, where spelling gives no hint.
const SYNONYMS: &[(&str, &str)] = &[
    ("nonlinearity", "nl"),
    ("distinct_values", "distinct"),
    ("ai", "algebraic_immunity"),
    ("ci", "correlation_immunity"),
    ("autocorrelation", "absolute_indicator"),
];

/// The word that an unknown name is most like.
pub fn nearest(name: &str, words: impl Iterator<Item = &'static Word>) -> &'static str {
    let name = name.to_lowercase();
    let spellings = words.map(|word| (word.name(), word.name())).chain(SYNONYMS.iter().copied());
    let likeness = |spelling: &str| {
        strsim::normalized_damerau_levenshtein(&name, spelling)
            + strsim::jaro_winkler(&name, spelling)
    };
    spellings.max_by(|a, b| likeness(a.0).total_cmp(&likeness(b.0))).map_or("nl", |best| best.1)
}
