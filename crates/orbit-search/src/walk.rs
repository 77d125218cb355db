//! Two ways through a space: Gray-code enumeration and tabu search.

use rand::{Rng, RngExt};
use simd_lanes::{Backend, Buffer, Kernel};

use crate::{space::Space, target::Values};

/// Distances are capped at this, so that the squares of [`BLOCK`] lines add up within 16 bits.
const MAX_DISTANCE: i16 = 31;
const BLOCK: usize = 64;
/// A move's key holds its cost above this many bits, which hold its orbit.
const ORBIT_BITS: u32 = crate::spec::MAX_ORBITS.ilog2();

/// Which of the target's values a line may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    Zero,
    NonZero,
    /// Any but the largest, and but its negative in a symmetric target.
    Low,
    Any,
}

/// Is shown the functions that a walk meets.
pub trait Visitor {
    /// The largest halved `|W(a)|` still of interest.
    fn limit(&self) -> i16;
    fn visit(&mut self, space: &Space);
    /// Whether to abandon the walk. It is asked now and then.
    fn gives_up(&self) -> bool {
        false
    }
}

/// Whether no value is above the limit and there are at most four magnitudes besides 0.
#[inline(always)]
fn is_promising<B: Backend>(b: B, values: &[i16], limit: i16) -> bool {
    let (vectors, limit) = (b.vectors(values), b.splat(limit));
    let mut above = 0;
    for &v in vectors {
        above |= b.above(b.abs(v), limit);
    }
    if above != 0 {
        return false;
    }
    let (mut seen, mut count) = ([0_i16; 4], 0);
    for value in values {
        let magnitude = value.wrapping_abs();
        if magnitude != 0 && !seen.contains(&magnitude) {
            if count == seen.len() {
                return false;
            }
            seen[count] = magnitude;
            count += 1;
        }
    }
    true
}

/// Meets every function of a space, up to its complement. The space's changes are left stale.
pub struct Enumerate<'a, V> {
    pub space: &'a mut Space,
    pub visitor: &'a mut V,
}

impl<V: Visitor> Kernel for Enumerate<'_, V> {
    type Output = ();

    #[inline(always)]
    fn run<B: Backend>(self, b: B) {
        let Self { space, visitor } = self;
        let (orbits, stride) = (space.orbits(), space.stride);
        let mut columns = Buffer::filled(orbits * stride, 0_i16);
        for (orbit, line) in (0..orbits).flat_map(|orbit| (0..orbits).map(move |l| (orbit, l))) {
            columns[orbit * stride + line] = space.changes[line * stride + orbit];
        }
        for step in 1..=1_u64 << (orbits - 1) {
            if is_promising(b, &space.values, visitor.limit()) {
                visitor.visit(space);
            }
            if step % (1 << 16) == 0 && visitor.gives_up() {
                return;
            }
            let orbit = step.trailing_zeros() as usize;
            let column = b.vectors_mut(&mut columns[orbit * stride..][..stride]);
            for (value, change) in b.vectors_mut(&mut space.values).iter_mut().zip(column) {
                *value = b.add(*value, *change);
                *change = b.sub(b.splat(0), *change);
            }
            space.flipped[orbit] ^= true;
        }
    }
}

/// What a tabu walk minimises: the summed squared distance of each line to its nearest value.
#[derive(Clone, Debug)]
pub struct Goal {
    /// The halved values other than 0.
    values: [i16; 4],
    /// Distances are divided by 2 to this power.
    shift: u32,
    rules: Vec<Rule>,
}

impl Goal {
    pub fn new(n: u32, target: &Values, rules: Vec<Rule>) -> Self {
        let mut others = target.iter().filter(|&&value| value != 0);
        let values = [(); 4].map(|()| others.next().map_or(0, |value| (value / 2) as i16));
        Self { values, shift: (n / 2).saturating_sub(5), rules }
    }

    /// Writes the cost after each move.
    #[inline(always)]
    fn costs<B: Backend>(&self, b: B, space: &Space, costs: &mut [u32]) {
        let [v0, v1, v2, v3] = self.values;
        if v0 == -v3 && v1 == -v2 {
            self.costs_for::<B, true>(b, space, costs);
        } else {
            self.costs_for::<B, false>(b, space, costs);
        }
    }

    /// A lane is a move, so no sums across a vector are needed.
    #[inline(always)]
    fn costs_for<B: Backend, const SYMMETRIC: bool>(&self, b: B, space: &Space, costs: &mut [u32]) {
        let [v0, v1, v2, v3] = self.values;
        let [v0, v1, v2, v3] = [b.splat(v0), b.splat(v1), b.splat(v2), b.splat(v3)];
        let (changes, width) = (b.vectors(&space.changes), space.stride / B::LANES);
        let (cap, orbits) = (b.splat(MAX_DISTANCE), space.orbits());
        let columns = costs.chunks_exact_mut(B::LANES).take(orbits.div_ceil(B::LANES));
        for (column, costs) in columns.enumerate() {
            costs.fill(0);
            let mut index = column;
            for (rules, values) in self.rules.chunks(BLOCK).zip(space.values.chunks(BLOCK)) {
                let mut sum = b.splat(0);
                for (&rule, &value) in rules.iter().zip(values) {
                    let w = b.add(changes[index], b.splat(value));
                    index += width;
                    let size = b.abs(w);
                    let (inner, outer) = if SYMMETRIC {
                        (b.abs(b.sub(size, v2)), b.abs(b.sub(size, v3)))
                    } else {
                        let low = b.min(b.abs(b.sub(w, v0)), b.abs(b.sub(w, v1)));
                        (b.min(low, b.abs(b.sub(w, v2))), b.abs(b.sub(w, v3)))
                    };
                    let distance = match rule {
                        Rule::Any => b.min(size, b.min(inner, outer)),
                        Rule::NonZero => b.min(inner, outer),
                        Rule::Low => b.min(size, inner),
                        Rule::Zero => size,
                    };
                    let distance = b.min(b.shr(distance, self.shift), cap);
                    sum = b.add(sum, b.mul(distance, distance));
                }
                for (cost, &part) in costs.iter_mut().zip(b.lanes(&sum)) {
                    *cost += u32::from(part as u16);
                }
            }
        }
    }
}

