//! How sweeps scale with threads and with runs.

use anyhow::Result;

use super::{header, watch::watch};

pub fn run() -> Result<()> {
    header("`fv sweep paper` with | Seconds | Peak MB");
    let one = measure("--runs 1 --evaluations 200000 --threads 1")?;
    let two = measure("--runs 1 --evaluations 200000 --threads 2")?;
    for runs in [3, 30] {
        measure(&format!("--runs {runs} --evaluations 2000 --threads 2"))?;
    }
    println!("\nTwo threads are {:.2}× as fast as one.", one / two);
    Ok(())
}

/// Prints a row for one sweep in a process of its own, and returns its seconds.
fn measure(flags: &str) -> Result<f64> {
    let out = tempfile::tempdir()?;
    let (seconds, peak) = watch(&format!("sweep paper {flags} --out out"), out.path(), || false)?;
    println!("| `{flags}` | {seconds:.1} | {peak} |");
    Ok(seconds)
}
