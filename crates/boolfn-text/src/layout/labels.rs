//! `name = value`: whether the value is a function or a remark, and whether the name is just a name.

use std::{cell::OnceCell, collections::BTreeSet};

use super::lines::is_title;
use crate::{
    Format, ReadError,
    block::{is_bare_hex, is_decoration},
    expressions::{self, Context, formula},
    label::{self, Label, Role, has_minterms, role},
    prose::{
        self, IF_A_REMARK, uses,
        words::{
            is_among, is_bits, is_digits, is_hex_number, is_round, is_table, is_word,
            last_identifier, tokens, without_number,
        },
    },
    span::Span,
    variables,
};

pub enum Named<'a> {
    Unnamed,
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
            b'[' | b'(' | b'{' => depth += 1,
            b']' | b')' | b'}' => depth -= 1,
            b'=' | b':' if depth <= 0 => at = Some(index),
            _ => {}
        }
    }
    let (name, value) = line.split_at(at?);
    Some((name, value[1..].trim_start()))
}

/// The name and the hex of a line like `PRESENT,0c05060b…`. A space parts them only for an S-box.
fn name_and_hex(line: &str, format: Option<Format>) -> Option<(&str, &str)> {
    let is_delimiter = |c| ",;\t".contains(c) || c == ' ' && format == Some(Format::Sbox);
    let (name, hex) = line.rsplit_once(is_delimiter)?;
    let (name, hex) = (name.trim(), hex.trim().trim_matches('"'));
    let is_hex = hex.len() >= 8 && is_bare_hex(hex.trim_start_matches("0x"));
    // `E2` may be a name, but not beside blocks of its own length.
    let is_short = name.len() < 4 && hex.len() >= 16 && name.starts_with(char::is_alphabetic);
    let is_name = is_short || tokens(name).any(|t| !is_table(t.text) && !is_bare_hex(t.text));
    (is_hex && is_name && !name.contains([',', ';', '\t'])).then_some((name, hex))
}

/// Takes the labels off the lines of one text.
pub struct Labels<'a> {
    text: &'a str,
    format: Option<Format>,
    context: &'a Context,
    /// The lengths of the values that are surely tables, under names that do not say so. A number
    /// of such a length under another such name is a table too.
    table_lengths: OnceCell<BTreeSet<usize>>,
}

impl<'a> Labels<'a> {
    pub fn new(text: &'a str, format: Option<Format>, context: &'a Context) -> Self {
        Self { text, format, context, table_lengths: OnceCell::new() }
    }

