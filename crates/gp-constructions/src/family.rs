//! The kinds of seeds.

use boolfn_construct::{Method, random_bent};
use boolfn_core::TruthTable;
use rand::{Rng, RngExt};
use strum::{Display, VariantArray};

use crate::Error;

/// A kind of seed, by its Walsh values. `q` is `2^⌊n/2⌋`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, VariantArray)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Family {
    /// `±q`, for even `n`.
    Bent,
    /// `{0, ±2q}`.
    Plateaued,
    /// `{0, ±q, ±2q}`.
    FiveValued,
}

boolfn_objective::parse_by_name!(Family, Family::ALL);

impl Family {
    /// Every family.
    pub const ALL: &[Self] = Self::VARIANTS;

    /// Its values, as multiples of `q`.
    pub fn values(self) -> &'static [i32] {
        match self {
            Self::Bent => &[-1, 1],
            Self::Plateaued => &[-2, 0, 2],
            Self::FiveValued => &[-2, -1, 0, 1, 2],
        }
    }

    /// Whether it has seeds of `n` variables that can be drawn.
    pub fn has_size(self, n: u32) -> bool {
        let least = if self == Self::FiveValued { 5 } else { 4 };
        (least..=23).contains(&n) && (self != Self::Bent || n.is_multiple_of(2))
    }

    /// A random seed, in a random basis so that two seeds share no structure.
    pub fn draw(self, n: u32, rng: &mut impl Rng) -> Result<TruthTable, Error> {
        if !self.has_size(n) {
            let problem = format!(
                "there are no {self} seeds of {n} variables to draw; seeds have 4 to 23, bent \
                 ones an even number and five-valued ones at least 5"
            );
            return Err(Error::Setting("n", problem));
        }
        let f = match self {
            Self::Bent => random_bent(n, rng)?,
            // Half of a bent function is plateaued, and an unused variable doubles its values.
            Self::Plateaued => random_bent(n + n % 2, rng)?.restricted(0, false)?.extended(n)?,
            Self::FiveValued => Method::Concatenation.build(n, rng)?,
        };
        let mut columns = Vec::from_iter((0..n).map(|index| 1_usize << index));
        for _ in 0..n * n {
            let [to, from] = [0; 2].map(|_| rng.random_range(0..n) as usize);
            columns[to] ^= if to == from { 0 } else { columns[from] };
        }
        let mut f = f.compose_affine(&columns, rng.random_range(0..1_u32 << n) as usize)?;
        f.add_linear(rng.random_range(0..1_u32 << n) as usize);
        Ok(f)
    }
}
