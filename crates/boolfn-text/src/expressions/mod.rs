//! Functions written as expressions. Each notation says whether it fits, and reads what does.

mod digits;
mod field;
pub mod formula;
mod indexed;
mod letters;
mod polynomial;
mod statement;
mod term;
pub mod trace;

use self::polynomial::has_sum;
pub use self::{
    letters::read_with_names,
    polynomial::{PLUS, TIMES},
    statement::Statement,
};
use crate::{
    Entry, Format, ReadError, Split,
    block::{Block, is_bare_hex, is_decoration},
    document::Builder,
    label::{Label, Meaning},
    span::{Joined, Span},
    variables,
};

/// What the other lines of a text say about one that could be several things.
#[derive(Clone, Copy, Debug, Default)]
pub struct Context {
    /// Bit `i` tells whether a line of ANF mentions `x_i`.
    pub indices: u32,
    /// Bit `c` tells whether a sum in letters has the character with the code `c`.
    letters: u128,
    has_digits: bool,
}

impl Context {
    /// Takes in one line of the text, which has this label and value.
    pub fn add(&mut self, name: &str, value: &str, is_title: bool) {
        if !is_title && !formula::fits(value) && !formula::goes_on(value) {
            let indices = variables::mentions(value);
            self.indices |= if indices == 0 { 0 } else { indices | variables::mentions(name) };
        }
        if has_sum(value) && letters::fits(value) {
            self.letters |= letters_of(value);
        }
        self.has_digits |= digits::fits(value);
    }

    /// Whether what looks like a word is a product, as `yz` is under `ANF =` or beside `xy + z`.
    pub fn is_product(&self, text: &str, label: &str) -> bool {
        let is_known = self.letters != 0 && letters_of(text) & !self.letters == 0;
        (is_known || label.trim().eq_ignore_ascii_case("anf")) && letters::fits(text)
    }

    /// Whether a line of data is an expression. In a list of ANFs, so are `0`, `1` and one term.
    pub fn takes(&self, text: &str, label: Label<'_>) -> bool {
        let is_constant = text == "0" || text == "1";
        if is_bare_hex(text) && label.name.is_empty() && label.meaning.is_none() {
            let is_short = text.len() <= 9;
            return is_constant && (self.indices != 0 || self.letters != 0 || self.has_digits)
                || is_short && self.letters != 0 && letters::fits(text)
                || is_short && self.has_digits && digits::is_term(text);
        }
        let is_declared =
            variables::has_indexed(label.name) || letters::declared(label.name).is_some();
        let is_anf = label.says(Meaning::Anf);
        let is_signs = text.chars().all(|c| "+-−1,;[](){} \t".contains(c));
        is_certain(text, label.name)
            || self.is_product(text, label.name) && !is_bare_hex(text)
            || variables::has_indexed(text)
            || has_sum(text) && !is_signs && !text.contains("E+") && !text.contains("e+")
            || is_constant && (is_declared || is_anf || self.indices != 0)
            || is_anf && letters::fits(text)
    }
}

fn letters_of(text: &str) -> u128 {
    text.bytes().filter(u8::is_ascii_alphabetic).fold(0, |set, letter| set | 1 << letter)
}

/// Whether the text is a sum of variables in any of their notations.
pub fn is_sum(text: &str) -> bool {
    has_sum(text)
        && (variables::first_operation(text).is_some() || letters::fits(text) || digits::fits(text))
}

/// Whether text under this label is an expression, even if it has what look like words.
pub fn is_certain(text: &str, label: &str) -> bool {
    formula::fits(text)
        || trace::fits(text)
        || is_sum(text)
        || letters::declared(label).is_some_and(|names| letters::is_made_of(text, &names))
}

/// Whether an operator or a bracket at the break ties two lines together.
pub fn is_tied(above: &str, below: &str) -> bool {
    // An ANF may end in a comma, as one of a list.
    let is_in_formula = formula::fits(above) || !has_sum(above) && !above.contains('*');
    formula::goes_on(above) && is_in_formula
        || below.starts_with([')', ','])
        || polynomial::is_tied(above, below)
}

