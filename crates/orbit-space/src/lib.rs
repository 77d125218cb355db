#![doc = include_str!("../README.md")]

mod flips;
mod kernels;
mod space;
mod terms;

pub use flips::{Flips, Measure};
pub use space::OrbitSpace;
pub use terms::TermTable;
