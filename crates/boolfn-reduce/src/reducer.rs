//! The reduction itself.

use boolfn_core::{Error, TruthTable};
use simd_lanes::{Backend, Kernel, Simd};

use crate::{Affine, Polynomial, polynomial::ones};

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
        struct Reduce<'a, 'p>(&'p Polynomial, &'a mut [TruthTable]);
        impl<'a> Kernel for Reduce<'a, '_> {
            type Output = Reduced<'a>;
            #[inline(always)]
            fn run<B: Backend>(self, b: B) -> Reduced<'a> {
                reduce(b, self.0, self.1)
            }
        }
        Simd::current().run(Reduce(polynomial, &mut self.cores))
    }
}

#[inline(always)]
fn reduce<'a>(
    b: impl Backend,
    polynomial: &Polynomial,
    cores: &'a mut [TruthTable],
) -> Reduced<'a> {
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
            // The core's variables are the bound ones in their order, then the basis.
            let compact = |Affine(bits), variables| b.extract(bits, variables) << 1 | bits >> 31;
            for (place, x) in (0..).zip(ones(bound)) {
                add_multiple(anf, place, compact(form.cofactor(x), bound & ((1 << x) - 1)));
            }
            for (place, &cofactor) in (bound.count_ones()..).zip(&basis[..rank]) {
                add_multiple(anf, place, compact(Affine(cofactor), bound));
            }
            let mut add = |monomial: u32| anf[monomial as usize / 64] ^= 1 << (monomial % 64);
            for &monomial in &polynomial.higher {
                add(b.extract(monomial, bound));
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

/// Adds `x_place` times an affine function of earlier variables to an ANF. Bit 0 of `factor` is
/// the constant, and bit `i + 1` the coefficient of `x_i`.
#[inline(always)]
fn add_multiple(anf: &mut [u64], place: u32, factor: u32) {
    // Where the constant and `x0` to `x5` are in a word of an ANF.
    let places = [0, 1, 2, 4, 8, 16, 32].into_iter().enumerate();
    let in_word = places.fold(0, |word, (bit, to)| word | u64::from(factor >> bit & 1) << to);
    let first = 1 << place;
    anf[first / 64] ^= in_word << (first % 64);
    for i in 6..place {
        anf[(first | 1 << i) / 64] ^= u64::from(factor >> (i + 1) & 1);
    }
}
