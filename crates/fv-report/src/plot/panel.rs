//! The cells that share a figure, and how each is told from the others.

use fv_evolve::Encoding;

use crate::{
    data::{Data, Sample},
    series::{Axis, Series},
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

pub struct Line<'a> {
    pub label: String,
    pub colour: &'static str,
    pub dashes: &'static str,
    pub sample: &'a Sample,
}

pub struct Panel<'a> {
    /// The end of its files' stems: `n07-f1`, `n07-f1@deep`, or `variants-gp-n07-f1`.
    pub name: String,
    /// What its lines share, like `f1, n = 7`.
    pub title: String,
    /// At least one.
    pub lines: Vec<Line<'a>>,
}

impl<'a> Panel<'a> {
    /// The series of a group that have results at this size, if any has.
    pub fn of(data: &'a Data, axis: Axis, group: &[Series], n: u32) -> Option<Self> {
        let line = |(index, series): (usize, &Series)| {
            let (label, style) = match axis {
                Axis::Encoding => {
                    (series.name_on(axis).to_uppercase(), style(series.cell.encoding))
                }
                _ => (series.name_on(axis).to_owned(), index),
            };
            // Past seven lines, the colours come again with other dashes.
            let dashes = STYLES[(style + style / STYLES.len()) % STYLES.len()].1;
            let colour = STYLES[style % STYLES.len()].0;
            Some(Line { label, colour, dashes, sample: data.get(*series, n)? })
        };
        let lines = Vec::from_iter(group.iter().enumerate().filter_map(line));
        let cell = group[0].cell;
        let stem = format!("n{n:02}-{}", cell.objective_name());
        let name = match (axis, cell.variant) {
            (Axis::Variant, _) => format!("variants-{}-{stem}", cell.encoding),
            (_, Some(variant)) => format!("{stem}@{variant}"),
            (_, None) => stem,
        };
        let title = format!("{}, n = {n}", group[0].names(Some(axis)).join(", "));
        (!lines.is_empty()).then_some(Self { name, title, lines })
    }

    /// The length of its longest label.
    pub fn longest_label(&self) -> f64 {
        self.lines.iter().map(|line| line.label.len()).max().unwrap_or(0) as f64
    }
}

/// An encoding looks the same in every figure, and GP has the solid line.
fn style(encoding: Encoding) -> usize {
    let mut others = Encoding::ALL.iter().filter(|&&other| other != Encoding::Gp);
    others.position(|&other| other == encoding).map_or(0, |index| index + 1)
}
