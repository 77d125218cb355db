//! Tables with a `truth_table` column, also after a trip through a spreadsheet.

use boolfn_core::Spectrum;
use csv::{ReaderBuilder, StringRecord, Trim};

use super::record::{Record, bare, parse_variables};
use crate::{
    Format, ReadError,
    columns::Columns,
    document::Builder,
    span::{Span, quoted},
};

/// Spreadsheets keep this many digits of a number.
const KEPT_DIGITS: usize = 15;

fn is_named(cell: &str, name: &str) -> bool {
    let cell = cell.trim().trim_matches('"').trim();
    cell.len() == name.len() && cell.replace([' ', '-'], "_").eq_ignore_ascii_case(name)
}

/// The delimiter, if this is the header. Alone on a line, "Truth table" is a title instead.
fn delimiter(line: &str) -> Option<u8> {
    let has_column = |&mark: &u8| {
        (line.contains(char::from(mark)) || line.contains('_'))
            && line.split(char::from(mark)).any(|cell| is_named(cell, "truth_table"))
    };
    (*b",;\t|").into_iter().find(has_column).filter(|_| !line.starts_with('#'))
}

/// The cells of a row but one.
fn without(row: &StringRecord, column: Option<usize>) -> impl Iterator<Item = &str> {
    row.iter().enumerate().filter(move |&(index, _)| Some(index) != column).map(|(_, cell)| cell)
}

pub(super) fn read(text: &str, builder: &mut Builder<'_>) -> Result<bool, ReadError> {
    let mut lines = Span::lines(text).take(100);
    let Some((header, mark)) = lines.find_map(|line| Some((line, delimiter(line.text)?))) else {
        return Ok(false);
    };
    let above = Span::lines(text).take(header.line - 1);
    above.filter(|line| line.text.contains(char::is_alphanumeric)).for_each(|l| builder.skip(l));
    let start = text[..header.offset()].rfind('\n').map_or(0, |end| end + 1);
    let mut settings = ReaderBuilder::new();
    settings.delimiter(mark).flexible(true).trim(Trim::All).comment(Some(b'#'));
    let mut reader = settings.from_reader(&text.as_bytes()[start..]);
    let names = reader.headers().map_err(|error| header.error(error))?.clone();
    let column = |name| names.iter().position(|cell| is_named(cell, name));
    let [table, n, formula, nonlinearity] =
        ["truth_table", "n", "formula", "nonlinearity"].map(column);
    if names.iter().filter(|cell| is_named(cell, "truth_table")).count() != 1 {
        return Err(header.error("the header must have one column truth_table"));
    }

    let mut others = Columns::new(without(&names, table));
    let (mut row, mut at) = (StringRecord::new(), Span::locate(text, start));
    while reader.read_record(&mut row).map_err(|error| at.error(error))? {
        let mut rest = &text[start + row.position().map_or(0, |p| p.byte() as usize)..];
        while rest.starts_with(['\n', '#']) {
            rest = rest.split_once('\n').map_or("", |line| line.1);
        }
        at = at.advance(text.len() - rest.len());
        if row == names || row.iter().all(|cell| cell.trim_matches('-').is_empty()) {
            continue;
        }
        let cell = |column: Option<usize>| {
            let cell = row.get(column?)?.trim_matches('"');
            (!cell.is_empty()).then_some(cell)
        };
        let line = rest.lines().next().unwrap_or(rest);
        let Some(hex) = cell(table) else {
            if cell(n).is_some_and(|n| parse_variables(n, at).is_ok()) {
                return Err(at.error("this row has no truth_table; fill it in or delete the row"));
            }
            builder.skip(at.part(line));
            continue;
        };
        let before = line.split_inclusive(char::from(mark)).take(table.unwrap_or(0));
        let at = at.part(&line[before.map(str::len).sum()..]);
        let n = cell(n).map(|n| parse_variables(n, at)).transpose()?;
        let entry = Record { at, table: hex, n, formula: cell(formula) }.entry(builder);

        let is_number = hex.starts_with(|c: char| c.is_ascii_digit())
            && hex
                .replace("E+", "")
                .replace("e+", "")
                .chars()
                .all(|c| c.is_ascii_digit() || ".,".contains(c));
        let entry = if is_number && builder.options.format != Some(Format::Bits) {
            let mangled = |sign: &str| {
                at.error(format!(
                    "a spreadsheet seems to have made a number of the table {}: {sign}. Use the \
                     original file, or import the column as text; if the cell is right, put 0x \
                     before it",
                    quoted(hex)
                ))
            };
            let entry = entry.map_err(|error| mangled(&error.problem))?;
            let stated = cell(nonlinearity).and_then(|cell| cell.parse::<f64>().ok());
            let found = Spectrum::of(&entry.table).nonlinearity();
            // A number has no leading zero, so a cell that has one was kept as text.
            let digits = Some(bare(hex)).filter(|digits| !digits.starts_with('0')).unwrap_or("");
            if stated.is_some_and(|stated| stated != f64::from(found)) {
                return Err(mangled(&format!("its nonlinearity is {found}, unlike the row's")));
            } else if digits.len() > KEPT_DIGITS
                && digits.trim_end_matches('0').len() <= KEPT_DIGITS
            {
                return Err(mangled("it has only zeros after 15 digits"));
            } else if digits.ends_with("00") || n.is_none() && !digits.is_empty() {
                let note = "a spreadsheet could have made this table from another, by reading an \
                            e as an exponent or dropping zeros; check it against the original";
                builder.note("number", at, note);
            }
            entry
        } else {
            entry?
        };
        builder.push(entry, at)?;
        others.push(without(&row, table));
    }
    builder.set_columns(others);
    Ok(true)
}
