//! The orbits of the points under some automorphisms.

use crate::affine::AffineMap;

/// The orbits within one cell, under those known automorphisms that fix some points.
#[derive(Debug, Default)]
pub struct Orbits {
    /// For each point, itself or a lower one of its orbit. Empty while all orbits are single points.
    lower: Vec<u32>,
    /// How many automorphisms have been looked at.
    seen: usize,
}

impl Orbits {
    /// Joins the points of `cell` by each automorphism that is new since the last call and fixes
    /// every point of `fixed`.
    pub fn update(&mut self, automorphisms: &[AffineMap], fixed: &[usize], cell: &[usize]) {
        for map in &automorphisms[self.seen..] {
            if fixed.iter().any(|&point| map.apply(point) != point) {
                continue;
            }
            let images = map.images();
            if self.lower.is_empty() {
                self.lower.extend(0..images.len() as u32);
            }
            for &point in cell {
                let (one, other) = (self.least(point), self.least(images[point]));
                self.lower[one.max(other)] = one.min(other) as u32;
            }
        }
        self.seen = automorphisms.len();
    }

    /// The least point in the orbit of `point`.
    pub fn least(&mut self, mut point: usize) -> usize {
        while let Some(&lower) = self.lower.get(point).filter(|&&lower| lower as usize != point) {
            // Halve the way for the next call.
            self.lower[point] = self.lower[lower as usize];
            point = self.lower[point] as usize;
        }
        point
    }
}
