//! Boolean functions as people save and paste them.
//!
//! [`read`] takes hex, bits, lists, ANFs, GP formulas and `fv`'s own results, among comments,
//! titles and labels. It never guesses silently: each [`Entry`] says how it was read, and where
//! the text could be two things a note names the setting that settles it. Messages call the
//! [`Options`] by their flags in `fv`. [`Output`] writes a function for a paper, Sage or hardware.
//!
//! ```
//! use boolfn_text::{Format, Options, Output, read};
//!
//! let document = read("f(x) = x₁ ⊕ x₂ ⊕ x₂x₃  # from a paper", &Options::default())?;
//! let entry = &document.entries[0];
//! assert_eq!(entry.format, Format::AnfX1);
//! assert_eq!(Output::HexSage.write(&entry.table, None, "f")?, "a6");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod document;
mod options;
mod plain;
mod records;
mod span;
mod write;

pub use document::{Document, Entry, ReadError};
pub use options::{Format, Options, Split};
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
