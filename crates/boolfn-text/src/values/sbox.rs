//! S-boxes: their values in decimal or hex, or a matrix with a row of output bits for each input.

use std::collections::{BTreeMap, BTreeSet};

use boolfn_core::SBox;

use super::{
    pieces::{Vector, integer, vectors, whole_vectors},
    survey::Survey,
};
use crate::{ReadError, Split, block::Block, document::Builder, span::Span};

/// The fewest values that are taken for an S-box unasked.
const LEAST: usize = 8;

fn is_bits(token: &str) -> bool {
    token.bytes().all(|byte| b"01".contains(&byte))
}

/// 16 if a token has a letter or `0x`, else 10.
fn radix<'a>(mut tokens: impl Iterator<Item = &'a str>) -> u32 {
    if tokens.all(|token| integer(token).is_some()) { 10 } else { 16 }
}

fn value(token: &str, radix: u32) -> Option<u32> {
    match radix {
        10 => integer(token)?.try_into().ok(),
        _ => {
            u32::from_str_radix(token.trim_start_matches("0x").trim_start_matches("0X"), radix).ok()
        }
    }
}

/// Whether the tokens are numbers that blocks of a table are unlikely to be: single digits, numbers
/// of unequal length, or each possible value equally often.
pub fn fits(survey: &Survey<'_>) -> bool {
    let count = if survey.has_lists && survey.columns > 1 { survey.columns } else { survey.tokens };
    let tokens = &survey.first[..count.min(survey.first.len())];
    if count < LEAST
        || !count.is_power_of_two()
        || survey.has_long_token
        || tokens.iter().all(|t| is_bits(t))
        || !survey.has_non_bit
    {
        return false;
    }
    let (radix, mut counts) = (radix(tokens.iter().copied()), BTreeMap::new());
    for token in tokens {
        let Some(value) = value(token, radix) else { return false };
        *counts.entry(value).or_insert(0) += 1;
    }
    let is_balanced = counts.len().is_power_of_two()
        && counts.len() > 2
        && counts
            .iter()
            .zip(0..)
            .all(|((&value, &times), index)| value == index && times == count / counts.len());
    let widths = BTreeSet::from_iter(tokens[..tokens.len() - 1].iter().map(|token| token.len()));
    // A list of bits with a slip in it is not an S-box, and a column of digits is many functions.
    let is_mostly_bits = 4 * tokens.iter().filter(|t| !is_bits(t)).count() < count;
    let is_digits = widths.iter().eq([&1]) && survey.columns > 1;
    let is_uneven = widths.len() > 1
        && (radix == 10 || survey.columns > 1)
        && counts.keys().all(|&v| (v as usize) < 4 * count);
    let is_no_column_of_tables =
        survey.columns > 1 || survey.has_lists || radix == 10 && widths.len() > 1;
    is_balanced && is_no_column_of_tables || !is_mostly_bits && (is_digits || is_uneven)
}

/// Whether the rows are bits, in more rows than a list of such short functions usually has.
pub fn fits_matrix(survey: &Survey<'_>) -> bool {
    let Survey { rows, columns, ref first, .. } = *survey;
    if rows < 4 || !rows.is_power_of_two() || survey.is_ragged || first.len() < survey.tokens {
        return false;
    }
    let is_bare = columns == 1 && first[0].len() > 1;
    let width = if is_bare { first[0].len() } else { columns };
    let is_bits = if is_bare {
        first.iter().all(|t| t.len() == width && is_bits(t))
    } else {
        !survey.has_non_bit
    };
    if !is_bits || !(2..=16).contains(&width) {
        return false;
    }
    let is_permutation = rows >= LEAST
        && rows == 1 << width
        && !first.chunks(columns).is_sorted()
        && BTreeSet::from_iter(first.chunks(columns)).len() == rows;
    let is_tall = !is_bare && rows > width && (width <= 4 || survey.has_lists && width <= 8);
    is_permutation || is_tall || !width.is_power_of_two()
}

