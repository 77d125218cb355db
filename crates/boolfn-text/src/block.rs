//! What the layout hands to a notation: lines of data, and what stood before them.

use crate::{label::Label, span::Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Digits, numbers or signs.
    Values,
    /// An ANF, a formula or a trace form.
    Expression,
    /// The table with this index among those that list their inputs.
    Tabular(usize),
}

/// Lines of one kind that no title or label parts.
#[derive(Clone, Copy, Debug)]
pub struct Block<'a> {
    /// From the first datum to the last, with any empty lines between.
    pub span: Span<'a>,
    pub kind: Kind,
    pub label: Label<'a>,
}

/// The usual line of a large file, which needs no second look.
#[inline]
pub fn is_bare_hex(text: &str) -> bool {
    text.bytes().fold(!text.is_empty(), |all, byte| all & byte.is_ascii_hexdigit())
}

/// The name and the table of a line like `f12 = 0x04673b75`, the other usual line of a large file.
#[inline]
pub fn named_table(line: &str) -> Option<(&str, &str)> {
    let end = line.bytes().position(|byte| !byte.is_ascii_alphanumeric() && byte != b'_')?;
    let (name, rest) = line.split_at(end);
    let table = rest.trim_ascii_start().strip_prefix(['=', ':'])?.trim_ascii_start();
    let is_name = name.starts_with(|c: char| c.is_ascii_alphabetic());
    (is_name && sure_hex(table).is_some()).then_some((name, table))
}

/// The digits of a table that can only be hex: eight or more, with `0x` or with a letter.
#[inline]
pub fn sure_hex(text: &str) -> Option<&str> {
    let prefixed = text.strip_prefix("0x");
    let digits = prefixed.unwrap_or(text);
    let has_letter = || !text.starts_with("0b") && text.bytes().any(|digit| digit > b'9');
    (digits.len() >= 8 && is_bare_hex(digits) && (prefixed.is_some() || has_letter()))
        .then_some(digits)
}

/// Whether a line is either of the usual ones, and so of no interest to other recognisers.
#[inline]
pub fn is_plain_table(line: &str) -> bool {
    is_bare_hex(line) || named_table(line).is_some()
}

/// Empty lines, rules, and the marks around an equation of LaTeX.
pub fn is_decoration(text: &str) -> bool {
    if text.starts_with(|c: char| c.is_ascii_alphanumeric()) {
        return false;
    }
    let is_rule = |c: char| c.is_whitespace() || "-=_$&\"\\".contains(c);
    ["\\[", "\\]"].contains(&text)
        || text.chars().all(is_rule) && !text.contains("- -")
        || text.len() > 2 && text.chars().all(|c| ",;*".contains(c))
}

/// Whether a character may part values. Brackets also part lists.
pub fn is_separator(c: char) -> bool {
    !c.is_ascii_alphanumeric() && (c.is_whitespace() || ",;_|&$\\\"'“”‘’[](){}".contains(c))
}
