//! `fv submit` without Slurm, and with a mock. `cargo xtask slurm test` uses the real one.

use std::{
    env, fs,
    process::{Command, Output},
};

use crate::{Desk, SMALL, failure, objectives::desk_with, success};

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

/// Submits to the scripts in `mock-slurm`, with some variables set.
fn submit(desk: &Desk, arguments: &str, variables: &[(&str, &str)]) -> Output {
    let mock = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/sweep/mock-slurm");
    let mut command = desk.command(&format!("submit {arguments}"));
    command.env("PATH", format!("{mock}:{}", env::var("PATH").unwrap()));
    command.env_remove("SBATCH_CLUSTERS").envs(variables.iter().copied()).output().unwrap()
}

/// What the mock `sbatch` noted of the array and of the merge.
fn calls(desk: &Desk) -> [String; 2] {
    Vec::from_iter(desk.read("calls").lines().map(str::to_owned)).try_into().unwrap()
}

#[test]
fn only_the_sweep_is_an_array_and_it_can_be_throttled() {
    let desk = Desk::new();
    failure(submit(&desk, "quick --out out -- --array=1-16%4", &[]), "--throttle 4");
    assert!(!desk.path("calls").exists() && !desk.path("out").exists());
    success(submit(&desk, "quick --out out --throttle 4", &[("SBATCH_ARRAY_INX", "1-3")]));
    let [array, merge] = calls(&desk);
    assert!(array.starts_with("array=1-16%4 ") && merge.starts_with("array= "));
}

#[test]
fn quiet_and_wait_do_not_cost_the_merge() {
    let desk = Desk::new();
    assert!(
        success(submit(&desk, "quick --out out -- --quiet -W", &[])).contains("101 (16 tasks)")
    );
    let [array, merge] = calls(&desk);
    assert!(!array.contains("--wait") && merge.ends_with("--wait --dependency=afterany:101"));
}

#[test]
fn both_jobs_and_the_queue_check_follow_the_cluster() {
    let by_variable = [("SBATCH_CLUSTERS", "a,b")];
    for (options, variables) in [(" -- --clusters=a,b", &[][..]), ("", &by_variable)] {
        let desk = Desk::new();
        let reply = success(submit(&desk, &format!("quick --out out{options}"), variables));
        assert!(reply.lines().any(|line| line.starts_with("cluster ") && line.ends_with(" b")));
        assert!(calls(&desk)[1].ends_with("--dependency=afterany:101 --clusters=b"));
        for again in ["quick --out out", "quick --out out -- -Mc,b"] {
            failure(submit(&desk, again, &[]), "run `scancel --clusters=b 101 102`");
        }
    }
}

#[test]
fn variables_do_not_hide_a_queued_job() {
    let desk = Desk::new();
    success(submit(&desk, "quick --out out", &[]));
    for name in ["SQUEUE_PARTITION", "SQUEUE_STATES", "SQUEUE_USERS"] {
        failure(submit(&desk, "quick --out out", &[(name, "other")]), "run `scancel 101 102`");
    }
    fs::remove_file(desk.path("queue")).unwrap();
    success(submit(&desk, "quick --out out", &[]));
}

#[test]
fn the_queued_scripts_run_objectives_and_variants() {
    let desk = desk_with(
        "encodings = 'balanced'\nsizes = 5\nruns = 2\n[algorithm]\nevaluations = 600\n\
         [objectives.mine]\nscore = 'nl * t'\ngoal = '!(nl < 12) && peak > 0'\n\
         [variants.a]\n[variants.b]\nmethod = 'random'",
    );
    success(submit(&desk, "my.toml --out out --tasks 2", &[]));
    for (script, task) in [("script-101", "1"), ("script-101", "2"), ("script-102", "")] {
        let mut job = Command::new("sh");
        success(job.arg(desk.path(script)).env("SLURM_ARRAY_TASK_ID", task).output().unwrap());
    }
    desk.succeeds("sweep my.toml --out local");
    assert_eq!(desk.read("out/runs.csv"), desk.read("local/runs.csv"));
}
