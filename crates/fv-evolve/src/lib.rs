//! One evolutionary search for a Boolean function: a [`RunSpec`] in, an [`Outcome`] out.
//!
//! This crate joins a genome, a fitness and the engine. A spec fixes the result on any CPU, and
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
mod decode;
mod driver;
mod resources;
mod run;
mod spec;

pub use algorithm::{Algorithm, Encoding};
pub use fitness_fivevalued::Fitness;
pub use resources::available_memory;
pub use run::{Checkpoint, Outcome, ResumeError, Run};
pub use spec::{RunSpec, SpecError};
