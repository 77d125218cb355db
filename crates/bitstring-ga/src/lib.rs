//! A packed bit-string genome, with the classic operators done a word at a time.
//!
//! [`Operators`] plugs into `sst_engine`, as does [`Balanced`], which keeps half the bits set. A
//! string of `2^n` bits is a Boolean function under either [`Reading`].
//!
//! ```
//! use bitstring_ga::{BitString, Operators};
//! use sst_engine::{Engine, Limits, Settings};
//!
//! let ones = |bits: &BitString| bits.weight() as f64;
//! let mut engine = Engine::new(Settings::new(50, 0.5)?, Operators::all(100)?, ones, 1);
//! engine.run(Limits::evaluations(20_000), &mut ());
//! assert_eq!(engine.best().unwrap().fitness, 100.0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod balanced;
mod crossover;
mod genome;
mod mutation;
mod noise;
mod operators;

pub use balanced::Balanced;
pub use crossover::Crossover;
pub use genome::{BitString, Reading};
pub use mutation::Mutation;
pub use operators::{Error, Operators};
