//! Square matrices over GF(2).

use rand::{Rng, RngExt};

/// A linear map, held as the images of the unit vectors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix(Vec<u32>);

pub fn dot(a: u32, b: u32) -> bool {
    (a & b).count_ones() % 2 == 1
}

impl Matrix {
    /// The matrix of a linear function.
    pub fn of(n: u32, map: impl Fn(u32) -> u32) -> Self {
        Self((0..n).map(|i| map(1 << i)).collect())
    }

    /// A uniformly random invertible matrix.
    pub fn random(n: u32, rng: &mut impl Rng) -> Self {
        let (mut columns, mut echelon) = (Vec::new(), Vec::new());
        while columns.len() < n as usize {
            let column: u32 = rng.random_range(0..1 << n);
            let rest = echelon.iter().fold(column, |v, pivot| v.min(v ^ pivot));
            if rest != 0 {
                columns.push(column);
                echelon.push(rest);
            }
        }
        Self(columns)
    }

    fn n(&self) -> u32 {
        self.0.len() as u32
    }

    pub fn apply(&self, x: u32) -> u32 {
        self.0.iter().enumerate().fold(0, |sum, (i, column)| sum ^ (column * (x >> i & 1)))
    }

    pub fn transposed(&self) -> Self {
        let times = |a| self.0.iter().enumerate().map(move |(i, &c)| u32::from(dot(a, c)) << i);
        Self::of(self.n(), |a| times(a).sum())
    }

    pub fn power(&self, exponent: u32) -> Self {
        (0..32 - exponent.leading_zeros()).rev().fold(Self::of(self.n(), |x| x), |m, bit| {
            let odd = exponent >> bit & 1 == 1;
            Self::of(self.n(), |x| m.apply(m.apply(if odd { self.apply(x) } else { x })))
        })
    }

    /// `Ax + shift` for every `x`.
    pub fn images(&self, shift: u32) -> Vec<u32> {
        let mut images = vec![shift; 1 << self.n()];
        for (i, column) in self.0.iter().enumerate() {
            let (known, next) = images.split_at_mut(1 << i);
            known.iter().zip(next).for_each(|(from, to)| *to = from ^ column);
        }
        images
    }

    /// The least positive power that is the identity. The matrix must be invertible.
    pub fn order(&self) -> u32 {
        let images = self.images(0);
        (0..self.n()).fold(1, |order, i| {
            let (mut x, mut period) = (images[1 << i], 1);
            while x != 1 << i {
                (x, period) = (images[x as usize], period + 1);
            }
            (1..=period).map(|k| k * order).find(|k| k % period == 0).unwrap_or(order)
        })
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;

    #[test]
    fn order_and_transpose_meet_their_definitions() {
        let mut rng = rand_pcg::Pcg64::seed_from_u64(1);
        for n in 1..=8 {
            let (m, identity) = (Matrix::random(n, &mut rng), Matrix::of(n, |x| x));
            assert_eq!((1..).find(|&k| m.power(k) == identity), Some(m.order()));
            let (t, images) = (m.transposed(), m.images(0));
            for (a, x) in (0..1 << n).map(|x| (x * 5 % (1 << n), x)) {
                assert_eq!(dot(a, images[x as usize]), dot(t.apply(a), x));
            }
        }
    }
}
