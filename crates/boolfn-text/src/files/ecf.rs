//! The XML in which the Evolutionary Computation Framework prints individuals, also within a log.

use gp_netlist::{Function, Netlist};

use crate::{Entry, Format, ReadError, document::Builder, span::Span, values};

/// The genotypes that are not functions by themselves.
const OTHERS: [&str; 4] = ["FloatingPoint", "Binary", "Permutation", "Cartesian"];

pub(super) fn read(text: &str, builder: &mut Builder<'_>) -> Result<bool, ReadError> {
    if !text.contains("</") {
        return Ok(false);
    }
    let (mut at, mut rest) = (Span::locate(text, 0), text);
    while let Some((_, tag)) = rest.split_once('<') {
        if let Some(comment) = tag.strip_prefix("!--") {
            rest = comment.split_once("-->").map_or("", |(_, after)| after);
            continue;
        }
        rest = tag;
        let Some((name, attributes)) = tag
            .split_once(' ')
            .filter(|(name, _)| ["BitString", "Tree"].contains(name) || OTHERS.contains(name))
        else {
            continue;
        };
        at = at.advance(text.len() - tag.len() - 1);
        let cut = || at.error(format!("this <{name}> is never closed; is the end cut off?"));
        let (attributes, body) = attributes.split_once('>').ok_or_else(cut)?;
        let content;
        (content, rest) = body.split_once(&format!("</{name}>")).ok_or_else(cut)?;
        let words = Vec::from_iter(content.split_whitespace());
        let (entry, size) = match name {
            "BitString" => (bit_string(&words.concat(), at, builder)?, words.concat().len()),
            "Tree" => (tree(&words, at, builder)?, words.len()),
            _ => {
                return Err(
                    at.error(format!("a <{name}> is no function by itself; give its table"))
                );
            }
        };
        let stated = attributes.split(['"', '\'']).nth(1).and_then(|size| size.parse().ok());
        if let Some(stated) = stated.filter(|&stated: &usize| stated != size) {
            return Err(at.error(format!("this <{name}> has a size of {size}, but says {stated}")));
        }
        builder.push(entry, at)?;
    }
    Ok(!builder.is_empty())
}

fn bit_string(bits: &str, at: Span<'_>, builder: &mut Builder<'_>) -> Result<Entry, ReadError> {
    let format = builder.options.format.unwrap_or_else(|| {
        let note =
            "took ECF's bit string as a table; for an ANF pass --input-format anf-coefficients";
        builder.note("ecf", at, note);
        Format::Bits
    });
    let mut table = match format {
        Format::Bits | Format::BitsF0Last => values::table(bits, format, at)?,
        Format::AnfCoefficients => values::table(bits, Format::Bits, at)?,
        _ => {
            return Err(
                at.error(format!("ECF's bit strings are not {format}; drop --input-format"))
            );
        }
    };
    if format == Format::AnfCoefficients {
        table.mobius();
    }
    Ok(Entry::new(table, format, at))
}

/// A tree is its symbols in prefix order, with variables like `v3`.
fn tree(words: &[&str], at: Span<'_>, builder: &mut Builder<'_>) -> Result<Entry, ReadError> {
    // For each unclosed function, the arguments still to come.
    let (mut formula, mut open) = (String::new(), Vec::new());
    for word in words {
        if let Some(function) = Function::ALL.iter().find(|f| f.name().eq_ignore_ascii_case(word)) {
            formula += &format!("{function}(");
            open.push(function.arity());
            continue;
        }
        formula += &word.replacen(['v', 'V'], "x", 1);
        while open.pop_if(|missing| *missing == 1).is_some() {
            formula.push(')');
        }
        formula.push(open.last_mut().map(|missing| *missing -= 1).map_or(' ', |()| ','));
    }
    let netlist: Netlist = formula.parse().map_err(|error| match error {
        gp_netlist::Error::Syntax { problem, .. } => at.error(format!("in this tree: {problem}")),
        other => at.error(other),
    })?;
    let n = builder.options.variables.unwrap_or(netlist.variables());
    let note =
        format_args!("took ECF's tree in {n} variables, with v0 as the low bit; -n sets more");
    builder.note("ecf tree", at, note);
    let table = netlist.truth_table(n).map_err(|error| at.error(error))?;
    Ok(Entry { formula: Some(netlist), ..Entry::new(table, Format::Formula, at) })
}
