//! Polynomials over GF(2), in the notations of Sage, LaTeX, papers and programs.

use boolfn_core::{Anf, MAX_VARIABLES};

use crate::{
    Entry, Format, ReadError,
    document::Builder,
    span::{Joined, Span},
};

const MAX_DEPTH: u32 = 255;
/// The most products of monomials spent on multiplying out brackets.
const MAX_PRODUCTS: usize = 1 << 22;

const PLUS: &[&str] = &["+", "⊕", "⨁", "\\oplus", "^", "XOR", "xor"];
const TIMES: &[&str] = &["*", "·", "⋅", "∗", "×", "∧", "\\cdot", "\\times", "\\wedge", "\\land"];
/// `&` aligns in LaTeX and multiplies in C, and passing over it is right for both.
const SPACE: &[&str] = &[
    "$",
    "&",
    "{}",
    "\\\\",
    "\\,",
    "\\;",
    "\\!",
    "\\ ",
    "\\(",
    "\\)",
    "\\[",
    "\\]",
    "\\quad",
    "\\qquad",
    "\\left",
    "\\right",
    "\\nonumber",
];
const LETTERS: [char; 3] = ['x', 'X', '𝑥'];

fn strip_any<'a>(text: &'a str, marks: &[&str]) -> Option<&'a str> {
    marks.iter().find_map(|mark| text.strip_prefix(mark))
}

fn skip_space(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let Some(rest) = strip_any(text, SPACE) else { return text };
        text = rest;
    }
}

/// The index that follows a variable's letter, saturated, and the text after it.
fn index(text: &str) -> Option<(u32, &str)> {
    let text = text.strip_prefix('_').unwrap_or(text);
    let brackets = [('{', '}'), ('[', ']'), ('(', ')')];
    let closing = brackets.iter().find(|pair| text.starts_with(pair.0)).map(|pair| pair.1);
    let text = if closing.is_some() { text[1..].trim_start() } else { text };
    let zero = if text.starts_with(|c: char| c.is_ascii_digit()) { '0' } else { '₀' } as u32;
    let digit = |c: char| (c as u32).checked_sub(zero).filter(|&value| value < 10);
    let values = text.chars().map_while(digit);
    let index = values.reduce(|high, low| high.saturating_mul(10).saturating_add(low))?;
    let rest = text.trim_start_matches(|c| digit(c).is_some());
    Some((index, closing.map_or(Some(rest), |mark| rest.trim_start().strip_prefix(mark))?))
}

/// The indices of the variables in any text. The `x` of a leading `0x` is none.
fn indices(text: &str) -> impl Iterator<Item = u32> {
    text.match_indices(LETTERS).filter_map(|(at, letter)| {
        let before = text[..at].strip_suffix('0');
        let goes_on = |c: char| c.is_alphanumeric() || c == '_';
        let is_prefix = before.is_some_and(|before| !before.ends_with(goes_on));
        Some(index(&text[at + letter.len()..]).filter(|_| !is_prefix)?.0)
    })
}

/// Bit `i` tells whether `x_i` occurs.
pub(super) fn mentions(text: &str) -> u32 {
    indices(text).fold(0, |mask, index| mask | 1 << index.min(31))
}

pub(super) fn has_variable(text: &str) -> bool {
    indices(text).next().is_some()
}

pub(super) fn has_sum(text: &str) -> bool {
    PLUS.iter().any(|mark| text.contains(mark))
}

/// Whether an operator or bracket stands at the break between two lines.
pub(super) fn is_tied(above: &str, below: &str) -> bool {
    let above = above.trim_end_matches(|c: char| c.is_whitespace() || "\\&$".contains(c));
    let below = skip_space(below);
    above.ends_with('(')
        || below.starts_with(')')
        || PLUS.iter().chain(TIMES).any(|mark| above.ends_with(mark) || below.starts_with(mark))
}

