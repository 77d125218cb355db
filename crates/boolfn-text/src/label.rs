//! What a label says that its data mean.

/// What a list of values is, if not a truth table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// An ANF, as a polynomial or as its coefficients.
    Anf,
    Support,
    Walsh,
    Sbox,
    Decimal,
    /// Something of a function that does not fix it, such as its autocorrelation.
    Other,
}

/// The words that give a label its meaning, in lower case.
const MEANINGS: &[(Meaning, &str)] = &[
    (Meaning::Other, "autocorrelation autocorr ddt lat histogram distribution weights absolute"),
    (Meaning::Anf, "anf algebraic coefficients coeffs"),
    (Meaning::Support, "support supp minterms minterm onset"),
    (Meaning::Walsh, "walsh hadamard wht fwt wt spectrum"),
    (Meaning::Sbox, "sbox box lut"),
    (Meaning::Decimal, "decimal dec integer"),
];
/// The other words that such a label may have, beside single letters.
const FILLERS: &str = "the its an vector values value list array set table form normal transform \
    representation in as on int char unsigned const static uint byte long let var inv inverse aes";

pub fn is_among(list: &str, word: &str) -> bool {
    list.split(' ').any(|known| known.eq_ignore_ascii_case(word))
}

pub fn words(name: &str) -> impl DoubleEndedIterator<Item = &str> {
    let name = name.split(['(', '[']).next().unwrap_or(name);
    name.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty())
}

/// What stands before some data.
#[derive(Clone, Copy, Debug, Default)]
pub struct Label<'a> {
    /// Such as `f(x1, x2)`; empty after a title.
    pub name: &'a str,
    pub meaning: Option<Meaning>,
}

impl<'a> Label<'a> {
    pub fn of(name: &'a str) -> Self {
        Self { name, meaning: meaning(name) }
    }

    /// A title has a meaning only if it says nothing else, like `Walsh spectrum of f`.
    pub fn of_title(title: &str) -> Self {
        Self { name: "", meaning: meaning(title).filter(|&meaning| meaning != Meaning::Other) }
    }
}

pub fn meaning(name: &str) -> Option<Meaning> {
    if name.trim().eq_ignore_ascii_case("on-set") {
        return Some(Meaning::Support);
    }
    let head = || words(name).take_while(|word| !is_among("of for", word));
    let is_key = |word: &str| MEANINGS.iter().any(|(_, keys)| is_among(keys, word));
    if !head().all(|word| word.len() == 1 || is_among(FILLERS, word) || is_key(word)) {
        return None;
    }
    // `Walsh coefficients` is a spectrum, so a later row of the table wins over `Anf`.
    let mut found = MEANINGS.iter().filter(|(_, keys)| head().any(|word| is_among(keys, word)));
    let first = found.next()?.0;
    Some(
        found
            .next()
            .filter(|second| (first, second.0) == (Meaning::Anf, Meaning::Walsh))
            .map_or(first, |second| second.0),
    )
}

const MINTERMS: [&str; 7] = ["Σm", "∑m", "\\sum m", "\\Sigma m", "sum m", "Σ", "∑"];

/// The list after `Σm`.
pub fn after_minterms(text: &str) -> Option<&str> {
    let rests = MINTERMS.iter().filter_map(|mark| text.trim_start_matches('$').strip_prefix(mark));
    rests.map(|rest| rest.trim_start_matches([' ', 'm'])).find(|rest| rest.starts_with('('))
}

pub fn has_minterms(text: &str) -> bool {
    after_minterms(text).is_some()
}
