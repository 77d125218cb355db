#![doc = include_str!("../README.md")]

mod balanced;
mod crossover;
mod genome;
mod mutation;
mod noise;
mod operators;
mod quotas;

pub use balanced::Balanced;
pub use crossover::Crossover;
pub use genome::{BitString, Reading};
pub use mutation::Mutation;
pub use operators::{Error, Operators};
pub use quotas::Quotas;
