//! Comments, prompts and invisible characters.

use std::borrow::Cow;

use super::lines::{is_word, may_be_data};
use crate::{ReadError, document::Builder, span::Span};

/// Turns comments into spaces, so that positions stay as they are. One that looks like a function
/// leaves a note.
pub fn blank<'a>(text: &'a str, builder: &mut Builder<'_>) -> Result<Cow<'a, str>, ReadError> {
    let mut blanked = Blanked::new(text);
    let (mut from, mut at) = (0, Span::locate(text, 0));
    let may_start = |byte: &u8| matches!(byte, b'#' | b'%' | b'/' | b'`' | 0xe2 | 0xc2);
    while let Some(found) = text.as_bytes()[from..].iter().position(may_start) {
        let (start, rest) = (from + found, &text[from + found..]);
        let to_end_of_line = || rest.find('\n').unwrap_or(rest.len());
        let before = || text[..start].trim_end_matches([' ', '\t']);
        let length = if let Some(comment) = rest.strip_prefix("/*") {
            let unclosed = || Span::locate(text, start).error("this comment has no closing */");
            comment.find("*/").ok_or_else(unclosed)? + 4
        } else if rest.starts_with('%') && is_modulo(before(), &rest[1..]) {
            0
        } else if rest.starts_with('#') && is_number_sign(before(), &rest[1..]) {
            1
        } else if ["#", "%", "//", "```"].iter().any(|mark| rest.starts_with(mark)) {
            to_end_of_line()
        } else if rest.starts_with(['\u{200b}', '\u{ad}']) {
            rest.ceil_char_boundary(1)
        } else {
            0
        };
        if may_be_data(&rest[..length]) {
            at = at.advance(start);
            let comment = at.part(&rest[..length]).quoted();
            builder.note(
                "comment",
                at,
                format_args!("skipped the comment {comment}, which looks like data"),
            );
        }
        blanked.blank(&rest[..length]);
        from = start + length.max(1);
    }
    Ok(blanked.finish())
}

/// Whether a `%` between these texts is the `% 2` of a program.
fn is_modulo(before: &str, after: &str) -> bool {
    let rest = after.trim_start_matches(' ').strip_prefix('2').map(|r| r.trim_start_matches(' '));
    let follows_a_term = before.ends_with([')', ']']) || {
        let word = before.rsplit(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or("");
        word.starts_with(|c: char| c.is_alphabetic() && !c.is_ascii_hexdigit()) || word.len() == 1
    };
    follows_a_term
        && rest.is_some_and(|rest| rest.chars().next().is_none_or(|c| "\n^+*&);#".contains(c)))
}

/// Whether a `#` between these texts means "number", as in `Function #1: a6`.
fn is_number_sign(before: &str, after: &str) -> bool {
    let word = before.rsplit(char::is_whitespace).next().unwrap_or("");
    is_word(word) && after.trim_start_matches([' ', ':']).starts_with(|c: char| c.is_ascii_digit())
}

/// A copy of a text in which parts are replaced, made only once there is such a part.
pub struct Blanked<'a> {
    text: &'a str,
    copy: String,
    /// The bytes of `text` that `copy` stands for.
    done: usize,
}

impl<'a> Blanked<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, copy: String::new(), done: 0 }
    }

    /// Turns a part into spaces, and keeps its line breaks. Parts come in the text's order.
    pub fn blank(&mut self, part: &str) {
        self.replace(part, "");
    }

    /// The same, with `marks` in the place of its first characters.
    pub fn replace(&mut self, part: &str, marks: &str) {
        let start = part.as_ptr().addr() - self.text.as_ptr().addr();
        if part.is_empty() && marks.is_empty() {
            return;
        }
        self.copy.push_str(&self.text[self.done..start]);
        self.copy.push_str(marks);
        self.copy.extend(part.chars().skip(marks.len()).map(|c| if c == '\n' { c } else { ' ' }));
        self.done = start + part.len();
    }

    pub fn finish(self) -> Cow<'a, str> {
        if self.copy.is_empty() {
            self.text.into()
        } else {
            (self.copy + &self.text[self.done..]).into()
        }
    }
}
