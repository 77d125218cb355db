//! The subcommands, one file each.

mod evolve;

use std::io::Write;

use anyhow::Context;
use rand::{TryRng, rngs::SysRng};

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    /// Evolve one function by the paper's method or a variant of it
    Evolve(evolve::Args),
}

impl Command {
    pub fn run(self, out: &mut dyn Write) -> anyhow::Result<()> {
        match self {
            Self::Evolve(args) => evolve::run(args, out),
        }
    }
}

/// The seed the user gave, or a fresh one that is short enough to retype.
fn seed_or_fresh(seed: Option<u64>) -> anyhow::Result<u64> {
    let fresh = || SysRng.try_next_u32().context("no system randomness; pass --seed");
    seed.map_or_else(|| fresh().map(u64::from), Ok)
}
