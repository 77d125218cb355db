//! The median and quartiles of the best fitness against evaluations, for each line.

use super::{
    canvas::{BOTTOM, Canvas, GRID, LEFT, TOP},
    legend,
    panel::Panel,
};

pub fn draw(panel: &Panel) -> Canvas {
    let points = || panel.lines.iter().flat_map(|line| &line.sample.curve);
    let values = points().flat_map(|point| point.1).collect();
    let mut canvas = legend::canvas(panel, "Best fitness so far", values);
    let (first, last) =
        points().fold((u64::MAX, 1), |(a, b), point| (a.min(point.0), b.max(point.0)));
    let x = evaluations_axis(&mut canvas, first, last);
    for line in &panel.lines {
        let [low, median, high] = [0, 1, 2].map(|quartile| {
            let point = |(step, q): &(u64, [f64; 3])| (x(*step), canvas.y(q[quartile]));
            line.sample.curve.iter().map(point).collect::<Vec<_>>()
        });
        canvas.area(&Vec::from_iter(low.into_iter().chain(high.into_iter().rev())), line.colour);
        canvas.line(&median, &line.stroke());
    }
    canvas
}

/// An SVG file of one run: its best fitness from the evaluation of each improvement to its end.
pub fn plot_trace(trace: &[(u64, f64)], evaluations: u64) -> String {
    let values = trace.iter().map(|point| point.1).chain(trace.is_empty().then_some(0.0));
    let mut canvas = Canvas::new("Best fitness so far", values.collect(), 0.0, 0.0);
    let x = evaluations_axis(&mut canvas, 1, evaluations.max(1));
    let ends = trace.iter().skip(1).map(|point| point.0).chain([evaluations]);
    let level = |(&(start, fitness), end)| [start, end].map(|step| (x(step), canvas.y(fitness)));
    let points = Vec::from_iter(trace.iter().zip(ends).flat_map(level));
    canvas.line(&points, r##"stroke="#0072b2" stroke-width="2""##);
    canvas.finish()
}

/// Draws the horizontal axis, and returns where an evaluation is on it.
pub(super) fn evaluations_axis(
    canvas: &mut Canvas,
    first: u64,
    last: u64,
) -> impl Fn(u64) -> f64 + use<> {
    let (span, right) = ((last as f64 / first as f64).ln().max(f64::MIN_POSITIVE), canvas.right);
    let x = move |step: u64| LEFT + (step as f64 / first as f64).ln() / span * (right - LEFT);
    for tick in ticks(first, last) {
        canvas.line(&[(x(tick), TOP), (x(tick), BOTTOM)], GRID);
        canvas.text((x(tick), BOTTOM + 15.0), "", &short(tick));
    }
    let middle = (LEFT + right) / 2.0;
    canvas.text((middle, BOTTOM + 30.0), r##"fill="#555""##, "evaluations (log scale)");
    x
}

/// The powers of ten in the range, and in a short range their doubles and fivefolds too.
fn ticks(first: u64, last: u64) -> Vec<u64> {
    let factors: &[u64] = if last / first < 100 { &[1, 2, 5] } else { &[1] };
    let ticks = (0..19).flat_map(|power| factors.iter().map(move |k| k * 10_u64.pow(power)));
    ticks.filter(|tick| (first..=last).contains(tick)).collect()
}

fn short(count: u64) -> String {
    let units = [(1_000_000_000, "G"), (1_000_000, "M"), (1000, "k")];
    let (size, unit) = units.into_iter().find(|&(size, _)| count >= size).unwrap_or((1, ""));
    format!("{}{unit}", count / size)
}
