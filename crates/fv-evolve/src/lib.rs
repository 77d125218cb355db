//! One evolutionary search for a Boolean function: a [`RunSpec`] in, an [`Outcome`] out.
//!
//! This crate joins an encoding, an objective and the engine. A spec fixes the result on any CPU, and
//! however the run is paused, stored and resumed.
//!
//! ```
//! use fv_evolve::{Encoding, Fitness, Run, RunSpec};
//!
//! let mut spec = RunSpec::new(Encoding::Gp, Fitness::F1, 5, 1);
//! spec.algorithm.evaluations = 50_000;
//! let mut run = Run::new(&spec)?;
//! run.advance(u64::MAX);
//! assert_eq!(run.outcome().fitness, 12.625);
//! # Ok::<(), fv_evolve::SpecError>(())
//! ```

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