pub fn read(blocks: &[Block<'_>], builder: &mut Builder<'_>) -> Result<(), ReadError> {
    let (at, split) = (blocks[0].span, builder.options.split);
    let lines = vectors(blocks, Some(Split::Lines))?;
    if let Some(sbox) = matrix(&lines).filter(|_| split.is_none()) {
        builder.note("matrix", at, "took each row as a binary number, its last bit the lowest");
        return builder.push_sbox(sbox.map_err(|error| at.error(error))?, at);
    }
    let found = match without_inputs(lines).filter(|_| split.is_none()) {
        Some(values) => vec![values],
        None => whole_vectors(blocks, split)?,
    };
    for Vector { at, tokens, line_starts } in found {
        let tokens = cut_bare_hex(tokens);
        let radix = radix(tokens.iter().map(|token| token.text));
        let number = |token: &Span<'_>| {
            value(token.text, radix).ok_or_else(|| {
                token.error(format!("{} is not a value of an S-box", token.quoted()))
            })
        };
        let values = tokens.iter().map(number).collect::<Result<Vec<_>, _>>()?;
        let sbox = SBox::from_values(values).map_err(|error| at.error(error))?;
        let (n, m, base) = (
            sbox.n(),
            sbox.outputs(),
            if radix == 10 { "decimal; for hex put 0x before one" } else { "hex" },
        );
        builder.note("sbox", at, format_args!("an S-box from {n} to {m} bits, in {base}"));
        if line_starts.len() > 1 && m < n {
            builder.note(
                "sbox lines",
                at,
                "joined its lines; for an S-box on each pass --split lines",
            );
        }
        builder.push_sbox(sbox, at)?;
    }
    Ok(())
}

/// The S-box whose outputs are these rows of bits, if they are such rows.
fn matrix(lines: &[Vector<'_>]) -> Option<Result<SBox, boolfn_core::Error>> {
    let row = |line: &Vector<'_>| {
        let bit = |text| match integer(text).filter(|_| text.contains('.')) {
            Some(0) => "0",
            Some(1) => "1",
            _ => text,
        };
        let bits: String = line.tokens.iter().map(|token| bit(token.text)).collect();
        let is_row = line.tokens.len() == 1 || bits.len() == line.tokens.len();
        Some((u32::from_str_radix(&bits, 2).ok().filter(|_| is_row && is_bits(&bits))?, bits.len()))
    };
    let (values, widths): (Vec<u32>, BTreeSet<usize>) =
        lines.iter().map(row).collect::<Option<_>>()?;
    (widths.len() == 1 && values.len() > 1)
        .then(|| SBox::new(values, widths.into_iter().sum::<usize>() as u32))
}

/// The values of a table that also lists the inputs: as its first row, or as its first column.
fn without_inputs(mut lines: Vec<Vector<'_>>) -> Option<Vector<'_>> {
    let counts = |tokens: &[Span<'_>]| {
        let radix = radix(tokens.iter().map(|token| token.text));
        tokens.len() >= 4
            && tokens.iter().zip(0..).all(|(token, index)| value(token.text, radix) == Some(index))
    };
    if let [inputs, values] = &mut lines[..] {
        // The rows may start with `x` and `S(x)`.
        for row in [&mut *inputs, &mut *values] {
            let names =
                row.tokens.iter().take_while(|token| value(token.text, 16).is_none()).count();
            row.tokens.drain(..names);
        }
        return (counts(&inputs.tokens) && inputs.tokens.len() == values.tokens.len())
            .then(|| lines.pop())?;
    }
    let pairs =
        lines.iter().map(|line| <[Span<'_>; 2]>::try_from(&line.tokens[..]).ok().map(Into::into));
    let (inputs, tokens): (Vec<_>, Vec<_>) = pairs.collect::<Option<_>>()?;
    counts(&inputs).then(|| Vector { at: lines[0].at, tokens, line_starts: Vec::new() })
}

/// Cuts 16 hex digits in a row into the values of 4 bits, and 512 into those of 8.
fn cut_bare_hex(tokens: Vec<Span<'_>>) -> Vec<Span<'_>> {
    let digits: usize = tokens.iter().map(|token| token.text.len()).sum();
    let width = if digits == 512 { 2 } else { 1 };
    if ![8, 16, 512].contains(&digits)
        || !tokens.iter().all(|t| t.text.len() >= 8 && t.text.len() % 2 == 0 && t.text.is_ascii())
    {
        return tokens;
    }
    let cut = |token: Span<'_>| (0..token.text.len()).step_by(width);
    tokens
        .iter()
        .flat_map(|token| cut(*token).map(move |at| token.part(&token.text[at..at + width])))
        .collect()
}
