//! What one line is: decoration, a title, values, or an expression.

use crate::{
    Format, ReadError,
    block::{Kind, is_bare_hex, is_separator},
    expressions::{self, Context, formula},
    label::{Label, Meaning, has_minterms, split_tag},
    prose::{
        self,
        words::{is_figure_word, tokens},
    },
    span::Span,
};

/// Whether text, after this label, is words. Data with a slip in it must not pass for a title.
pub fn is_title(text: &str, label: &str) -> bool {
    if is_bare_hex(text) || text.starts_with('[') || !tokens(text).any(|token| token.is_word()) {
        return false;
    }
    let foreign = text.chars().filter(|c| c.is_alphabetic() && !c.is_ascii_hexdigit()).count();
    let digits = text.chars().filter(char::is_ascii_hexdigit).count();
    digits <= 6 * foreign
        && prose::data_in(text).is_none()
        && !prose::is_mostly_data(text)
        && !expressions::is_certain(text, label)
        && !has_minterms(text)
        && split_tag(text).is_none()
}

/// Whether a line is like `x S(x)`, above the two columns of an S-box.
pub fn heads_an_sbox(line: &str) -> bool {
    let words = Vec::from_iter(tokens(line).take(5).map(|token| token.text));
    matches!(words[..], ["x", name, "x"] if name.starts_with('S')) && !line.contains(['=', '+'])
}

/// Whether a title is a value and one word, like `12 foo`, and goes on from the values around it.
pub fn is_row_with_a_word(title: &str, [above, below]: [&str; 2]) -> bool {
    let (mut parts, is_values) = (tokens(title), |line| tokens(line).all(|token| token.is_value()));
    let (Some(first), Some(word), None) = (parts.next(), parts.next(), parts.next()) else {
        return false;
    };
    let is_like =
        |line: &str| line.split(is_separator).next().map(str::len) == Some(first.text.len());
    first.is_value()
        && word.gap.trim().is_empty()
        && !is_figure_word(word.text)
        && (!above.is_empty() && is_values(above) && tokens(above).next().is_some()
            || is_values(below) && is_like(below))
}

/// Refuses a rule like `----` that may as well be a row of the signs beside it. One below a title
/// underlines that.
pub fn check_rule(rule: Span<'_>, [above, below]: [&str; 2]) -> Result<(), ReadError> {
    let is_signs = |line: &str| {
        line.len() == rule.text.len()
            && line.contains('+')
            && line.chars().all(|c| "+-".contains(c))
    };
    let is_underline = above.contains(char::is_alphanumeric);
    match rule.text.starts_with('-') && (is_signs(above) || is_signs(below) && !is_underline) {
        true => Err(rule.error(
            "this may be a rule or a row of signs; delete it, or write the signs as 1 and -1",
        )),
        false => Ok(()),
    }
}

/// Whether a line that is tied to the one above belongs to a circuit, whose `f =` is no label.
pub fn is_circuit(above: Option<Span<'_>>, line: Span<'_>) -> bool {
    formula::is_assignment(line.text) || above.is_some_and(|above| formula::goes_on(above.text))
}

/// The kind of a line of data that is not tied to the one above.
pub fn kind_of(text: &str, label: Label<'_>, format: Option<Format>, context: &Context) -> Kind {
    let is_expression = match format {
        Some(format) => format.is_expression(),
        None if label.says(Meaning::Support) || has_minterms(text) => false,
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
