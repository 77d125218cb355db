//! The run-time distribution: the share of runs that have succeeded, against evaluations.

use super::{canvas::Canvas, convergence::evaluations_axis, legend, panel::Panel};
use crate::sample::Sample;

/// The most steps of a line. More would be less than a pixel high.
const STEPS: usize = 200;

/// Shows the lines that have a goal, if any of their runs succeeded.
pub fn draw(panel: &Panel) -> Option<Canvas> {
    let mut panel = panel.clone();
    panel.lines.retain(|line| line.sample.goal.is_some());
    let samples = || panel.lines.iter().map(|line| line.sample);
    let first = samples().flat_map(Sample::efforts).reduce(f64::min)? as u64;
    let last = samples().map(Sample::budget).max()?;
    let one_goal = samples().all(|sample| *sample.goal == *panel.lines[0].sample.goal);
    let title = if one_goal { "% of runs at the goal" } else { "% at their different goals" };
    let mut canvas = legend::canvas(&panel, title, vec![0.0, 100.0]);

    // The axis begins at a power of ten below the first success.
    let start = 10_u64.pow(first.saturating_sub(1).max(1).ilog10());
    let x = evaluations_axis(&mut canvas, start, last);
    for line in &panel.lines {
        let corners = corners(line.sample, start).into_iter();
        let points = Vec::from_iter(corners.map(|(at, percent)| (x(at), canvas.y(percent))));
        canvas.line(&points, &line.stroke());
    }
    Some(canvas)
}

/// The corners of a sample's staircase, from the evaluation `start` to its budget.
fn corners(sample: &Sample, start: u64) -> Vec<(u64, f64)> {
    let (efforts, runs) = (sample.efforts(), sample.ends.len());
    let (mut corners, mut count) = (vec![(start, 0.0)], 0);
    let percent = |count: usize| 100.0 * count as f64 / runs as f64;
    for step in efforts.chunks(runs.div_ceil(STEPS)) {
        let at = step[step.len() - 1] as u64;
        corners.extend([(at, percent(count)), (at, percent(count + step.len()))]);
        count += step.len();
    }
    corners.push((sample.budget().max(start), percent(count)));
    corners
}

#[cfg(test)]
mod tests {
    use fv_evolve::{Encoding, Fitness, RunSpec};

    use super::*;
    use crate::sample::End;

    #[test]
    fn a_line_rises_at_each_success_and_ends_at_the_budget() {
        let end = |effort| End {
            number: 1,
            fitness: 0.0,
            balanced: true,
            nonlinearity: 0,
            refined: 0.0,
            effort,
            lost_goal: false,
            columns: Vec::new(),
        };
        let ends = [70.0, f64::INFINITY, 20.0, f64::INFINITY].map(end).to_vec();
        let sample = Sample::new(RunSpec::new(Encoding::Tt, Fitness::F1, 5, 1), ends, Vec::new());
        let wanted = [(10, 0.), (20, 0.), (20, 25.), (70, 25.), (70, 50.), (1_000_000, 50.)];
        assert_eq!(corners(&sample, 10), wanted);
    }
}
