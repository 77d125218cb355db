//! How sweeps scale with threads and with runs.

use std::{
    env, fs,
    process::{Command, Stdio},
    thread,
    time::{Duration, Instant},
};

use anyhow::{Result, ensure};

use super::header;

pub fn run() -> Result<()> {
    header("`cargo xtask paper-sweep` with | Seconds | Peak MB");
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
    let (out, start) = (tempfile::tempdir()?, Instant::now());
    let mut sweep = Command::new(env::current_exe()?);
    sweep.args(["paper-sweep", "--out"]).arg(out.path()).args(flags.split(' '));
    let mut child = sweep.stdout(Stdio::null()).spawn()?;
    let mut peak = None;
    let status = loop {
        peak = peak.max(peak_kilobytes(child.id()));
        match child.try_wait()? {
            Some(status) => break status,
            None => thread::sleep(Duration::from_millis(10)),
        }
    };
    ensure!(status.success(), "the sweep with {flags} failed");
    let seconds = start.elapsed().as_secs_f64();
    let peak = peak.map_or("unknown".to_owned(), |peak| (peak * 1024 / 1_000_000).to_string());
    println!("| `{flags}` | {seconds:.1} | {peak} |");
    Ok(seconds)
}

/// The most memory a process has held; only Linux tells.
fn peak_kilobytes(process: u32) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let value = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    value.split_whitespace().next()?.parse().ok()
}
