//! Text written by people: pieces of lines, grouped into functions.

mod anf;
mod digits;
mod lines;
mod tables;

use gp_netlist::Netlist;

use crate::{
    Entry, Format, ReadError, Split,
    document::Builder,
    span::{Joined, Span},
};
pub(crate) use digits::table;
use lines::{Gap, Kind, Piece};

pub(crate) fn read(text: &str, builder: &mut Builder<'_>) -> Result<(), ReadError> {
    let text = lines::blank_comments(text)?;
    let pieces = lines::pieces(&text, builder)?;
    let uses_x0 = |piece: &Piece<'_>| {
        piece.kind == Kind::Anf
            && (anf::mentions(piece.label) | anf::mentions(piece.span.text)) & 1 == 1
    };
    let has_x0 = pieces.iter().any(uses_x0);
    let split = builder.options.split;
    for run in pieces.chunk_by(|a, b| a.kind == b.kind || split == Some(Split::None)) {
        if run.iter().all(|piece| piece.kind == Kind::Table) {
            tables::read(run, builder)?;
            continue;
        }
        for group in run.chunk_by(|a, b| split.map_or_else(|| continues(a, b), |s| b.gap.joins(s)))
        {
            let spans: Vec<_> = group.iter().map(|piece| piece.span).collect();
            if split.is_none() && group[0].gap == Gap::Line && group[0].span.line > run[0].span.line
            {
                let note = "read as a new function; if it goes on from the line above, pass \
                            --split paragraphs";
                builder.note("new function", spans[0], note);
            }
            let entry = match group[0].kind {
                Kind::Formula => formula(&spans, builder)?,
                _ => anf::read(&spans, group[0].label, has_x0, builder)?,
            };
            builder.push(entry, spans[0])?;
        }
    }
    Ok(())
}

/// Whether an operator or bracket ties two lines of an ANF or formula together.
fn continues(above: &Piece<'_>, below: &Piece<'_>) -> bool {
    let (end, start) = (above.span.text, below.span.text);
    below.gap != Gap::Label
        && match above.kind {
            Kind::Formula => lines::formula_goes_on(end) || start.starts_with([')', ',', '(']),
            _ => anf::is_tied(end, start),
        }
}

fn formula(spans: &[Span<'_>], builder: &mut Builder<'_>) -> Result<Entry, ReadError> {
    let joined = Joined::new(spans);
    let located = |error| match error {
        gp_netlist::Error::Syntax { offset, problem } => joined.error(offset, problem),
        other => spans[0].error(other),
    };
    let netlist: Netlist = joined.text.trim_end_matches([';', '.']).parse().map_err(located)?;
    let n = variables(netlist.variables(), spans[0], builder)?;
    let table = netlist.truth_table(n).map_err(located)?;
    Ok(Entry { formula: Some(netlist), ..Entry::new(table, Format::Formula, spans[0]) })
}

/// The `n` of an expression that reaches `used` variables.
fn variables(used: u32, at: Span<'_>, builder: &mut Builder<'_>) -> Result<u32, ReadError> {
    match builder.options.variables {
        Some(n) if n < used => Err(at.error(format!("this needs {used} variables, but -n is {n}"))),
        Some(n) => Ok(n),
        None if used == 0 => Err(at.error("a constant shows no number of variables; pass -n")),
        None => {
            let note = format_args!("took n = {used} from the highest variable; -n sets more");
            builder.note("variables", at, note);
            Ok(used)
        }
    }
}
