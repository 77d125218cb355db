//! What exists only for programs that were written against an earlier release.

use crate::polynomial::ones;

/// Renames the variables of a monomial: `x_i` becomes the variable whose bit is `names[i]`.
#[inline(always)]
#[deprecated = "a `Reducer` renames variables by itself"]
pub fn spread(monomial: u32, names: &[u32; 32]) -> u32 {
    ones(monomial).fold(0, |renamed, i| renamed | names[i as usize % 32])
}
