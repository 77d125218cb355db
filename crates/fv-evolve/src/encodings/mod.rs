//! The encodings. Each is a [`Decoder`], with a line in `registry.rs`.

mod anf;
mod bits;
mod cartesian;
mod decoder;
mod rotation;
mod trees;

pub use anf::Anf;
pub use bits::{Balanced, Table, WithQuotas};
pub use cartesian::Cartesian;
pub use decoder::{Decoder, Part};
pub use rotation::Rotation;
pub use trees::Trees;
