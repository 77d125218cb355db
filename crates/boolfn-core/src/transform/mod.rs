//! The vectorised transforms.

mod mobius;
mod nibbles;
mod passes;
mod walsh;

pub use mobius::{mobius, mobius_by_words};
pub use walsh::{NARROW, half_walsh, is_exact, wide_walsh};
