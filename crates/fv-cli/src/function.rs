//! What every command prints about a function.

use std::io::{self, Write};

use boolfn_core::{Histogram, Spectrum, TruthTable};
use fitness_fivevalued::{Class, published};
use serde::Serialize;

/// The fields of every function object. Commands add theirs with `#[serde(flatten)]`.
#[derive(Debug, Serialize)]
pub struct Summary {
    pub n: u32,
    pub truth_table: String,
    pub balanced: bool,
    pub nonlinearity: u32,
    pub five_valued: bool,
    pub class: Option<Class>,
    pub histogram: Histogram,
}

impl Summary {
    pub fn of(f: &TruthTable) -> Self {
        let histogram = Spectrum::of(f).histogram();
        let class = Class::of(&histogram);
        Self {
            n: f.n(),
            truth_table: f.to_hex_sage(),
            balanced: f.is_balanced(),
            nonlinearity: histogram.peak().nonlinearity(f.n()),
            five_valued: class.is_some(),
            class,
            histogram,
        }
    }

    /// Writes the fields as text. The table comes first, so that a long one scrolls away.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        field(out, "truth table (hex-sage)", &self.truth_table)?;
        field(out, "variables", self.n)?;
        field(out, "balanced", if self.balanced { "yes" } else { "no" })?;
        field(out, "spectrum (value: count)", &self.histogram)?;
        let verdict = match (self.class, self.histogram.distinct_values()) {
            (Some(class), _) => format!("yes, class {class}"),
            (None, 1) => "no, the spectrum has 1 value".to_owned(),
            (None, count) => format!("no, the spectrum has {count} values"),
        };
        field(out, "five-valued", verdict)?;
        let beside = published::paper(self.n).map_or_else(String::new, |row| {
            let (paper, known) = (row.f1_nonlinearity, row.best_known_balanced);
            format!(" (the paper: {paper}; best known balanced: {known})")
        });
        field(out, "nonlinearity", format_args!("{}{beside}", self.nonlinearity))
    }
}

/// Writes one labelled line.
pub fn field(out: &mut dyn Write, label: &str, value: impl std::fmt::Display) -> io::Result<()> {
    writeln!(out, "{label:<24} {value}")
}

/// Writes one JSON object on a line of its own.
pub fn json_line(out: &mut dyn Write, object: &impl Serialize) -> anyhow::Result<()> {
    Ok(writeln!(out, "{}", serde_json::to_string(object)?)?)
}
