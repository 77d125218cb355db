#![doc = include_str!("../README.md")]

mod polynomial;
mod reducer;

pub use polynomial::{Affine, Polynomial, spread};
pub use reducer::{Reduced, Reducer};
