//! Annihilators and algebraic immunity.
//!
//! A function `g` of degree at most `d` is fixed by its values on the inputs of weight at most
//! `d`: elsewhere `g(x) = Σ C(wt(x) - wt(y) - 1, d - wt(y)) g(y)` over the light `y ⊂ x`. For `g`
//! to vanish where `f` is 1, the unknowns are thus the light zeros of `f` and the equations its
//! heavy ones. That system is half as long and wide as the textbook one over monomials.

use simd_lanes::Simd;

use crate::{Error, MAX_ANNIHILATOR_VARIABLES, TruthTable};

/// Rows reduced together, so that each pivot row is fetched from memory once for all of them.
const BATCH: usize = 32;

impl TruthTable {
    /// The lowest degree of a nonzero `g` with `f·g = 0`; `None` for the constant 1, which has none.
    pub fn annihilator_degree(&self) -> Result<Option<u32>, Error> {
        lowest_degree(&[self])
    }

    /// The lowest degree of a nonzero annihilator of `f` or of `f ⊕ 1`; 0 for both constants.
    pub fn algebraic_immunity(&self) -> Result<u32, Error> {
        Ok(lowest_degree(&[self, &!self])?.unwrap_or(0))
    }
}

fn lowest_degree(functions: &[&TruthTable]) -> Result<Option<u32>, Error> {
    let n = functions[0].n();
    if n > MAX_ANNIHILATOR_VARIABLES {
        return Err(Error::AnnihilatorSize(n));
    }
    Ok((0..=n).find(|&degree| functions.iter().any(|f| has_annihilator(f, degree))))
}

fn has_annihilator(f: &TruthTable, degree: u32) -> bool {
    let is_light = |x: usize| x.count_ones() <= degree;
    let unknowns: Vec<usize> = (0..f.size()).filter(|&y| is_light(y) && !f.get(y)).collect();
    let mut columns = vec![None; f.size()];
    let mut equations = 0_usize;
    for x in (0..f.size()).filter(|&x| !is_light(x) && f.get(x)) {
        columns[x] = Some(equations as u32);
        equations += 1;
    }
    if unknowns.len() > equations {
        return true;
    }
    let row = |&y: &usize| {
        let mut row = vec![0; equations.div_ceil(64)];
        let spare = degree - y.count_ones();
        let mut x = y;
        while x < f.size() {
            // Lucas: a binomial is odd when the lower number's bits are among the upper one's.
            if let Some(column) = columns[x]
                && (x.count_ones() - y.count_ones() - 1) & spare == spare
            {
                row[column as usize / 64] |= 1 << (column % 64);
            }
            x = (x + 1) | y;
        }
        row
    };
    // Heavy unknowns have sparse rows, and taking them first delays the fill-in.
    are_dependent(unknowns.iter().rev().map(row))
}

/// Gaussian elimination, which stops at the first row that reduces to zero.
fn are_dependent(mut rows: impl Iterator<Item = Vec<u64>>) -> bool {
    let mut basis = Vec::new();
    loop {
        let mut batch: Vec<_> = rows.by_ref().take(BATCH).collect();
        if batch.is_empty() {
            return false;
        }
        eliminate(&basis, &mut batch);
        while let Some(row) = batch.pop() {
            let Some(word) = row.iter().position(|&word| word != 0) else { return true };
            basis.push((64 * word + row[word].trailing_zeros() as usize, row));
            eliminate(&basis[basis.len() - 1..], &mut batch);
        }
    }
}

/// Clears the pivot columns of `rows`. A basis row's pivot is its lowest set bit.
fn eliminate(basis: &[(usize, Vec<u64>)], rows: &mut [Vec<u64>]) {
    Simd::current().vectorize(
        #[inline(always)]
        || {
            for (pivot, source) in basis {
                let start = pivot / 64;
                for row in rows.iter_mut() {
                    if row[start] >> (pivot % 64) & 1 == 1 {
                        for (word, other) in row[start..].iter_mut().zip(&source[start..]) {
                            *word ^= other;
                        }
                    }
                }
            }
        },
    );
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn elimination_finds_a_dependency_across_words_and_batches() {
        // Row i has bits i and i + 1, so the first 100 add up to the bits 0 and 100.
        let row = |bits: [usize; 2]| {
            let mut row = vec![0_u64; 2];
            bits.iter().for_each(|bit| row[bit / 64] |= 1 << (bit % 64));
            row
        };
        let chain = || (0..100).map(|i| row([i, i + 1]));
        assert!(!are_dependent(chain().chain([row([0, 101])])));
        assert!(are_dependent(chain().chain([row([0, 100])])));
    }
}
