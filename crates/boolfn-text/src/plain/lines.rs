//! Takes comments, titles and labels off the lines, and tells what is left on each.

use gp_netlist::Function;

use super::anf;
use crate::{Format, MAX_LINES, ReadError, Split, document::Builder, span::Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Table,
    Anf,
    Formula,
}

/// What parts a piece from the one before it, weakest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    /// A line break within a list.
    Bracketed,
    Line,
    /// An empty line or a comment.
    Paragraph,
    /// A label, a title or the end of a list.
    Label,
}

impl Gap {
    pub fn joins(self, split: Split) -> bool {
        match split {
            Split::None => true,
            Split::Lines => false,
            Split::Paragraphs => self <= Self::Line,
        }
    }
}

/// The data on one line, or in one list on a line.
#[derive(Clone, Copy, Debug)]
pub(super) struct Piece<'a> {
    pub span: Span<'a>,
    pub kind: Kind,
    pub gap: Gap,
    /// What names it, such as `f(x1, x2)`.
    pub label: &'a str,
}

/// Turns comments and invisible characters into spaces, so that positions stay as they are.
pub(super) fn blank_comments(text: &str) -> Result<String, ReadError> {
    let (mut kept, mut rest) = (String::with_capacity(text.len()), text);
    while let Some(start) = rest.find(['#', '%', '/', '`', '\u{200b}', '\u{ad}']) {
        kept += &rest[..start];
        rest = &rest[start..];
        let length = if let Some(comment) = rest.strip_prefix("/*") {
            let at = || Span::locate(text, text.len() - rest.len());
            comment.find("*/").ok_or_else(|| at().error("this comment has no closing */"))? + 4
        } else if ["#", "%", "//", "```"].iter().any(|mark| rest.starts_with(mark)) {
            rest.find('\n').unwrap_or(rest.len())
        } else if let Some(after) = rest.strip_prefix('/') {
            (kept, rest) = (kept + "/", after);
            continue;
        } else {
            rest.ceil_char_boundary(1)
        };
        kept.extend(rest[..length].chars().map(|c| if c == '\n' { c } else { ' ' }));
        rest = &rest[length..];
    }
    Ok(kept + rest)
}

pub(super) fn pieces<'a>(
    text: &'a str,
    builder: &mut Builder<'_>,
) -> Result<Vec<Piece<'a>>, ReadError> {
    let mut pieces: Vec<Piece<'a>> = Vec::new();
    let (mut gap, mut label, mut first_title) = (Gap::Label, "", None);
    let mut open_list: Option<Span<'a>> = None;
    for line in Span::lines(text) {
        if is_decoration(line.text) {
            gap = if open_list.is_some() { gap } else { gap.max(Gap::Paragraph) };
            continue;
        }
        let above = pieces.last().filter(|_| gap != Gap::Label);
        let in_formula = above.is_some_and(|piece| {
            let text = piece.span.text;
            piece.kind == Kind::Formula
                && (formula_goes_on(text) || line.text.starts_with([')', ',']))
        });
        let in_anf = above.is_some_and(|piece| {
            piece.kind == Kind::Anf && anf::is_tied(piece.span.text, line.text)
        });
        let mut span = line;
        if !in_formula && !is_assignment(line.text) {
            let end = line.text.find(['[', '"']).unwrap_or(line.text.len());
            let named = line.text[..end].rfind(['=', ':']).map(|at| line.text.split_at(at));
            let named = named.filter(|(name, _)| !name.split_whitespace().any(is_block));
            span = named.map_or(line, |(_, value)| line.part(value[1..].trim_start()));
            if named.is_some_and(|(name, _)| anf::has_sum(name) && anf::has_variable(name)) {
                return Err(span.error("an expression stands before this; keep only one side"));
            }
            let is_remark = named.is_some_and(|(name, _)| is_remark(name, span.text));
            let is_data = match named {
                Some((name, _)) => {
                    let first = span.text.split(' ').next().unwrap_or("");
                    is_function(name)
                        && first.len() > 1
                        && is_hex(first)
                        && line.text[name.len()..].starts_with('=')
                }
                None => in_anf || open_list.is_some(),
            };
            if is_remark || !is_data && is_prose(span.text) {
                builder.skip(line);
                (gap, first_title) = (Gap::Label, first_title.or(Some(line)));
                continue;
            }
            if let Some((name, _)) = named {
                (gap, label) = (Gap::Label, name);
            }
            if is_decoration(span.text) {
                continue;
            }
        }
        let kind = match builder.options.format {
            Some(Format::HexSage | Format::HexMsb | Format::Bits) => Kind::Table,
            Some(Format::Anf | Format::AnfX0 | Format::AnfX1) => Kind::Anf,
            Some(Format::Formula) => Kind::Formula,
            None if in_formula || is_formula(span.text) => Kind::Formula,
            None if in_anf && gap != Gap::Label || is_anf(span.text) => Kind::Anf,
            None if span.text.len() == 1 && anf::has_variable(label) => Kind::Anf,
            None => Kind::Table,
        };
        if kind != Kind::Table {
            let span = span.part(span.text.trim_matches(['"', '\'']));
            pieces.push(Piece { span, kind, gap, label });
            (gap, label) = (Gap::Line, "");
            continue;
        }
        let data = span.text.strip_prefix("BooleanFunction").unwrap_or(span.text);
        for part in data.split_inclusive([']', ')', '}']) {
            if let Some(start) = part.rfind(['[', '(', '{']) {
                (gap, open_list) = (Gap::Label, Some(span.part(&part[start..])));
            }
            if part.contains(char::is_alphanumeric) {
                pieces.push(Piece { span: span.part(part), kind, gap, label });
                (gap, label) = (if open_list.is_some() { Gap::Bracketed } else { Gap::Line }, "");
            }
            if part.ends_with([']', ')', '}']) {
                (gap, open_list) = (Gap::Label, None);
            }
            if pieces.len() > MAX_LINES {
                return Err(span.error(format!("over {MAX_LINES} lists; split the input")));
            }
        }
    }
    match (open_list, first_title) {
        (Some(bracket), _) => {
            Err(bracket.error("this bracket is never closed; is the end cut off?"))
        }
        (_, Some(title)) if pieces.is_empty() => Err(title.error(format!(
            "no function found; {} is not hex, bits, an ANF or a formula",
            title.quoted()
        ))),
        _ => Ok(pieces),
    }
}

