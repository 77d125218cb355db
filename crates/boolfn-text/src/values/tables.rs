//! Truth tables in hex, bits or signs: whether lines are one table or several.

use std::ops::RangeInclusive;

use super::{
    digits::{self, Spelling, table},
    pieces::{Gap, each_piece},
    survey::Survey,
};
use crate::{Entry, Format, ReadError, Split, block::Block, document::Builder, span::Span};

/// The digits a line at which tables are commonly wrapped.
const WRAP_WIDTHS: RangeInclusive<usize> = 32..=128;

pub fn is_bits(survey: &Survey<'_>) -> bool {
    let is_bits =
        |token: &&str| token.trim_start_matches("0b").bytes().all(|byte| b"01".contains(&byte));
    !survey.has_non_bit || survey.first.iter().all(is_bits)
}

/// Whether each row of a matrix could be a table.
pub fn fits_rows(survey: &Survey<'_>) -> bool {
    survey.columns.max(survey.first[0].len() * usize::from(survey.columns == 1)).is_power_of_two()
}

/// Whether the tokens could be the blocks of one table. Single digits between commas are not.
pub fn fits_blocks(survey: &Survey<'_>) -> bool {
    let width = |token: &str| token.trim_start_matches("0x").len();
    let first = width(survey.first[0]);
    first.is_power_of_two()
        && survey.first.iter().all(|token| width(token) == first && !token.contains('.'))
        && (first > 1 || !survey.has_commas)
}

/// A piece. It is small, as a file may have millions.
#[derive(Clone, Copy)]
struct Row {
    /// Where it starts in the text, and its line.
    offset: u32,
    line: u32,
    /// Where its digits end among all the block's.
    end: u32,
    gap: Gap,
    spelling: u8,
}

const BLOCKS: u8 = 1;
const HEX: u8 = 2;
const BITS: u8 = 4;
const SEQUENCE: u8 = 8;

/// Consecutive rows.
#[derive(Clone, Copy)]
struct Rows<'r, 'a> {
    rows: &'r [Row],
    /// Where the first row's digits start.
    start: usize,
    digits: &'r str,
    block: Span<'a>,
}

impl<'r, 'a> Rows<'r, 'a> {
    fn digits(self) -> &'r str {
        &self.digits[self.start..self.rows[self.rows.len() - 1].end as usize]
    }

    fn is_whole(self) -> bool {
        self.digits().len().is_power_of_two()
    }

    fn at(self) -> Span<'a> {
        self.block.moved(self.rows[0].offset as usize, self.rows[0].line as usize)
    }

    fn any(self, spelling: u8) -> bool {
        self.rows.iter().any(|row| row.spelling & spelling != 0)
    }

    /// Cuts the rows before each one for which `goes_on` is false. It gets the digits so far.
    fn chunks(
        self,
        goes_on: impl Fn(usize, &Row) -> bool + Clone,
    ) -> impl Iterator<Item = Self> + Clone {
        let mut rest = self;
        std::iter::from_fn(move || {
            let pairs = rest.rows.first().map(|_| rest.rows.windows(2))?;
            let count = 1 + pairs
                .take_while(|pair| goes_on(pair[0].end as usize - rest.start, &pair[1]))
                .count();
            let chunk = Self { rows: &rest.rows[..count], ..rest };
            rest = Self {
                rows: &rest.rows[count..],
                start: rest.rows[count - 1].end as usize,
                ..rest
            };
            Some(chunk)
        })
    }

    /// Groups rows whose gaps are at most `widest`.
    fn groups(self, widest: Gap) -> impl Iterator<Item = Self> + Clone {
        self.chunks(move |_, next| next.gap <= widest)
    }

    fn each(self) -> impl Iterator<Item = Self> + Clone {
        self.chunks(|_, _| false)
    }
}

