//! What a balanced five-valued function must meet, and what is proved impossible.

use boolfn_core::MAX_ANNIHILATOR_VARIABLES;
use boolfn_objective::{Cost, Goal, Needs, Property};

use crate::{Class, bounds};

/// The demands of `best`, `search` and `invert` on their function.
///
/// The numbers are the demands that a search can steer by, or that a bound can refuse. A condition
/// may state the same ones, and any others:
///
/// ```
/// use boolfn_objective::Goal;
/// use fitness_fivevalued::Filter;
///
/// let condition = Goal::parse("resiliency >= 3 && peaks < 100")?;
/// let filter = Filter::new(12).checked(Some(&condition))?;
/// assert_eq!((filter.resiliency, filter.nonlinearity_bound()), (3, 2000));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Filter {
    /// The number of variables, 5 to 26.
    pub n: u32,
    /// The class; narrower ones count too.
    pub class: Class,
    /// The least order of resiliency.
    pub resiliency: u32,
    /// The least nonlinearity.
    pub min_nonlinearity: u32,
    /// The least degree.
    pub min_degree: u32,
    /// The least algebraic immunity.
    pub min_algebraic_immunity: u32,
    /// The largest absolute indicator.
    pub max_absolute_indicator: Option<u32>,
    condition: Option<Goal>,
    /// Whether the condition asks for more than a class, an order, a nonlinearity and a degree.
    asks_more: bool,
    arrays: u64,
}

/// A demand that no function meets, or that cannot be tested.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{key}: {problem}")]
#[non_exhaustive]
pub struct Impossible {
    /// The field of the [`Filter`], or `where` for its condition.
    pub key: &'static str,
    /// The reason.
    pub problem: String,
}

impl Filter {
    /// Any balanced five-valued function of `n` variables.
    pub fn new(n: u32) -> Self {
        Self {
            n,
            class: Class::Any,
            resiliency: 0,
            min_nonlinearity: 0,
            min_degree: 0,
            min_algebraic_immunity: 0,
            max_absolute_indicator: None,
            condition: None,
            asks_more: false,
            arrays: 0,
        }
    }

    /// Adds a condition, and refuses what a proof excludes.
    pub fn checked(self, condition: Option<&Goal>) -> Result<Self, Impossible> {
        self.check()?;
        let filter = self.with_condition(condition)?;
        filter.check().map_err(|impossible| Impossible { key: "where", ..impossible })?;
        Ok(filter)
    }

    /// Adds a condition, and raises each number that it states a higher demand on. It refuses only
    /// a condition that cannot be evaluated at this size.
    pub fn with_condition(mut self, condition: Option<&Goal>) -> Result<Self, Impossible> {
        (self.condition, self.asks_more) = (condition.cloned(), condition.is_some());
        let Some(expression) = condition.and_then(Goal::condition) else { return Ok(self) };
        let cost = expression.cost_at(self.n);
        self.arrays = cost.map_err(|e| Impossible { key: "where", problem: e.to_string() })?.bytes;
        self.asks_more = false;
        for range in expression.ranges(self.n) {
            let is_steered = range.is_some_and(|(property, range)| {
                let [least, most] = [range.start(), range.end()];
                let [least, most] = [least, most].map(|&end| end.clamp(0, u32::MAX.into()) as u32);
                self.confine(property, least, most)
            });
            self.asks_more |= !is_steered;
        }
        Ok(self)
    }

    /// Takes in a range, and tells whether a function meets it once it meets the class, the
    /// order, the nonlinearity and the degree.
    fn confine(&mut self, property: Property, least: u32, most: u32) -> bool {
        let is_set = least == 1 && most >= 1;
        let raise = |number: &mut u32| *number = least.max(*number);
        match property {
            Property::Balanced | Property::FiveValued => return is_set,
            Property::ClassSymmetric | Property::ClassStrict if is_set => {
                let strict = property == Property::ClassStrict;
                self.class = self.class.max(if strict { Class::Strict } else { Class::Symmetric });
                return true;
            }
            Property::Resiliency | Property::CorrelationImmunity => raise(&mut self.resiliency),
            Property::Nonlinearity => raise(&mut self.min_nonlinearity),
            Property::Degree => raise(&mut self.min_degree),
            Property::AlgebraicImmunity => {
                raise(&mut self.min_algebraic_immunity);
                return false;
            }
            Property::AbsoluteIndicator if most < u32::MAX => {
                self.max_absolute_indicator =
                    Some(most.min(self.max_absolute_indicator.unwrap_or(most)));
                return false;
            }
            _ => return false,
        }
        most == u32::MAX
    }

