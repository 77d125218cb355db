#![doc = include_str!("../README.md")]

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

pub use analysis::{Analysis, Property, SBoxSummary, Value, Wanted, analyse_each};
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
