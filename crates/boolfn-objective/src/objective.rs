//! The trait that every fitness function implements.

use crate::{Expression, Goal, Needs, Statistics, TunedStatistics};

/// Stored scores lie within plus and minus this, so that their means and variances are finite.
pub const SCORE_LIMIT: f64 = 1e150;

/// A score as it is compared and stored: within the [`SCORE_LIMIT`], with NaN as the lowest.
#[inline]
pub fn limit_score(score: f64) -> f64 {
    // Adding zero turns -0 into 0.
    if score.is_nan() { -SCORE_LIMIT } else { score.clamp(-SCORE_LIMIT, SCORE_LIMIT) + 0.0 }
}

/// What a search maximises.
///
/// ```
/// use boolfn_objective::{Goal, Objective, Statistics};
///
/// struct Resilient;
///
/// impl Objective for Resilient {
///     fn name(&self) -> &str {
///         "resilient"
///     }
///     fn score(&self, f: &mut dyn Statistics) -> f64 {
///         match f.leak(1) {
///             0 => f64::from(f.nl()) + f.t(),
///             leak => -(leak as f64),
///         }
///     }
///     fn goal(&self) -> Option<Goal> {
///         Some(Goal::new("1-resilient", |f| f.leak(1) == 0))
///     }
/// }
/// ```
pub trait Objective: Send + Sync {
    /// The name in configs, folders and tables: a valid [`Name`](crate::Name).
    fn name(&self) -> &str;

    /// The score, of which more is better. It may depend on nothing but the function.
    fn score(&self, f: &mut dyn Statistics) -> f64;

    /// [`score`](Self::score) on the tuned path. Only a score that is generic over its statistics
    /// gains by overriding this, as its reads are then inlined.
    #[inline]
    fn tuned_score(&self, f: &mut TunedStatistics<'_>) -> f64 {
        self.score(f)
    }

    /// The score as an expression, if it is one. A run can then check it for its size, estimate
    /// its cost, and score a whole neighbourhood at once.
    fn score_expression(&self) -> Option<&Expression> {
        None
    }

    /// When a search has succeeded. By default there is no goal.
    fn goal(&self) -> Option<Goal> {
        None
    }

    /// The costly statistics that [`score`](Self::score) reads. This guides speed and the checks
    /// of size and memory; a wrong answer never changes a score.
    fn needs(&self) -> Needs {
        Needs::default()
    }

    /// Whether a search that repairs balance should do so for this objective.
    fn wants_balance(&self) -> bool {
        true
    }

    /// Stored with each run. Raise it when the score or the goal changes, and runs of the old
    /// version are refused instead of mixed in.
    fn version(&self) -> u32 {
        1
    }
}
