#![doc = include_str!("../README.md")]

pub mod bounds;
mod class;
mod fitness;
pub mod published;
mod scorer;

pub use boolfn_objective::{UnknownName, refined_nonlinearity};
pub use class::Class;
pub use fitness::Fitness;
pub use scorer::{PlainScorer, Scorer, repair};
