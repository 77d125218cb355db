#![doc = include_str!("../README.md")]

mod crossover;
mod error;
mod expand;
mod formula;
mod node;
mod operators;
pub mod reference;
mod tree;

pub use crossover::Crossover;
pub use error::Error;
pub use expand::Expander;
pub use gp_netlist::{Circuit, Evaluator, Function, ParseError, Wire};
pub use node::{Node, Symbol};
pub use operators::Operators;
pub use tree::Tree;