    fn check(&self) -> Result<(), Impossible> {
        let Self { n, class, resiliency, .. } = *self;
        let refuse =
            |key, why: String| Err(Impossible { key, problem: format!("impossible: {why}") });
        if resiliency > bounds::resiliency(n) {
            let why = "five values need degree 3, so by Siegenthaler's bound the order is at most";
            return refuse("resiliency", format!("{why} {}", bounds::resiliency(n)));
        }
        let function = format!("function of {n} variables and resiliency {resiliency}");
        let most = bounds::degree(n, resiliency);
        if self.min_degree > most {
            let why = format!("by Siegenthaler's bound, a {function} has degree at most {most}");
            return refuse("min_degree", why);
        }
        let most = self.nonlinearity_bound();
        if self.min_nonlinearity > most {
            let problem = format!("no {function} in class {class} exceeds {most} in nonlinearity");
            return Err(Impossible { key: "min_nonlinearity", problem });
        }
        let most = bounds::algebraic_immunity(n, resiliency);
        if self.min_algebraic_immunity > most {
            let why = format!(
                "algebraic immunity is at most ⌈n/2⌉ and the degree, so at most {most} for a {function}"
            );
            return refuse("min_algebraic_immunity", why);
        }
        if self.min_algebraic_immunity > 0 && n > MAX_ANNIHILATOR_VARIABLES {
            let problem = format!("it is computed up to n = {MAX_ANNIHILATOR_VARIABLES}; drop it");
            return Err(Impossible { key: "min_algebraic_immunity", problem });
        }
        let least = bounds::absolute_indicator(n, resiliency);
        if self.max_absolute_indicator.is_some_and(|most| most < least) {
            let why = format!("the absolute indicator of a {function} is at least {least}");
            return refuse("max_absolute_indicator", why);
        }
        Ok(())
    }

    /// No function that passes has a higher nonlinearity.
    pub fn nonlinearity_bound(&self) -> u32 {
        bounds::resilient_nonlinearity(
            self.n,
            self.class,
            self.resiliency.min(bounds::resiliency(self.n)),
        )
    }

    /// The condition, unless every function of the class, the order, the nonlinearity and the
    /// degree meets it.
    pub fn rest_of_condition(&self) -> Option<&Goal> {
        self.condition.as_ref().filter(|_| self.asks_more)
    }

    /// All its demands as one goal. The cheap tests come first.
    pub fn goal(&self) -> Goal {
        let Self { resiliency, min_nonlinearity, min_degree, .. } = self;
        let class = match self.class {
            Class::Any => "five_valued",
            Class::Symmetric => "class_symmetric",
            Class::Strict => "class_strict",
        };
        let mut text = format!(
            "{class} && nl >= {min_nonlinearity} && resiliency >= {resiliency} && degree >= {min_degree}"
        );
        if let Some(most) = self.max_absolute_indicator {
            text += &format!(" && absolute_indicator <= {most}");
        }
        if self.min_algebraic_immunity > 0 {
            text += &format!(" && algebraic_immunity >= {}", self.min_algebraic_immunity);
        }
        let (numbers, rest) = (Goal::parse(&text).expect("a valid goal"), self.rest_of_condition());
        match rest.cloned() {
            None => numbers,
            Some(rest) => Goal::new(rest.to_string(), move |f| numbers.is_met(f) && rest.is_met(f)),
        }
    }

    /// The costly statistics that its [`goal`](Self::goal) reads.
    pub fn needs(&self) -> Needs {
        let optional = [
            self.max_absolute_indicator.map(|_| Needs::AUTOCORRELATION),
            (self.min_algebraic_immunity > 0).then_some(Needs::ANNIHILATORS),
            self.condition.as_ref().map(Goal::needs),
        ];
        optional.into_iter().flatten().fold(Needs::TABLE, |all, needs| all | needs)
    }

    /// About the memory that testing one function takes, beside its table and spectrum.
    pub fn bytes(&self) -> u64 {
        let Cost { bytes, .. } = self.needs().cost_at(self.n);
        bytes.saturating_add(self.arrays)
    }
}
