//! Repository chores, run as `cargo xtask`.

mod bench;
mod paper_sweep;
mod sage_check;

use std::process::ExitCode;

use clap::Parser;

#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask", about)]
enum Task {
    /// Run the paper's experiment on all cores, and print its tables beside the paper's
    PaperSweep(paper_sweep::Args),
    /// Measure speed and memory beside the baselines
    Bench(bench::Args),
    /// Compare properties with Sage, which it installs under target/
    SageCheck(sage_check::Args),
}

fn main() -> anyhow::Result<ExitCode> {
    match Task::parse() {
        Task::PaperSweep(args) => paper_sweep::run(args),
        Task::Bench(args) => bench::run(args),
        Task::SageCheck(args) => sage_check::run(args),
    }
}
