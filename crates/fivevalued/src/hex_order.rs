//! Whether the order of hex digits matters to the verdict.

use boolfn_core::Spectrum;
use boolfn_text::{Entry, Format};
use fitness_fivevalued::Class;

use crate::check_memory;

/// A note if the hex order decides whether some function is five-valued, or in which class.
pub fn hex_order_note(entries: &[Entry]) -> Option<String> {
    let (mut spectrum, mut unchecked) = (None, None);
    let mut changes = entries.iter().filter(|entry| !entry.self_described).filter_map(|entry| {
        let other = match entry.format {
            Format::HexSage => Format::HexMsb,
            Format::HexMsb => Format::HexSage,
            _ => return None,
        };
        // A note is not worth the last of the memory.
        if check_memory(entry.table.n(), 6).is_err() {
            unchecked = Some(entry.line);
            return None;
        }
        let spectrum = spectrum.get_or_insert_with(|| Spectrum::of(&entry.table));
        spectrum.recompute(&entry.table);
        // The order changes only signs.
        if spectrum.distinct_magnitudes() > 5 {
            return None;
        }
        let reversed = entry.table.translated(entry.table.size() - 1);
        let [now, then] = [&entry.table, &reversed].map(|f| {
            spectrum.recompute(f);
            Class::of(&spectrum.histogram())
        });
        (now != then).then_some((entry, other, [now, then]))
    });
    let Some((entry, other, classes)) = changes.next() else {
        let words = "there is no memory to see whether the hex order changes the verdict";
        return unchecked.map(|line| format!("line {line}: {words}"));
    };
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
