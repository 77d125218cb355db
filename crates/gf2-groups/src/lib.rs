#![doc = include_str!("../README.md")]

mod field;
mod group;
mod matrix;
mod modulus;
mod name;
mod orbits;
mod permutations;
mod random;

pub use group::Group;
pub use modulus::{FieldPolynomial, Modulus};
pub use name::GroupName;
pub use orbits::{Member, Orbits};
pub use permutations::Permutations;

/// The largest dimension. The constructors of [`Group`] panic outside `1..=MAX_DIMENSION`.
pub const MAX_DIMENSION: u32 = 16;
