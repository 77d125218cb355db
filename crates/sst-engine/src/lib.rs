#![doc = include_str!("../README.md")]

mod engine;
mod executor;
mod methods;
mod population;
mod problem;
mod settings;
mod snapshot;

pub use engine::{Best, Counts, Engine};
pub use executor::{Limits, Observer, StopReason};
pub use problem::{Evaluate, Variation};
pub use settings::{Cooling, Error, Settings};
pub use snapshot::Snapshot;
