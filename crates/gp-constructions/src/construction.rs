//! A construction by its rows.

use std::{fmt, str::FromStr};

use boolfn_core::TruthTable;

use crate::{Error, MAX_SEEDS, Row, row::product};

/// The most new variables.
pub const MAX_ADDED: u32 = 6;

/// A function of seeds and new variables `y0, y1, …`, as its row for each value of those.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Construction {
    pub(crate) rows: Vec<Row>,
}

impl Construction {
    /// The construction with these rows, of which there are 2, 4, … or 64.
    pub fn new(rows: Vec<Row>) -> Result<Self, Error> {
        let count = rows.len();
        let problem = || format!("there are {count}; give 2, 4, 8, 16, 32 or 64");
        let fits = count.is_power_of_two() && (1..=MAX_ADDED).contains(&count.ilog2());
        fits.then_some(Self { rows }).ok_or_else(|| Error::Setting("rows", problem()))
    }

    /// The rows, `y0` being the low bit of their index.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// The number of new variables.
    pub fn added(&self) -> u32 {
        self.rows.len().ilog2()
    }

    /// One more than the highest index of a seed that the result depends on; at least 1.
    pub fn seeds(&self) -> usize {
        (0..MAX_SEEDS).rfind(|&seed| self.rows.iter().any(|row| row.uses(seed))).unwrap_or(0) + 1
    }

    /// Its ANF, with the terms of each product of new variables in a bracket.
    pub fn formula(&self) -> String {
        let mut coefficients = self.rows.clone();
        for bit in (0..self.added()).map(|index| 1 << index) {
            for y in (0..self.rows.len()).filter(|y| y & bit != 0) {
                coefficients[y].0 ^= coefficients[y ^ bit].0;
            }
        }
        let term = |(y, row): (usize, &Row)| match (product('y', y), &row.terms()[..]) {
            (_, []) => None,
            (_, terms) if y == 0 => Some(terms.join(" + ")),
            (factor, [only]) if only == "1" => Some(factor),
            (factor, [only]) => Some(format!("{factor}*{only}")),
            (factor, terms) => Some(format!("{factor}*({})", terms.join(" + "))),
        };
        let terms = Vec::from_iter(coefficients.iter().enumerate().filter_map(term));
        if terms.is_empty() { "0".to_owned() } else { terms.join(" + ") }
    }

    /// The function that it makes of these seeds, which have one size.
    pub fn apply(&self, seeds: &[TruthTable]) -> Result<TruthTable, Error> {
        let (needed, given) = (self.seeds(), seeds.len());
        let problem = || format!("these rows need {needed}, and there are {given}");
        let seeds = seeds.get(..needed).ok_or_else(|| Error::Setting("seeds", problem()))?;
        let n = seeds[0].n();
        if let Some(other) = seeds.iter().find(|seed| seed.n() != n) {
            return Err(boolfn_core::Error::Mismatch(n, other.n()).into());
        }
        let mut f = TruthTable::zero(n + self.added())?;
        self.fill(seeds, &mut f);
        Ok(f)
    }

    /// [`apply`](Self::apply) into a table of the right size.
    pub(crate) fn fill(&self, seeds: &[TruthTable], f: &mut TruthTable) {
        let (size, words) = (seeds[0].size(), seeds[0].words().len());
        let in_seed = u64::MAX >> (64 - size.min(64));
        f.edit_words(|all| {
            all.fill(0);
            for word in 0..words {
                let values = std::array::from_fn(|j| seeds.get(j).map_or(0, |g| g.words()[word]));
                for (y, row) in self.rows.iter().enumerate() {
                    all[y * size / 64 + word] |= (row.apply(values) & in_seed) << (y * size % 64);
                }
            }
        });
    }
}

/// Writes `g0,g0,g0,!g1`.
impl fmt::Display for Construction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Vec::from_iter(self.rows.iter().map(Row::to_string)).join(","))
    }
}

/// Reads that, or the same as a JSON list.
impl FromStr for Construction {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let rows = text.trim().trim_matches(['[', ']', '(', ')']).split(',');
        let rows = rows.map(|row| row.trim().trim_matches(['"', '\'']).parse());
        Self::new(
            rows.collect::<Result<_, _>>().map_err(|problem| Error::Setting("rows", problem))?,
        )
    }
}
