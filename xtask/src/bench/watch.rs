//! Timing `fv` in a process of its own, and watching its memory.

use std::{
    env, fs,
    path::Path,
    process::{Command, Stdio},
    thread,
    time::{Duration, Instant},
};

use anyhow::{Context, Result, ensure};

/// Runs `fv` in `dir` until it ends, or kills it once `enough`. Returns its seconds and peak MB.
pub fn watch(arguments: &str, dir: &Path, enough: impl Fn() -> bool) -> Result<(f64, String)> {
    let (mut fv, start) = (Command::new(env::current_exe()?), Instant::now());
    fv.current_dir(dir).arg("fv").args(arguments.split(' '));
    let child = fv.stdout(Stdio::null()).stderr(Stdio::null()).spawn();
    let mut child = child.with_context(|| format!("cannot start {fv:?}"))?;
    let mut peak = None;
    loop {
        let is_enough = enough();
        peak = peak.max(peak_kilobytes(child.id()));
        if let Some(status) = child.try_wait()? {
            ensure!(status.success(), "fv {arguments} failed");
            break;
        } else if is_enough {
            child.kill()?;
            child.wait()?;
            break;
        }
        thread::sleep(Duration::from_millis(2));
    }
    let peak = peak.map_or("unknown".to_owned(), |peak| (peak * 1024 / 1_000_000).to_string());
    Ok((start.elapsed().as_secs_f64(), peak))
}

/// The most memory a process has held; only Linux tells.
fn peak_kilobytes(process: u32) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let value = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    value.split_whitespace().next()?.parse().ok()
}
