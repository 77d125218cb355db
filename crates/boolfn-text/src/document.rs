//! What reading gives.

use std::{fmt::Display, sync::Arc};

use boolfn_core::{SBox, TruthTable};
use gp_netlist::Netlist;

use crate::{Format, MAX_FUNCTIONS, Options, ReadError, columns::Columns, span::Span};

/// The most values in all the tables of one text: 32 functions of 26 variables.
const MAX_VALUES: u64 = 1 << 31;

/// The functions of a text.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Document {
    /// The functions, in the text's order.
    pub entries: Vec<Entry>,
    /// What was skipped or assumed. Show these to the user.
    pub notes: Vec<String>,
    /// The S-boxes that some of the entries come from, each with its line.
    pub sboxes: Vec<(usize, SBox)>,
}

/// One function and how it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Entry {
    /// The function.
    pub table: TruthTable,
    /// The notation it was taken to be in.
    pub format: Format,
    /// Whether the text itself fixes the notation, as `fv`'s results do.
    pub self_described: bool,
    /// The line it starts on, from 1.
    pub line: usize,
    /// Its formula, if the text has one.
    pub formula: Option<Netlist>,
    /// For a function of an S-box, the mask of the output bits that it adds up.
    pub component: Option<u32>,
    /// For a function of a CSV, the other columns and the index of its row.
    pub(crate) row: Option<(Arc<Columns>, usize)>,
}

impl Entry {
    pub(crate) fn new(table: TruthTable, format: Format, at: Span<'_>) -> Self {
        let (formula, component, row) = (None, None, None);
        Self { table, format, self_described: false, line: at.line, formula, component, row }
    }

    /// For a row of a CSV with a header, each column but `truth_table` as its header and its text,
    /// in the file's order. For any other notation there are none.
    ///
    /// The texts are without the quotes and spaces around them, and empty where a row ends early.
    /// All the entries of a CSV share one buffer, so cloning an entry copies no text.
    ///
    /// ```
    /// let document = boolfn_text::read("name,truth_table,seed\nbest,a6,7", &Default::default())?;
    /// let columns = Vec::from_iter(document.entries[0].columns());
    /// assert_eq!(columns, [("name", "best"), ("seed", "7")]);
    /// # Ok::<(), boolfn_text::ReadError>(())
    /// ```
    pub fn columns(&self) -> impl Iterator<Item = (&str, &str)> {
        self.row.iter().flat_map(|(columns, index)| columns.row(*index))
    }
}

/// Collects entries within the limits, and one note of each kind.
pub(crate) struct Builder<'a> {
    pub options: &'a Options,
    entries: Vec<Entry>,
    sboxes: Vec<(usize, SBox)>,
    values: u64,
    /// The kind, the first note of that kind, and how many more there were.
    notes: Vec<(&'static str, String, usize)>,
}

impl<'a> Builder<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self { options, entries: Vec::new(), sboxes: Vec::new(), values: 0, notes: Vec::new() }
    }

    pub fn push(&mut self, entry: Entry, at: Span<'_>) -> Result<(), ReadError> {
        let found = entry.table.n();
        if let Some(n) = self.options.variables.filter(|&n| n != found) {
            return Err(at.error(format!("this has {found} variables, not the {n} of -n")));
        }
        self.values += entry.table.size() as u64;
        if self.entries.len() == MAX_FUNCTIONS || self.values > MAX_VALUES {
            return Err(at.error(format!(
                "over the limit of {MAX_FUNCTIONS} functions or 2^31 values in all; split the input"
            )));
        }
        self.entries.push(entry);
        Ok(())
    }

    /// Adds the coordinates of an S-box from the low bit up, or all its nonzero components.
    pub fn push_sbox(&mut self, sbox: SBox, at: Span<'_>) -> Result<(), ReadError> {
        let masks: Box<dyn Iterator<Item = u32>> = match self.options.components {
            true if u64::from(sbox.largest_mask()) << sbox.n() > MAX_VALUES => {
                return Err(
                    at.error("its components have over 2^31 values in all; drop --components")
                );
            }
            true => Box::new(1..=sbox.largest_mask()),
            false => Box::new((0..sbox.outputs()).map(|bit| 1 << bit)),
        };
        for mask in masks {
            let entry = Entry::new(sbox.component(mask), Format::Sbox, at);
            self.push(Entry { component: Some(mask), ..entry }, at)?;
        }
        self.sboxes.push((at.line, sbox));
        Ok(())
    }

    /// Lets `read` see other options. It may leave notes, but pushes nothing.
    pub fn with_options<R>(
        &mut self,
        options: &Options,
        read: impl FnOnce(&mut Builder<'_>) -> R,
    ) -> R {
        let mut other = Builder { notes: std::mem::take(&mut self.notes), ..Builder::new(options) };
        let result = read(&mut other);
        self.notes = other.notes;
        result
    }

    /// Gives each entry its row. There must be a row for each.
    pub fn set_columns(&mut self, columns: Columns) {
        let columns = Arc::new(columns);
        for (index, entry) in self.entries.iter_mut().enumerate() {
            entry.row = Some((columns.clone(), index));
        }
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn note(&mut self, kind: &'static str, at: Span<'_>, text: impl Display) {
        match self.notes.iter_mut().find(|note| note.0 == kind) {
            Some(note) => note.2 += 1,
            None => self.notes.push((kind, format!("line {}: {text}", at.line), 0)),
        }
    }

    pub fn skip(&mut self, line: Span<'_>) {
        self.note("skip", line, format_args!("skipped {} as a title or remark", line.quoted()));
    }

    pub fn finish(self) -> Document {
        let notes = self.notes.into_iter().map(|(_, note, more)| match more {
            0 => note,
            _ => format!("{note} (and {more} more like it)"),
        });
        Document { entries: self.entries, notes: notes.collect(), sboxes: self.sboxes }
    }
}
