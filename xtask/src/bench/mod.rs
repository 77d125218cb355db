//! `cargo xtask bench`: speed and memory beside their baselines, as Markdown tables.

mod kernels;
mod runs;
mod sweeps;

use std::process::ExitCode;

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Part {
    /// Transforms, scores and operators, with criterion
    Kernels,
    /// Whole runs beside the plain path
    Runs,
    /// Thread scaling and memory
    Sweeps,
}

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The parts to measure
    #[arg(default_values = ["kernels", "runs", "sweeps"])]
    parts: Vec<Part>,
}

pub fn run(args: Args) -> anyhow::Result<ExitCode> {
    println!("SIMD level: {}", boolfn_core::Simd::current().level());
    for part in args.parts {
        match part {
            Part::Kernels => kernels::run()?,
            Part::Runs => runs::run()?,
            Part::Sweeps => sweeps::run()?,
        }
    }
    Ok(ExitCode::SUCCESS)
}

/// Starts a table whose column titles are separated by ` | `.
fn header(columns: &str) {
    println!("\n| {columns} |\n|{}", "---|".repeat(columns.split(" | ").count()));
}
