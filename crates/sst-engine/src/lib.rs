#![doc = include_str!("../README.md")]

mod arena;
mod compat;
mod engine;
mod error;
mod executor;
mod method;
mod methods;
mod neighbours;
mod population;
mod problem;
mod snapshot;

pub use arena::Arena;
#[allow(deprecated)]
pub use compat::Settings;
pub use engine::{Best, Counts, Engine};
pub use error::Error;
pub use executor::{Limits, Observer, StopReason};
pub use method::{Generator, Made, Method, Request, View};
pub use methods::{Annealing, Cooling, Plus, Polished, RandomSearch, Tabu, Tournament};
pub use neighbours::{Moves, Row};
pub use problem::{Evaluate, Scores, Variation};
pub use snapshot::Snapshot;
