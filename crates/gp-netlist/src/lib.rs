#![doc = include_str!("../README.md")]

mod circuit;
mod error;
mod export;
mod formula;
mod gate;
mod names;
mod netlist;
mod sliced;
mod stack;
mod text;

pub use circuit::{Circuit, FIRST_FUNCTION, Prefix, Wire};
pub use error::Error;
pub use formula::{ParseError, Term, parse_formula};
pub use gate::{Function, Gate, variable_word};
pub use names::check_name;
pub use netlist::Netlist;
pub use sliced::Evaluator;

/// The most gates of a [`Netlist`], and the most symbols of a formula.
pub const MAX_GATES: usize = 250_000;

/// The deepest that a formula can be nested; its root is at 0.
pub const MAX_DEPTH: u32 = 255;
