//! A sweep through Slurm, with one task cancelled in mid-run, must equal a local one.

use std::{fs, path::Path, process::Command};

use anyhow::{Context, ensure};

use super::cluster::{Cluster, wait_for};
use crate::process::output;

/// Three runs, so one for each task, each long enough to be caught running.
const CONFIG: &str = "encodings = 'gp'\nfitness = 'f1'\nsizes = 12\nruns = 3\n\
                      [algorithm]\nevaluations = 1_000_000\n";

pub fn run(cluster: &Cluster, fv: &Path) -> anyhow::Result<()> {
    let scratch = tempfile::tempdir()?;
    fs::write(scratch.path().join("sweep.toml"), CONFIG)?;
    let name = "it's a $weep";
    let dir = scratch.path().join(name);
    let fv = |command: &str, out: &str| -> Command {
        let mut fv = cluster.command(fv);
        fv.current_dir(&scratch).args([command, "sweep.toml", "--out", out]);
        fv
    };
    let submit = || {
        let mut submit = fv("submit", name);
        submit.args(["--tasks", "3", "--", "--time=10"]);
        submit
    };
    let drain = || wait_for("the queue to empty", || Ok(cluster.queue()?.is_empty()));
    let log = |name: String| fs::read_to_string(dir.join("slurm").join(name)).unwrap_or_default();

    let reply = output(&mut submit())?;
    let (array, merge) = (job(&reply, "array job")?, job(&reply, "merge and report job")?);
    let second = submit().output()?;
    let refusal = String::from_utf8_lossy(&second.stderr);
    ensure!(refusal.contains("still has jobs in the queue"), "not refused: {refusal}");
    println!("ok: a second submission is refused while the first is queued");

    wait_for("task 3 to start", || Ok(log(format!("sweep-{array}_3.log")).contains("shard 3/3")))?;
    output(cluster.command("scancel").arg(format!("{array}_3")))?;
    drain()?;
    let verdict = log(format!("merge-{merge}.log"));
    ensure!(verdict.contains("1 of 3 runs are missing"), "the merge said: {verdict}");
    ensure!(dir.join("runs/gp-f1-n12/0003.checkpoint").exists(), "task 3 left no checkpoint");
    println!("ok: the cancelled task left a checkpoint, and the merge named its run");

    let reply = output(&mut submit())?;
    ensure!(reply.contains("(1 task)"), "more than the missing task was submitted: {reply}");
    drain()?;
    let verdict = log(format!("merge-{}.log", job(&reply, "merge and report job")?));
    ensure!(verdict.contains(" 0 missing"), "the merge said: {verdict}");
    println!("ok: submitting again ran only that task");

    output(&mut fv("sweep", "local"))?;
    let local = fs::read(scratch.path().join("local/runs.csv"))?;
    ensure!(fs::read(dir.join("runs.csv"))? == local, "runs.csv differs from the local sweep's");
    println!("ok: runs.csv equals a local sweep's, byte for byte");
    Ok(())
}

/// The id on the line with this label.
fn job<'a>(reply: &'a str, label: &str) -> anyhow::Result<&'a str> {
    let id = reply.lines().find_map(|line| line.strip_prefix(label)?.split_whitespace().next());
    id.with_context(|| format!("no {label} in: {reply}"))
}
