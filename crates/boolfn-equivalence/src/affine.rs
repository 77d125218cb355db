//! Affine maps and spans over GF(2). A vector is an integer, and bit `i` is its coordinate `i`.

use boolfn_core::TruthTable;

/// The map `x ↦ Ax ⊕ shift`, where `Ax` is the sum of `columns[i]` over the bits `i` of `x`.
#[derive(Clone, Debug)]
pub struct AffineMap {
    pub columns: Vec<usize>,
    pub shift: usize,
}

impl AffineMap {
    /// The map that sends 0 to the first point, and each next unit vector to the next point that
    /// is outside the flat through those before. `None` if the points lie in a hyperplane.
    ///
    /// For n = 2, the points 1, 3, 3, 0 give the shift 1 and the columns 1 ⊕ 3 and 1 ⊕ 0.
    pub fn through(n: u32, points: impl IntoIterator<Item = usize>) -> Option<Self> {
        let (mut points, mut span) = (points.into_iter(), Span::default());
        let shift = points.next()?;
        let independent = points.map(|point| point ^ shift).filter(|&v| span.insert(v));
        let columns = Vec::from_iter(independent.take(n as usize));
        (columns.len() == n as usize).then_some(Self { columns, shift })
    }

    /// The image of `x`.
    pub fn apply(&self, x: usize) -> usize {
        let chosen = self.columns.iter().enumerate().map(|(i, column)| column * (x >> i & 1));
        chosen.fold(self.shift, |sum, column| sum ^ column)
    }

    /// The images of 0, 1, 2, …, much faster than one by one.
    pub fn images(&self) -> Vec<usize> {
        let mut images = vec![self.shift; 1 << self.columns.len()];
        for (i, column) in self.columns.iter().enumerate() {
            let (known, next) = images.split_at_mut(1 << i);
            next.iter_mut().zip(known).for_each(|(next, known)| *next = *known ^ column);
        }
        images
    }

    /// The map that sends `self(y)` to `other(y)` for every `y`. `self` must be invertible.
    pub fn carrying_to(&self, other: &Self) -> Self {
        // Gauss-Jordan elimination on the pairs (vector, its image) leaves the unit vectors.
        let mut pairs = Vec::from_iter(self.columns.iter().copied().zip(other.columns.clone()));
        for i in 0..pairs.len() {
            let pivot = (i..pairs.len()).find(|&j| pairs[j].0 >> i & 1 == 1);
            pairs.swap(i, pivot.expect("the map is invertible"));
            let (vector, image) = pairs[i];
            for (j, pair) in pairs.iter_mut().enumerate() {
                if j != i && pair.0 >> i & 1 == 1 {
                    *pair = (pair.0 ^ vector, pair.1 ^ image);
                }
            }
        }
        let linear = Self { columns: pairs.iter().map(|pair| pair.1).collect(), shift: 0 };
        Self { shift: linear.apply(self.shift) ^ other.shift, ..linear }
    }

    /// `x ↦ f(self(x))`, for a map on the inputs of `f`.
    pub fn substitute_in(&self, f: &TruthTable) -> TruthTable {
        let (mut composed, values) = (f.clone(), f.words());
        let push = |word: u64, x: &usize| word << 1 | values[x / 64] >> (x % 64) & 1;
        composed.edit_words(|words| {
            for (word, images) in words.iter_mut().zip(self.images().chunks(64)) {
                *word = images.iter().rev().fold(0, push);
            }
        });
        composed
    }
}

/// The terms of degree below 2 in the ANF of `f`, as `(c, d)` for `c·x ⊕ d`.
pub fn affine_part(f: &TruthTable) -> (usize, bool) {
    let constant = f.get(0);
    ((0..f.n()).map(|i| usize::from(f.get(1 << i) != constant) << i).sum(), constant)
}

/// A subspace. No vector of its basis has the highest bit of an earlier one.
#[derive(Debug, Default)]
pub struct Span(Vec<usize>);

impl Span {
    /// Adds a vector, and tells whether it was outside.
    pub fn insert(&mut self, vector: usize) -> bool {
        let rest = self.0.iter().fold(vector, |rest, &known| rest.min(rest ^ known));
        if rest != 0 {
            self.0.push(rest);
        }
        rest != 0
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_pcg::Pcg64;

    use super::*;

    #[test]
    fn maps_agree_with_their_definitions() {
        let mut rng = Pcg64::seed_from_u64(1);
        for n in (1..=9).flat_map(|n| [n; 10]) {
            let f = TruthTable::random(n, &mut rng).unwrap();
            let mut points = std::iter::repeat_with(|| rng.random_range(0..f.size()));
            let [from, to] = [(); 2].map(|()| AffineMap::through(n, &mut points).unwrap());
            let carrying = from.carrying_to(&to);
            assert!((0..f.size()).all(|y| carrying.apply(from.apply(y)) == to.apply(y)));
            assert_eq!(from.images(), Vec::from_iter((0..f.size()).map(|x| from.apply(x))));
            assert_eq!(Ok(from.substitute_in(&f)), f.compose_affine(&from.columns, from.shift));
        }
    }

    #[test]
    fn points_in_a_hyperplane_give_no_map() {
        assert!(AffineMap::through(3, [1, 3, 5, 7]).is_none());
        assert_eq!(AffineMap::through(2, [1, 3, 3, 0]).unwrap().columns, [2, 1]);
    }
}
