//! The subcommands, one file each.

mod analyze;
mod best;
mod classify;
mod completions;
mod construct;
mod convert;
mod discover;
mod evolve;
mod invert;
mod merge;
mod report;
mod search;
mod submit;
mod sweep;

use std::io::Write;

pub use evolve::offer_objectives;
use fivevalued::evolve::CustomObjective;

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    /// Give the highest nonlinearity that any method reaches, for a class and filters
    Best(best::Args),
    /// Evolve one function, for the paper's objectives or your own
    Evolve(evolve::Args),
    /// Print the spectrum, class and cryptographic properties of functions
    Analyze(analyze::Args),
    /// Sort functions into classes under extended-affine equivalence: is this one new?
    Classify(classify::Args),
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
    /// Find a function from the magnitudes of its spectrum, with high degree and immunity
    Invert(invert::Args),
    /// Evolve constructions that make five-valued functions from smaller ones
    Discover(discover::Args),
}

impl Command {
    pub fn run(
        self,
        cli: clap::Command,
        known: &[CustomObjective],
        out: &mut dyn Write,
    ) -> anyhow::Result<()> {
        match self {
            Self::Evolve(args) => evolve::run(args, known, out),
            Self::Analyze(args) => analyze::run(args, out),
            Self::Classify(args) => classify::run(args, out),
            Self::Convert(args) => convert::run(args, out),
            Self::Completions(args) => completions::run(args, cli, out),
            Self::Sweep(args) => sweep::run(args, known, out),
            Self::Report(args) => report::run(args, known, out),
            Self::Merge(args) => merge::run(args, known, out),
            Self::Submit(args) => submit::run(args, known, out),
            Self::Search(args) => search::run(args, out),
            Self::Construct(args) => construct::run(args, out),
            Self::Invert(args) => invert::run(args, out),
            Self::Discover(args) => discover::run(args, out),
            Self::Best(args) => best::run(args, out),
        }
    }
}
