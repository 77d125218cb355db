//! Tree genetic programming for Boolean functions.
//!
//! A [`Tree`] is one flat array in prefix order. It prints and parses as a formula, and is
//! evaluated bit-sliced through a [`Circuit`]. [`Operators`] plugs into `sst_engine`.
//!
//! ```
//! use gp_tree::{Operators, Tree};
//! use sst_engine::{Engine, Limits, Settings};
//!
//! let majority: Tree = "IF(x0, OR(x1, x2), AND(x1, x2))".parse()?;
//! let wanted = majority.truth_table(3)?;
//! assert_eq!(wanted.to_hex_sage(), "e8");
//!
//! let matches = |tree: &Tree| (0..8).filter(|&x| tree.value(x) == wanted.get(x)).count() as f64;
//! let mut engine = Engine::new(Settings::new(100, 0.5)?, Operators::all(3, 4)?, matches, 1);
//! engine.run(Limits::evaluations(50_000).with_target(8.0), &mut ());
//! assert_eq!(engine.best().unwrap().genome.truth_table(3)?, wanted);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod crossover;
mod expand;
mod formula;
mod node;
mod operators;
pub mod reference;
mod tree;

pub use crossover::Crossover;
pub use expand::Expander;
pub use gp_netlist::{Circuit, Evaluator, Function, ParseError, Wire};
pub use node::{Node, Symbol};
pub use operators::{Error, Operators};
pub use tree::Tree;
