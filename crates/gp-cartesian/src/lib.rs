//! Cartesian genetic programming (Miller and Thomson, 2000) for Boolean functions.
//!
//! A [`Graph`] is one row of nodes. Each applies a function of `gp_netlist` to variables or earlier
//! nodes, and the last is the output. Nodes that the output does not reach are carried along
//! unevaluated. [`Operators`] plugs into `sst_engine`.
//!
//! ```
//! use boolfn_core::TruthTable;
//! use gp_cartesian::{Compiler, Graph, Operators};
//! use gp_netlist::{Evaluator, Function};
//! use sst_engine::{Engine, Limits, Settings};
//!
//! let (mut compiler, mut evaluator) = (Compiler::default(), Evaluator::default());
//! let mut f = TruthTable::zero(4)?;
//! let parity = |graph: &Graph| {
//!     evaluator.evaluate(compiler.compile(graph), &mut f);
//!     f64::from(16 - (f.words()[0] ^ 0x6996).count_ones())
//! };
//! let operators = Operators::new(4, 30, Function::ALL)?;
//! let mut engine = Engine::new(Settings::new(50, 0.5)?, operators, parity, 1);
//! engine.run(Limits::evaluations(100_000).with_target(16.0), &mut ());
//! assert_eq!(engine.best().unwrap().fitness, 16.0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod compiler;
mod graph;
mod operators;

pub use compiler::Compiler;
pub use graph::Graph;
pub use operators::{Error, Operators};
