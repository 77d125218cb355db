//! Repository chores, run as `cargo xtask`.

use std::process::ExitCode;

use clap::Parser;

#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask", about)]
enum Task {}

fn main() -> anyhow::Result<ExitCode> {
    match Task::parse() {}
}
