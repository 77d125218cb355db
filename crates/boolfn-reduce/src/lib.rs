#![doc = include_str!("../README.md")]

mod compat;
mod polynomial;
mod reducer;

#[allow(deprecated)]
pub use compat::spread;
pub use polynomial::{Affine, Polynomial};
pub use reducer::{Reduced, Reducer};
