//! The transform from the orbits of a group to those of its dual.

use boolfn_core::{Spectrum, TruthTable};
use gf2_groups::{Group, Orbits};

/// The functions that a group leaves alone.
///
/// An orbit of the dual group is called a *line*. On a line, the spectrum of such a function has one
/// value, up to the signs of [`Member::opposite`](gf2_groups::Member). Values are halved, so that
/// they fit 16 bits for up to 15 variables.
#[derive(Clone, Debug)]
pub struct OrbitSpace {
    n: u32,
    inputs: Orbits,
    lines: Orbits,
}

impl OrbitSpace {
    /// The space of a group.
    pub fn of(group: &Group) -> Self {
        Self::new(group, group.orbits())
    }

    /// The same, for a caller that has the group's orbits already. They must cover every point.
    pub fn new(group: &Group, inputs: Orbits) -> Self {
        Self { n: group.n(), inputs, lines: group.dual().orbits() }
    }

    /// The space of the dual of a linear group, whose transform is the way back.
    #[must_use]
    pub fn dual(&self) -> Self {
        Self { n: self.n, inputs: self.lines.clone(), lines: self.inputs.clone() }
    }

    /// The number of variables.
    pub fn n(&self) -> u32 {
        self.n
    }

    /// The number of orbits, which is also that of lines.
    pub fn orbits(&self) -> usize {
        self.inputs.count()
    }

    /// The orbits of the inputs.
    pub fn inputs(&self) -> &Orbits {
        &self.inputs
    }

    /// The orbits of the spectrum. Under a linear group the first is `W(0)` alone.
    pub fn lines(&self) -> &Orbits {
        &self.lines
    }

    /// The function with these orbits flipped. With none it is 0 at the first point of each orbit.
    pub fn function(&self, is_flipped: impl Fn(usize) -> bool) -> TruthTable {
        let mut f = TruthTable::zero(self.n).expect("a group has a table's dimension");
        for (index, orbit) in self.inputs.iter().enumerate() {
            let flipped = is_flipped(index);
            orbit.iter().for_each(|member| f.set(member.point, member.opposite ^ flipped));
        }
        f
    }

    /// `W/2` on each line with no orbit flipped. `put` gets each orbit, each line, and what
    /// flipping that orbit adds there, and so lets every user lay the matrix out its own way.
    pub fn transform(&self, mut put: impl FnMut(usize, usize, i16)) -> Vec<i16> {
        let points = Vec::from_iter(self.lines.iter().map(|line| line[0].point));
        let mut f = self.function(|_| false);
        let mut spectrum = Spectrum::of(&f);
        let halves = Vec::from_iter(points.iter().map(|&a| (spectrum.get(a) / 2) as i16));
        for (index, orbit) in self.inputs.iter().enumerate() {
            orbit.iter().for_each(|member| f.flip(member.point));
            spectrum.recompute(&f);
            orbit.iter().for_each(|member| f.flip(member.point));
            for (line, (&a, &before)) in points.iter().zip(&halves).enumerate() {
                put(index, line, ((spectrum.get(a) / 2) as i16).wrapping_sub(before));
            }
        }
        halves
    }
}
