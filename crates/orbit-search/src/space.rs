//! The functions with a given symmetry, and their short spectra.

use boolfn_core::TruthTable;
use gf2_groups::{Group, Member, Orbits};
use orbit_space::OrbitSpace;
use simd_lanes::Buffer;

/// Lines of the matrix are padded to a multiple of this, the lanes of the widest vector.
const PADDING: usize = 32;

/// One value of the short spectrum: an orbit of the dual group.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    /// The number of points with this value, and with its negative.
    pub same: usize,
    pub opposite: usize,
    /// The least Hamming weight of a point.
    pub weight: u32,
}

/// The functions that a group leaves alone, with one of them as the current one.
///
/// Spectral values are halved, so that they fit 16 bits.
#[derive(Clone, Debug)]
pub struct Space {
    pub n: u32,
    orbits: OrbitSpace,
    pub lines: Vec<Line>,
    /// The points where the symmetries force `W` to be 0.
    pub forced_zeros: usize,
    /// The number of orbits, padded.
    pub stride: usize,
    /// Entry `line * stride + orbit` is what complementing the orbit adds to the line's value.
    pub changes: Buffer<i16>,
    /// The current function's value on each line.
    pub values: Buffer<i16>,
    /// Which orbits are complemented in the current function.
    pub flipped: Vec<bool>,
}

impl Space {
    /// `inputs` are the group's orbits, which must cover every point.
    pub fn new(group: &Group, inputs: Orbits) -> Self {
        let orbits = OrbitSpace::new(group, inputs);
        let (n, outputs) = (group.n(), orbits.lines());
        let stride = orbits.orbits().next_multiple_of(PADDING);
        let line = |orbit: &[Member]| {
            let opposite = orbit.iter().filter(|member| member.opposite).count();
            let weight = orbit.iter().map(|member| member.point.count_ones()).min().unwrap_or(0);
            Line { same: orbit.len() - opposite, opposite, weight }
        };
        let (mut changes, mut values) =
            (Buffer::filled(outputs.count() * stride, 0), Buffer::filled(stride, 0));
        let halves =
            orbits.transform(|orbit, line, change| changes[line * stride + orbit] = change);
        values[..halves.len()].copy_from_slice(&halves);
        Self {
            n,
            lines: outputs.iter().map(line).collect(),
            forced_zeros: (1 << n) - outputs.points(),
            stride,
            changes,
            values,
            flipped: vec![false; orbits.orbits()],
            orbits,
        }
    }

    /// The number of orbits, which is also the number of lines.
    pub fn orbits(&self) -> usize {
        self.flipped.len()
    }

    /// Complements the current function on an orbit.
    #[inline(always)]
    pub fn flip(&mut self, orbit: usize) {
        self.flipped[orbit] ^= true;
        for (value, line) in self.values.iter_mut().zip(self.changes.chunks_exact_mut(self.stride))
        {
            *value = value.wrapping_add(line[orbit]);
            line[orbit] = line[orbit].wrapping_neg();
        }
    }

    /// The function with these orbits complemented.
    pub fn function(&self, flipped: &[bool]) -> TruthTable {
        self.orbits.function(|orbit| flipped[orbit])
    }

    /// The current function's `(value, count)` pairs, in rising order.
    pub fn histogram(&self) -> Vec<(i32, usize)> {
        let mut entries: Vec<(i32, usize)> = Vec::with_capacity(9);
        let mut add = |value: i32, count: usize| match entries.iter_mut().find(|e| e.0 == value) {
            Some(entry) => entry.1 += count,
            None if count > 0 => entries.push((value, count)),
            None => {}
        };
        add(0, self.forced_zeros);
        for (line, &half) in self.lines.iter().zip(self.values.iter()) {
            add(2 * i32::from(half), line.same);
            add(-2 * i32::from(half), line.opposite);
        }
        entries.sort_unstable();
        entries
    }
}

#[cfg(test)]
pub mod tests {
    use boolfn_core::{Histogram, reference};
    use rand::{RngExt, SeedableRng};
    use rand_pcg::Pcg64;

    use super::*;

    /// Spaces of every family, each at a random function.
    pub fn samples(count: usize) -> impl Iterator<Item = Space> {
        let mut rng = Pcg64::seed_from_u64(1);
        let families = [Group::random_cyclic, Group::random_field, Group::random_affine];
        let draw = move |index: usize| {
            let group = families[index % 3](rng.random_range(3..=9), &mut rng);
            let orbits = Some(group.orbits()).filter(|o| o.points() == 1 << group.n())?;
            let mut space = Space::new(&group, orbits);
            (0..space.orbits()).filter(|_| rng.random()).for_each(|orbit| space.flip(orbit));
            Some(space)
        };
        (0..).filter_map(draw).take(count)
    }

    #[test]
    fn the_short_spectrum_agrees_with_the_plain_transform() {
        let mut signed = 0;
        for space in samples(400) {
            let f = space.function(&space.flipped);
            let plain: Histogram = reference::walsh(&f).into_iter().collect();
            assert_eq!(space.histogram(), plain.entries());
            assert_eq!(space.lines.len(), space.orbits());
            signed += usize::from(space.lines.iter().any(|line| line.opposite > 0));
        }
        assert!(signed > 10, "only {signed} samples have signs");
    }
}
