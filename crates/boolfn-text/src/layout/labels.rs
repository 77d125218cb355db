//! `name = value`: whether the value is a function or a remark, and what the name says it means.

use std::collections::BTreeSet;

use super::lines::{is_hex_number, is_table, is_title};
use crate::{
    ReadError,
    block::{is_bare_hex, is_decoration},
    expressions::{self, formula},
    label::{Meaning, has_minterms, is_among, meaning, words},
    span::Span,
    variables,
};

/// The last words of labels that announce a function.
const FUNCTIONS: &str = "f g h y tt anf hex sage msb bits table function formula polynomial";
/// The last words of labels that announce a figure.
const FIGURES: &str = "n nl nonlinearity d deg degree weight wt seed date year time seconds fitness \
    score size count runs evaluations population generation variables field order ai ci resiliency \
    immunity indicator balanced version";

pub enum Named<'a> {
    Unnamed(Span<'a>),
    Data(&'a str, Span<'a>),
    /// A label whose data start on a later line.
    Heading(&'a str),
    /// Like `n = 8` or `Author: Yücel`.
    Remark,
}

/// The name and the value, parted at the last `=` or `:` outside brackets and quotes.
pub fn name_and_value(line: &str) -> Option<(&str, &str)> {
    if is_bare_hex(line) || formula::is_assignment(line) {
        return None;
    }
    let (mut depth, mut at) = (0, None);
    for (index, byte) in line.bytes().enumerate().take_while(|&(_, byte)| byte != b'"') {
        match byte {
            b'[' | b'(' => depth += 1,
            b']' | b')' => depth -= 1,
            b'=' | b':' if depth <= 0 => at = Some(index),
            _ => {}
        }
    }
    let (name, value) = line.split_at(at?);
    (!name.split_whitespace().any(is_table)).then(|| (name, value[1..].trim_start()))
}

fn announces_function(name: &str) -> bool {
    words(name).next_back().is_none_or(|word| is_among(FUNCTIONS, word))
}

/// The lengths of the values that are surely hex tables, under names that do not say so. A number
/// of such a length under another such name is a table too.
pub fn table_lengths(text: &str) -> BTreeSet<usize> {
    if !text.contains('=') && !text.contains(':') {
        return BTreeSet::new();
    }
    let labelled =
        text.lines().filter_map(name_and_value).map(|(name, value)| (name, value.trim()));
    let is_sure = |(name, value): &(&str, &str)| {
        !announces_function(name) && is_hex_number(value) && value.contains(char::is_alphabetic)
    };
    labelled.filter(is_sure).map(|(_, value)| value.len()).filter(|&length| length >= 4).collect()
}

/// Takes the label off a line.
pub fn split<'a>(line: Span<'a>, table_lengths: &BTreeSet<usize>) -> Result<Named<'a>, ReadError> {
    let Some((name, value)) = name_and_value(line.text) else { return Ok(Named::Unnamed(line)) };
    let data = line.part(value);
    if expressions::has_sum(name) && variables::has_indexed(name) {
        return Err(data.error("an expression stands before this; keep only one side"));
    }
    if is_decoration(value) {
        return Ok(Named::Heading(name));
    }
    let is_function = announces_function(name);
    // `f = a6 is balanced` is not a remark, and gets an error later.
    let first = value.split(' ').next().unwrap_or(value);
    let starts_as_table =
        first.len() > 1 && is_hex_number(first) && line.text[name.len()..].starts_with('=');
    let is_remark = match meaning(name) {
        _ if is_function && starts_as_table => false,
        Some(Meaning::Decimal) if value.bytes().all(|byte| byte.is_ascii_digit()) => false,
        Some(Meaning::Support) if has_minterms(value) => false,
        _ => !is_function && is_figure(name, value, table_lengths) || is_title(value, name),
    };
    Ok(if is_remark { Named::Remark } else { Named::Data(name, data) })
}

/// Whether the value under a name that announces no function is a figure such as `8` or a date.
fn is_figure(name: &str, value: &str, table_lengths: &BTreeSet<usize>) -> bool {
    let is_digits = value.bytes().all(|byte| byte.is_ascii_digit());
    let is_bits = value.len() >= 8 && value.bytes().all(|byte| b"01".contains(&byte));
    let last = name.trim_end().rsplit(|c: char| !c.is_alphabetic()).next().unwrap_or("");
    if is_bits {
        false
    } else if is_digits && is_among(FIGURES, last) {
        value.len() < 16 || !value.len().is_power_of_two() || last.eq_ignore_ascii_case("seed")
    } else if is_among(FIGURES, last) && is_figure_with_unit(value) {
        true
    } else if is_digits {
        value.len() < 16 && !table_lengths.contains(&value.len())
    } else {
        let is_number = value.parse::<f64>().is_ok() && value.contains(['.', '-', '+']);
        is_number
            || value.len() < 16 && value.chars().all(|c| c.is_ascii_digit() || ".-/)".contains(c))
            || is_among("no true false", value)
            || value.starts_with("GF(")
    }
}

/// Whether a value is short numbers and units, like `2, 0.25 s`.
fn is_figure_with_unit(value: &str) -> bool {
    let words = || value.split([' ', ',']).filter(|word| !word.is_empty());
    let is_unit = |word: &str| word.chars().all(|c| c.is_alphabetic() && !c.is_ascii_hexdigit());
    let is_number = |word: &str| word.len() < 8 && word.parse::<f64>().is_ok();
    words().any(is_unit) && words().all(|word| is_unit(word) || is_number(word))
}
