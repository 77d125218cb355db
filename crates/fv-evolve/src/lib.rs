#![doc = include_str!("../README.md")]

mod algorithm;
mod check;
mod custom;
mod driver;
mod encodings;
mod error;
mod evaluation;
pub mod memory;
mod registry;
mod resources;
mod run;
mod setting;
mod spec;
mod state;

pub use algorithm::{Algorithm, Group, Method, Overrides};
pub use custom::CustomObjective;
pub use error::{ResumeError, SpecError};
pub use fitness_fivevalued::Fitness;
pub use memory::available_memory;
pub use run::{Checkpoint, Outcome, Run};
pub use setting::{Setting, Shape};
pub use spec::{Encoding, NEWEST_FORMAT, RunSpec};
