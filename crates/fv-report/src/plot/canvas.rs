//! The frame that all plots share: a title, a vertical axis and a few shapes.

use boolfn_objective::SCORE_LIMIT;

use crate::table::{html_text, with_decimals};

/// The usual size. A figure grows if its words need more room.
const WIDTH: f64 = 420.0;
const HEIGHT: f64 = 290.0;
pub const LEFT: f64 = 66.0;
const RIGHT_MARGIN: f64 = 16.0;
pub const TOP: f64 = 34.0;
pub const BOTTOM: f64 = HEIGHT - 54.0;
/// About the width of a character.
pub const LETTER: f64 = 7.5;
pub const GRID: &str = r##"stroke="#e2e2e2""##;

pub struct Canvas {
    svg: String,
    low: f64,
    high: f64,
    /// Where the frame ends.
    pub right: f64,
    /// The width and height of the figure.
    pub size: (f64, f64),
}

impl Canvas {
    /// A frame whose vertical axis covers `values`, of which there is at least one. It is at least
    /// `inner_width` wide, and has `more_height` below it.
    pub fn new(title: &str, mut values: Vec<f64>, inner_width: f64, more_height: f64) -> Self {
        // Scores at the limit are drawn on the edge, where they do not flatten the others.
        if values.iter().any(|value| value.abs() < SCORE_LIMIT / 8.0) {
            values.retain(|value| value.abs() < SCORE_LIMIT / 8.0);
        }
        let (low, high) =
            values.iter().fold((f64::MAX, f64::MIN), |(l, h), v| (v.min(l), v.max(h)));
        let tiny = (1e-14 * high.abs()).max(1e-9);
        let margin = if high - low > tiny { (high - low) * 0.06 } else { 5e8 * tiny };
        let width = WIDTH.max(LEFT + inner_width + RIGHT_MARGIN).max(LETTER * title.len() as f64);
        let (right, height) = (width - RIGHT_MARGIN, HEIGHT + more_height);
        let svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" \
             width=\"{width}\" height=\"{height}\" role=\"img\" font-family=\"sans-serif\" \
             font-size=\"12\" text-anchor=\"middle\">\n<title>{}</title>\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n",
            html_text(title)
        );
        let mut canvas =
            Self { svg, low: low - margin, high: high + margin, right, size: (width, height) };
        canvas.text((width / 2.0, 20.0), r#"font-size="13" font-weight="bold""#, title);
        for (value, label) in ticks(canvas.low, canvas.high) {
            let y = canvas.y(value);
            canvas.line(&[(LEFT, y), (right, y)], GRID);
            canvas.text((LEFT - 5.0, y + 4.0), r#"text-anchor="end""#, &label);
        }
        canvas.line(&[(LEFT, TOP), (LEFT, BOTTOM), (right, BOTTOM)], r##"stroke="#555""##);
        canvas
    }

    /// The height at which a value is drawn.
    pub fn y(&self, value: f64) -> f64 {
        BOTTOM - ((value - self.low) / (self.high - self.low)).clamp(0.0, 1.0) * (BOTTOM - TOP)
    }

    pub fn text(&mut self, (x, y): (f64, f64), style: &str, text: &str) {
        self.svg +=
            &format!("<text x=\"{x:.0}\" y=\"{y:.0}\" {style}>{}</text>\n", html_text(text));
    }

    pub fn line(&mut self, points: &[(f64, f64)], style: &str) {
        self.svg += &format!("<path d=\"M{}\" fill=\"none\" {style}/>\n", path(points));
    }

    pub fn area(&mut self, points: &[(f64, f64)], colour: &str) {
        self.svg += &format!("<path d=\"M{}z\" fill=\"{colour}\" opacity=\".2\"/>\n", path(points));
    }

    pub fn dots(&mut self, points: &[(f64, f64)], colour: &str) {
        let dots: String = points.iter().map(|&point| format!("M{}h0", path(&[point]))).collect();
        self.svg += &format!(
            "<path d=\"{dots}\" stroke=\"{colour}\" stroke-width=\"4\" stroke-linecap=\"round\"/>\n"
        );
    }

    pub fn finish(self) -> String {
        self.svg + "</svg>\n"
    }
}

/// The coordinates to a tenth of a pixel, without the inner points of level stretches.
fn path(points: &[(f64, f64)]) -> String {
    let tenth = |value: f64| (value * 10.0).round() / 10.0;
    let points: Vec<_> = points.iter().map(|&(x, y)| (tenth(x), tenth(y))).collect();
    let is_inner = |i: usize| {
        let around = points.get(i.wrapping_sub(1)).zip(points.get(i + 1));
        let (x, y) = points[i];
        around.is_some_and(|(a, b)| a.1 == y && b.1 == y && (x - a.0) * (b.0 - x) > 0.0)
    };
    let kept = (0..points.len()).filter(|&i| !is_inner(i));
    kept.map(|i| format!("{},{}", points[i].0, points[i].1)).collect::<Vec<_>>().join(" ")
}

/// Up to seven round values in the range, with their labels.
fn ticks(low: f64, high: f64) -> Vec<(f64, String)> {
    let least = (high - low) / 6.5;
    let power = 10_f64.powf(least.log10().floor());
    let step = [1.0, 2.0, 5.0].map(|k| k * power).into_iter().find(|&step| step >= least);
    let step = step.unwrap_or(10.0 * power);
    let decimals = (-step.log10() - 1e-9).ceil().max(0.0) as usize;
    let multiples = (low / step).ceil() as i64..=(high / step).floor() as i64;
    // Eight characters fit beside the axis.
    let label =
        |at: f64| if step < 1e6 { with_decimals(at, decimals) } else { format!("{at:.1e}") };
    multiples.take(7).map(|k| k as f64 * step).map(|at| (at, label(at))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_distinct() {
        let labels = |low, high| ticks(low, high).into_iter().map(|t| t.1).collect::<Vec<_>>();
        assert_eq!(labels(-3.0, 60.0), ["0", "10", "20", "30", "40", "50", "60"]);
        assert_eq!(labels(24.895, 24.945), ["24.90", "24.91", "24.92", "24.93", "24.94"]);
    }

    #[test]
    fn a_level_stretch_keeps_its_ends_and_its_turns() {
        let points = [(0., 1.), (1., 1.), (2., 1.), (1., 1.), (1., 2.26)];
        assert_eq!(path(&points), "0,1 2,1 1,1 1,2.3");
    }
}
