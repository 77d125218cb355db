//! ANFs in letters (`abd + ce`), in declared variables (`f(x, y, z) = xy + z`), and in families of
//! indexed ones (`x1y1 + x2y2`).

use std::collections::BTreeSet;

use boolfn_core::MAX_VARIABLES;

use super::{
    polynomial::{self, skip_marks},
    statement::Statement,
};
use crate::{
    Entry, Format, ReadError,
    document::Builder,
    label::Meaning,
    prose::words::{Token, is_among, tokens},
    variables::{self, Name, Naming},
};

/// Letters up to this one count from `a`, so that `bd` has four variables. `xy + z` has three.
const LAST_COUNTED: char = 'p';

/// The variables that a label like `f(x, y, z)` lists, unless they are all `x_i` or just `x`.
pub fn declared(label: &str) -> Option<Vec<Name>> {
    let list = label.split_once('(')?.1.rsplit_once(')')?.0;
    let names = list.split(',').map(|word| Name::parse(word.trim())).collect::<Option<Vec<_>>>()?;
    let is_usual = names.iter().all(|name| name.0.eq_ignore_ascii_case("x"));
    let is_distinct = BTreeSet::from_iter(&names).len() == names.len();
    (names.len() > 1 && is_distinct && !is_usual).then_some(names)
}

/// Whether the text starts as a polynomial in these variables, and is no table.
pub fn is_made_of(text: &str, names: &[Name]) -> bool {
    polynomial::parse(text, Naming::Listed(names)).is_ok_and(|_| {
        text.len() == 1 || !text.starts_with(['0', '1']) || polynomial::has_sum(text)
    }) || polynomial::has_sum(text) && Naming::Listed(names).variable(skip_marks(text)).is_some()
}

/// The variables in the order in which they occur, with `None` where an operator stands.
fn scan(text: &str) -> Option<Vec<Option<Name>>> {
    let (mut found, mut rest) = (Vec::new(), text);
    loop {
        let before = rest.trim_start();
        rest = skip_marks(rest);
        found.extend((rest.len() < before.len()).then_some(None));
        let Some(letter) = rest.chars().next() else { return Some(found) };
        let after = &rest[letter.len_utf8()..];
        let number = variables::index(after).filter(|_| !after.starts_with('('));
        found.push(Some(Name(
            Some(letter).filter(char::is_ascii_alphabetic)?.into(),
            number.map(|n| n.0),
        )));
        rest = number.map_or(after, |number| number.1);
    }
}

/// Whether the text is an ANF in letters. Words are not: their letters do not rise.
pub fn fits(text: &str) -> bool {
    let Some(scanned) = scan(text) else { return false };
    let names = || scanned.iter().flatten();
    let rises = |pair: &[Option<Name>]| pair[0].is_none() || pair[1].is_none() || pair[0] < pair[1];
    match names().filter(|name| name.1.is_some()).count() {
        0 => names().next().is_some() && scanned.windows(2).all(rises) && !has_word(text),
        indexed => {
            indexed == names().count()
                && polynomial::has_sum(text)
                && names().any(|name| !name.0.eq_ignore_ascii_case("x"))
        }
    }
}

/// Whether the text is an ANF in letters without indices.
pub fn fits_unindexed(text: &str) -> bool {
    fits(text) && polynomial::has_sum(text) && !text.contains(|c: char| c.is_numeric() && c != '1')
}

/// Whether rising letters are a word all the same, as in `a + not` and `bc is`: it is one of logic,
/// or only a space parts it from another factor.
fn has_word(text: &str) -> bool {
    let is_factor =
        |token: &Token<'_>| !token.gap.ends_with('\\') && !is_among("xor mod", token.text);
    let is_spaced = |(left, right): (Token<'_>, Token<'_>)| {
        let is_space = right.gap.trim_matches([' ', '\t']).is_empty();
        is_space && is_factor(&left) && is_factor(&right) && (left.is_word() || right.is_word())
    };
    tokens(text).any(|token| is_among("not or nor", token.text))
        || tokens(text).zip(tokens(text).skip(1)).any(is_spaced)
}

/// Every variable up to the highest that is used, in order.
fn implied(used: &BTreeSet<&Name>) -> Vec<Name> {
    let letter = |name: &Name| name.0.chars().next().unwrap_or('a');
    let (Some(first), Some(last)) = (used.first(), used.last()) else { return Vec::new() };
    if used.iter().any(|name| name.1.is_some()) {
        let start = u32::from(used.iter().all(|name| name.1 != Some(0)));
        let stems = BTreeSet::from_iter(used.iter().map(|name| &name.0));
        let family = |stem: &String| {
            let end = used.iter().filter(|name| name.0 == *stem).filter_map(|name| name.1).max();
            Vec::from_iter(
                (start..=end.unwrap_or(0).min(2 * MAX_VARIABLES))
                    .map(|i| Name(stem.clone(), Some(i))),
            )
        };
        return stems.into_iter().flat_map(family).collect();
    }
    let start = if letter(first).is_uppercase() { 'A' } else { 'a' };
    let counts = letter(last).to_ascii_lowercase() <= LAST_COUNTED
        && letter(last).is_uppercase() == (start == 'A');
    match counts {
        true => (start..=letter(last)).map(|letter| Name(letter.into(), None)).collect(),
        false => used.iter().copied().cloned().collect(),
    }
}

pub fn read(statement: &Statement<'_>, builder: &mut Builder<'_>) -> Result<Entry, ReadError> {
    let text = statement.text.text.as_str();
    let fallback = || {
        Vec::from_iter(
            text.chars().filter(char::is_ascii_alphabetic).map(|c| Some(Name(c.into(), None))),
        )
    };
    let scanned = scan(text).unwrap_or_else(fallback);
    let names = implied(&scanned.iter().flatten().collect());
    let is_said = builder.options.format.is_some() || statement.label.says(Meaning::Anf);
    if !is_said
        && text.contains('+')
        && names.iter().all(|name| name.0.chars().all(char::is_uppercase))
    {
        return Err(statement.at.error(
            "with capital letters, + may be OR, which fv does not read, or XOR; if this is an ANF, \
             pass --input-format anf-letters",
        ));
    }
    read_with_names(statement, &names, builder)
}

/// Reads a polynomial in these variables, the first being the low bit of the index.
pub fn read_with_names(
    statement: &Statement<'_>,
    names: &[Name],
    builder: &mut Builder<'_>,
) -> Result<Entry, ReadError> {
    if names.len() > MAX_VARIABLES as usize {
        return Err(statement
            .at
            .error(format!("this is past the limit of {MAX_VARIABLES} variables")));
    }
    let (monomials, _) = statement.polynomial(Naming::Listed(names))?;
    let n = statement.variables(names.len() as u32, builder)?;
    let counts_from = |first: u32| {
        names.iter().zip(first..).all(|(name, index)| name.0 == "x" && name.1 == Some(index))
    };
    let format = match names.is_empty() {
        false if counts_from(0) => Format::AnfX0,
        false if counts_from(1) => Format::AnfX1,
        _ => Format::AnfLetters,
    };
    if format == Format::AnfLetters && !names.is_empty() {
        let note =
            format_args!("took the variables {}, from the low bit up", variables::list(names));
        builder.note("names", statement.at, note);
    }
    statement.entry(&monomials, 0, n, format)
}
