//! What the layout hands to a notation: lines of data, and what stood before them.

use crate::{label::Label, span::Span, variables};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Digits, numbers or signs.
    Values,
    /// An ANF, a formula or a trace form.
    Expression,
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

/// Empty lines, rules, and the LaTeX around an equation.
pub fn is_decoration(text: &str) -> bool {
    if text.starts_with(|c: char| c.is_ascii_alphanumeric()) {
        return false;
    }
    let is_environment = text.starts_with("\\begin{") || text.starts_with("\\end{");
    let is_rule = |c: char| c.is_whitespace() || "-=_$&\"\\".contains(c);
    is_environment && text.ends_with('}') && !variables::has_indexed(text)
        || ["\\[", "\\]", "\\hline", "\\toprule", "\\midrule", "\\bottomrule"].contains(&text)
        || text.chars().all(is_rule) && !text.contains("- -")
        || text.len() > 2 && text.chars().all(|c| ",;*".contains(c))
}
