//! How sweeps scale with threads and with runs.

use anyhow::Result;

use super::{header, turns::medians, watch::watch};

const SCALING: &str = "--runs 2 --evaluations 50000 --no-report";

pub fn run() -> Result<()> {
    let seconds =
        |threads| Ok::<_, anyhow::Error>(sweep(&format!("{SCALING} --threads {threads}"))?.0);
    let [gain] = medians(7, || Ok([seconds(1)? / seconds(2)?]))?;
    println!("\nWith `{SCALING}`, two threads are {gain:.2}× as fast as one.");
    header("`fv sweep paper` with | Seconds | Peak MB");
    for flags in [3, 30].map(|runs| format!("--runs {runs} --evaluations 2000 --threads 2")) {
        let (seconds, peak) = sweep(&flags)?;
        println!("| `{flags}` | {seconds:.1} | {peak} |");
    }
    Ok(())
}

/// The seconds on the clock and the peak MB of one sweep, in a process of its own.
fn sweep(flags: &str) -> Result<(f64, String)> {
    watch(&format!("sweep paper {flags} --out out"), tempfile::tempdir()?.path(), || false)
}
