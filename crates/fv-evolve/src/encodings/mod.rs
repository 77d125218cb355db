//! The encodings. Each is a [`Decoder`], with a line in `registry.rs`.

mod bits;
mod cartesian;
mod decoder;
mod rotation;
mod trees;

pub use bits::{Anf, Balanced, Table};
pub use cartesian::Cartesian;
pub use decoder::{Decoder, Part};
pub use rotation::Rotation;
pub use trees::Trees;
