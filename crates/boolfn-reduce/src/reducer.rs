//! The reduction itself.

use boolfn_core::{Error, Simd, TruthTable};

use crate::{
    Affine, Polynomial,
    polynomial::{ones, spread},
};

/// Cores are padded to this many variables, the fewest that fill a vector.
const SMALLEST_CORE: u32 = 5;

/// A function of `core.n() + 2 * pairs + idle` variables, after a linear change of them.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Reduced<'a> {
    /// What is left.
    pub core: &'a TruthTable,
    /// The products `u·v` of variables that occur nowhere else.
    pub pairs: u32,
    /// The variables that occur at most linearly.
    pub idle: u32,
    /// Whether one of them does occur.
    idle_term: bool,
}

impl Reduced<'_> {
    /// The variables of the whole function.
    #[inline]
    pub fn n(&self) -> u32 {
        self.core.n() + 2 * self.pairs + self.idle
    }

    /// `|W(0)|` of the whole function.
    #[inline]
    pub fn bias(&self) -> u32 {
        if self.idle_term {
            return 0;
        }
        (self.core.size().abs_diff(2 * self.core.weight()) as u32) << (self.pairs + self.idle)
    }

    /// Whether the whole function is balanced.
    pub fn is_balanced(&self) -> bool {
        self.bias() == 0
    }
}

/// Reduces polynomials in `n` variables, reusing its memory.
#[derive(Clone, Debug)]
pub struct Reducer {
    /// One table for each size from 1 to `n`.
    cores: Vec<TruthTable>,
}

impl Reducer {
    /// A reducer for `n` variables.
    pub fn new(n: u32) -> Result<Self, Error> {
        let largest = TruthTable::zero(n)?;
        let cores = (1..n).map(TruthTable::zero).chain([Ok(largest)]).collect::<Result<_, _>>()?;
        Ok(Self { cores })
    }

    /// Splits off every pair and idle variable that the terms above degree 2 leave free.
    ///
    /// # Panics
    /// May panic if the polynomial has variables past `n`.
    pub fn reduce(&mut self, polynomial: &Polynomial) -> Reduced<'_> {
        Simd::current().vectorize(
            #[inline(always)]
            || reduce(polynomial, &mut self.cores),
        )
    }
}

#[inline(always)]
fn reduce<'a>(polynomial: &Polynomial, cores: &'a mut [TruthTable]) -> Reduced<'a> {
    let n = cores.len() as u32;
    let bound = polynomial.higher.iter().fold(0, |bound, monomial| bound | monomial);
    let free = ((1 << n) - 1) & !bound;
    let mut form = polynomial.quadratic;

    // x·y + x·A + y·B = (x + B)(y + A) + A·B: the first product is a pair, in new variables.
    let mut pairs = 0;
    for x in ones(free) {
        let partners = form.rows[x as usize % 32] & free;
        if partners != 0 {
            form.add_product(form.cofactor(x), form.cofactor(partners.trailing_zeros()));
            pairs += 1;
        }
    }

    // Now free variables multiply only bound ones. Keep a basis of those cofactors.
    let (mut basis, mut rank, mut idle_term) = ([0_u32; 32], 0, false);
    for y in ones(free) {
        let mut cofactor = form.cofactor(y).0;
        for &row in &basis[..rank] {
            cofactor ^= if cofactor & row & row.wrapping_neg() != 0 { row } else { 0 };
        }
        basis[rank] = cofactor;
        rank += usize::from(Affine(cofactor).linear() != 0);
        idle_term |= cofactor == Affine::ONE.0;
    }

    let mut names = [0; 32];
    for (index, x) in ones(bound).enumerate() {
        names[x as usize % 32] = 1 << index;
    }
    let needed = bound.count_ones() + rank as u32;
    let mut idle = n - needed - 2 * pairs;
    let kept_idle = idle.min(SMALLEST_CORE.saturating_sub(needed));
    let kept_pairs = pairs.min(SMALLEST_CORE.saturating_sub(needed + kept_idle).div_ceil(2));
    (idle, pairs) = (idle - kept_idle, pairs - kept_pairs);

    let core = &mut cores[(n - idle - 2 * pairs) as usize - 1];
    core.edit_words(
        #[inline(always)]
        |anf| {
            anf.fill(0);
            let mut add = |monomial: u32| anf[monomial as usize / 64] ^= 1 << (monomial % 64);
            for &monomial in &polynomial.higher {
                add(spread(monomial, &names));
            }
            // The constant's bit has no name, so it yields the linear term.
            for x in ones(bound) {
                let lower = bound & ((1 << x) - 1) | Affine::ONE.0;
                for other in ones(form.cofactor(x).0 & lower) {
                    add(names[x as usize % 32] | names[other as usize % 32]);
                }
            }
            for (y, &cofactor) in (bound.count_ones()..).zip(&basis[..rank]) {
                for x in ones(cofactor) {
                    add(1 << y | names[x as usize % 32]);
                }
            }
            if idle_term && kept_idle > 0 {
                add(1 << needed);
            }
            for pair in 0..kept_pairs {
                add(0b11 << (needed + kept_idle + 2 * pair));
            }
        },
    );
    core.mobius();
    Reduced { core, pairs, idle, idle_term }
}
