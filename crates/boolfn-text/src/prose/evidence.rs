//! What skipped text says about the functions near it: their size, and the field of a trace form.

use boolfn_core::MAX_VARIABLES;

use super::words::{Token, is_among, is_digits, tokens};
use crate::{parse_field_polynomial, span::Span};

/// The bytes of the longest line that is searched.
const LONGEST: usize = 2000;

/// A sentence with more words and numbers may speak of any function.
const MOST_WORDS: usize = 12;

const NUMBERS: [&str; 11] =
    ["two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve"];

/// A number of variables that a line gives.
#[derive(Clone, Copy, Debug)]
pub struct Size {
    pub line: usize,
    pub n: u32,
    /// Whether it is stated, as by `n = 6` or `6 variables`. Otherwise it is only suggested, as by
    /// `GF(2^6)`, `up to 6 variables`, a long sentence or a comment, and can stop a guess but not
    /// replace it.
    pub is_stated: bool,
    /// Whether no other function stands between the line and the one at hand.
    pub is_next: bool,
}

#[derive(Debug, Default)]
pub struct Evidence {
    sizes: Vec<Size>,
    /// The polynomials in one letter, as bits, each with its line.
    pub polynomials: Vec<(usize, u32)>,
}

impl Evidence {
    pub fn gather(&mut self, text: Span<'_>, is_comment: bool) {
        if text.text.len() > LONGEST || !text.text.contains(['n', 'N', 'v', 'V', '^']) {
            return;
        }
        // Two empty tokens on each side, so that each real one is the middle of five.
        let edge = [Token::default(); 2];
        let padded = Vec::from_iter(edge.into_iter().chain(tokens(text.text)).chain(edge));
        let found = Vec::from_iter(padded.array_windows().filter_map(size_in));
        if let Some(&(n, is_stated)) = found.iter().min_by_key(|size| (size.0, !size.1)) {
            let is_aside = is_comment || padded.len() - 2 * edge.len() > MOST_WORDS;
            let is_stated = is_stated && !is_aside && found.iter().all(|size| size.0 == n);
            self.sizes.push(Size { line: text.line, n, is_stated, is_next: true });
        }
        self.polynomials.extend(polynomial_in(text.text).map(|bits| (text.line, bits)));
    }

    /// The size for each function that starts on one of these rising lines.
    ///
    /// A size holds for the functions after it. If the text ends with a size and does not start
    /// with one, each size is suggested for the functions before it instead.
    pub fn sizes_for(&mut self, lines: &[usize]) -> Vec<Option<Size>> {
        self.sizes.sort_by_key(|size| size.line);
        let up_to = |line: usize| self.sizes.partition_point(|size| size.line <= line);
        let ends = Vec::from_iter(lines.iter().map(|&line| up_to(line)));
        let is_trailing = ends.first() == Some(&0) && ends.last() < Some(&self.sizes.len());
        let mut sizes = Vec::with_capacity(lines.len());
        let (mut start, mut earlier) = (0, None);
        for end in ends {
            let since = &self.sizes[std::mem::replace(&mut start, end)..end];
            let size = match is_trailing {
                true => Some(Size { is_stated: false, ..self.sizes[end] }),
                false => since.iter().max_by_key(|size| size.is_stated).copied().or(earlier),
            };
            earlier = size.map(|size| Size { is_next: false, ..size });
            sizes.push(size);
        }
        sizes
    }

    /// The last size so far.
    pub fn latest(&self) -> Option<Size> {
        self.sizes.last().copied()
    }
}

/// The size that the middle token is, and whether it is stated.
fn size_in([earlier, before, number, after, later]: &[Token<'_>; 5]) -> Option<(u32, bool)> {
    let spelled =
        || NUMBERS.iter().zip(2..).find(|(word, _)| word.eq_ignore_ascii_case(number.text));
    let n = number.text.parse().ok().or_else(|| Some(spelled()?.1));
    let n = n.filter(|n| (1..=MAX_VARIABLES).contains(n))?;
    let mark = number.gap.trim_matches([' ', '\t', '$', '&', '*']);
    let is_named = ["=", ":", ":="].contains(&mark)
        && is_among("n nvars nvariables variables vars", before.text);
    let is_counted = [" ", "-", "$ ", "$-"].contains(&after.gap)
        && is_among("variable variables var vars", after.text)
        && !number.goes_on_a_number();
    if is_named || is_counted {
        let goes_on = is_digits(after.text) && after.gap.len() <= 4
            || is_among("to and or", after.text) && is_digits(later.text);
        let lead = if is_named { earlier } else { before };
        let is_bound = is_among("to most least than from above below and or", lead.text)
            || mark.contains(['+', '<', '>', '≤', '≥']);
        // A capital N is as often the length of the table.
        return Some((n, !goes_on && !is_bound && before.text != "N"));
    }
    let is_space = before.text == "2" && is_among("gf f z", earlier.text)
        || (earlier.text, before.text) == ("0", "1");
    let is_worded = is_among("inputs dimension variables vars nvars", before.text)
        && mark.len() <= 1
        && mark != ","
        || (earlier.text, before.text) == ("n", "is")
        || after.gap.len() == 1 && is_among("input inputs", after.text);
    (is_space && mark.contains('^') || is_worded).then_some((n, false))
}

/// The first polynomial like `x^5 + x^3 + 1` in a line.
fn polynomial_in(text: &str) -> Option<u32> {
    text.match_indices('^').find_map(|(at, _)| {
        let (start, letter) = text[..at].char_indices().next_back()?;
        let is_part = |c: char| c == letter || c.is_ascii_digit() || "^{}+ ".contains(c);
        let polynomial = text[start..].split(|c| !is_part(c)).next()?;
        let end =
            polynomial.rfind("+ 1").map(|at| at + 3).or(polynomial.rfind("+1").map(|at| at + 2));
        parse_field_polynomial(&polynomial[..end?]).ok()
    })
}