/// Empty lines, rules, and the LaTeX around an equation.
fn is_decoration(text: &str) -> bool {
    let is_environment = text.starts_with("\\begin{") || text.starts_with("\\end{");
    is_environment && text.ends_with('}') && !is_anf(text)
        || ["\\[", "\\]"].contains(&text)
        || text.chars().all(|c| c.is_whitespace() || "-=_$&\"".contains(c))
        || text.len() > 2 && text.chars().all(|c| ",;*".contains(c))
}

fn is_assignment(text: &str) -> bool {
    text.split_once('=').is_some_and(|(name, value)| {
        let number = name.trim_end().strip_prefix('t');
        number.is_some_and(|number| number.parse::<u32>().is_ok()) && is_call(value.trim_start())
    })
}

fn is_call(text: &str) -> bool {
    let name = text.trim_start_matches(['"', '\'']).split_once('(').map_or("", |call| call.0);
    Function::ALL.iter().any(|function| function.name().eq_ignore_ascii_case(name.trim_end()))
}

/// An unknown function of variables counts too, so that its error lists the known ones.
fn is_formula(text: &str) -> bool {
    let is_unknown_call = text.split_once('(').is_some_and(|(name, arguments)| {
        name.len() > 1 && name.chars().all(|c| c.is_ascii_uppercase()) && is_anf(arguments)
    });
    is_call(text) || is_assignment(text) || is_unknown_call
}

/// Whether a formula cannot end with this line.
pub(super) fn formula_goes_on(line: &str) -> bool {
    let last = line.trim_end_matches(';').rsplit(';').next().unwrap_or(line);
    line.ends_with(['(', ',']) || line.ends_with(';') && is_assignment(last.trim_start())
}

fn is_anf(text: &str) -> bool {
    anf::has_sum(text) && !text.contains("E+") && !text.contains("e+") || anf::has_variable(text)
}

/// Whether a line is words. A table or expression with a slip in it must not pass for a title.
fn is_prose(text: &str) -> bool {
    let text = text.strip_prefix("BooleanFunction").unwrap_or(text);
    let is_word = |token: &str| {
        let word = token.trim_matches(|c: char| c != '\\' && !c.is_alphanumeric());
        let is_foreign = |c: char| !c.is_ascii_hexdigit() && !"xX".contains(c);
        word.chars().nth(2).is_some()
            && word.chars().all(char::is_alphabetic)
            && word.chars().any(is_foreign)
            && !["true", "false"].iter().any(|value| value.eq_ignore_ascii_case(word))
    };
    let tokens = || text.split(|c: char| c.is_whitespace() || "-.,;_".contains(c));
    if !tokens().any(is_word) || is_formula(text) || anf::has_sum(text) && anf::has_variable(text) {
        return false;
    }
    let foreign = text.chars().filter(|c| c.is_alphabetic() && !c.is_ascii_hexdigit()).count();
    let digits = text.chars().filter(char::is_ascii_hexdigit).count();
    !tokens().any(is_block) && !text.starts_with('[') && digits <= 6 * foreign
}

/// Whether a word is too much like a table to be part of a title or label. A date is not.
fn is_block(word: &str) -> bool {
    let is_date = word.len() < 16 && word.parse::<u64>().is_ok() && word.starts_with('2');
    word.starts_with("0x") || word.len() >= 8 && is_hex(word) && !is_date
}

fn is_hex(word: &str) -> bool {
    word.chars().all(|c| c.is_ascii_hexdigit()) && word.contains(|c: char| c.is_ascii_digit())
}

/// Whether a label announces a function, as `f_2(x)` and `Truth table 1` do.
fn is_function(name: &str) -> bool {
    const NAMES: &str = "f g h y tt anf hex sage msb bits table function formula polynomial";
    let name = name.split('(').next().unwrap_or(name);
    let last = name.rsplit(|c: char| !c.is_alphabetic()).find(|word| !word.is_empty());
    last.is_none_or(|word| NAMES.split(' ').any(|known| known.eq_ignore_ascii_case(word)))
}

/// Whether `name = value` is a remark such as `n = 8` or `Date: 2024-05-01`.
fn is_remark(name: &str, value: &str) -> bool {
    let is_number = value.chars().all(|c| c.is_ascii_digit() || ".-/)".contains(c));
    let is_bits = value.len() >= 8 && value.chars().all(|c| "01".contains(c));
    !is_function(name) && (value == "no" || is_number && (1..16).contains(&value.len()) && !is_bits)
}
