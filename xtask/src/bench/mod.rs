//! `cargo xtask bench`: speed and memory beside their baselines, as Markdown tables.

mod classify;
mod expressions;
mod kernels;
mod memory;
mod reader;
mod runs;
mod sweeps;
mod tabu;
mod transform;
mod turns;
mod watch;

use std::process::ExitCode;

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Part {
    /// The transform beside its rivals
    Transform,
    /// Instruction sets, scores and operators, with criterion
    Kernels,
    /// Whole runs beside the plain path
    Runs,
    /// An expression beside the built-in objective
    Expressions,
    /// Tabu search beside annealing and a hand-written loop
    Tabu,
    /// Labelled tables beside bare ones, and a trace form
    Reader,
    /// Thread scaling and memory
    Sweeps,
    /// The estimate of memory beside the peak
    Memory,
    /// Equivalent pairs of several families, with their memory
    Classify,
}

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The parts to measure
    #[arg(default_values = ["transform", "kernels", "runs", "expressions", "tabu", "reader", "sweeps", "memory", "classify"])]
    parts: Vec<Part>,
}

pub fn run(args: Args) -> anyhow::Result<ExitCode> {
    println!("SIMD level: {}", boolfn_core::Simd::current().level());
    for part in args.parts {
        match part {
            Part::Transform => transform::run()?,
            Part::Kernels => kernels::run()?,
            Part::Runs => runs::run()?,
            Part::Sweeps => sweeps::run()?,
            Part::Expressions => expressions::run()?,
            Part::Tabu => tabu::run()?,
            Part::Reader => reader::run()?,
            Part::Memory => memory::run()?,
            Part::Classify => classify::run()?,
        }
    }
    Ok(ExitCode::SUCCESS)
}

/// Starts a table whose column titles are separated by ` | `.
fn header(columns: &str) {
    println!("\n| {columns} |\n|{}", "---|".repeat(columns.split(" | ").count()));
}