/// Reads one polynomial. `has_x0` tells whether any in the same text uses `x0`.
pub(super) fn read(
    spans: &[Span<'_>],
    label: &str,
    has_x0: bool,
    builder: &mut Builder<'_>,
) -> Result<Entry, ReadError> {
    let (at, joined) = (spans[0], Joined::new(spans));
    let mut parser = Parser { rest: skip_space(&joined.text), used: 0, products: 0 };
    let parsed = parser.whole();
    let monomials =
        parsed.map_err(|why| joined.error(joined.text.len() - parser.rest.len(), why))?;

    let declared = label.split_once('(').map_or(0, |(_, list)| mentions(list));
    let used = parser.used | declared;
    let highest = used.checked_ilog2().unwrap_or(0);
    let first = match builder.options.format {
        Some(Format::AnfX1) if used & 1 == 1 => {
            return Err(
                at.error("x0 occurs, but anf-x1 numbers from 1; pass --input-format anf-x0")
            );
        }
        Some(Format::AnfX1) => 1,
        Some(Format::AnfX0) => 0,
        _ if declared != 0 => u32::from(used & 1 == 0),
        _ if has_x0 || used == 0 || used & 1 == 1 => 0,
        _ if builder.options.variables.is_some_and(|n| highest < n) => {
            let note = "x0 does not occur; to number from 1 pass --input-format anf-x1";
            builder.note("from 0", at, note);
            0
        }
        _ => {
            let note = "x0 does not occur; to number from 0 pass --input-format anf-x0";
            builder.note("from 1", at, note);
            1
        }
    };
    let n = super::variables(if used == 0 { 0 } else { highest + 1 - first }, at, builder)?;
    let anf = Anf::from_monomials(n, monomials.iter().map(|&u| (u >> first) as usize));
    let table = anf.map_err(|error| at.error(error))?.truth_table();
    Ok(Entry::new(table, [Format::AnfX0, Format::AnfX1][first as usize], at))
}

/// Recursive descent. A polynomial is a list of monomials, in which repeats cancel.
struct Parser<'a> {
    /// The unread text, which starts with no space. After an error, where it is.
    rest: &'a str,
    used: u32,
    products: usize,
}

impl Parser<'_> {
    fn take(&mut self, marks: &[&str]) -> bool {
        strip_any(self.rest, marks).map(|rest| self.rest = skip_space(rest)).is_some()
    }

    fn at_factor(&self) -> bool {
        self.rest.starts_with('(')
            || self.rest.starts_with(LETTERS) && strip_any(self.rest, PLUS).is_none()
    }

    fn whole(&mut self) -> Result<Vec<u32>, String> {
        let sum = self.sum(0)?;
        self.take(&[".", ",", ";"]);
        if self.rest.is_empty() { Ok(sum) } else { Err(self.unexpected("+, * or the end")) }
    }

    fn unexpected(&self, wanted: &str) -> String {
        match self.rest.chars().next() {
            Some(found) => format!("expected {wanted}, not {found:?}"),
            None => format!("expected {wanted}, but the ANF ends here"),
        }
    }

    fn sum(&mut self, depth: u32) -> Result<Vec<u32>, String> {
        let mut sum = self.product(depth)?;
        loop {
            let exponent = self.rest.strip_prefix('^');
            if exponent.is_some_and(|rest| rest.starts_with(|c: char| c.is_numeric() || c == '{')) {
                return Err("^ may be a power or a sum here; drop the power, or write +".into());
            }
            let before = self.rest;
            if !self.take(PLUS) {
                return Ok(sum);
            }
            // Typesetters repeat the sign on both sides of a line break.
            if before[..before.len() - self.rest.len()].contains('\n') {
                self.take(PLUS);
            }
            sum.extend(self.product(depth)?);
        }
    }

    fn product(&mut self, depth: u32) -> Result<Vec<u32>, String> {
        let mut product = self.factor(depth)?;
        while self.take(TIMES) || self.at_factor() {
            let factor = self.factor(depth)?;
            if let ([u], [v]) = (&mut product[..], &factor[..]) {
                *u |= v;
                continue;
            }
            self.products =
                self.products.saturating_add(product.len().saturating_mul(factor.len()));
            if self.products > MAX_PRODUCTS {
                return Err(format!(
                    "the brackets multiply out to over {MAX_PRODUCTS} terms; expand them"
                ));
            }
            let mut terms: Vec<_> =
                product.iter().flat_map(|u| factor.iter().map(move |v| u | v)).collect();
            terms.sort_unstable();
            let odd = terms.chunk_by(|u, v| u == v).filter(|same| same.len() % 2 == 1);
            product = odd.map(|same| same[0]).collect();
        }
        Ok(product)
    }

    fn factor(&mut self, depth: u32) -> Result<Vec<u32>, String> {
        if let Some((index, rest)) = self.rest.strip_prefix(LETTERS).and_then(index) {
            if index > MAX_VARIABLES {
                return Err(format!(
                    "this variable is past the limit of {MAX_VARIABLES} variables"
                ));
            }
            (self.used, self.rest) = (self.used | 1 << index, skip_space(rest));
            return Ok(vec![1 << index]);
        }
        if depth == MAX_DEPTH && self.rest.starts_with('(') {
            return Err(format!("brackets are nested over {MAX_DEPTH} deep; flatten them"));
        }
        if self.take(&["("]) {
            let sum = self.sum(depth + 1)?;
            return if self.take(&[")"]) { Ok(sum) } else { Err(self.unexpected("+, * or )")) };
        }
        if self.take(&["1"]) {
            Ok(vec![0])
        } else if self.take(&["0"]) {
            Ok(Vec::new())
        } else {
            Err(self.unexpected("a variable such as x1, or 0 or 1"))
        }
    }
}
