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

pub use self::{letters::read_with_names, polynomial::has_sum, statement::Statement};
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
    has_letters: bool,
    has_digits: bool,
}

impl Context {
    /// Takes in one line of the text, which has this label and value.
    pub fn add(&mut self, name: &str, value: &str, is_title: bool) {
        if !is_title && !formula::fits(value) && !formula::goes_on(value) {
            let indices = variables::mentions(value);
            self.indices |= if indices == 0 { 0 } else { indices | variables::mentions(name) };
        }
        self.has_letters |= has_sum(value) && letters::fits(value);
        self.has_digits |= digits::fits(value);
    }

    /// Whether a line of data is an expression. In a list of ANFs, so are `0`, `1` and one term.
    pub fn takes(&self, text: &str, label: Label<'_>) -> bool {
        let is_constant = text == "0" || text == "1";
        if is_bare_hex(text) && label.name.is_empty() && label.meaning.is_none() {
            let is_short = text.len() <= 9;
            return is_constant && (self.indices != 0 || self.has_letters || self.has_digits)
                || is_short && self.has_letters && letters::fits(text)
                || is_short && self.has_digits && digits::is_term(text);
        }
        let is_declared =
            variables::has_indexed(label.name) || letters::declared(label.name).is_some();
        let is_anf = label.meaning == Some(Meaning::Anf);
        let is_signs = text.chars().all(|c| "+-−1,;[](){} \t".contains(c));
        is_certain(text, label.name)
            || variables::has_indexed(text)
            || has_sum(text) && !is_signs && !text.contains("E+") && !text.contains("e+")
            || is_constant && (is_declared || is_anf || self.indices != 0)
            || is_anf && letters::fits(text)
    }
}

/// Whether text under this label is an expression, even if it has what look like words.
pub fn is_certain(text: &str, label: &str) -> bool {
    formula::fits(text)
        || trace::fits(text)
        || has_sum(text) && (variables::has_indexed(text) || letters::fits(text))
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
    let mut lines = lines
        .filter(|line| !is_decoration(line.text))
        .map(|line| line.part(line.text.trim_matches(['"', '\''])))
        .peekable();
    let (mut label, mut last_line) = (blocks[0].label, None);
    while let Some(at) = lines.next() {
        let mut spans = vec![at];
        let goes_on = |above: Span<'_>, below: &Span<'_>| match split {
            None => {
                is_tied(above.text, below.text)
                    || formula::fits(at.text) && below.text.starts_with('(')
            }
            Some(Split::Paragraphs) => below.line == above.line + 1,
            Some(split) => split == Split::None,
        };
        while let Some(line) = lines.next_if(|line| goes_on(spans[spans.len() - 1], line)) {
            spans.push(line);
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

/// The notations differ in their variables, so at most one fits. The ANF in `x` names the fault.
pub fn read_statement(
    statement: &Statement<'_>,
    context: &Context,
    builder: &mut Builder<'_>,
) -> Result<Entry, ReadError> {
    let text = statement.text.text.as_str();
    let declared =
        letters::declared(statement.label.name).filter(|names| letters::is_made_of(text, names));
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
        (Format::Trace, _) => trace::read(statement, false, builder),
        (Format::AnfLetters, Some(names)) => read_with_names(statement, &names, builder),
        (Format::AnfLetters, None) => letters::read(statement, builder),
        (Format::AnfDigits, _) => digits::read(statement, builder),
        _ => indexed::read(statement, context.indices, builder),
    }
}
