//! The transform between the orbits of a linear group and those of its dual.

use boolfn_core::TruthTable;
use gf2_groups::{Group, Orbits};
use orbit_space::OrbitSpace;
use simd_lanes::Buffer;

/// Vectors are padded with zeros to a multiple of this, so that loops over them have no tail.
pub const PADDING: usize = 32;

/// The functions that a linear group leaves alone. An orbit of the spectrum is called a line.
pub struct Space {
    pub orbits: OrbitSpace,
    /// The number of orbits, which is also that of lines, padded.
    pub stride: usize,
    /// Row `o` is the transform of the vector that is 1 on orbit `o`, on each line.
    forward: Buffer<i16>,
    /// Row `l` is the transform of the vector that is 1 on line `l`, on each orbit.
    backward: Buffer<i16>,
}

impl Space {
    /// `inputs` are the orbits of the group, which has at most 14 dimensions.
    pub fn new(group: &Group, inputs: Orbits) -> Self {
        let orbits = OrbitSpace::new(group, inputs);
        let stride = orbits.orbits().next_multiple_of(PADDING);
        let [forward, backward] = [&orbits, &orbits.dual()].map(|space| {
            let mut rows = Buffer::filled(space.orbits() * stride, 0);
            // Flipping an orbit of the constant 0 takes twice its indicator from the signs.
            space.transform(|orbit, line, change| rows[orbit * stride + line] = -change);
            rows
        });
        Self { orbits, stride, forward, backward }
    }

    #[inline(always)]
    pub fn forward(&self, orbit: usize) -> &[i16] {
        &self.forward[orbit * self.stride..][..self.stride]
    }

    #[inline(always)]
    pub fn backward(&self, line: usize) -> &[i16] {
        &self.backward[line * self.stride..][..self.stride]
    }

    /// The function that is 1 on the orbits with a negative sign.
    pub fn function(&self, signs: &[i16]) -> TruthTable {
        self.orbits.function(|orbit| signs[orbit] < 0)
    }
}
