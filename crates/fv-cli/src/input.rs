//! Functions from a file, standard input or an argument.

use std::{
    ffi::{OsStr, OsString},
    fs::File,
    io::{self, IsTerminal},
    path::Path,
};

use anyhow::{Context, bail};
use boolfn_core::{MAX_VARIABLES, Spectrum};
use boolfn_text::{Entry, Format, Options, Split};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use fitness_fivevalued::Class;

use crate::terminal;

/// The flags that settle how text is read. A command whose own `-n` means something else flattens
/// this and calls [`read`](Self::read); others flatten [`Inputs`].
#[derive(Debug, clap::Args)]
pub struct Reading {
    /// The input's notation [default: worked out from the text, with hex as hex-sage]
    #[arg(long, value_name = "FORMAT", help_heading = "Input")]
    #[arg(value_parser = choice(Format::ALL, |f| PossibleValue::new(f.name()).help(f.description())))]
    input_format: Option<Format>,

    /// Where one function ends and the next begins [default: worked out from the text]
    #[arg(long, value_name = "AT", value_parser = choice(Split::ALL, |s| s.name().into()))]
    #[arg(help_heading = "Input")]
    split: Option<Split>,
}

/// Any number of sources, with the flags for reading them.
#[derive(Debug, clap::Args)]
pub struct Inputs {
    /// A file, - for standard input, or the function itself: a6, 'x0 + x1*x2', '[0,1,1,0]'
    #[arg(required = true, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    sources: Vec<OsString>,

    #[command(flatten)]
    reading: Reading,

    /// The number of variables [default: from a table's length, or the highest variable]
    #[arg(short = 'n', long, value_name = "N", help_heading = "Input")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=i64::from(MAX_VARIABLES)))]
    variables: Option<u32>,
}

/// A parser for one of `all`, which help and completions list.
pub fn choice<T: Copy + Send + Sync>(
    all: &'static [T],
    value: fn(T) -> PossibleValue,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().map(|&item| value(item))).try_map(move |name| {
        all.iter().copied().find(|&item| value(item).matches(&name, true)).ok_or("unknown name")
    })
}

impl Inputs {
    /// Every function of every source, each with its source's name.
    pub fn read(&self) -> anyhow::Result<Vec<(String, Entry)>> {
        let mut all = Vec::new();
        for source in &self.sources {
            let entries = self.reading.read(source, self.variables)?;
            let name = name(source);
            all.extend(entries.into_iter().map(|entry| (name.clone(), entry)));
        }
        Ok(all)
    }
}

impl Reading {
    /// The functions in a file, in standard input for `-`, or in `source` itself: at least one.
    ///
    /// Says on standard error how they were read.
    pub fn read(&self, source: &OsStr, variables: Option<u32>) -> anyhow::Result<Vec<Entry>> {
        let mut options = Options::default();
        (options.format, options.split, options.variables) =
            (self.input_format, self.split, variables);
        let name = name(source);
        let text = load(source).with_context(|| format!("cannot read {name}"))?;
        let document = boolfn_text::read(&text, &options).with_context(|| {
            if is_text(source) {
                format!("no file has this name, and as a function the {name} fails")
            } else {
                name.clone()
            }
        })?;
        let mut formats = Format::ALL.to_vec();
        formats.retain(|&format| document.entries.iter().any(|entry| entry.format == format));
        for format in formats {
            terminal::note(format_args!(
                "note: {name}: read as {format}: {}",
                format.description()
            ));
        }
        for note in document.notes.iter().chain(&other_order(&document.entries)) {
            terminal::note(format_args!("note: {name}: {note}"));
        }
        Ok(document.entries)
    }
}

/// Whether an argument is a function. A mistyped path such as `tables/f.hex` is not.
fn is_text(source: &OsStr) -> bool {
    let path = Path::new(source);
    let is_word = |text: &OsStr| text.to_str().is_some_and(|t| t.starts_with(char::is_alphabetic));
    let is_pathlike = |text: &str| {
        !text.contains(['\n', '#', '%', '=', '+'])
            && (text.contains('/') && !text.contains(" /") || path.extension().is_some_and(is_word))
    };
    source != "-"
        && path.symlink_metadata().is_err()
        && source.to_str().is_some_and(|t| !is_pathlike(t))
}

fn name(source: &OsStr) -> String {
    match source {
        _ if source == "-" => "standard input".to_owned(),
        _ if is_text(source) => "argument".to_owned(),
        _ => source.display().to_string(),
    }
}

fn load(source: &OsStr) -> anyhow::Result<String> {
    if source == "-" {
        if io::stdin().is_terminal() {
            terminal::note("paste the functions, then press Ctrl-D on an empty line");
        }
        Ok(text_decode::read(io::stdin().lock())?)
    } else if is_text(source) {
        Ok(text_decode::decode(source.as_encoded_bytes())?)
    } else if Path::new(source).is_dir() {
        bail!("it is a folder; name a file in it, such as a sweep's runs.csv")
    } else {
        Ok(text_decode::read(File::open(source)?)?)
    }
}

/// A note if the hex order decides whether some function is five-valued, or in which class.
fn other_order(entries: &[Entry]) -> Option<String> {
    let mut changes = entries.iter().filter(|entry| !entry.self_described).filter_map(|entry| {
        let other = match entry.format {
            Format::HexSage => Format::HexMsb,
            Format::HexMsb => Format::HexSage,
            _ => return None,
        };
        let reversed = entry.table.translated(entry.table.size() - 1);
        let [now, then] = [&entry.table, &reversed].map(|f| {
            let mut spectrum = Spectrum::of(f);
            (spectrum.distinct_values() == 5).then(|| Class::of(&spectrum.histogram()))?
        });
        (now != then).then_some((entry, other, [now, then]))
    });
    let (entry, other, classes) = changes.next()?;
    let [now, then] = classes.map(|class| {
        class.map_or_else(|| "not five-valued".to_owned(), |class| format!("five-valued ({class})"))
    });
    let more = match changes.count() {
        0 => String::new(),
        count => format!(" (and {count} more like it)"),
    };
    Some(format!(
        "line {}: the hex order changes the verdict: {now} as {}, but {then} with --input-format \
         {other}{more}",
        entry.line, entry.format
    ))
}
