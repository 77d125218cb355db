//! The cells that share a figure, and how each is told from the others.

use fv_evolve::Encoding;
use fv_sweep::Cell;

use crate::{
    data::Data,
    sample::Sample,
    series::{self, Axis, Series},
};

/// Colours of Okabe and Ito's palette, with dash patterns for print and for lines that coincide.
const STYLES: [(&str, &str); 7] = [
    ("#0072b2", "none"),
    ("#d55e00", "7 4"),
    ("#009e73", "2 3"),
    ("#cc79a7", "9 3 2 3"),
    ("#e69f00", "12 3"),
    ("#56b4e9", "4 2"),
    ("#000000", "1 5"),
];

#[derive(Clone)]
pub struct Line<'a> {
    pub label: String,
    pub colour: &'static str,
    dashes: &'static str,
    pub sample: &'a Sample,
}

impl Line<'_> {
    /// The attributes of its path.
    pub fn stroke(&self) -> String {
        format!(r#"stroke="{}" stroke-width="2" stroke-dasharray="{}""#, self.colour, self.dashes)
    }
}

#[derive(Clone)]
pub struct Panel<'a> {
    /// Its [`name`].
    pub name: String,
    /// What its lines share, like `f1, n = 7`.
    pub title: String,
    /// At least one.
    pub lines: Vec<Line<'a>>,
}

impl<'a> Panel<'a> {
    /// The series of a group that have results at this size, if any has.
    pub fn of(data: &'a Data, axis: Axis, group: &[Series], n: u32) -> Option<Self> {
        let line = |(index, one): (usize, &Series)| {
            let label = series::name(&data.plan, &[*one], axis);
            let (label, style) = match axis {
                Axis::Encoding => (label.to_uppercase(), style(one.cell.encoding)),
                _ => (label, index),
            };
            // Past seven lines, the colours come again with other dashes.
            let dashes = STYLES[(style + style / STYLES.len()) % STYLES.len()].1;
            let colour = STYLES[style % STYLES.len()].0;
            Some(Line { label, colour, dashes, sample: data.get(*one, n)? })
        };
        let lines = Vec::from_iter(group.iter().enumerate().filter_map(line));
        let shared = series::names(&data.plan, group, Some(axis)).join(", ");
        let (name, title) = (name(axis, group[0].at(n)), format!("{shared}, n = {n}"));
        // Each objective has figures of its own, so one alone needs no more.
        let fewest = if axis == Axis::Objective { 2 } else { 1 };
        (lines.len() >= fewest).then_some(Self { name, title, lines })
    }

    /// The length of its longest label.
    pub fn longest_label(&self) -> f64 {
        self.lines.iter().map(|line| line.label.len()).max().unwrap_or(0) as f64
    }
}

/// The part of a file's name that says which rivals of this cell it shows: `n07-f1` for encodings,
/// `objectives-gp-n07` or `variants-gp-n07-f1`. The first two end in `@deep` for a variant.
pub fn name(axis: Axis, cell: Cell) -> String {
    let (encoding, objective, n) = (cell.encoding, cell.objective_name(), cell.n);
    let variant = cell.variant.map(|name| format!("@{name}")).unwrap_or_default();
    match axis {
        Axis::Encoding => format!("n{n:02}-{objective}{variant}"),
        Axis::Objective => format!("objectives-{encoding}-n{n:02}{variant}"),
        Axis::Variant => format!("variants-{encoding}-n{n:02}-{objective}"),
    }
}

/// An encoding looks the same in every figure, and GP has the solid line.
fn style(encoding: Encoding) -> usize {
    let mut others = Encoding::ALL.iter().filter(|&&other| other != Encoding::Gp);
    others.position(|&other| other == encoding).map_or(0, |index| index + 1)
}
