//! What one line is: decoration, a title, values, or an expression.

use crate::{
    Format,
    block::{Kind, is_bare_hex},
    expressions::{self, Context, formula},
    label::{Label, Meaning, has_minterms},
    span::Span,
    variables,
};

/// Whether this is a word of a title: letters that cannot be hex with one slip in it.
pub fn is_word(token: &str) -> bool {
    let word = token.trim_matches(|c: char| c != '\\' && !c.is_alphanumeric());
    let foreign = word.chars().filter(|&c| !c.is_ascii_hexdigit() && !"xX".contains(c)).count();
    word.chars().all(char::is_alphabetic)
        && if word.chars().nth(2).is_some() { foreign > 0 } else { foreign == 2 }
        && !["true", "false"].iter().any(|value| value.eq_ignore_ascii_case(word))
}

/// Whether a word is too much like a table to be part of a title: `0x…`, or eight hex digits.
///
/// Below 16 digits a number that starts with 2 may be a date, and passes.
pub fn is_table(word: &str) -> bool {
    let is_date = word.len() < 16 && word.starts_with('2') && word.parse::<u64>().is_ok();
    word.starts_with("0x") || word.len() >= 8 && is_hex_number(word) && !is_date
}

pub fn is_hex_number(word: &str) -> bool {
    is_bare_hex(word) && word.contains(|c: char| c.is_ascii_digit())
}

/// The words of a line. The digits after a decimal point are not a word of their own.
fn tokens(text: &str) -> impl Iterator<Item = &str> {
    let pieces = text.split(|c: char| c.is_whitespace() || "-,;_=".contains(c));
    pieces.flat_map(|piece| {
        piece.splitn(if piece.parse::<f64>().is_ok() { 1 } else { usize::MAX }, '.')
    })
}

/// Whether text, after this label, is words. Data with a slip in it must not pass for a title.
pub fn is_title(text: &str, label: &str) -> bool {
    if is_bare_hex(text) || !tokens(text).any(is_word) || expressions::is_certain(text, label) {
        return false;
    }
    let foreign = text.chars().filter(|c| c.is_alphabetic() && !c.is_ascii_hexdigit()).count();
    let digits = text.chars().filter(char::is_ascii_hexdigit).count();
    !tokens(text).any(is_table) && !text.starts_with('[') && digits <= 6 * foreign
}

/// Whether a comment holds something that could be a function.
pub fn may_be_data(comment: &str) -> bool {
    let body = comment.trim_matches(|c: char| c.is_whitespace() || "#%/*`".contains(c));
    let value = body.rsplit(['=', ':']).next().unwrap_or(body).trim();
    let words = || body.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let is_short_table = value.len() > 1 && value.len().is_power_of_two() && is_hex_number(value);
    is_short_table && (value == body || value.contains(char::is_alphabetic))
        || words().any(is_table)
        || words().filter(|word| ["0", "1"].contains(word)).count() >= 4
        || variables::has_indexed(body) && expressions::has_sum(body)
}

/// Whether a line that is tied to the one above belongs to a circuit, whose `f =` is no label.
pub fn is_circuit(above: Option<Span<'_>>, line: Span<'_>) -> bool {
    formula::is_assignment(line.text) || above.is_some_and(|above| formula::goes_on(above.text))
}

/// The kind of a line of data that is not tied to the one above.
pub fn kind_of(text: &str, label: Label<'_>, format: Option<Format>, context: &Context) -> Kind {
    let is_expression = match format {
        Some(format) => format.is_expression(),
        None if label.meaning == Some(Meaning::Support) || has_minterms(text) => false,
        None => context.takes(text, label),
    };
    if is_expression { Kind::Expression } else { Kind::Values }
}

/// The brackets that a line opens, less those that it closes.
pub fn bracket_balance(text: &str) -> i64 {
    let change = |byte| match byte {
        b'[' | b'(' | b'{' => 1,
        b']' | b')' | b'}' => -1,
        _ => 0,
    };
    if is_bare_hex(text) { 0 } else { text.bytes().map(change).sum() }
}
