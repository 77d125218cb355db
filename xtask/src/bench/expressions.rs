//! `f1` as an expression, beside the built-in one.

use anyhow::{Result, ensure};
use fv_evolve::{CustomObjective, Encoding, Fitness, Run, RunSpec};

use super::{header, runs::seconds};

const F1: &str =
    "if(imbalance > 0, -imbalance, if(distinct == 5, nl + t, 1 / (1 + abs(distinct - 5))))";
/// The two runs take turns of this many evaluations, so that they see the same machine.
const TURN: u64 = 5000;

pub fn run() -> Result<()> {
    header("Run | n | Built in, s | Expression, s | Ratio");
    let written =
        CustomObjective::from_expressions("written", F1, Some("balanced && distinct == 5"))?;
    for (encoding, n) in [(Encoding::Gp, 8), (Encoding::Gp, 14), (Encoding::Tt, 12)] {
        let spec = RunSpec::new(encoding, Fitness::F1, n, 1);
        let mut runs = [Run::new(&spec)?, Run::new(&spec.with_objective(written.clone()))?];
        let mut times = [0.0; 2];
        while !runs[0].is_finished() {
            runs.iter_mut().zip(&mut times).for_each(|(run, time)| *time += seconds(run, TURN));
        }
        ensure!(runs[0].outcome() == runs[1].outcome(), "the two runs differ");
        let [built_in, expression] = times;
        println!(
            "| {encoding} | {n} | {built_in:.2} | {expression:.2} | {:.2} |",
            expression / built_in
        );
    }
    Ok(())
}
