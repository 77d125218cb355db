//! Elser's relax-reflect-reflect iteration between two sets: the vectors of signs, and the vectors
//! whose spectrum has the wanted magnitudes.
//!
//! Both projections change in few places a step, so their transforms are updated and not computed
//! anew. Those updates are in integers, and each real number comes from its own entries alone, with
//! no sum across a vector. So every instruction set takes the same steps.

use rand::{Rng, RngExt};
use simd_lanes::Simd;

use crate::space::{PADDING, Space};

/// How a spectrum is given the wanted magnitudes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rule {
    /// Values below the first limit become 0, and those from the second on the large magnitude.
    Round([f32; 2]),
    /// The limits move so that about this many points lie below each.
    Rank([i32; 2]),
}

/// The settings of one walk.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Course {
    /// The small and the large magnitude, which may be equal.
    pub magnitudes: [i16; 2],
    pub rule: Rule,
    /// The step size.
    pub beta: f32,
    /// Lines with a point of at most this weight are held at 0.
    pub zero_up_to: Option<u32>,
}

pub struct Walk<'a> {
    space: &'a Space,
    course: Course,
    /// The greatest common divisor of the magnitudes, which is the unit of `target`.
    unit: i16,
    /// The real vector, and its transform.
    x: Vec<f32>,
    x_spectrum: Vec<f32>,
    /// The signs of `x`, and their transform.
    signs: Vec<i16>,
    spectrum: Vec<i16>,
    /// The projected spectrum, and its transform.
    target: Vec<i16>,
    target_signs: Vec<i16>,
    /// The points of each line, and 0 or 1 for whether it may be other than 0.
    sizes: Vec<i32>,
    is_free: Vec<f32>,
    /// The limits of the last projection.
    limits: [f32; 2],
    /// Working room: the reflected spectrum, and the next signs or target.
    reflected: Vec<f32>,
    next: Vec<i16>,
}

impl<'a> Walk<'a> {
    pub fn new(space: &'a Space, course: Course, rng: &mut impl Rng) -> Self {
        let [small, large] = course.magnitudes;
        let unit = (1..=small).rfind(|unit| small % unit == 0 && large % unit == 0).unwrap_or(1);
        let (reals, integers) = (vec![0.0; space.stride], vec![0; space.stride]);
        let mut walk = Self {
            space,
            course,
            unit,
            x: reals.clone(),
            x_spectrum: reals.clone(),
            signs: integers.clone(),
            spectrum: integers.clone(),
            target: integers.clone(),
            target_signs: integers.clone(),
            sizes: vec![0; space.stride],
            is_free: reals.clone(),
            limits: [f32::from(small) / 2.0, f32::from(small / 2 + large / 2)],
            reflected: reals,
            next: integers,
        };
        for (index, line) in space.orbits.lines().iter().enumerate() {
            let weight = line.iter().map(|member| member.point.count_ones()).min();
            walk.sizes[index] = line.len() as i32;
            walk.is_free[index] = f32::from(weight > course.zero_up_to);
            // Three uniform numbers add up to nearly a standard normal one.
            let x: f32 = (0..3).map(|_| rng.random_range(-1.0..1.0_f32)).sum();
            walk.x[index] = x;
            for (sum, &entry) in walk.x_spectrum.iter_mut().zip(space.forward(index)) {
                *sum += x * f32::from(entry);
            }
        }
        walk
    }

    /// Takes up to this many steps, and stops with the signs whose spectrum has only wanted values.
    pub fn run(&mut self, steps: u32, simd: Simd) -> Option<&[i16]> {
        let is_found = simd.vectorize(
            #[inline(always)]
            || {
                for _ in 0..steps {
                    if self.take_signs() && self.has_wanted_values() {
                        return true;
                    }
                    self.project();
                    self.relax();
                }
                false
            },
        );
        is_found.then_some(&self.signs)
    }

    /// Tells whether any sign changed.
    #[inline(always)]
    fn take_signs(&mut self) -> bool {
        for (sign, &x) in self.next.iter_mut().zip(&self.x) {
            *sign = if x < 0.0 { -1 } else { 1 };
        }
        self.next[self.space.orbits.orbits()..].fill(0);
        let space = self.space;
        update(&mut self.signs, &self.next, &mut self.spectrum, |orbit| space.forward(orbit))
    }

    #[inline(always)]
    fn has_wanted_values(&self) -> bool {
        let [small, large] = self.course.magnitudes;
        let is_wanted = |w: i16| (w == 0) | (w.abs() == small) | (w.abs() == large);
        let mut chunks = self.spectrum.as_chunks::<PADDING>().0.iter();
        chunks.all(|chunk| chunk.iter().fold(true, |all, &w| all & is_wanted(w)))
    }