/// Takes the cheapest move that is not a recent one, again and again.
pub struct Tabu<'a, V, R> {
    pub space: &'a mut Space,
    pub goal: &'a Goal,
    pub steps: u32,
    pub visitor: &'a mut V,
    pub rng: &'a mut R,
}

impl<V: Visitor, R: Rng> Kernel for Tabu<'_, V, R> {
    type Output = ();

    #[inline(always)]
    fn run<B: Backend>(self, b: B) {
        let Self { space, goal, steps, visitor, rng } = self;
        let orbits = space.orbits();
        let (mut costs, mut barred_until) = (vec![0; space.stride], vec![0_u32; space.stride]);
        barred_until[orbits..].fill(u32::MAX);
        let (mask, tenure) = ((1 << ORBIT_BITS) - 1, 2 + orbits as u32 / 8);
        for step in 0..steps {
            if step % 256 == 255 && visitor.gives_up() {
                return;
            }
            goal.costs(b, space, &mut costs);
            let shuffle = rng.next_u32() & mask;
            let mut best = u32::MAX;
            for (orbit, (&cost, &until)) in costs.iter().zip(&barred_until).enumerate() {
                let key = cost << ORBIT_BITS | (orbit as u32 ^ shuffle);
                best = best.min(if until > step { u32::MAX } else { key });
            }
            // The tenure is shorter than the number of orbits, so some move is free.
            let orbit = ((best & mask) ^ shuffle) as usize;
            barred_until[orbit] = step.saturating_add(2 + rng.random_range(0..=tenure));
            space.flip(orbit);
            if is_promising(b, &space.values, visitor.limit()) {
                visitor.visit(space);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use rand::SeedableRng;
    use simd_lanes::Simd;

    use super::*;
    use crate::space::tests::samples;

    struct Costs<'a>(&'a Goal, &'a Space);

    impl Kernel for Costs<'_> {
        type Output = Vec<u32>;

        fn run<B: Backend>(self, b: B) -> Vec<u32> {
            let mut costs = vec![0; self.1.stride];
            self.0.costs(b, self.1, &mut costs);
            costs[..self.1.orbits()].to_vec()
        }
    }

    fn plain_cost(space: &Space, target: &Values, rules: &[Rule]) -> u32 {
        let symmetric = target[0] == -target[4] && target[1] == -target[3];
        let cost = |(rule, &w): (&Rule, &i16)| {
            let allowed = target.iter().filter(|&&value| match rule {
                Rule::Any => true,
                Rule::Zero => value == 0,
                Rule::NonZero => value != 0,
                Rule::Low => value != target[4] && !(symmetric && value == target[0]),
            });
            allowed.map(|value| (value / 2).abs_diff(w.into()).min(31).pow(2)).min().unwrap()
        };
        rules.iter().zip(space.values.iter()).map(cost).sum()
    }

    #[test]
    fn the_costs_of_all_moves_agree_with_making_each() {
        let mut rng = rand_pcg::Pcg64::seed_from_u64(1);
        let targets = [[-24, -16, 0, 16, 24], [-16, 0, 8, 16, 24]];
        for (mut space, target) in samples(60).zip(targets.iter().cycle()) {
            let all = [Rule::Any, Rule::Zero, Rule::NonZero, Rule::Low];
            let rules = Vec::from_iter((0..space.orbits()).map(|_| all[rng.random_range(0..4)]));
            let after = |orbit| {
                space.flip(orbit);
                let cost = plain_cost(&space, target, &rules);
                space.flip(orbit);
                cost
            };
            let expected: Vec<u32> = (0..rules.len()).map(after).collect();
            let goal = Goal::new(space.n, target, rules);
            for simd in Simd::available() {
                assert_eq!(simd.run(Costs(&goal, &space)), expected);
            }
        }
    }

    impl Visitor for BTreeSet<Vec<bool>> {
        fn limit(&self) -> i16 {
            16
        }

        fn visit(&mut self, space: &Space) {
            self.insert(space.flipped.iter().map(|bit| bit ^ space.flipped[0]).collect());
        }
    }

    #[test]
    fn enumeration_meets_every_promising_function() {
        let mut met = 0;
        for mut space in samples(200).filter(|space| space.orbits() <= 10) {
            let mut expected = BTreeSet::new();
            for mask in 0..1 << (space.orbits() - 1) {
                let flipped = Vec::from_iter((0..space.orbits()).map(|i| (2 * mask) >> i & 1 == 1));
                let spectrum = boolfn_core::reference::walsh(&space.function(&flipped));
                let sizes: BTreeSet<i32> = spectrum.iter().map(|w| w.abs()).chain([0]).collect();
                if sizes.len() <= 5 && sizes.last() <= Some(&32) {
                    expected.insert(flipped);
                }
            }
            met += expected.len();
            for simd in Simd::available() {
                let mut visitor = BTreeSet::new();
                simd.run(Enumerate { space: &mut space.clone(), visitor: &mut visitor });
                assert_eq!(visitor, expected);
                space.flip(0);
            }
        }
        assert!(met > 100);
    }
}