/// Reads the statements of blocks of expressions: of one, or of all under `--split none`.
pub fn read(
    blocks: &[Block<'_>],
    context: &Context,
    builder: &mut Builder<'_>,
) -> Result<(), ReadError> {
    let split = builder.options.split;
    let lines = blocks.iter().flat_map(|block| block.span.split_lines());
    let mut lines = lines.filter(|line| !is_decoration(line.text)).peekable();
    let (mut label, mut last_line) = (blocks[0].label, None);
    while let Some(at) = lines.next() {
        let is_quoted = at.text.starts_with('\'');
        let at = unquoted(at, is_quoted);
        let mut spans = vec![at];
        // Where each function starts with a +, a line that does so starts a new one.
        let is_listed = digits::has_leading_plus(at.text);
        let goes_on = |above: Span<'_>, below: &Span<'_>| match split {
            None if is_listed => above.text.ends_with('+'),
            None => {
                let below = below.text.trim_start_matches(['"', '\'']);
                is_tied(above.text, below) || formula::fits(at.text) && below.starts_with('(')
            }
            Some(Split::Paragraphs) => below.line == above.line + 1,
            Some(split) => split == Split::None,
        };
        while let Some(line) = lines.next_if(|line| goes_on(spans[spans.len() - 1], line)) {
            spans.push(unquoted(line, is_quoted || line.text.starts_with('\'')));
        }
        if split.is_none() && last_line == Some(at.line - 1) {
            let note = "read as a new function; if it goes on from the line above, pass \
                        --split paragraphs";
            builder.note("new function", at, note);
        }
        last_line = spans.last().map(|span| span.line);
        let statement = Statement { text: Joined::new(spans), label, at };
        let entry = read_statement(&statement, context, builder)?;
        builder.push(entry, at)?;
        // A title such as `ANF` stands for the whole list, and a name for its first function.
        label.name = "";
    }
    Ok(())
}

/// A line without the quotes of a string. A last `'` that closes none is a complement, and stays.
fn unquoted(line: Span<'_>, is_quoted: bool) -> Span<'_> {
    let text = line.text.trim_start_matches(['"', '\'']).trim_end_matches('"');
    line.part(text.strip_suffix('\'').filter(|_| is_quoted).unwrap_or(text))
}

/// The notations differ in their variables, so at most one fits. The ANF in `x` names the fault.
pub fn read_statement(
    statement: &Statement<'_>,
    context: &Context,
    builder: &mut Builder<'_>,
) -> Result<Entry, ReadError> {
    let text = statement.text.text.as_str();
    statement.check_arguments()?;
    let is_in = |names: &Vec<_>| letters::is_made_of(text, names) || letters::fits_unindexed(text);
    let declared = letters::declared(statement.label.name).filter(is_in);
    let is_constant = text == "0" || text == "1";
    let format = match builder.options.format {
        Some(Format::Anf) | None if declared.is_some() => Format::AnfLetters,
        None if formula::fits(text) => Format::Formula,
        None if trace::fits(text) => Format::Trace,
        Some(Format::Anf) | None if is_constant && context.indices != 0 => Format::Anf,
        Some(Format::Anf) | None if letters::fits(text) => Format::AnfLetters,
        Some(Format::Anf) | None
            if digits::fits(text) || context.has_digits && digits::is_term(text) =>
        {
            Format::AnfDigits
        }
        format => format.unwrap_or(Format::Anf),
    };
    match (format, declared) {
        (Format::Formula, _) => formula::read(statement, builder),
        (Format::Trace, _) => trace::read(statement, None, builder),
        (Format::AnfLetters, Some(names)) => read_with_names(statement, &names, builder),
        (Format::AnfLetters, None) => letters::read(statement, builder),
        (Format::AnfDigits, _) => digits::read(statement, builder),
        _ => indexed::read(statement, context.indices, builder),
    }
}