    /// Gives the spectrum of `2·signs - x` the wanted magnitudes, and keeps its signs.
    #[inline(always)]
    fn project(&mut self) {
        let lines = self.spectrum.iter().zip(&self.x_spectrum).zip(&self.is_free);
        for (reflected, ((&w, x), is_free)) in self.reflected.iter_mut().zip(lines) {
            *reflected = (2.0 * f32::from(w) - x) * is_free;
        }
        self.limits = match self.course.rule {
            Rule::Round(limits) => limits,
            Rule::Rank(counts) => [
                self.limit_for(counts[0], self.limits[0]),
                self.limit_for(counts[1], self.limits[1]),
            ],
        };
        let ([low, high], [small, large]) = (self.limits, self.course.magnitudes);
        let (first, second) =
            (i32::from(small / self.unit), i32::from((large - small) / self.unit));
        for (next, &w) in self.next.iter_mut().zip(&self.reflected) {
            let magnitude = first * i32::from(w.abs() >= low) + second * i32::from(w.abs() >= high);
            *next = if w < 0.0 { -magnitude } else { magnitude } as i16;
        }
        let space = self.space;
        update(&mut self.target, &self.next, &mut self.target_signs, |line| space.backward(line));
    }

    /// The limit below which the number of points is nearest to `count`. It moves from the last
    /// one, a line at a time.
    #[inline(always)]
    fn limit_for(&self, count: i32, last: f32) -> f32 {
        // Magnitudes compare as their bits do, and the extremes of integers vectorise.
        let mut limit = last.to_bits() as i32;
        let mut before = (i32::MAX, limit);
        loop {
            let (mut points, mut below, mut above) = (0, 0, f32::MAX.to_bits() as i32);
            for (w, &size) in self.reflected.iter().zip(&self.sizes) {
                let bits = w.abs().to_bits() as i32;
                let is_below = -i32::from(bits < limit);
                points += size & is_below;
                below = below.max(bits & is_below);
                above = above.min(bits | is_below & i32::MAX);
            }
            let miss = (points - count).abs();
            if miss >= before.0 {
                return f32::from_bits(before.1 as u32);
            } else if miss == 0 {
                return f32::from_bits(limit as u32);
            }
            before = (miss, limit);
            limit = if points > count { below.max(1) } else { above + 1 };
        }
    }

    /// Moves `x` by `beta` times the difference of the two projections.
    #[inline(always)]
    fn relax(&mut self) {
        let (beta, unit) = (self.course.beta, f32::from(self.unit));
        let inverse = unit / (1 << self.space.orbits.n()) as f32;
        for (x, (&to, &from)) in self.x.iter_mut().zip(self.target_signs.iter().zip(&self.signs)) {
            *x += beta * (inverse * f32::from(to) - f32::from(from));
        }
        let lines = self.target.iter().zip(&self.spectrum);
        for (x, (&to, &from)) in self.x_spectrum.iter_mut().zip(lines) {
            *x += beta * (unit * f32::from(to) - f32::from(from));
        }
    }
}

/// Makes `vector` equal to `next`, and adds the rows of what changed to its transform. Tells
/// whether anything changed.
#[inline(always)]
fn update<'a>(
    vector: &mut [i16],
    next: &[i16],
    transform: &mut [i16],
    row: impl Fn(usize) -> &'a [i16],
) -> bool {
    let mut has_changed = false;
    let chunks = vector.as_chunks_mut::<PADDING>().0.iter_mut().zip(next.as_chunks::<PADDING>().0);
    for (index, (old, new)) in chunks.enumerate() {
        let mut changed = (0..PADDING).fold(0_u32, |all, i| all | u32::from(old[i] != new[i]) << i);
        has_changed |= changed != 0;
        while changed != 0 {
            let i = changed.trailing_zeros() as usize;
            let change = new[i] - old[i];
            for (sum, &entry) in transform.iter_mut().zip(row(index * PADDING + i)) {
                *sum = sum.wrapping_add(entry.wrapping_mul(change));
            }
            changed &= changed - 1;
        }
        *old = *new;
    }
    has_changed
}

#[cfg(test)]
mod tests {
    use boolfn_core::reference;
    use gf2_groups::{Group, Orbits};
    use rand::SeedableRng;

    use super::*;

    /// The plain transform of a vector given on some orbits, read on the others.
    fn plain(n: u32, vector: &[i16], from: &Orbits, to: &Orbits) -> Vec<i16> {
        let mut full = vec![0; 1 << n];
        for (orbit, &value) in from.iter().zip(vector) {
            orbit.iter().for_each(|member| full[member.point] = i32::from(value));
        }
        reference::butterflies(&mut full);
        to.iter().map(|orbit| full[orbit[0].point] as i16).collect()
    }

    #[test]
    fn the_updated_transforms_agree_with_the_plain_one() {
        let rng = &mut rand_pcg::Pcg64::seed_from_u64(1);
        for case in 0..60 {
            let n = rng.random_range(5..=9);
            let group = [Group::random_cyclic, Group::random_field][case % 2](n, rng);
            let space = Space::new(&group, group.orbits());
            let rule = [Rule::Round([4.0, 20.0]), Rule::Rank([9, 25])][case / 2 % 2];
            let course = Course { magnitudes: [16, 24], rule, beta: 0.1, zero_up_to: None };
            let mut walk = Walk::new(&space, course, rng);
            walk.run(200, Simd::current());
            let (inputs, lines, count) =
                (space.orbits.inputs(), space.orbits.lines(), space.orbits.orbits());
            assert_eq!(walk.spectrum[..count], plain(n, &walk.signs, inputs, lines));
            assert_eq!(walk.target_signs[..count], plain(n, &walk.target, lines, inputs));
        }
    }
}
