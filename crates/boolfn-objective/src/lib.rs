#![doc = include_str!("../README.md")]

mod expression;
mod goal;
mod name;
mod needs;
mod objective;
mod plain;
mod statistics;
mod tuned;
mod unknown_name;

pub use expression::{Expression, ExpressionError, Word};
pub use goal::Goal;
pub use name::{Name, NameError};
pub use needs::Needs;
pub use objective::{Objective, SCORE_LIMIT, limit_score};
pub use plain::{PlainMeter, PlainStatistics};
pub use statistics::{Statistics, refined_nonlinearity};
pub use tuned::{Meter, OrbitForm, TunedStatistics};
pub use unknown_name::UnknownName;
