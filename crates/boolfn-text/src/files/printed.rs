//! The text that `fv evolve`, `search`, `construct` and `analyze` print.

use super::record::{Record, parse_variables};
use crate::{ReadError, document::Builder, span::Span};

pub(super) fn read(text: &str, builder: &mut Builder<'_>) -> Result<bool, ReadError> {
    let mut records: Vec<Record<'_>> = Vec::new();
    for line in Span::lines(text) {
        let field = |label: &str| {
            let value = line.text.strip_prefix(label)?.strip_prefix(char::is_whitespace)?;
            Some(line.part(value.trim_start()))
        };
        if let Some(at) = field("truth table (hex-sage)") {
            records.push(Record { at, table: at.text, n: None, formula: None });
        } else if let (Some(record), Some(n)) = (records.last_mut(), field("variables")) {
            record.n = Some(parse_variables(n.text, n)?);
        } else if let (Some(record), Some(formula)) = (records.last_mut(), field("formula")) {
            record.formula = Some(formula.text);
        }
    }
    for record in &records {
        let entry = record.entry(builder)?;
        builder.push(entry, record.at)?;
    }
    if let Some(first) = records.first() {
        builder.note(
            "labelled",
            first.at,
            "took only the lines labelled \"truth table (hex-sage)\"",
        );
    }
    Ok(!records.is_empty())
}
