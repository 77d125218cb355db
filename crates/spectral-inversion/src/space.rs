//! The transform between the orbits of a linear group and those of its dual.

use boolfn_core::{Spectrum, TruthTable};
use gf2_groups::{Group, Orbits};
use simd_lanes::Buffer;

/// Vectors are padded with zeros to a multiple of this, so that loops over them have no tail.
pub const PADDING: usize = 32;

/// The functions that a linear group leaves alone. An orbit of the spectrum is called a line.
pub struct Space {
    pub n: u32,
    pub inputs: Orbits,
    pub lines: Orbits,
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
        let (n, lines) = (group.n(), group.dual().orbits());
        let stride = inputs.count().next_multiple_of(PADDING);
        let [forward, backward] =
            [(&inputs, &lines), (&lines, &inputs)].map(|(from, to)| matrix(n, from, to, stride));
        Self { n, inputs, lines, stride, forward, backward }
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
        let mut f = zero(self.n);
        for (orbit, _) in self.inputs.iter().zip(signs).filter(|&(_, &sign)| sign < 0) {
            orbit.iter().for_each(|member| f.flip(member.point));
        }
        f
    }
}

fn zero(n: u32) -> TruthTable {
    TruthTable::zero(n).expect("a group has a table's dimension")
}

fn matrix(n: u32, from: &Orbits, to: &Orbits, stride: usize) -> Buffer<i16> {
    let mut rows = Buffer::filled(from.count() * stride, 0);
    let points = Vec::from_iter(to.iter().map(|orbit| orbit[0].point));
    let mut indicator = zero(n);
    let mut spectrum = Spectrum::of(&indicator);
    for (orbit, row) in from.iter().zip(rows.chunks_exact_mut(stride)) {
        orbit.iter().for_each(|member| indicator.flip(member.point));
        spectrum.recompute(&indicator);
        orbit.iter().for_each(|member| indicator.flip(member.point));
        // The signs of the indicator are 1 - 2·indicator, and the 1 shows only at the point 0.
        for (entry, &a) in row.iter_mut().zip(&points) {
            *entry = (-spectrum.get(a) / 2) as i16;
        }
        row[0] = orbit.len() as i16;
    }
    rows
}
