//! `fv analyze`: the cryptographic properties of given functions.

mod text;

use std::io::{BufWriter, Write};

use fivevalued::{Analysis, AnalysisOptions, function::MAX_ANNIHILATOR_VARIABLES};
use serde::Serialize;

use crate::{function::json_line, input::Inputs, terminal};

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
struct Located<'a> {
    #[serde(flatten)]
    analysis: Analysis,
    source: &'a str,
    line: usize,
    input_format: &'static str,
}

impl Args {
    fn options(&self) -> AnalysisOptions {
        let mut options = AnalysisOptions::default();
        (options.full, options.slow_immunity) = (self.full, self.algebraic_immunity);
        options
    }

    fn why_no_immunity(&self, n: u32) -> Option<String> {
        let quick = AnalysisOptions::QUICK_IMMUNITY;
        (!self.options().has_immunity(n)).then(|| match n {
            ..=MAX_ANNIHILATOR_VARIABLES => {
                format!("skipped above n = {quick}; pass --algebraic-immunity")
            }
            _ => format!("skipped: it is limited to n = {MAX_ANNIHILATOR_VARIABLES}"),
        })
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
        let analysis = Analysis::of(&entry.table, args.options())?;
        if args.json {
            let (line, input_format) = (entry.line, entry.format.name());
            json_line(&mut out, &Located { analysis, source, line, input_format })?;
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
