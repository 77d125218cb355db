#![doc = include_str!("../README.md")]

mod counts;
mod hit;
mod space;
mod spec;
mod trial;
mod walk;

pub use counts::Counts;
pub use hit::{Hit, Merit};
pub use spec::{Error, Magnitudes, Spec, VARIABLES};
pub use trial::Inversion;
