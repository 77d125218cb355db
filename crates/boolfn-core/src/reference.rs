//! Plain versions of the transforms: the oracles for tests and for checking results.

use std::ops::{Add, Sub};

use crate::TruthTable;

/// `W(a) = Σ (-1)^(f(x) ⊕ a·x)`, straight from the definition.
pub fn walsh_coefficient(f: &TruthTable, a: usize) -> i32 {
    (0..f.size()).map(|x| if f.get(x) == ((a & x).count_ones() % 2 == 1) { 1 } else { -1 }).sum()
}

/// The whole spectrum, by the textbook butterfly on 32-bit integers.
pub fn walsh(f: &TruthTable) -> Vec<i32> {
    let mut values = Vec::new();
    walsh_into(f, &mut values);
    values
}

/// [`walsh`] into a buffer that is reused.
pub fn walsh_into(f: &TruthTable, values: &mut Vec<i32>) {
    values.clear();
    values.extend(f.bits().map(|bit| 1 - 2 * i32::from(bit)));
    butterflies(values);
}

/// The unnormalised Hadamard transform of `2^n` numbers, in place.
pub fn butterflies<T: Copy + Add<Output = T> + Sub<Output = T>>(values: &mut [T]) {
    for stage in 0..values.len().trailing_zeros() {
        for block in values.chunks_exact_mut(2 << stage) {
            let (low, high) = block.split_at_mut(1 << stage);
            for (a, b) in low.iter_mut().zip(high) {
                (*a, *b) = (*a + *b, *a - *b);
            }
        }
    }
}

/// The ANF coefficient of monomial `u`: the XOR of `f(x)` over the subsets `x` of `u`.
pub fn anf_coefficient(f: &TruthTable, u: usize) -> bool {
    (0..=u).filter(|x| x & u == *x).fold(false, |sum, x| sum ^ f.get(x))
}

/// The Möbius transform in place, one word at a time.
pub fn mobius(f: &mut TruthTable) {
    f.edit_words(crate::transform::mobius_by_words);
}
