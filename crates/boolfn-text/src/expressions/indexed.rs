//! ANFs in `x0, x1, …` or in `x1, x2, …`.

use super::statement::Statement;
use crate::{
    Entry, Format, ReadError,
    document::Builder,
    variables::{Naming, mentions},
};

/// `in_text` marks the variables of all the text's ANFs, which are numbered alike.
pub fn read(
    statement: &Statement<'_>,
    in_text: u32,
    builder: &mut Builder<'_>,
) -> Result<Entry, ReadError> {
    let (at, (monomials, own)) = (statement.at, statement.polynomial(Naming::Indexed)?);
    let declared = statement.label.name.split_once('(').map_or(0, |(_, list)| mentions(list));
    // A constant in a list is as large as the largest of the others.
    let is_constant = own | declared == 0 && builder.variables().is_none();
    let used = if is_constant { in_text } else { own | declared };
    let highest = |mask: u32| mask.checked_ilog2().unwrap_or(0);
    let first = match builder.options.format {
        Some(Format::AnfX1) if used & 1 == 1 => {
            return Err(
                at.error("x0 occurs, but anf-x1 numbers from 1; pass --input-format anf-x0")
            );
        }
        Some(Format::AnfX1) => 1,
        Some(Format::AnfX0) => 0,
        _ if declared != 0 => u32::from(used & 1 == 0),
        _ if (in_text | used) == 0 || (in_text | used) & 1 == 1 => 0,
        _ if builder.variables().is_some_and(|n| highest(in_text | used) < n) => {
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
    let n = statement.variables(if used == 0 { 0 } else { highest(used) + 1 - first }, builder)?;
    statement.entry(&monomials, first, n, [Format::AnfX0, Format::AnfX1][first as usize])
}
