//! The median and quartiles of the best fitness against evaluations, for each encoding.

use super::{
    Panel,
    canvas::{BOTTOM, Canvas, GRID, LEFT, RIGHT, TOP},
    label, style,
};

pub fn draw(panel: &Panel, steps: &[u64]) -> String {
    let title = format!("Best fitness so far: {}, n = {}", panel.fitness, panel.n);
    let values = panel.series.iter().flat_map(|(_, sample)| sample.curve.as_flattened());
    let mut canvas = Canvas::new(&title, values.copied());
    let (first, last) = (steps[0], steps[steps.len() - 1]);
    let span = (last as f64 / first as f64).ln().max(f64::MIN_POSITIVE);
    let x = |step: u64| LEFT + (step as f64 / first as f64).ln() / span * (RIGHT - LEFT);
    for tick in ticks(first, last) {
        canvas.line(&[(x(tick), TOP), (x(tick), BOTTOM)], GRID);
        canvas.text((x(tick), BOTTOM + 15.0), "", &short(tick));
    }
    let middle = (LEFT + RIGHT) / 2.0;
    canvas.text((middle, BOTTOM + 30.0), r##"fill="#555""##, "evaluations (log scale)");

    for (index, &(encoding, sample)) in panel.series.iter().enumerate() {
        let (colour, dashes) = style(encoding);
        let [low, median, high] = [0, 1, 2].map(|quartile| {
            let point = |(&step, q): (&u64, &[f64; 3])| (x(step), canvas.y(q[quartile]));
            steps.iter().zip(&sample.curve).map(point).collect::<Vec<_>>()
        });
        canvas.area(&low.into_iter().chain(high.into_iter().rev()).collect::<Vec<_>>(), colour);
        let stroke = format!(r#"stroke="{colour}" stroke-width="2" stroke-dasharray="{dashes}""#);
        canvas.line(&median, &stroke);
        let key = middle + 76.0 * (index as f64 - panel.series.len() as f64 / 2.0) + 8.0;
        canvas.line(&[(key, BOTTOM + 43.0), (key + 28.0, BOTTOM + 43.0)], &stroke);
        canvas.text((key + 33.0, BOTTOM + 47.0), r#"text-anchor="start""#, &label(encoding));
    }
    canvas.finish()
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
