//! The distribution of a measure for each line.

use super::{
    canvas::{BOTTOM, Canvas, LEFT, LETTER},
    panel::{Line, Panel},
};
use crate::{sample::End, stats, table::rounded};

/// Points on each side of an outline.
const OUTLINE: u32 = 32;
/// Dots closer than this many pixels stand side by side.
const DOT: f64 = 4.0;

/// Draws nothing if the measure is NaN for every run.
pub fn draw(panel: &Panel, name: &str, measure: impl Fn(&End) -> f64) -> Option<Canvas> {
    let (title, count) = (format!("{name}: {}", panel.title), panel.lines.len() as f64);
    let all = Vec::from_iter(panel.lines.iter().flat_map(|line| line.sample.sorted(&measure)));
    if all.is_empty() {
        return None;
    }
    // Bold letters are a fifth wider.
    let narrowest = LETTER * (1.2 * panel.longest_label()).max(9.0);
    let mut canvas = Canvas::new(&title, all, count * narrowest, 0.0);
    let slot = (canvas.right - LEFT) / count;
    let half = (slot * 0.4).min(60.0);
    for (index, Line { label, colour, sample, .. }) in panel.lines.iter().enumerate() {
        let x = LEFT + slot * (index as f64 + 0.5);
        let values = sample.sorted(&measure);
        let heights = stats::sorted(values.iter().map(|&value| canvas.y(value)));
        if let Some(outline) = outline(&heights, x, half) {
            canvas.area(&outline, colour);
        }
        let median = (!values.is_empty()).then(|| stats::quartiles(&values)[1]);
        if let Some(y) = median.map(|median| canvas.y(median)) {
            canvas.line(&[(x - half, y), (x + half, y)], r##"stroke="#222""##);
        }
        canvas.dots(&swarm(&heights, x, half * 0.85), colour);
        canvas.text((x, BOTTOM + 16.0), r#"font-weight="bold""#, label);
        canvas.text((x, BOTTOM + 31.0), "", &median.map_or("no value".to_owned(), rounded));
        let successes = format!("{}/{}", sample.efforts().len(), sample.ends.len());
        canvas.text((x, BOTTOM + 46.0), "", sample.goal.as_ref().map_or("no goal", |_| &successes));
    }
    for (y, name) in [(31.0, "median"), (46.0, "success")] {
        canvas.text((LEFT - 5.0, BOTTOM + y), r##"text-anchor="end" fill="#555""##, name);
    }
    Some(canvas)
}

/// A Gaussian density estimate, cut at the lowest and highest run so that it invents no spread.
/// Runs that all fall on one line have none.
fn outline(heights: &[f64], x: f64, half: f64) -> Option<Vec<(f64, f64)>> {
    let (first, last) = (*heights.first()?, *heights.last()?);
    if last - first < DOT {
        return None;
    }
    // Half of Scott's bandwidth keeps apart the clusters in which runs end.
    let scott = stats::stdev(heights)? * (heights.len() as f64).powf(-0.2);
    let gap = (last - first) / f64::from(OUTLINE);
    let bandwidth = (scott / 2.0).max(gap);
    let density =
        |y: f64| heights.iter().map(|h| (-0.5 * ((y - h) / bandwidth).powi(2)).exp()).sum::<f64>();
    let levels = (0..=OUTLINE).map(|i| first + gap * f64::from(i));
    let side: Vec<_> = levels.map(|y| (density(y), y)).collect();
    let scale = half / side.iter().map(|point| point.0).fold(0.0, f64::max);
    let right = side.iter().map(|&(width, y)| (x + width * scale, y));
    Some(right.chain(side.iter().rev().map(|&(width, y)| (x - width * scale, y))).collect())
}

/// A dot for each run, except where more share a height than a row can show.
fn swarm(mut heights: &[f64], x: f64, half: f64) -> Vec<(f64, f64)> {
    let mut dots = Vec::new();
    while let Some(&first) = heights.first() {
        let (row, rest) = heights.split_at(heights.partition_point(|&y| y <= first + DOT));
        let shown = row.len().min(half as usize);
        let gap = (2.0 * half / shown as f64).min(DOT + 1.0);
        let offset = |i: usize| (i as f64 - (shown - 1) as f64 / 2.0) * gap;
        dots.extend((0..shown).map(|i| (x + offset(i), row[i * row.len() / shown])));
        heights = rest;
    }
    dots
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_violin_stays_within_its_runs() {
        assert_eq!(outline(&[80.0; 30], 100.0, 40.0), None);
        let points = outline(&[50.0, 50.0, 51.0, 178.0], 100.0, 40.0).unwrap();
        let inside =
            |&(x, y): &(f64, f64)| (x - 100.0).abs() < 40.01 && (50.0..=178.0).contains(&y);
        assert!(points.iter().all(inside));
    }

    #[test]
    fn dots_show_each_run_of_a_small_cell_and_stay_few_in_a_large_one() {
        assert_eq!(swarm(&[80.0; 30], 100.0, 34.0).len(), 30);
        assert_eq!(swarm(&[80.0; 9000], 100.0, 34.0).len(), 34);
    }
}
