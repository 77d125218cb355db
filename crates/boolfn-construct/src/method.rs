//! Five-valued functions from nothing.

use boolfn_core::TruthTable;
use boolfn_tiling::OCTAHEDRAL;
use fitness_fivevalued::Class;
use rand::{Rng, RngExt};
use strum::{Display, VariantArray};

use crate::{Error, decompose, maiorana::Maiorana, random_bent, signs::balance, spread_signs};

/// A construction of balanced five-valued functions.
///
/// All but the tilings give the values `{0, ±q, ±2q}`, for `q = 2^⌊n/2⌋`, and so reach
/// `2^(n-1) - q`, the highest nonlinearity of the strict class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, VariantArray)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// For even `n`: a bent function plus a product of `n/2 + 1` affine ones. It has `q/2` peaks,
    /// the fewest possible, and degree `n/2 + 1`.
    Product,
    /// For even `n`, four Maiorana-McFarland bent functions side by side. For odd `n`, two
    /// Maiorana-McFarland functions, with a share of peaks that tends to the bound of one third.
    Concatenation,
    /// For even `n`: a quarter of a bent function of `n + 2` variables.
    Decomposition,
    /// For even `n` from 10: a symmetric function of higher nonlinearity, from `boolfn_tiling`.
    Tiling,
    /// For `n = 20`: a tiling with a lower peak still.
    Octahedral,
}

impl Method {
    /// Every method that gives a strict function.
    pub const ALL: &[Self] = &[Self::Product, Self::Concatenation, Self::Decomposition];

    /// Every method, of any [`class`](Self::class).
    pub const OF_EVERY_CLASS: &[Self] = Self::VARIANTS;

    /// The narrowest class that holds its functions.
    pub fn class(self) -> Class {
        if Self::ALL.contains(&self) { Class::Strict } else { Class::Symmetric }
    }

    /// The strict method with the fewest peaks at this size.
    pub fn best_for(n: u32) -> Self {
        if n % 2 == 1 { Self::Concatenation } else { Self::Product }
    }

    /// The tiling with the highest nonlinearity at this size, and that nonlinearity.
    pub fn best_tiling(n: u32) -> Option<(Self, u32)> {
        let (method, [_, peak]) = match n == OCTAHEDRAL.0 {
            true => (Self::Octahedral, OCTAHEDRAL.1),
            false => (Self::Tiling, boolfn_tiling::magnitudes(n).ok()?),
        };
        Some((method, (1 << (n - 1)) - peak / 2))
    }

    /// A random function of this kind, for `n` from 5 to 24.
    pub fn build(self, n: u32, rng: &mut impl Rng) -> Result<TruthTable, Error> {
        if self != Self::Tiling && !(5..=24).contains(&n) {
            return Err(Error::Range { n, least: 5 });
        }
        // At small sizes a draw may lack a value, such as when four bent functions sum to another.
        loop {
            let drawn = match (self, n % 2) {
                (Self::Tiling, _) => return Ok(boolfn_tiling::build(n, rng)?),
                (Self::Octahedral, _) if n != OCTAHEDRAL.0 => return Err(Error::Octahedral(n)),
                (Self::Octahedral, _) => return Ok(boolfn_tiling::build_octahedral(rng)),
                (Self::Concatenation, 1) => {
                    let [low, high] = Maiorana::thirds(n / 2, rng);
                    Some(low.table()?.concatenate(&high.table()?)?)
                }
                (_, 1) => return Err(Error::Odd(n)),
                (Self::Product, _) => Some(bent_plus_product(n / 2, rng)?),
                (Self::Concatenation, _) => {
                    let mut half = || -> Result<_, Error> {
                        Ok(random_bent(n - 2, rng)?.concatenate(&random_bent(n - 2, rng)?)?)
                    };
                    Some(half()?.concatenate(&half()?)?)
                }
                (Self::Decomposition, _) => {
                    decompose(&random_bent(n + 2, rng)?, rng).ok().map(|[first, ..]| first)
                }
            };
            if let Some(f) = drawn.and_then(|f| balance(&spread_signs(&f)?)) {
                return Ok(f);
            }
        }
    }
}

/// Gives one row the slope of another. That adds `[z = row] · (c·y)` to the bent function.
fn bent_plus_product(m: u32, rng: &mut impl Rng) -> Result<TruthTable, Error> {
    let mut f = Maiorana::bent(m, rng);
    let row = rng.random_range(0..1 << m);
    f.slopes[row] = f.slopes[row ^ rng.random_range(1..1 << m)];
    f.table()
}

boolfn_objective::parse_by_name!(Method, Method::OF_EVERY_CLASS);
