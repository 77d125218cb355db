//! What `fv submit` assumes of Slurm, tried on the real one.

use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Context, ensure};
use tempfile::TempDir;

use super::cluster::{Cluster, wait_for};
use crate::process::output;

/// Three runs, so one for each task, each long enough to be caught running.
const CONFIG: &str = "encodings = 'gp'\nfitness = 'f1'\nsizes = 12\nruns = 3\n\
                      [algorithm]\nevaluations = 1_000_000\n";

/// One run that no task can finish.
const ENDLESS: &str = "encodings = 'tt'\nfitness = 'f1'\nsizes = 12\nruns = 1\n\
                       [algorithm]\nevaluations = 1_000_000_000_000\n";

const TINY: &str = "quick --sizes 5 --runs 1 --evaluations 100";

pub fn run(cluster: &Cluster, fv: &Path) -> anyhow::Result<()> {
    let desk = Desk { cluster, fv, scratch: tempfile::tempdir()? };
    fs::write(desk.path("sweep.toml"), CONFIG)?;
    fs::write(desk.path("endless.toml"), ENDLESS)?;
    odd_folders(&desk)?;
    refusal(&desk)?;
    cancelled_task(&desk)?;
    warning(&desk)
}

/// A folder to run `fv` in, against the cluster.
struct Desk<'a> {
    cluster: &'a Cluster,
    fv: &'a Path,
    scratch: TempDir,
}

impl Desk<'_> {
    fn path(&self, name: &str) -> PathBuf {
        self.scratch.path().join(name)
    }

    fn fv(&self, arguments: &str, out: &str) -> Command {
        let mut fv = self.cluster.command(self.fv);
        fv.current_dir(&self.scratch).args(arguments.split(' ')).args(["--out", out]);
        fv
    }

    fn log(&self, out: &str, name: &str) -> anyhow::Result<String> {
        let path = self.path(out).join("slurm").join(name);
        fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))
    }

    fn drain(&self) -> anyhow::Result<()> {
        wait_for("the queue to empty", || Ok(self.cluster.queue()?.is_empty()))
    }
}

fn odd_folders(desk: &Desk) -> anyhow::Result<()> {
    for out in ["%A%a%J%j%N%n%s%t%u%x%4j%%%", r"a\b\\%j\", "a\n#PBS -h\nb"] {
        let reply = output(&mut desk.fv(&format!("submit {TINY} --tasks 2"), out))?;
        desk.drain()?;
        let task = desk.log(out, &format!("sweep-{}_2.log", job(&reply, ARRAY)?))?;
        let merge = desk.log(out, &format!("merge-{}.log", job(&reply, MERGE)?))?;
        ensure!(task.contains("shard 2/2") && merge.contains(" 0 missing"), "{task}{merge}");
        println!("ok: the jobs ran and logged in {out:?}");
    }
    Ok(())
}

fn refusal(desk: &Desk) -> anyhow::Result<()> {
    output(&mut desk.fv(&format!("sweep {TINY}"), "done"))?;
    let plan = fs::read(desk.path("done/sweep.json"))?;
    for out in ["done", "new"] {
        let mut submit = desk.fv("submit quick --evaluations 100", out);
        let reply = submit.args(["--", "--partition=none"]).output()?;
        let refusal = String::from_utf8_lossy(&reply.stderr);
        ensure!(refusal.contains("Invalid partition"), "not refused: {refusal}");
    }
    ensure!(fs::read(desk.path("done/sweep.json"))? == plan, "the plan has changed");
    ensure!(!desk.path("done/slurm").exists() && !desk.path("new").exists(), "a folder was left");
    println!("ok: a refused submission changed nothing");
    Ok(())
}

/// Slurm looks at time limits twice a minute, and the warning is due at its first look.
fn warning(desk: &Desk) -> anyhow::Result<()> {
    for (out, signal) in [("steps", "--signal=USR1@600"), ("shell", "--signal=B:USR2@600")] {
        let mut submit = desk.fv("submit endless.toml --tasks 1", out);
        let reply = output(submit.args(["--", "--time=10", signal]))?;
        desk.drain()?;
        let log = desk.log(out, &format!("sweep-{}_1.log", job(&reply, ARRAY)?))?;
        let checkpoint = desk.path(out).join("runs/tt-f1-n12/0001.checkpoint");
        ensure!(log.contains("interrupted") && checkpoint.exists(), "the task said: {log}");
        println!("ok: with {signal} the task checkpointed and ended");
    }
    Ok(())
}

/// A sweep through Slurm, with one task cancelled in mid-run, must equal a local one.
fn cancelled_task(desk: &Desk) -> anyhow::Result<()> {
    let name = "it's a $weep";
    let dir = desk.path(name);
    let submit = || {
        let mut submit = desk.fv("submit sweep.toml --tasks 3", name);
        submit.args(["--", "--time=10"]);
        submit
    };

    let reply = output(&mut submit())?;
    let (array, merge) = (job(&reply, ARRAY)?, job(&reply, MERGE)?);
    let second = submit().output()?;
    let refusal = String::from_utf8_lossy(&second.stderr);
    ensure!(refusal.contains("still has jobs in the queue"), "not refused: {refusal}");
    println!("ok: a second submission is refused while the first is queued");

    let log = || desk.log(name, &format!("sweep-{array}_3.log"));
    wait_for("task 3 to start", || Ok(log().is_ok_and(|log| log.contains("shard 3/3"))))?;
    output(desk.cluster.command("scancel").arg(format!("{array}_3")))?;
    desk.drain()?;
    let verdict = desk.log(name, &format!("merge-{merge}.log"))?;
    ensure!(verdict.contains("1 of 3 runs are missing"), "the merge said: {verdict}");
    ensure!(dir.join("runs/gp-f1-n12/0003.checkpoint").exists(), "task 3 left no checkpoint");
    println!("ok: the cancelled task left a checkpoint, and the merge named its run");

    let reply = output(&mut submit())?;
    ensure!(reply.contains("(1 task)"), "more than the missing task was submitted: {reply}");
    desk.drain()?;
    let verdict = desk.log(name, &format!("merge-{}.log", job(&reply, MERGE)?))?;
    ensure!(verdict.contains(" 0 missing"), "the merge said: {verdict}");
    println!("ok: submitting again ran only that task");

    output(&mut desk.fv("sweep sweep.toml", "local"))?;
    let local = fs::read(desk.path("local/runs.csv"))?;
    ensure!(fs::read(dir.join("runs.csv"))? == local, "runs.csv differs from the local sweep's");
    println!("ok: runs.csv equals a local sweep's, byte for byte");
    Ok(())
}

const ARRAY: &str = "array job";
const MERGE: &str = "merge and report job";

/// The id on the line with this label.
fn job<'a>(reply: &'a str, label: &str) -> anyhow::Result<&'a str> {
    let id = reply.lines().find_map(|line| line.strip_prefix(label)?.split_whitespace().next());
    id.with_context(|| format!("no {label} in: {reply}"))
}
