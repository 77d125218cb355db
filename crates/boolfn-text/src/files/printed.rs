//! The text that `fv evolve`, `search`, `construct` and `analyze` print.

use super::record::{Record, parse_variables};
use crate::{
    ReadError,
    document::Builder,
    prose::{
        self, uses,
        words::{first_identifier, is_figure_word, is_table},
    },
    span::Span,
};

const TABLE: &str = "truth table (hex-sage)";

pub(super) fn read(text: &str, builder: &mut Builder<'_>) -> Result<bool, ReadError> {
    if !text.contains(TABLE) || !Span::lines(text).any(|line| field(line, TABLE).is_some()) {
        return Ok(false);
    }
    let mut records: Vec<Record<'_>> = Vec::new();
    for line in Span::lines(text) {
        if let Some(at) = field(line, TABLE) {
            records.push(Record { at, table: at.text, n: None, formula: None });
        } else if let (Some(record), Some(n)) = (records.last_mut(), field(line, "variables")) {
            record.n = Some(parse_variables(n.text, n)?);
        } else if let (Some(record), Some(formula)) = (records.last_mut(), field(line, "formula")) {
            record.formula = Some(formula.text);
        } else if !line.text.starts_with('#')
            && !line.text.starts_with("note: ")
            && !is_property(line.text)
        {
            prose::check(line)?;
            if !uses::only_looks(line.text, |name| name == "f") {
                return Err(uses::cannot_follow(line));
            }
        }
    }
    for record in &records {
        let entry = record.entry(builder)?;
        builder.push(entry, record.at)?;
    }
    builder.note("labelled", records[0].at, format_args!("took only the lines labelled {TABLE:?}"));
    Ok(true)
}

/// What follows a label at the start of a line.
fn field<'a>(line: Span<'a>, label: &str) -> Option<Span<'a>> {
    let value = line.text.strip_prefix(label)?.strip_prefix(char::is_whitespace)?;
    Some(line.part(value.trim_start()))
}

/// Whether a line is like the others that fv prints: a name and a space, and then a value that is
/// no further table.
fn is_property(line: &str) -> bool {
    let name = first_identifier(line);
    let rest = &line[name.len()..];
    let is_named = rest.starts_with([' ', '\t', '-']) && name.len() > 1 && !name.starts_with('x')
        || rest.starts_with("(0), ");
    let is_expected = is_figure_word(name)
        || ["dual", "repeat", "apply", "result", "sum", "truth_table"].contains(&name);
    let last = line.rsplit(' ').next().unwrap_or(line);
    name.starts_with(char::is_alphabetic)
        && is_named
        && !rest.trim_start().starts_with(['=', '+', '^', '*', '⊕', '<'])
        && !line.contains("truth table")
        && (is_expected
            || !is_table(last)
            || !last.trim_start_matches("0x").len().is_power_of_two())
}
