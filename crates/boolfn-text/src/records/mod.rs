//! The results that `fv` itself writes: JSON, CSV and labelled lines.

mod csv;
mod json;

use boolfn_core::{MAX_VARIABLES, TruthTable};
use gp_netlist::Netlist;

use crate::{
    Entry, Format, ReadError,
    document::Builder,
    plain,
    span::{Span, quoted},
};

/// Reads the text if it is such a result, and tells whether it was.
pub(crate) fn read(text: &str, builder: &mut Builder<'_>) -> Result<bool, ReadError> {
    Ok(json::read(text, builder)? || labelled(text, builder)? || csv::read(text, builder)?)
}

/// The fields of one result.
struct Record<'a> {
    at: Span<'a>,
    table: &'a str,
    n: Option<u32>,
    formula: Option<&'a str>,
}

/// A table without the marks that keep a spreadsheet from taking it for a number.
fn bare(table: &str) -> &str {
    let table = table.trim().trim_start_matches('=').trim_matches(['"', '\'']);
    table.strip_prefix("0x").or(table.strip_prefix("0X")).unwrap_or(table)
}

fn parse_variables(text: &str, at: Span<'_>) -> Result<u32, ReadError> {
    let number = text.trim().trim_start_matches('\'').replace(',', ".").parse::<f64>().ok();
    let n = (1..=MAX_VARIABLES).find(|&n| Some(f64::from(n)) == number);
    n.ok_or_else(|| at.error(format!("n is {}, but must be 1 to {MAX_VARIABLES}", quoted(text))))
}

impl Record<'_> {
    fn entry(&self, builder: &mut Builder<'_>) -> Result<Entry, ReadError> {
        let (at, digits) = (self.at, bare(self.table));
        let format = builder.options.format.unwrap_or(Format::HexSage);
        if !matches!(format, Format::HexSage | Format::HexMsb | Format::Bits) {
            return Err(at.error(format!("results hold tables, not {format}; drop --input-format")));
        }
        if format != Format::HexSage {
            builder.note("order", at, format_args!("read as {format}, though fv writes hex-sage"));
        }
        let mut table = plain::table(digits, format, at)?;
        if self.n == Some(1) && format == Format::HexSage && table.n() == 2 && table.words()[0] < 4
        {
            table = TruthTable::from_fn(1, |x| table.get(x)).map_err(|error| at.error(error))?;
        }
        if let Some(n) = self.n.filter(|&n| n != table.n()) {
            let found = table.n();
            return Err(
                at.error(format!("n is {n}, but the table's length is that of n = {found}"))
            );
        }
        let formula = self.formula.filter(|text| !text.trim().is_empty()).and_then(|text| {
            let parsed = text.parse::<Netlist>();
            let fault = match parsed.and_then(|gates| Ok((gates.truth_table(table.n())?, gates))) {
                Ok((values, gates)) if values == table => return Some(gates),
                Ok(_) => "the two differ".to_owned(),
                Err(error) => error.to_string(),
            };
            builder.note(
                "formula",
                at,
                format_args!("took the table without its formula: {fault}"),
            );
            None
        });
        let self_described = format == Format::HexSage;
        Ok(Entry { formula, self_described, ..Entry::new(table, format, at) })
    }
}

/// The text that `fv evolve`, `search`, `construct` and `analyze` print.
fn labelled(text: &str, builder: &mut Builder<'_>) -> Result<bool, ReadError> {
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
