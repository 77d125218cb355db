#![doc = include_str!("../README.md")]

mod document;
mod options;
mod plain;
mod records;
mod span;
mod write;

pub use document::{Document, Entry};
pub use options::{Format, Options, Split};
pub use span::ReadError;
pub use write::{Output, WriteError};

/// The most lines that [`read`] takes.
pub const MAX_LINES: usize = 1 << 22;

/// The most functions in one text.
pub const MAX_FUNCTIONS: usize = 1_000_000;

/// Reads every function in a text. There is at least one, or an error.
///
/// The `text-decode` crate makes such a text from a file's bytes.
pub fn read(text: &str, options: &Options) -> Result<Document, ReadError> {
    let text = text.trim_start_matches('\u{feff}');
    if text.contains('\r') {
        return read(&text.replace("\r\n", "\n").replace('\r', "\n"), options);
    }
    if text.lines().nth(MAX_LINES).is_some() {
        let problem = format!("over the limit of {MAX_LINES} lines; split the input");
        return Err(ReadError { line: MAX_LINES + 1, column: 1, problem });
    }
    let start = span::Span::locate(text, 0);
    if let Some(n) = options.variables.filter(|n| !(1..=boolfn_core::MAX_VARIABLES).contains(n)) {
        return Err(start.error(boolfn_core::Error::Variables(n)));
    }
    let mut builder = document::Builder::new(options);
    if !records::read(text, &mut builder)? {
        plain::read(text, &mut builder)?;
    }
    let document = builder.finish();
    if document.entries.is_empty() {
        return Err(start.error("no function found; give hex, bits, an ANF or a formula"));
    }
    Ok(document)
}
