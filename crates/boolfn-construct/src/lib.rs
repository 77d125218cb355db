//! Constructions.

mod error;
mod lift;
mod resilient;
mod signs;

pub use error::Error;
pub use lift::{Lift, Rows};
pub use resilient::make_resilient;
pub use signs::{balance, spread_signs};
