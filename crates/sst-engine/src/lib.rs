//! Steady-state tournament (SST) evolution, for any genome and any fitness.
//!
//! Each step draws three members, removes the worst, crosses the other two, perhaps mutates the
//! child, and puts it in the freed place. A seed fixes the run, a [`Snapshot`] resumes it, and
//! once the population stands the engine allocates nothing. The same engine runs two baselines
//! on the same operators: [`Settings::annealing`] and [`Settings::random_search`].
//!
//! ```
//! use rand::{Rng, RngExt};
//! use sst_engine::{Engine, Limits, Settings, StopReason, Variation};
//!
//! struct Numbers;
//!
//! impl Variation for Numbers {
//!     type Genome = i32;
//!     fn random(&mut self, rng: &mut impl Rng) -> i32 {
//!         rng.random_range(0..1000)
//!     }
//!     fn crossover(&mut self, a: &i32, b: &i32, child: &mut i32, _: &mut impl Rng) {
//!         *child = (a + b) / 2;
//!     }
//!     fn mutate(&mut self, child: &mut i32, rng: &mut impl Rng) {
//!         *child += rng.random_range(-3..=3);
//!     }
//! }
//!
//! let square_root = |x: &i32| -f64::from((x * x - 1764).abs());
//! let mut engine = Engine::new(Settings::new(20, 0.5)?, Numbers, square_root, 1);
//! let limits = Limits::evaluations(10_000).with_target(0.0);
//! assert_eq!(engine.run(limits, &mut ()), StopReason::Target);
//! assert_eq!(engine.best().unwrap().genome, 42);
//! # Ok::<(), sst_engine::Error>(())
//! ```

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
