//! Steady-state tournament (SST) evolution, for any genome and any fitness.
//!
//! Each step draws three members, removes the worst, crosses the other two, perhaps mutates the
//! child, and puts it in the freed place. A seed fixes the run, a [`Snapshot`] resumes it, and
//! once the population stands the engine allocates nothing.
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
mod population;
mod settings;
mod snapshot;

pub use engine::{Best, Counts, Engine};
pub use executor::{Limits, Observer, StopReason};
pub use settings::{Error, Settings};
pub use snapshot::Snapshot;

use rand::Rng;

/// A genome and its operators.
///
/// For a run to repeat and resume, results may depend only on the arguments' values and on `rng`.
pub trait Variation {
    /// The genome. Equal genomes must have equal fitness. The engine copies with `clone_from`.
    type Genome: Clone + PartialEq;

    /// A member of the initial population.
    fn random(&mut self, rng: &mut impl Rng) -> Self::Genome;

    /// Overwrites `child`, a discarded genome, with a cross of `a` and `b`.
    fn crossover(
        &mut self,
        a: &Self::Genome,
        b: &Self::Genome,
        child: &mut Self::Genome,
        rng: &mut impl Rng,
    );

    /// Changes `child` at random.
    fn mutate(&mut self, child: &mut Self::Genome, rng: &mut impl Rng);

    /// Whether the operators can work on `genome`; asked of each one in a [`Snapshot`].
    fn accepts(&self, genome: &Self::Genome) -> bool {
        let _ = genome;
        true
    }
}

/// A fitness to maximise. Any `FnMut(&G) -> f64` is one. NaN counts as the lowest value.
pub trait Evaluate<G> {
    /// The fitness of `genome`.
    fn evaluate(&mut self, genome: &G) -> f64;
}

impl<G, F: FnMut(&G) -> f64> Evaluate<G> for F {
    fn evaluate(&mut self, genome: &G) -> f64 {
        self(genome)
    }
}
