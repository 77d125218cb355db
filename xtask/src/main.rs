//! Repository chores, run as `cargo xtask`.

mod bench;
mod paper_sweep;

use std::process::ExitCode;

use clap::Parser;

#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask", about)]
enum Task {
    /// Run the paper's experiment on all cores, and print its tables beside the paper's
    PaperSweep(paper_sweep::Args),
    /// Measure speed and memory beside the baselines
    Bench(bench::Args),
}

fn main() -> anyhow::Result<ExitCode> {
    match Task::parse() {
        Task::PaperSweep(args) => paper_sweep::run(args),
        Task::Bench(args) => bench::run(args),
    }
}
