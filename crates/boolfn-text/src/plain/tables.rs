//! Decides whether lines of digits are bits or hex, and one table or several.

use std::{collections::HashSet, ops::RangeInclusive};

use super::{
    digits::{Digits, table},
    lines::{Gap, Piece},
};
use crate::{Entry, Format, ReadError, Split, document::Builder, span::Span};

/// The digits a line at which tables are commonly wrapped.
const WRAP_WIDTHS: RangeInclusive<usize> = 32..=128;

struct Row<'a> {
    span: Span<'a>,
    gap: Gap,
    digits: Digits,
}

fn length(rows: &[Row<'_>]) -> usize {
    rows.iter().map(|row| row.digits.text.len()).sum()
}

fn is_whole(rows: &[Row<'_>]) -> bool {
    length(rows).is_power_of_two()
}

/// Groups rows whose gaps are at most `widest`.
fn groups<'r, 'a>(rows: &'r [Row<'a>], widest: Gap) -> Vec<&'r [Row<'a>]> {
    rows.chunk_by(|_, next| next.gap <= widest).collect()
}

pub(super) fn read(pieces: &[Piece<'_>], builder: &mut Builder<'_>) -> Result<(), ReadError> {
    let options = builder.options;
    let rows = pieces.iter().map(|&Piece { span, gap, .. }| {
        Ok(Row { span, gap, digits: Digits::of(span, options.format)? })
    });
    let rows = rows.collect::<Result<Vec<_>, _>>()?;
    let sections = match options.split {
        Some(Split::None) => vec![&rows[..]],
        _ => groups(&rows, Gap::Paragraph),
    };
    for section in sections {
        let format = options.format.unwrap_or_else(|| detect(section, builder));
        let tables = match (options.split, options.variables) {
            (Some(split), _) => section.chunk_by(|_, next| next.gap.joins(split)).collect(),
            (None, Some(n)) => {
                by_size(section, (1 << n) >> if format == Format::Bits { 0 } else { 2 })
            }
            (None, None) => by_shape(section, builder)?,
        };
        for rows in tables {
            let at = rows[0].span;
            if let Some(row) = rows.iter().find(|row| row.digits.is_sequence) {
                let note =
                    "joined the blocks from left to right; give several functions a line each";
                builder.note("blocks", row.span, note);
            }
            let digits: String = rows.iter().map(|row| row.digits.text.as_str()).collect();
            let table = table(&digits, format, at).map_err(|mut error| {
                if let [_, .., last] = rows {
                    error.problem += &format!(
                        " (lines {} to {} were joined; --split sets where functions part)",
                        at.line, last.span.line
                    );
                }
                error
            })?;
            builder.push(Entry::new(table, format, at), at)?;
        }
    }
    Ok(())
}

fn detect(rows: &[Row<'_>], builder: &mut Builder<'_>) -> Format {
    let (at, total) = (rows[0].span, length(rows));
    let is_hex = rows.iter().any(|row| row.digits.is_hex);
    if !is_hex && rows.iter().any(|row| row.digits.is_bits) {
        return Format::Bits;
    }
    let hex_by_size = builder
        .options
        .variables
        .is_some_and(|n| total % (1 << n) != 0 && 4 * total % (1 << n) == 0);
    if !is_hex && !hex_by_size && total > 1 {
        let note = "only 0 and 1, so read as bits; for hex pass --input-format hex-sage or hex-msb";
        builder.note("bits or hex", at, note);
        return Format::Bits;
    }
    let note = "took Sage's hex order; for that of most papers pass --input-format hex-msb";
    builder.note("hex order", at, note);
    if total == 1 && !is_hex {
        builder.note("constant", at, "for a constant pass --input-format anf and -n");
    }
    let looks_binary = |row: &&Row<'_>| {
        let ones_and_zeros = row.digits.text.bytes().filter(|&digit| digit <= b'1').count();
        row.digits.text.len() >= 8 && 8 * ones_and_zeros >= 7 * row.digits.text.len()
    };
    if let Some(row) = rows.iter().find(looks_binary).filter(|_| is_hex) {
        let note = "looks like bits but was read as hex; --input-format bits finds a stray digit";
        builder.note("stray digit", row.span, note);
    }
    Format::HexSage
}

/// Fills tables of `size` digits with whole rows.
fn by_size<'r, 'a>(rows: &'r [Row<'a>], size: usize) -> Vec<&'r [Row<'a>]> {
    let mut filled = 0;
    let goes_on = |row: &Row<'_>, _: &Row<'_>| {
        filled += row.digits.text.len();
        filled = if filled < size { filled } else { 0 };
        filled > 0
    };
    rows.chunk_by(goes_on).collect()
}

/// Empty lines part tables, unless only the whole has a table's length.
fn by_shape<'r, 'a>(
    rows: &'r [Row<'a>],
    builder: &mut Builder<'_>,
) -> Result<Vec<&'r [Row<'a>]>, ReadError> {
    let paragraphs = groups(rows, Gap::Line);
    if paragraphs.len() > 1 && is_whole(rows) {
        if !paragraphs.iter().all(|paragraph| is_whole(paragraph) && length(paragraph) > 1) {
            let note = "joined one table across empty lines; for several pass --split paragraphs";
            builder.note("joined paragraphs", rows[0].span, note);
            return Ok(vec![rows]);
        }
        let note = "took empty lines to part functions; for one table pass --split none";
        builder.note("paragraphs", rows[0].span, note);
    }
    let mut tables = Vec::new();
    for paragraph in paragraphs {
        let (lines, at) = (groups(paragraph, Gap::Bracketed), paragraph[0].span);
        if lists_its_inputs(paragraph) {
            return Err(at.error(
                "these rows seem to list each input beside its value; keep only the values, in \
                 order of the index, or pass --split",
            ));
        }
        let first = &paragraph[0].digits;
        let width = first.text.len();
        let is_regular = paragraph.iter().rev().skip(1).all(|row| row.digits.text.len() == width);
        let is_wrapped = is_regular
            && (WRAP_WIDTHS.contains(&width) || first.blocks > 1 && !first.is_bits || width == 1);
        let all_whole = lines.iter().all(|line| is_whole(line));
        let count = lines.len();
        if count == 1 {
            tables.push(paragraph);
        } else if is_whole(paragraph) && (is_wrapped || !all_whole) {
            let note = format_args!(
                "joined {count} lines into one table; for one function a line pass --split lines"
            );
            builder.note("joined lines", at, note);
            tables.push(paragraph);
        } else if all_whole && width > 1 || !is_wrapped && is_whole(lines[0]) {
            let lost = if is_whole(paragraph) { "" } else { ", which would lack a line" };
            let note = format_args!(
                "read {count} lines as a function each; for one wrapped table{lost}, pass --split none"
            );
            builder.note("lines", at, note);
            tables.extend(lines);
        } else {
            tables.push(paragraph);
        }
    }
    Ok(tables)
}

/// Whether the rows are a textbook table: every input once, then a value.
fn lists_its_inputs(rows: &[Row<'_>]) -> bool {
    let n = rows.len().ilog2() as usize;
    let fits = |Row { digits, .. }: &Row<'_>| {
        !digits.is_hex && digits.blocks > 1 && digits.text.len() == n + 1
    };
    n >= 2
        && rows.iter().all(fits)
        && rows.iter().map(|row| &row.digits.text[..n]).collect::<HashSet<_>>().len() == rows.len()
}
