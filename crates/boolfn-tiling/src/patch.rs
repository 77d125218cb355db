//! Signs on a flat, with a known transform.

/// The inner product in GF(2).
pub fn dot(a: usize, b: usize) -> bool {
    (a & b).count_ones() % 2 == 1
}

/// The weight of a row that has a single slope. Weights count halves.
pub const WHOLE: i8 = 2;

/// The flat through `base` that the cuts and planes span, with a weight on each point.
///
/// A step along a cut `(e, true)` changes the sign, as do steps along both vectors of a plane
/// `[a, b]`. The transform at `x` is 0 unless `x·e` is the given bit for every cut. There it is
///
/// `weight · 2^(cuts + planes) · (-1)^(x·base + Σ (x·a)(x·b))`.
#[derive(Clone, Debug)]
pub struct Patch {
    pub base: usize,
    pub cuts: Vec<(usize, bool)>,
    pub planes: Vec<[usize; 2]>,
    pub weight: i8,
}

impl Patch {
    /// Each point and its weight.
    pub fn points(&self) -> impl Iterator<Item = (usize, i8)> + '_ {
        (0..1_usize << (self.cuts.len() + 2 * self.planes.len())).map(|mut steps| {
            let (mut point, mut negative) = (self.base, false);
            let mut step = |along: usize| {
                let taken = steps & 1 == 1;
                steps >>= 1;
                point ^= if taken { along } else { 0 };
                taken
            };
            self.cuts.iter().for_each(|&(e, bit)| negative ^= step(e) & bit);
            self.planes.iter().for_each(|&[a, b]| negative ^= step(a) & step(b));
            (point, if negative { -self.weight } else { self.weight })
        })
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn the_transform_is_as_stated() {
        let rng = &mut rand_pcg::Pcg64::seed_from_u64(1);
        for _ in 0..100 {
            let (cuts, planes) = (rng.random_range(0..3), rng.random_range(0..3));
            let mut vector = || rng.random_range(0..128_usize);
            let patch = Patch {
                base: vector(),
                cuts: (0..cuts).map(|_| (vector(), vector() < 64)).collect(),
                planes: (0..planes).map(|_| [vector(), vector()]).collect(),
                weight: -WHOLE,
            };
            for x in 0..128 {
                let signed = |negative, size: i32| if negative { -size } else { size };
                let sum: i32 = patch.points().map(|(y, w)| signed(dot(x, y), w.into())).sum();
                let inside = patch.cuts.iter().all(|&(e, bit)| dot(x, e) == bit);
                let products = patch.planes.iter().filter(|&&[a, b]| dot(x, a) && dot(x, b));
                let negative = dot(x, patch.base) ^ (products.count() % 2 == 1);
                let size = i32::from(patch.weight) << (cuts + planes);
                assert_eq!(sum, if inside { signed(negative, size) } else { 0 });
            }
        }
    }
}
