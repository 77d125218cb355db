#![doc = include_str!("../README.md")]

mod compiler;
mod graph;
mod operators;

pub use compiler::Compiler;
pub use graph::Graph;
pub use operators::{Error, Operators};
