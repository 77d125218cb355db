//! A block of values as pieces, each a line or one list on a line, and their tokens.

use crate::{
    ReadError, Split,
    block::{Block, is_bare_hex, is_decoration},
    span::Span,
};

/// What parts a piece from the one before it, weakest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    /// A line break within a list.
    Bracketed,
    Line,
    /// An empty line or a comment.
    Paragraph,
    /// A label, a title or the end of a list.
    List,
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

#[derive(Clone, Copy, Debug)]
pub struct Piece<'a> {
    pub span: Span<'a>,
    pub gap: Gap,
}

impl<'a> Piece<'a> {
    /// Without the full stop of a sentence, and the dots with which MATLAB goes on.
    fn text(self) -> &'a str {
        let text = self.span.text;
        text.strip_suffix("...").or(text.strip_suffix('.')).unwrap_or(text)
    }

    pub fn tokens(self) -> impl Iterator<Item = &'a str> + Clone {
        let is_separator = |c: char| c.is_whitespace() || ",;_|&$\\\"'“”‘’[](){}".contains(c);
        self.text().split(is_separator).filter(|token| !token.is_empty())
    }

    pub fn has_commas(self) -> bool {
        self.text()
            .trim_matches(|c: char| c.is_whitespace() || ",;[](){}".contains(c))
            .contains([',', ';'])
    }
}

/// Calls `visit` with each piece of the blocks, in order.
pub fn each_piece<'a>(
    blocks: &[Block<'a>],
    mut visit: impl FnMut(Piece<'a>) -> Result<(), ReadError>,
) -> Result<(), ReadError> {
    let mut open_list = None;
    for block in blocks {
        let mut gap = Gap::List;
        for line in block.span.split_lines() {
            let within =
                |open_list: Option<_>| if open_list.is_some() { Gap::Bracketed } else { Gap::Line };
            if is_bare_hex(line.text) {
                visit(Piece { span: line, gap: std::mem::replace(&mut gap, within(open_list)) })?;
                continue;
            }
            if is_decoration(line.text) {
                gap = if open_list.is_some() { gap } else { gap.max(Gap::Paragraph) };
                continue;
            }
            for part in line.text.split_inclusive([']', ')', '}']) {
                if let Some(start) = part.rfind(['[', '(', '{']) {
                    (gap, open_list) = (Gap::List, Some(line.part(&part[start..])));
                }
                if part.contains(|c: char| c.is_alphanumeric() || "+-−".contains(c))
                    || part.contains("...")
                {
                    visit(Piece {
                        span: line.part(part),
                        gap: std::mem::replace(&mut gap, within(open_list)),
                    })?;
                }
                if part.ends_with([']', ')', '}']) {
                    (gap, open_list) = (Gap::List, None);
                }
            }
        }
    }
    open_list
        .map_or(Ok(()), |at| Err(at.error("this bracket is never closed; is the end cut off?")))
}

/// A whole number as programs print it: `-4`, `+1`, `1.`, `1.000e+00`.
pub fn integer(token: &str) -> Option<i64> {
    let (sign, digits) =
        token.strip_prefix(['-', '−', '–']).map_or((1, token), |digits| (-1, digits));
    let float = || {
        Some(digits.parse::<f64>().ok()?)
            .filter(|x| digits.contains('.') && x.fract() == 0.0 && x.abs() < 1e15)
    };
    let is_unsigned = digits.trim_start_matches('+').starts_with(|c: char| c.is_ascii_digit());
    Some(sign * digits.parse().ok().or_else(|| Some(float()? as i64)).filter(|_| is_unsigned)?)
}

/// The tokens of one vector, and those at which its lines start.
pub struct Vector<'a> {
    pub at: Span<'a>,
    pub tokens: Vec<Span<'a>>,
    pub line_starts: Vec<usize>,
}

/// The most values of an S-box, a spectrum or a support.
const MAX_TOKENS: usize = 1 << 22;

/// The lists of the blocks. Lines join unless an empty line or `split` parts them.
pub fn vectors<'a>(
    blocks: &[Block<'a>],
    split: Option<Split>,
) -> Result<Vec<Vector<'a>>, ReadError> {
    let (mut vectors, mut count) = (Vec::<Vector<'a>>::new(), 0);
    each_piece(blocks, |piece| {
        if vectors.is_empty() || !piece.gap.joins(split.unwrap_or(Split::Paragraphs)) {
            vectors.push(Vector { at: piece.span, tokens: Vec::new(), line_starts: Vec::new() });
        }
        for vector in vectors.last_mut().into_iter() {
            vector.line_starts.push(vector.tokens.len());
            vector
                .tokens
                .extend(piece.tokens().take(MAX_TOKENS + 1).map(|token| piece.span.part(token)));
            count += vector.tokens.len() - vector.line_starts[vector.line_starts.len() - 1];
        }
        if count > MAX_TOKENS {
            Err(piece.span.error("over the limit of 2^22 values; give a table"))
        } else {
            Ok(())
        }
    })?;
    vectors.retain(|vector| !vector.tokens.is_empty());
    Ok(vectors)
}

/// The same, with a column such as `[[3] [1]]` joined, and lines that are each whole parted.
pub fn whole_vectors<'a>(
    blocks: &[Block<'a>],
    split: Option<Split>,
) -> Result<Vec<Vector<'a>>, ReadError> {
    let found = vectors(blocks, split)?;
    let is_whole =
        |vector: &Vector<'_>| vector.tokens.len() > 1 && vector.tokens.len().is_power_of_two();
    if split.is_some() || found.iter().all(is_whole) {
        return Ok(found);
    }
    for split in [Split::None, Split::Lines] {
        let other = vectors(blocks, Some(split))?;
        if other.iter().all(is_whole) {
            return Ok(other);
        }
    }
    Ok(found)
}