pub fn read(
    blocks: &[Block<'_>],
    format: Option<Format>,
    builder: &mut Builder<'_>,
) -> Result<(), ReadError> {
    let (options, mut rows, mut digits) = (builder.options, Vec::new(), String::new());
    each_piece(blocks, |piece| {
        let Spelling { has_blocks, is_hex, is_bits, is_sequence } =
            digits::append(piece, format, &mut digits)?;
        let marks = [(has_blocks, BLOCKS), (is_hex, HEX), (is_bits, BITS), (is_sequence, SEQUENCE)];
        let spelling = marks.iter().map(|&(has, mark)| u8::from(has) * mark).sum();
        let (offset, line) = (piece.span.offset() as u32, piece.span.line as u32);
        rows.push(Row { offset, line, end: digits.len() as u32, gap: piece.gap, spelling });
        Ok(())
    })?;
    let is_hex = matches!(format, Some(Format::HexSage | Format::HexMsb))
        || rows.iter().any(|row| row.spelling & HEX != 0);
    if !is_hex
        && options.split.is_none()
        && rows.len() > 1
        && rows.iter().zip(1..).all(|(row, count)| row.end == count)
    {
        // A column vector, whose rows may each be a list.
        rows.iter_mut().filter(|row| row.gap == Gap::List).for_each(|row| row.gap = Gap::Line);
    }
    let all = Rows { rows: &rows, start: 0, digits: &digits, block: blocks[0].span };
    for section in
        all.groups(if options.split == Some(Split::None) { Gap::List } else { Gap::Paragraph })
    {
        let written = match format {
            Some(Format::Signs) => Format::Bits,
            Some(Format::AnfCoefficients) | None => detect(section, builder),
            Some(format) => format,
        };
        let is_bits = matches!(written, Format::Bits | Format::BitsF0Last);
        let tables: Vec<_> = match (options.split, options.variables) {
            (Some(split), _) => section.chunks(|_, next| next.gap.joins(split)).collect(),
            (None, Some(n)) => section
                .chunks(|filled, _| filled < (1 << n) >> if is_bits { 0 } else { 2 })
                .collect(),
            // Such files have one output a line.
            (None, None)
                if written == Format::BitsF0Last
                    && section.each().all(|row| row.is_whole() && row.digits().len() > 1) =>
            {
                section.each().collect()
            }
            (None, None) => by_shape(section, builder),
        };
        for rows in tables {
            push(rows, written, format.unwrap_or(written), builder)?;
        }
    }
    Ok(())
}

fn push(
    rows: Rows<'_, '_>,
    written: Format,
    meant: Format,
    builder: &mut Builder<'_>,
) -> Result<(), ReadError> {
    let at = rows.at();
    if rows.any(SEQUENCE) {
        let note = "joined the blocks from left to right; give several functions a line each, and \
                    for an S-box pass --input-format sbox";
        builder.note("blocks", at, note);
    }
    let mut table = table(rows.digits(), written, at).map_err(|mut error| {
        if let [first, .., last] = rows.rows {
            let (first, last) = (first.line, last.line);
            error.problem += &format!(
                " (lines {first} to {last} were joined; --split sets where functions part)"
            );
        }
        error
    })?;
    if meant == Format::AnfCoefficients {
        table.mobius();
    }
    builder.push(Entry::new(table, meant, at), at)
}

/// Whether digits are bits or hex.
fn detect(rows: Rows<'_, '_>, builder: &mut Builder<'_>) -> Format {
    let (at, total, is_hex) = (rows.at(), rows.digits().len(), rows.any(HEX));
    if !is_hex && rows.any(BITS) {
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
    } else if rows.digits().bytes().all(|digit| digit.is_ascii_digit()) {
        builder.note(
            "decimal",
            at,
            "it has no letter; if it is decimal, pass --input-format decimal",
        );
    } else if rows.any(BLOCKS) && total == 512 {
        builder.note("bytes", at, "if these are the bytes of an S-box, pass --input-format sbox");
    }
    let looks_binary = |row: &Rows<'_, '_>| {
        let ones_and_zeros = row.digits().bytes().filter(|&digit| digit <= b'1').count();
        row.digits().len() >= 8 && 8 * ones_and_zeros >= 7 * row.digits().len()
    };
    if let Some(row) = rows.each().find(looks_binary).filter(|_| is_hex) {
        let note = "looks like bits but was read as hex; --input-format bits finds a stray digit";
        builder.note("stray digit", row.at(), note);
    }
    Format::HexSage
}

/// Empty lines part tables, unless only the whole has a table's length.
fn by_shape<'r, 'a>(rows: Rows<'r, 'a>, builder: &mut Builder<'_>) -> Vec<Rows<'r, 'a>> {
    let mut paragraphs = rows.groups(Gap::Line);
    if paragraphs.clone().nth(1).is_some() && rows.is_whole() {
        if !paragraphs.clone().all(|paragraph| paragraph.is_whole() && paragraph.digits().len() > 1)
        {
            let note = "joined one table across empty lines; for several pass --split paragraphs";
            builder.note("joined paragraphs", rows.at(), note);
            return vec![rows];
        }
        let note = "took empty lines to part functions; for one table pass --split none";
        builder.note("paragraphs", rows.at(), note);
    }
    let mut tables = Vec::new();
    for paragraph in &mut paragraphs {
        let (lines, at) = (paragraph.groups(Gap::Bracketed), paragraph.at());
        let (first, widths) = (paragraph.rows[0], paragraph.each().map(|row| row.digits().len()));
        let width = first.end as usize - paragraph.start;
        let is_regular = widths.take(paragraph.rows.len() - 1).all(|other| other == width);
        let is_wrapped = is_regular
            && (WRAP_WIDTHS.contains(&width)
                || first.spelling & (BLOCKS | BITS) == BLOCKS
                || width == 1);
        let (all_whole, count) = (lines.clone().all(Rows::is_whole), lines.clone().count());
        if count == 1 {
            tables.push(paragraph);
        } else if paragraph.is_whole() && (is_wrapped || !all_whole) {
            let note = format_args!(
                "joined {count} lines into one table; for one function a line pass --split lines"
            );
            builder.note("joined lines", at, note);
            tables.push(paragraph);
        } else if all_whole && width > 1 || !is_wrapped && lines.clone().take(1).all(Rows::is_whole)
        {
            let lost = if paragraph.is_whole() { "" } else { ", which would lack a line" };
            let note = format_args!(
                "read {count} lines as a function each; for one wrapped table{lost}, pass \
                 --split none"
            );
            builder.note("lines", at, note);
            tables.extend(lines);
        } else {
            tables.push(paragraph);
        }
    }
    tables
}
