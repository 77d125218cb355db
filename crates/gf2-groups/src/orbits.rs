//! The orbits of a group, with signs.

use crate::{Group, matrix::dot};

/// A point of an orbit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Member {
    /// The point.
    pub point: usize,
    /// Whether the value here is the opposite of that at the orbit's first point. Never so in a
    /// linear group.
    pub opposite: bool,
}

/// The orbits of a group, in the order of their least points, which come first in each.
///
/// An orbit on which the symmetries contradict each other is left out. Among inputs it means that
/// no function has the symmetries; in a spectrum, that `W` is 0 there.
#[derive(Clone, Debug)]
pub struct Orbits {
    members: Vec<Member>,
    starts: Vec<usize>,
}

impl Group {
    /// The orbits of the `2^n` points.
    pub fn orbits(&self) -> Orbits {
        Orbits::of(self)
    }
}

impl Orbits {
    fn of(group: &Group) -> Self {
        let size = 1 << group.n();
        let images: Vec<_> = group.generators.iter().map(|g| g.matrix.images(g.shift)).collect();
        let mut seen = vec![None; size];
        let (mut members, mut starts) = (Vec::with_capacity(size), vec![0]);
        for first in 0..size {
            if seen[first].is_some() {
                continue;
            }
            seen[first] = Some(false);
            let (start, mut consistent) = (members.len(), true);
            members.push(Member { point: first, opposite: false });
            let mut next = start;
            while let Some(&from) = members.get(next) {
                next += 1;
                for (g, images) in group.generators.iter().zip(&images) {
                    let point = images[from.point] as usize;
                    let twisted = g.twist != 0 && dot(g.twist, from.point as u32);
                    let opposite = from.opposite ^ g.complement ^ twisted;
                    if let Some(known) = seen[point] {
                        consistent &= known == opposite;
                    } else {
                        seen[point] = Some(opposite);
                        members.push(Member { point, opposite });
                    }
                }
            }
            if consistent {
                starts.push(members.len());
            } else {
                members.truncate(start);
            }
        }
        Self { members, starts }
    }

    /// The number of orbits.
    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of points in them: `2^n` unless some orbits were left out.
    pub fn points(&self) -> usize {
        self.members.len()
    }

    /// The members of one orbit.
    ///
    /// # Panics
    /// If there is no such orbit.
    #[inline]
    pub fn get(&self, index: usize) -> &[Member] {
        &self.members[self.starts[index]..self.starts[index + 1]]
    }

    /// The members of each orbit.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[Member]> {
        (0..self.count()).map(|index| self.get(index))
    }
}