    pub fn split<'t>(&self, line: Span<'t>) -> Result<Named<'t>, ReadError> {
        let found = name_and_value(line.text).or_else(|| name_and_hex(line.text, self.format));
        let Some((name, value)) = found else { return Ok(Named::Unnamed) };
        let data = line.part(value);
        check_name(line, name, data)?;
        Ok(if is_decoration(value) {
            Named::Heading(name)
        } else if self.is_remark(name, value, line.text[name.len()..].starts_with('=')) {
            check_halves(line, &[':', '='])?;
            Named::Remark
        } else {
            check_halves(line, &[':'])?;
            Named::Data(name, data)
        })
    }

    fn is_remark(&self, name: &str, value: &str, is_equation: bool) -> bool {
        let role = role(name);
        let is_words = || is_title(value, name) && !self.context.is_product(value, name);
        match role {
            Role::Hash => is_bare_hex(value.trim_start_matches("0x")) || is_words(),
            Role::Function if is_digits(value) => {
                // `Output bits: 4`
                name.trim_end().ends_with(" bits")
                    && (value.len() == 1 || value.len() < 4 && !is_bits(value))
            }
            // `f = a6 is balanced` and `f = xy foo` are no remarks, and get an error later.
            Role::Function if is_equation => {
                let (all, words) = (tokens(value), tokens(value).filter(|token| token.is_word()));
                let is_table = |word: &str| word.len() > 1 && is_hex_number(word);
                !all.clone().next().is_some_and(|first| is_table(first.text))
                    && words.count() >= all.count().min(2)
                    && is_words()
            }
            Role::Function => is_words(),
            _ if has_minterms(value) => false,
            _ if is_digits(value) => self.is_figure(name, value, role),
            _ => is_quantity(value, role) || is_words() || is_foreign_name(value, name),
        }
    }

    /// Whether digits under a name that announces no function are a figure rather than a table.
    fn is_figure(&self, name: &str, digits: &str, role: Role) -> bool {
        let (name, length) = (name.trim(), digits.len());
        if Label::of(name).radix.is_some() {
            return false;
        }
        let is_table = length >= 8 && is_bits(digits) && !is_round(digits)
            || length >= 4 && length.is_power_of_two() && digits.starts_with('0');
        // A lone `d` is a degree, or the fourth of some functions.
        if role == Role::Figure && name.len() > 1 {
            let is_number = length < 16 || digits.trim_end_matches('0').len() <= 2;
            return !is_table || is_number && !digits.starts_with('0');
        }
        let is_count = is_round(digits) && name.ends_with('s');
        let has_siblings = || length >= 4 && self.table_lengths().contains(&length);
        is_count || !is_table && length < 16 && !has_siblings()
    }

    fn table_lengths(&self) -> &BTreeSet<usize> {
        self.table_lengths.get_or_init(|| {
            let is_sure = |&(name, value): &(&str, &str)| {
                let has_letter = is_hex_number(value) && value.contains(char::is_alphabetic);
                let is_long_bits = value.len() >= 8 && is_bits(value) && !is_round(value);
                (has_letter || is_long_bits) && role(name) == Role::Unknown
            };
            let labelled = self.text.lines().map(str::trim).filter_map(name_and_value);
            labelled.filter(is_sure).map(|(_, value)| value.len()).collect()
        })
    }
}

/// Whether a value is a number or date, or under the name of a figure any short numbers and units.
fn is_quantity(value: &str, role: Role) -> bool {
    let is_number = value.parse::<f64>().is_ok() && value.contains(['.', '-', '+']);
    let is_date =
        value.len() < 16 && value.chars().all(|c| c.is_ascii_digit() || ".-/)".contains(c));
    let mut groups = value.split([',', ' ', '_', '\'']);
    let has_thousands = groups.next().is_some_and(|first| first.len() < 3 && is_digits(first))
        && groups.clone().count() < 5
        && groups.clone().all(|group| group.len() == 3 && is_digits(group))
        && groups.next_back() == Some("000");
    let is_amount = |word: &str| {
        let digits = word.trim_end_matches(|c: char| c.is_alphabetic() && !c.is_ascii_hexdigit());
        word.len() < 8 && (digits.is_empty() || digits.parse::<f64>().is_ok())
    };
    let are_amounts = role == Role::Figure
        && value.contains(|c: char| c.is_ascii_digit())
        && !expressions::is_sum(value)
        && tokens(value).all(|token| is_amount(token.text) || token.is_word())
        && prose::data_in(value).is_none();
    is_number || is_date || has_thousands || are_amounts || is_among("no true false", value)
}

/// Whether a value is a name like `GF16` or `AES-128`, with which no function starts.
fn is_foreign_name(value: &str, label: &str) -> bool {
    let letters = value.split(|c: char| !c.is_alphabetic()).next().unwrap_or("");
    let is_capital = |c: char| c.is_uppercase() && !c.is_ascii_hexdigit() && c != 'X';
    (value.starts_with(is_capital) || is_word(letters))
        && !expressions::is_certain(value, label)
        && !prose::is_mostly_data(value)
        && prose::data_in(value).is_none()
}

