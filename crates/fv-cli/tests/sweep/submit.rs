//! `fv submit` without Slurm. `cargo xtask slurm test` uses the real one.

use std::process::Command;

use crate::{Desk, SMALL, failure, success};

#[test]
fn the_printed_scripts_do_only_what_is_missing() {
    let desk = Desk::new();
    let dir = "it's$HOME";
    let submit = format!("{} --out {dir} --tasks 3 --dry-run", SMALL.replace("sweep", "submit"));
    let text = desk.succeeds(&format!("{submit} -- --partition=short"));
    assert!(text.contains("--array=1-3") && text.contains("--dependency=afterany:"));
    assert!(text.matches("--partition=short").count() == 2 && !desk.path(dir).exists());

    desk.succeeds(&format!("{SMALL} --out {dir} --shard 2/3 --no-report"));
    assert!(desk.succeeds(&submit).contains("--array=1,3 "));

    desk.succeeds(&format!("{SMALL} --out {dir} --no-report"));
    let text = desk.succeeds(&submit);
    assert!(!text.contains("--array") && !text.contains("--dependency"));
    let script = text.lines().find(|line| line.starts_with("exec ")).unwrap();
    let report = success(Command::new("sh").args(["-c", script]).output().unwrap());
    assert!(report.starts_with("24 of 24 runs"));
}

#[test]
fn without_slurm_nothing_is_made() {
    let desk = Desk::new();
    let output = desk.command("submit quick --out out").env("PATH", desk.path("none")).output();
    failure(output.unwrap(), "Submit from a Slurm login node");
    assert!(!desk.path("out").exists());
}
