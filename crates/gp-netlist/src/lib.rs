//! Boolean circuits: the layer below GP genomes and below the readers of text.
//!
//! A [`Netlist`] is a list of [`Gate`]s to print, draw or synthesise. It comes from a formula, from
//! the assignments that Cartesian GP prints, or from any function's ANF. A [`Circuit`] is the
//! compiled form, which an [`Evaluator`] turns into a truth table with vector instructions.
//!
//! ```
//! use gp_netlist::Netlist;
//!
//! let netlist: Netlist = "XOR(x0, AND2(x1, x2))".parse()?;
//! assert_eq!(netlist.truth_table(3)?.to_hex_sage(), "a6");
//! assert_eq!(netlist.to_string(), "t0 = AND2(x1, x2); t1 = XOR(x0, t0); f = t1");
//! assert!(netlist.verilog("f", 3)?.contains("wire t0 = x[1] & ~x[2];"));
//! # Ok::<(), gp_netlist::Error>(())
//! ```

mod circuit;
mod error;
mod export;
mod formula;
mod gate;
mod names;
mod netlist;
mod sliced;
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
