//! The frame of a plot whose lines are told apart by a legend below it.

use super::{
    canvas::{BOTTOM, Canvas, LEFT, LETTER},
    panel::Panel,
};

/// The room for the legend's entries in one row, and the height of a row.
const WIDTH: f64 = 338.0;
const ROW: f64 = 16.0;

/// A frame whose vertical axis covers `values`, with the legend of the panel's lines.
pub fn canvas(panel: &Panel, title: &str, values: Vec<f64>) -> Canvas {
    let entry = (44.0 + LETTER * panel.longest_label()).max(76.0);
    let rows = panel.lines.chunks(((WIDTH / entry) as usize).max(1));
    let title = format!("{title}: {}", panel.title);
    let mut canvas = Canvas::new(&title, values, entry, ROW * (rows.len() - 1) as f64);
    let middle = (LEFT + canvas.right) / 2.0;
    for (row, lines) in rows.enumerate() {
        let y = BOTTOM + 43.0 + ROW * row as f64;
        for (index, line) in lines.iter().enumerate() {
            let key = middle + entry * (index as f64 - lines.len() as f64 / 2.0) + 8.0;
            canvas.line(&[(key, y), (key + 28.0, y)], &line.stroke());
            canvas.text((key + 33.0, y + 4.0), r#"text-anchor="start""#, &line.label);
        }
    }
    canvas
}
