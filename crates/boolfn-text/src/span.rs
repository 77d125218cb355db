//! Parts of lines that know where they are.

use std::fmt::Display;

/// Why a text cannot be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}, column {column}: {problem}")]
#[non_exhaustive]
pub struct ReadError {
    /// The line, from 1.
    pub line: usize,
    /// The character within the line, from 1.
    pub column: usize,
    /// The cause and the mend.
    pub problem: String,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Span<'a> {
    pub text: &'a str,
    /// Counted from 1.
    pub line: usize,
    /// Starts where the line does, and holds `text`.
    whole: &'a str,
}

impl<'a> Span<'a> {
    /// Every line, trimmed.
    pub fn lines(text: &'a str) -> impl Iterator<Item = Self> {
        text.lines().zip(1..).map(|(whole, line)| Self { text: whole.trim(), line, whole })
    }

    /// The empty span at a byte of the text.
    pub fn locate(text: &'a str, offset: usize) -> Self {
        Self { text: &text[..0], line: 1, whole: text }.advance(text, offset)
    }

    /// [`locate`](Self::locate) that counts on from this earlier span of the same text.
    pub fn advance(self, text: &'a str, offset: usize) -> Self {
        let (from, to) = (self.offset_in(text), text.floor_char_boundary(offset));
        let passed = &text[from..to.max(from)];
        let whole = passed.rfind('\n').map_or(self.whole, |end| &text[from + end + 1..]);
        let line = self.line + passed.matches('\n').count();
        Self { text: &passed[passed.len()..], line, whole }
    }

    /// Where the span starts within a text that holds it.
    pub fn offset_in(self, text: &str) -> usize {
        self.text.as_ptr().addr() - text.as_ptr().addr()
    }

    /// The span of a slice of the same line.
    pub fn part(self, text: &'a str) -> Self {
        Self { text, ..self }
    }

    pub fn error(self, problem: impl Display) -> ReadError {
        let column = self.whole[..self.offset_in(self.whole)].chars().count() + 1;
        ReadError { line: self.line, column, problem: problem.to_string() }
    }

    pub fn quoted(self) -> String {
        quoted(self.text)
    }
}

/// The start of a user's text, with control characters escaped.
pub(crate) fn quoted(text: &str) -> String {
    let start = &text[..text.floor_char_boundary(48)];
    format!("{start:?}{}", if start.len() < text.len() { "…" } else { "" })
}

/// Spans joined by line breaks, for a parser that reports byte offsets.
pub(crate) struct Joined<'a> {
    pub text: String,
    spans: &'a [Span<'a>],
}

impl<'a> Joined<'a> {
    /// There must be at least one span.
    pub fn new(spans: &'a [Span<'a>]) -> Self {
        Self { text: spans.iter().map(|span| span.text).collect::<Vec<_>>().join("\n"), spans }
    }

    pub fn error(&self, mut offset: usize, problem: impl Display) -> ReadError {
        let mut index = 0;
        while index + 1 < self.spans.len() && offset > self.spans[index].text.len() {
            offset -= self.spans[index].text.len() + 1;
            index += 1;
        }
        let span = self.spans[index];
        span.part(&span.text[span.text.floor_char_boundary(offset)..]).error(problem)
    }
}
