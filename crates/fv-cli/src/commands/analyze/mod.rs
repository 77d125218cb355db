//! `fv analyze`: the cryptographic properties of given functions.

mod text;

use std::io::{BufWriter, Write};

use boolfn_core::{Anf, Autocorrelation, Histogram, MAX_ANNIHILATOR_VARIABLES, Spectrum};
use boolfn_text::Entry;
use serde::Serialize;

use crate::{
    function::{Summary, json_line},
    input::Inputs,
    terminal,
};

/// The most variables for which algebraic immunity is computed unasked.
const QUICK_IMMUNITY_VARIABLES: u32 = 15;

/// The most terms of an ANF that is printed unasked.
const SHORT_ANF_TERMS: usize = 256;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// Print one JSON object a function, one a line
    #[arg(long)]
    json: bool,

    /// Also print every Walsh and autocorrelation value, and the ANF however long
    #[arg(long)]
    full: bool,

    /// Compute algebraic immunity for n = 16 to 18 too, which takes seconds to minutes
    #[arg(long)]
    algebraic_immunity: bool,

    #[command(flatten)]
    inputs: Inputs,
}

#[derive(Serialize)]
struct Analysis<'a> {
    #[serde(flatten)]
    summary: Summary,
    weight: usize,
    distinct_values: usize,
    affine: bool,
    bent: bool,
    dual: Option<String>,
    plateaued: bool,
    amplitude: Option<u32>,
    degree: u32,
    anf_terms: usize,
    anf: Option<String>,
    correlation_immunity: u32,
    /// -1 if unbalanced, as in the literature.
    resiliency: i64,
    autocorrelation_histogram: Histogram,
    absolute_indicator: u32,
    sum_of_squares: u128,
    propagation_degree: u32,
    linear_space_basis: Vec<usize>,
    algebraic_immunity: Option<u32>,
    /// Of `f` and of `f + 1`.
    annihilator_degrees: Option<[Option<u32>; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    walsh: Option<Vec<i32>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    autocorrelation: Option<Vec<i32>>,
    source: &'a str,
    line: usize,
    input_format: &'static str,
}

impl<'a> Analysis<'a> {
    fn of(source: &'a str, entry: &Entry, args: &Args) -> anyhow::Result<Self> {
        let f = &entry.table;
        let (summary, spectrum, anf) = (Summary::of(f), Spectrum::of(f), Anf::of(f));
        let autocorrelation = Autocorrelation::of(&spectrum);
        let amplitude = spectrum.plateau_amplitude();
        let annihilator_degrees = match args.why_no_immunity(f.n()) {
            None => Some([f.annihilator_degree()?, (!f).annihilator_degree()?]),
            Some(_) => None,
        };
        Ok(Self {
            weight: f.weight(),
            distinct_values: summary.histogram.distinct_values(),
            affine: f.is_affine(),
            bent: spectrum.is_bent(),
            dual: spectrum.dual().map(|dual| dual.to_hex_sage()),
            plateaued: amplitude.is_some(),
            amplitude,
            degree: f.degree(),
            anf_terms: anf.terms(),
            anf: (args.full || anf.terms() <= SHORT_ANF_TERMS).then(|| anf.to_string()),
            correlation_immunity: spectrum.correlation_immunity(),
            resiliency: spectrum.resiliency().map_or(-1, i64::from),
            autocorrelation_histogram: autocorrelation.histogram(),
            absolute_indicator: autocorrelation.absolute_indicator(),
            sum_of_squares: autocorrelation.sum_of_squares(),
            propagation_degree: autocorrelation.propagation_degree(),
            linear_space_basis: autocorrelation.linear_space_basis(),
            algebraic_immunity: annihilator_degrees.into_iter().flatten().flatten().min(),
            annihilator_degrees,
            walsh: args.full.then(|| spectrum.to_vec()),
            autocorrelation: args.full.then(|| autocorrelation.values().to_vec()),
            source,
            line: entry.line,
            input_format: entry.format.name(),
            summary,
        })
    }
}

impl Args {
    fn why_no_immunity(&self, n: u32) -> Option<String> {
        if n > MAX_ANNIHILATOR_VARIABLES {
            Some(format!("skipped: it is limited to n = {MAX_ANNIHILATOR_VARIABLES}"))
        } else if n > QUICK_IMMUNITY_VARIABLES && !self.algebraic_immunity {
            Some(format!("skipped above n = {QUICK_IMMUNITY_VARIABLES}; pass --algebraic-immunity"))
        } else {
            None
        }
    }
}

pub fn run(args: Args, out: &mut dyn Write) -> anyhow::Result<()> {
    let functions = args.inputs.read()?;
    let mut out = BufWriter::new(out);
    let skipped = functions.iter().find_map(|(_, entry)| args.why_no_immunity(entry.table.n()));
    if let Some(reason) = skipped.filter(|_| args.json) {
        terminal::note(format_args!("note: algebraic immunity is {reason}"));
    }
    for (index, (source, entry)) in functions.iter().enumerate() {
        let analysis = Analysis::of(source, entry, &args)?;
        if args.json {
            json_line(&mut out, &analysis)?;
        } else {
            if functions.len() > 1 {
                let (gap, count) = (if index == 0 { "" } else { "\n" }, functions.len());
                writeln!(out, "{gap}# {} of {count}: {source}, line {}", index + 1, entry.line)?;
            }
            text::write(&mut out, &analysis, &args)?;
        }
        out.flush()?;
    }
    Ok(())
}
