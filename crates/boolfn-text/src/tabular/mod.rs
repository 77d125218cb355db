//! Tables that list the inputs beside the values. They are found before the text is cut into
//! blocks, since their headings would pass for data.

mod cells;
mod grid;
mod header;
mod rows;

use boolfn_core::SBox;

use crate::{Entry, Format, Options, ReadError, document::Builder, span::Span};

/// A table that has been read.
pub struct Table<'a> {
    /// Its lines, with the headings.
    pub span: Span<'a>,
    /// Each with its first line of values.
    sboxes: Vec<(Span<'a>, SBox)>,
    /// Whether each is an S-box, rather than functions side by side with the first as the top bit.
    is_sbox: bool,
    /// The choices that were made, each with its kind.
    notes: Vec<(&'static str, String)>,
}

/// The tables of a text without comments, in order.
pub fn find<'a>(text: &'a str, options: &Options) -> Result<Vec<Table<'a>>, ReadError> {
    let is_asked = options.format == Some(Format::Rows);
    let is_open = options.split.is_none() && options.format.is_none_or(|f| f == Format::Sbox);
    let (mut tables, mut lines) = (Vec::new(), cells::lines(text));
    // The line above unless it is a row, and the lines from which each kind is sought again.
    let (mut above, mut grids_from, mut rows_from) = (None, 0, 0);
    while let Some(line) = lines.next().filter(|_| is_asked || is_open) {
        let mut found = None;
        if cells::may_be_row(line.text) {
            if !is_asked && line.line >= grids_from {
                (found, grids_from) = grid::read(line, lines.clone(), options)?;
            }
            if found.is_none() && line.line >= rows_from {
                (found, rows_from) = rows::read(above, line, lines.clone(), options)?;
            }
        }
        above = Some(line).filter(|line| found.is_none() && line.line >= rows_from);
        if let Some(table) = found {
            let more = table.span.line + table.span.text.matches('\n').count();
            while lines.next_if(|line| line.line <= more).is_some() {}
            tables.push(table);
        }
    }
    Ok(tables)
}

impl Table<'_> {
    pub fn push(&self, builder: &mut Builder<'_>) -> Result<(), ReadError> {
        self.notes.iter().for_each(|(kind, note)| builder.note(kind, self.span, note));
        for (at, sbox) in &self.sboxes {
            if self.is_sbox || builder.options.format == Some(Format::Sbox) {
                builder.push_sbox(sbox.clone(), *at)?;
                continue;
            }
            for bit in (0..sbox.outputs()).rev() {
                builder.push(Entry::new(sbox.component(1 << bit), Format::Rows, *at), *at)?;
            }
        }
        Ok(())
    }
}
