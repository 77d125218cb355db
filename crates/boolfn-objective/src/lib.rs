//! What a search for Boolean functions aims at.
//!
//! An [`Objective`] scores a function from its [`Statistics`], and may have a [`Goal`] that says
//! when a search has succeeded. Write one in Rust, or as an [`Expression`]. A [`Meter`] computes
//! each statistic with vector instructions, and only when it is read; a [`PlainMeter`] follows the
//! definitions, to check it.
//!
//! ```
//! use boolfn_core::TruthTable;
//! use boolfn_objective::{Expression, Goal, Meter, Statistics};
//!
//! let f = TruthTable::from_hex_sage("04673b75")?;
//! let mut meter = Meter::default();
//! assert_eq!(meter.of(&f).nl(), 12);
//!
//! let score = Expression::parse("if(balanced, nl + t, -imbalance)")?;
//! assert_eq!(score.value(&mut meter.of(&f)), 12.625);
//! assert!(Goal::parse("balanced && distinct == 5")?.is_met(&mut meter.of(&f)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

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
