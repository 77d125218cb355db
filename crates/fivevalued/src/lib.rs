//! Find, check and study Boolean functions: the library behind the `fv` command.
//!
//! It joins the workspace's crates, which it re-exports, and gives each result as a value that
//! serde writes as the command's JSON.
//!
//! ```
//! use fivevalued::{Evolved, evolve::{CustomObjective, Encoding, Fitness, Run, RunSpec}};
//!
//! let score = "if(leak(1) > 0, -leak(1), nl + t)";
//! let resilient = CustomObjective::from_expressions("resilient", score, Some("nl >= 24"))?;
//! let mut spec = RunSpec::new(Encoding::Gp, Fitness::F1, 6, 1).with_objective(resilient);
//! spec.algorithm.evaluations = 20_000;
//! let mut run = Run::new(&spec)?;
//! run.advance(u64::MAX);
//! assert_eq!(Evolved::of(&run).summary.nonlinearity, 24);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod analysis;
mod built;
mod error;
mod evolved;
mod hex_order;
mod quality;
mod resources;
mod searching;
mod summary;
mod sweeping;

pub use analysis::{Analysis, AnalysisOptions};
pub use boolfn_construct as construct;
pub use boolfn_core::{self as function, TruthTable};
pub use boolfn_objective::{self as objective, Goal, Needs, Objective, Statistics};
pub use boolfn_text as text;
pub use built::{Builder, Built};
pub use error::Error;
pub use evolved::Evolved;
pub use fitness_fivevalued::{self as fitness, Class};
pub use fv_evolve as evolve;
pub use fv_report as report;
pub use fv_sweep as sweep;
pub use hex_order::hex_order_note;
pub use orbit_search as search;
pub use quality::{Lifted, Quality, better_command};
pub use resources::{check_memory, seed_or_fresh};
pub use searching::{Budget, Found, Searching};
pub use summary::Summary;
pub use sweeping::{load_config, preset_names, sweep_and_report};
