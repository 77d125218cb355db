//! Symmetry groups of Boolean functions on GF(2)^n, for `n` up to 16, and their orbits.
//!
//! A function that a [`Group`] leaves alone is fixed by one bit on each orbit of the inputs, and
//! its Walsh spectrum by one value on each orbit of the [dual](Group::dual) group.
//!
//! ```
//! use gf2_groups::Group;
//!
//! // There are 36 binary necklaces of length 8.
//! let orbits = Group::rotation(8).orbits();
//! assert_eq!(orbits.count(), 36);
//! assert_eq!(orbits.iter().map(<[_]>::len).sum::<usize>(), 256);
//! ```

mod field;
mod group;
mod matrix;
mod orbits;
mod random;

pub use group::Group;
pub use orbits::{Member, Orbits};

/// The largest dimension. The constructors of [`Group`] panic outside `1..=MAX_DIMENSION`.
pub const MAX_DIMENSION: u32 = 16;
