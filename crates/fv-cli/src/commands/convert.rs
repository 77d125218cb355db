//! `fv convert`: functions from one notation into another.

use std::io::{BufWriter, Write};

use anyhow::Context;
use fivevalued::{TruthTable, function::Anf, text::Output};

use crate::{choice::Choice, input::Inputs, terminal};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// What to write. graphviz, c and verilog show the input's formula, or else the ANF
    #[arg(long, value_name = "FORMAT", value_parser = Choice::of(Output::ALL))]
    to: Output,

    /// The function's name in sage, graphviz, c and verilog; several become NAME_1, NAME_2, ...
    #[arg(long, default_value = "f")]
    name: String,

    #[command(flatten)]
    inputs: Inputs,
}

pub fn run(args: Args, out: &mut dyn Write) -> anyhow::Result<()> {
    let functions = args.inputs.read(true)?.functions;
    let mut out = BufWriter::new(out);
    for (index, (source, entry)) in functions.iter().enumerate() {
        let name = match functions.len() {
            1 => args.name.clone(),
            _ => format!("{}_{}", args.name, index + 1),
        };
        fivevalued::check_memory(entry.table.n(), bytes_per_input(args.to, &entry.table))?;
        let text = args.to.write(&entry.table, entry.formula.as_ref(), &name);
        let text = text.with_context(|| format!("{source}: line {}", entry.line))?;
        writeln!(out, "{}{text}", if index == 0 { args.to.preamble() } else { "" })?;
    }
    out.flush()?;
    let reads_as = match args.to {
        Output::Anf | Output::Latex => "anf-x0",
        Output::AnfX1 => "anf-x1",
        _ => return Ok(()),
    };
    if let Some((source, entry)) = functions.iter().find(|f| !shows_its_variables(&f.1.table)) {
        terminal::note(format_args!(
            "note: {source}: line {}: the ANF lacks the first or last variable; read it back with \
             -n {} --input-format {reads_as}",
            entry.line,
            entry.table.n()
        ));
    }
    Ok(())
}

/// About the memory that the text takes, for each input of the function.
fn bytes_per_input(to: Output, f: &TruthTable) -> u64 {
    match to {
        // A term has about n/2 factors of up to seven characters, and a growing string doubles.
        Output::Anf | Output::AnfX1 | Output::Latex => {
            1 + ((Anf::of(f).terms() as u64 * 7 * u64::from(f.n())) >> f.n())
        }
        Output::List => 8,
        _ => 2,
    }
}

fn shows_its_variables(f: &TruthTable) -> bool {
    [1, f.size() / 2].iter().all(|&direction| f.derivative(direction).weight() > 0)
}
