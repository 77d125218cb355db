//! A function of the seeds.

use std::{fmt, str::FromStr};

use boolfn_core::{Anf, TruthTable};

/// The most seeds of a construction.
pub const MAX_SEEDS: usize = 3;

/// A function of the seeds, as its table: bit `i` is its value where `g_j` is bit `j` of `i`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Row(pub u8);

const SEEDS: [u8; MAX_SEEDS] = [0xaa, 0xcc, 0xf0];

impl Row {
    /// The seed `g_index`, or its complement.
    pub(crate) fn seed(index: usize, is_complement: bool) -> Self {
        Self(if is_complement { !SEEDS[index] } else { SEEDS[index] })
    }

    /// If it is one seed or a complement: which, and whether it is the complement.
    pub fn as_seed(self) -> Option<(usize, bool)> {
        let index = SEEDS.iter().position(|&seed| self.0 == seed || self.0 == !seed)?;
        Some((index, self.0 & 1 == 1))
    }

    /// Whether its value depends on a seed.
    pub(crate) fn uses(self, index: usize) -> bool {
        (self.0 & SEEDS[index]) >> (1 << index) != self.0 & !SEEDS[index]
    }

    /// Its value at 64 points, from the seeds' values there.
    pub(crate) fn apply(self, seeds: [u64; MAX_SEEDS]) -> u64 {
        let select = |seed: u64, low: u64, high: u64| low & !seed | high & seed;
        let value = |i: u8| u64::from(self.0 >> i & 1).wrapping_neg();
        let [a, b, c, d] = [0, 2, 4, 6].map(|i| select(seeds[0], value(i), value(i + 1)));
        select(seeds[2], select(seeds[1], a, b), select(seeds[1], c, d))
    }

    /// The terms of its ANF, such as `1` and `g0*g1`.
    pub(crate) fn terms(self) -> Vec<String> {
        let table = TruthTable::from_fn(MAX_SEEDS as u32, |i| self.0 >> i & 1 == 1);
        let monomials = table.map(|table| Anf::of(&table).monomials()).unwrap_or_default();
        monomials.into_iter().map(|monomial| product('g', monomial)).collect()
    }
}

/// A monomial in the variables `letter0, letter1, …`.
pub(crate) fn product(letter: char, monomial: usize) -> String {
    let indices = (0..usize::BITS).filter(|index| monomial >> index & 1 == 1);
    let factors = Vec::from_iter(indices.map(|index| format!("{letter}{index}")));
    if factors.is_empty() { "1".to_owned() } else { factors.join("*") }
}

/// Writes `g0`, `!g1`, or an ANF such as `g0+g1`.
impl fmt::Display for Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.as_seed() {
            Some((index, true)) => write!(f, "!g{index}"),
            _ if self.0 == 0 => f.write_str("0"),
            _ => f.write_str(&self.terms().join("+")),
        }
    }
}

impl FromStr for Row {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let factor = |factor: &str| {
            let table = match factor.trim().trim_start_matches('!') {
                "0" => 0,
                "1" => u8::MAX,
                name => *SEEDS.get(name.strip_prefix('g')?.parse::<usize>().ok()?)?,
            };
            Some(if factor.matches('!').count() % 2 == 1 { !table } else { table })
        };
        let term = |term: &str| term.split('*').try_fold(u8::MAX, |all, f| Some(all & factor(f)?));
        let sum = text.split('+').try_fold(0, |sum, t| Some(sum ^ term(t)?));
        sum.map(Self).ok_or_else(|| {
            let shown = &text[..text.floor_char_boundary(24)];
            format!("{shown:?} is not a row; use g0, g1, g2, a complement like !g1, or g0+g1")
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_row_reads_back_and_is_its_own_table() {
        for row in (0..=u8::MAX).map(Row) {
            assert_eq!(row.to_string().parse(), Ok(row));
            assert_eq!(row.apply(SEEDS.map(u64::from)) as u8, row.0);
        }
        let cancelled: Row = "g0+g1+g1".parse().unwrap();
        assert!(cancelled.uses(0) && !cancelled.uses(1));
    }
}
