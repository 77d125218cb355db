//! The subcommands, one file each.

mod analyze;
mod completions;
mod construct;
mod convert;
mod evolve;
mod merge;
mod quality;
mod report;
mod search;
mod submit;
mod sweep;

use std::io::Write;

use anyhow::Context;
use rand::{TryRng, rngs::SysRng};

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    /// Evolve one function by the paper's method or a variant of it
    Evolve(evolve::Args),
    /// Print the spectrum, class and cryptographic properties of functions
    Analyze(analyze::Args),
    /// Write functions as hex, bits, ANF, Sage, LaTeX, Graphviz, C or Verilog
    Convert(convert::Args),
    /// Print a script that completes fv's arguments in a shell
    Completions(completions::Args),
    /// Run many evolutions from a config, store each, and write the report; repeat it to resume
    Sweep(sweep::Args),
    /// Check the runs of a sweep, and write its tables, tests and plots
    Report(report::Args),
    /// Join the folders of a sweep's shards, check them, and write the report
    Merge(merge::Args),
    /// Submit a sweep to Slurm as a job array, followed by the merge and report
    Submit(submit::Args),
    /// Search functions with symmetries, which reaches past the paper's nonlinearities
    Search(search::Args),
    /// Build a function at once by algebra, lift one, or split a bent one in four
    Construct(construct::Args),
}

impl Command {
    pub fn run(self, out: &mut dyn Write) -> anyhow::Result<()> {
        match self {
            Self::Evolve(args) => evolve::run(args, out),
            Self::Analyze(args) => analyze::run(args, out),
            Self::Convert(args) => convert::run(args, out),
            Self::Completions(args) => completions::run(args, out),
            Self::Sweep(args) => sweep::run(args, out),
            Self::Report(args) => report::run(args, out),
            Self::Merge(args) => merge::run(args, out),
            Self::Submit(args) => submit::run(args, out),
            Self::Search(args) => search::run(args, out),
            Self::Construct(args) => construct::run(args, out),
        }
    }
}

/// The seed the user gave, or a fresh one that is short enough to retype.
fn seed_or_fresh(seed: Option<u64>) -> anyhow::Result<u64> {
    let fresh = || SysRng.try_next_u32().context("no system randomness; pass --seed");
    seed.map_or_else(|| fresh().map(u64::from), Ok)
}
