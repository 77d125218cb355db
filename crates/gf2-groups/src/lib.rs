#![doc = include_str!("../README.md")]

mod field;
mod group;
mod matrix;
mod orbits;
mod random;

pub use group::Group;
pub use orbits::{Member, Orbits};

/// The largest dimension. The constructors of [`Group`] panic outside `1..=MAX_DIMENSION`.
pub const MAX_DIMENSION: u32 = 16;
