//! The values that a construction can give, for every `n`.
//!
//! If each row is a seed or its complement, `W(a, b) = Σ_j c_j(b) W_j(a)`, where `W_j` is the
//! spectrum of `g_j` and `c_j(b)` is the sum of `±(-1)^(b·y)` over its rows `y`. The `c_j` do not
//! depend on `n`, so trying every value of each `W_j` lists all that `W` can be.

use std::collections::BTreeSet;

use boolfn_core::reference::butterflies;

use crate::{Construction, Family, MAX_SEEDS, Row};

/// The most choices of rows that are enumerated.
const MAX_CHOICES: u64 = 1 << 16;

impl Construction {
    /// Every value that seeds of a family can give, in rising order, as multiples of their
    /// `2^⌊n/2⌋`. `None` if a row is neither a seed nor a complement.
    pub fn possible_values(&self, family: Family) -> Option<Vec<i32>> {
        let mut coefficients = vec![vec![0; self.rows.len()]; self.seeds()];
        for (y, row) in self.rows.iter().enumerate() {
            let (seed, is_complement) = row.as_seed()?;
            coefficients[seed][y] = if is_complement { -1 } else { 1 };
        }
        coefficients.iter_mut().for_each(|signs| butterflies(signs));
        let at = |b: usize| {
            coefficients.iter().fold(vec![0], |sums, c| {
                let add = |sum: i32| family.values().iter().map(move |value| sum + c[b] * value);
                sums.into_iter().flat_map(add).collect()
            })
        };
        Some(BTreeSet::from_iter((0..self.rows.len()).flat_map(at)).into_iter().collect())
    }
}

/// The outcome of trying every choice of a seed or its complement for each row.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Enumeration {
    /// The number of choices.
    pub choices: u64,
    /// The lowest peak of those with five possible values, as a multiple of the seeds' `2^⌊n/2⌋`.
    pub least_peak: Option<u32>,
}

impl Enumeration {
    /// Tries them all, if there are at most 2^16.
    pub fn of(family: Family, seeds: usize, added: u32) -> Option<Self> {
        let (options, count) = (2 * seeds.clamp(1, MAX_SEEDS) as u64, 1_u32.checked_shl(added)?);
        let choices = options.checked_pow(count).filter(|&choices| choices <= MAX_CHOICES)?;
        let peak = |choice: u64| {
            let digits = (0..count).map(|y| choice / options.pow(y) % options);
            let rows = digits.map(|digit| Row::seed(digit as usize / 2, digit % 2 == 1)).collect();
            let values = Construction { rows }.possible_values(family)?;
            (values.len() == 5).then(|| values[4].unsigned_abs())
        };
        // Renaming and complementing make the first row g0, whose digit is 0.
        let least_peak = (0..choices).step_by(options as usize).filter_map(peak).min();
        Some(Self { choices, least_peak })
    }
}