/// Refuses a name that holds part of a function, or that makes the line a change to one.
fn check_name(line: Span<'_>, name: &str, data: Span<'_>) -> Result<(), ReadError> {
    if uses::change_in(&line.text[..data.offset() - line.offset()]).is_some() {
        return Err(uses::cannot_follow(line));
    }
    let arguments = label::arguments(name);
    let outside =
        arguments.map_or(name, |list| &name[..list.as_ptr().addr() - name.as_ptr().addr()]);
    let bare = name.trim_matches(|c: char| c.is_whitespace() || "$&*\"".contains(c));
    let is_cut = ["+", "⊕", "\\oplus", "^"]
        .iter()
        .any(|mark| bare.ends_with(mark) || bare.starts_with(mark))
        && !bare.ends_with("C++")
        || !bare.is_empty() && !bare.contains(char::is_alphanumeric);
    let is_product = variables::mentions(outside).count_ones() > 1
        && !outside.contains(',')
        && !tokens(outside).any(|token| token.is_word());
    // `x:1 + x2` has a slip in its first variable.
    let is_in_variable = last_identifier(name) == "x"
        && data.offset() == line.offset() + name.len() + 1
        && data.text.starts_with(|c: char| c.is_ascii_digit())
        && expressions::is_sum(data.text);
    if is_cut || is_in_variable || is_product || expressions::is_sum(outside) || formula::fits(name)
    {
        return Err(data.error(format!(
            "an expression stands before this; keep only one side, or {IF_A_REMARK}"
        )));
    }
    let before = line.part(name.trim_end());
    if let Some(part) = data_in_name(outside).or(earlier_function(name)) {
        return Err(prose::among_words(line.part(part)));
    }
    let rest = arguments.map_or("", |list| &name[outside.len() + list.len()..]);
    if let Some(part) = prose::data_in(rest) {
        return Err(prose::among_words(line.part(part)));
    }
    // `f(0) = 1` and `011: 1` give one value of a function.
    let is_input = |text: &str| tokens(text).next().is_some() && tokens(text).all(|t| t.is_value());
    let is_numbered = name.trim_start().starts_with(|c: char| c.is_ascii_digit());
    let is_one_value = data.text.trim_end_matches([';', ',']).len() == 1;
    let is_indexed = arguments.is_some_and(|list| tokens(list).all(|t| is_digits(t.text)));
    if is_one_value && (is_numbered && is_input(name) || is_indexed && role(name) == Role::Function)
    {
        return Err(before.error(
            "this sets one value, and fv does not run code; give a row for every input, and \
             nothing between the rows",
        ));
    }
    // `0467:3b75` and `63:7c:77:7b` are one table, and `12: a6` is the twelfth.
    let is_glued = !line.text.contains(' ') && name.len() >= data.text.len();
    let is_number = is_digits(name.trim()) && !is_glued;
    if is_numbered && !is_number && is_input(name) && !data.text.contains(' ') {
        return Err(prose::among_words(before));
    }
    Ok(())
}

/// Refuses a name and a value that are rather one table with one of these marks in it.
fn check_halves(line: Span<'_>, marks: &[char]) -> Result<(), ReadError> {
    let table = prose::broken_table_in(line.text);
    let table = table.filter(|table| table.contains(marks) && !table.contains(' '));
    table.map_or(Ok(()), |table| Err(prose::among_words(line.part(table))))
}

/// The data in a name. Letters and then a number are a name, even if they are hex like `bf10`.
fn data_in_name(name: &str) -> Option<&str> {
    let stem = without_number(name.trim());
    let is_numbered = !stem.is_empty() && stem.chars().all(|c| c.is_alphabetic() || c == '_');
    if is_numbered { None } else { prose::data_in(name) }
}

/// The function in a name like `f = a6, g`, which has a label and a value of its own.
fn earlier_function(name: &str) -> Option<&str> {
    let parts = Vec::from_iter(name.split_inclusive(['=', ':']).take(64));
    parts.array_windows().find_map(|[label, rest]| {
        let value = rest.trim_start().split([',', ';', '=', ':']).next()?.trim_end();
        let first = value.split_whitespace().next()?.trim_matches(['"', '\'']);
        let is_table = first.len() > 1 && is_bare_hex(first);
        let is_number = is_digits(first) && first.len() < 4 && label.ends_with(':');
        // In `f = g = a6` both are names.
        let is_name = value.len() == rest.trim_end_matches(['=', ':']).trim().len()
            && !value.contains(' ')
            && !value.starts_with(|c: char| c.is_ascii_digit());
        let is_function = is_table && !is_number
            || expressions::is_certain(value, "")
            || variables::has_indexed(first) && !first.contains('(');
        (is_function && !is_name && role(label.trim_end_matches(['=', ':'])) == Role::Function)
            .then_some(value)
    })
}
