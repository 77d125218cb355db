//! `cargo xtask paper-sweep`: the paper's experiment, or a part of it.

use std::{ffi::OsString, path::PathBuf, process::ExitCode};

use crate::process::root;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The folder for the results [default: results/paper, with any --evaluations and --seed added
    /// to the name]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,

    /// The sizes, like 5-8,10 [default: 5-16]
    #[arg(long, value_name = "LIST")]
    sizes: Option<String>,

    /// The runs of each combination [default: 30]
    #[arg(long, value_name = "R")]
    runs: Option<u64>,

    /// The budget of a run [default: 1000000]
    #[arg(long, value_name = "N")]
    evaluations: Option<u64>,

    /// The master seed [default: 1]
    #[arg(long)]
    seed: Option<u64>,

    /// The most runs at a time [default: one for each core]
    #[arg(long, value_name = "T")]
    threads: Option<u64>,
}

pub fn run(args: Args) -> anyhow::Result<ExitCode> {
    // Runs with another budget or seed cannot share a folder; other sizes and counts can.
    let settings = [("evaluations", args.evaluations), ("seed", args.seed)];
    let suffix = settings.iter().filter_map(|&(key, value)| Some(format!("-{key}-{}", value?)));
    let usual = format!("results/paper{}", suffix.collect::<String>());
    let out = args.out.unwrap_or_else(|| root().join(usual));

    let config = root().join("configs/paper.toml");
    let mut command: Vec<OsString> =
        vec!["fv".into(), "sweep".into(), config.into(), "--out".into(), out.into()];
    let numbers = settings.into_iter().chain([("runs", args.runs), ("threads", args.threads)]);
    command.extend(numbers.filter_map(|(key, value)| Some(format!("--{key}={}", value?).into())));
    command.extend(args.sizes.map(|sizes| format!("--sizes={sizes}").into()));
    Ok(fv_cli::run(command))
}
