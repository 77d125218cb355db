//! Whole runs of the paper's method, beside the plain path.

use anyhow::{Result, ensure};
use fv_evolve::{Encoding, Fitness, Run, RunSpec};

use super::{header, turns::cpu_seconds};

/// The plain path would take minutes for one large run, so it is timed at this many evenly spaced
/// points of the tuned run, from that run's state.
const STRETCHES: u64 = 20;

pub fn run() -> Result<()> {
    header("Run | n | Evaluations a second | Reused | Plain path | × plain");
    for encoding in [Encoding::Tt, Encoding::Anf, Encoding::Gp] {
        for fitness in [Fitness::F1, Fitness::F2] {
            for n in [8, 12, 16] {
                measure(&RunSpec::new(encoding, fitness, n, 1))?;
            }
        }
    }
    Ok(())
}

fn measure(spec: &RunSpec) -> Result<()> {
    let stretch = spec.algorithm.evaluations / STRETCHES;
    let sample = ((1 << 24) >> spec.n).min(stretch / 2);
    let (mut tuned, mut tuned_seconds, mut plain_seconds) = (Run::new(spec)?, 0.0, 0.0);
    for _ in 0..STRETCHES {
        tuned_seconds += seconds(&mut tuned, stretch / 2);
        let mut plain = Run::resume_plainly(tuned.checkpoint())?;
        plain_seconds += seconds(&mut plain, sample);
        tuned_seconds += seconds(&mut tuned, sample);
        ensure!(plain.outcome().trace == tuned.outcome().trace, "the two paths disagree");
        tuned_seconds += seconds(&mut tuned, stretch / 2 - sample);
    }
    let outcome = tuned.outcome();
    let rate = outcome.evaluations as f64 / tuned_seconds;
    let plain_rate = (STRETCHES * sample) as f64 / plain_seconds;
    let reused = 100.0 * outcome.reused as f64 / outcome.evaluations as f64;
    let RunSpec { encoding, fitness, n, .. } = spec;
    let ratio = rate / plain_rate;
    println!(
        "| {encoding} {fitness} | {n} | {rate:.0} | {reused:.0}% | {plain_rate:.0} | {ratio:.1} |"
    );
    Ok(())
}

pub fn seconds(run: &mut Run, evaluations: u64) -> f64 {
    cpu_seconds(|| run.advance(evaluations))
}
