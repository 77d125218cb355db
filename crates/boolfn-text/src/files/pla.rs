//! Espresso's PLA format: cubes of inputs, and the outputs that they switch on.

use boolfn_core::{MAX_VARIABLES, SBox, TruthTable};

use crate::{Entry, Format, ReadError, document::Builder, span::Span};

/// The most inputs that the cubes may cover in all, and the most values of all the outputs.
const MAX_WORK: u64 = 1 << 31;

struct Cover<'a> {
    at: Span<'a>,
    /// Whether cubes are added modulo 2 rather than joined.
    is_esop: bool,
    /// Whether a 0 lists the off-set, so that an input in no cube has no value.
    lists_zeros: bool,
    on: Vec<TruthTable>,
    off: Vec<TruthTable>,
    cubes: usize,
    work: u64,
}

pub(super) fn read(text: &str, builder: &mut Builder<'_>) -> Result<bool, ReadError> {
    let lines =
        Span::lines(text).map(|line| line.part(line.text.split('#').next().unwrap_or("").trim()));
    let lines = lines.filter(|line| !line.text.is_empty());
    let keyword = |name: &str| {
        let mut head = lines.clone().take(100);
        head.find_map(|line| {
            Some(line.part(line.text.strip_prefix(name)?.strip_prefix(char::is_whitespace)?.trim()))
        })
    };
    let Some(inputs) = keyword(".i") else {
        let missing = Span::locate(text, 0).error("a PLA starts with a line like `.i 4`");
        return if builder.options.format == Some(Format::Pla) { Err(missing) } else { Ok(false) };
    };
    let number = |value: Span<'_>, most: u64| {
        let number = value.text.parse().ok().filter(|number| (1..=most).contains(number));
        number.ok_or_else(|| value.error(format!("expected a number from 1 to {most}")))
    };
    let n = number(inputs, MAX_VARIABLES.into())? as u32;
    let outputs =
        keyword(".o").map_or(Ok(1), |value| number(value, (MAX_WORK >> n).min(4096)))? as usize;
    let kind = keyword(".type").map_or("fd", |kind| kind.text);
    let zero = TruthTable::zero(n).map_err(|error| inputs.error(error))?;
    let lists_zeros = kind.contains('r');
    let [on, off] =
        [outputs, if lists_zeros { outputs } else { 0 }].map(|count| vec![zero.clone(); count]);
    let mut cover =
        Cover { at: inputs, is_esop: kind == "esop", lists_zeros, on, off, cubes: 0, work: 0 };

    let mut has_ended = false;
    for line in lines.clone() {
        match line.text.split_whitespace().next().unwrap_or_default() {
            _ if has_ended && line.text.starts_with(['.', '0', '1', '-']) => {
                return Err(line.error("this comes after .e; give each PLA a file of its own"));
            }
            ".e" | ".end" => has_ended = true,
            ".type" if ["f", "fd", "fr", "fdr", "esop"].contains(&kind) => {}
            ".i" | ".o" | ".p" | ".ilb" | ".ob" => {}
            word if word.starts_with('.') => {
                return Err(line.error(format!("fv does not read {}", line.quoted())));
            }
            _ if has_ended || line.line < inputs.line => builder.skip(line),
            _ => cover.add(line)?,
        }
    }
    if let Some(stated) = keyword(".p").filter(|stated| stated.text.parse() != Ok(cover.cubes)) {
        return Err(
            stated.error(format!("the file has {} cubes; is the end cut off?", cover.cubes))
        );
    }
    cover.finish(builder).map(|()| true)
}

impl Cover<'_> {
    fn add(&mut self, line: Span<'_>) -> Result<(), ReadError> {
        let (n, outputs) = (self.on[0].n() as usize, self.on.len());
        let marks = Vec::from_iter(line.text.chars().filter(|&c| !c.is_whitespace() && c != '|'));
        if marks.len() != n + outputs || !marks[..n].iter().all(|mark| "01-2".contains(*mark)) {
            return Err(
                line.error(format!("expected {n} inputs of 0, 1 or -, and {outputs} outputs"))
            );
        }
        let mask =
            |of: &str| (0..n).map(|i| usize::from(of.contains(marks[i])) << i).sum::<usize>();
        let (ones, free) = (mask("1"), mask("-2"));
        (self.cubes, self.work) =
            (self.cubes + 1, self.work + ((outputs as u64) << free.count_ones()));
        if self.work > MAX_WORK {
            return Err(line.error("the cubes cover over 2^31 inputs in all; give a table"));
        }
        for (output, mark) in marks[n..].iter().enumerate() {
            let table = match mark {
                '1' | '4' => &mut self.on[output],
                '0' | '3' if self.lists_zeros => &mut self.off[output],
                '0' | '3' | '~' => continue,
                _ => return Err(line.error("an output here is not 0 or 1; fv needs every value")),
            };
            // Each subset of the free bits, from all of them down to none.
            let subsets =
                std::iter::successors(Some(free), |&set| set.checked_sub(1).map(|set| set & free));
            subsets.for_each(|set| table.set(ones | set, !(self.is_esop && table.get(ones | set))));
        }
        Ok(())
    }

    fn finish(self, builder: &mut Builder<'_>) -> Result<(), ReadError> {
        let at = self.at;
        if self.on.iter().zip(&self.off).any(|(on, off)| *on != !off) {
            return Err(at.error("the cubes leave an input without a value, or give it both"));
        }
        if builder.options.format == Some(Format::Sbox) {
            return builder
                .push_sbox(SBox::from_coordinates(&self.on).map_err(|e| at.error(e))?, at);
        }
        self.on
            .into_iter()
            .try_for_each(|table| builder.push(Entry::new(table, Format::Pla, at), at))
    }
}
