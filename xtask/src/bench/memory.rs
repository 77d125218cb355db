//! The estimate of a run's memory, beside the peak of its process.

use std::fs;

use anyhow::Result;
use fv_evolve::{Encoding, Fitness, RunSpec};

use super::{header, watch::watch};

pub fn run() -> Result<()> {
    header("Run | n | Estimate, MB | Peak up to a checkpoint | Peak on resuming");
    let cases =
        [(Encoding::Tt, 21), (Encoding::Balanced, 20), (Encoding::Gp, 24), (Encoding::Cgp, 22)];
    for (encoding, n) in cases {
        let dir = tempfile::tempdir()?;
        let config = format!("encodings = '{encoding}'\nfitness = 'f1'\nsizes = {n}\nruns = 1");
        fs::write(dir.path().join("run.toml"), config)?;
        let checkpoint = dir.path().join(format!("out/runs/{encoding}-f1-n{n}/0001.checkpoint"));
        let saved_at = || checkpoint.metadata().and_then(|file| file.modified()).ok();
        let until_saved = || {
            let before = saved_at();
            watch("sweep run.toml --checkpoint-every 2 --out out", dir.path(), || {
                saved_at() != before
            })
        };
        let (first, resumed) = (until_saved()?.1, until_saved()?.1);
        let estimate = RunSpec::new(encoding, Fitness::F1, n, 1).memory_bytes() / 1_000_000;
        println!("| {encoding} f1 | {n} | {estimate} | {first} | {resumed} |");
    }
    Ok(())
}
