//! One function of a space, and what flipping each of its orbits would give.

use std::ops::Range;

use simd_lanes::{Buffer, Simd};

use crate::{
    OrbitSpace, TermTable,
    kernels::{Extremes, PeakCounts, Sums},
};

/// The flips that stand side by side in the matrix: the lanes of the widest vector.
pub(crate) const TILE: usize = 32;

/// What can be measured of all flips at once.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Measure {
    /// The largest `|W(a)|`.
    Peak,
    /// The number of `a` that reach it.
    Peaks,
    /// `|W(0)| / 2`.
    Imbalance,
    /// The least `|W(a)| / 2`: the imbalance after adding the best linear function.
    LeastImbalance,
    /// A sum with a term for each `|W(a)|`.
    Sum(TermTable),
}

/// The short spectrum of the current function, and what each flip adds to it.
///
/// A lane of a vector is a flip, so no measure needs a sum across a vector.
#[derive(Clone, Debug)]
pub(crate) struct Matrix {
    /// For each tile of flips, for each line, the change of `W/2` by each flip of the tile.
    pub changes: Buffer<i16>,
    /// `W/2` on each line, four times over: such a word fills a vector straight from memory.
    pub halves: Vec<u64>,
    /// The lines go by rising size. This has each run of them with one size, and that size.
    pub runs: Vec<(Range<usize>, u32)>,
}

/// A function of an [`OrbitSpace`] of a linear group, with all its neighbours.
#[derive(Clone, Debug)]
pub struct Flips {
    simd: Simd,
    size: i64,
    matrix: Matrix,
    /// The orbits that are flipped in the current function, as bits.
    flipped: Vec<u64>,
    /// Whether the next two belong to the current function.
    is_surveyed: bool,
    /// The largest `|W/2|` after each flip, and the largest of all.
    largest: Buffer<i16>,
    highest: i16,
    /// Room for the other measures.
    least: Buffer<i16>,
    sums: Vec<i64>,
}

fn four_times(half: i16) -> u64 {
    u64::from(half as u16) * 0x0001_0001_0001_0001
}

impl Flips {
    /// The most variables, as halved values must fit 16 bits.
    pub const MAX_VARIABLES: u32 = 15;

    /// Starts at the constant 0. It holds two bytes for each pair of orbits.
    ///
    /// # Panics
    /// Above [`MAX_VARIABLES`](Self::MAX_VARIABLES).
    pub fn new(space: &OrbitSpace) -> Self {
        Self::with_simd(space, Simd::current())
    }

    /// [`new`](Self::new) at a chosen SIMD level.
    pub fn with_simd(space: &OrbitSpace, simd: Simd) -> Self {
        assert!(space.n() <= Self::MAX_VARIABLES, "{} variables are too many", space.n());
        let (count, padded) = (space.orbits(), space.orbits().next_multiple_of(TILE));
        let size_of = |line: usize| space.lines().get(line).len();
        // The sort is stable, so W(0) stays first.
        let mut order = Vec::from_iter(0..count);
        order.sort_by_key(|&line| size_of(line));
        let mut place = vec![0; count];
        order.iter().enumerate().for_each(|(index, &line)| place[line] = index);

        let mut changes = Buffer::filled(padded * count, 0);
        let halves = space.transform(|orbit, line, change| {
            changes[(orbit / TILE * count + place[line]) * TILE + orbit % TILE] = change;
        });
        let (mut runs, mut start) = (Vec::new(), 0);
        for run in order.chunk_by(|&a, &b| size_of(a) == size_of(b)) {
            runs.push((start..start + run.len(), size_of(run[0]) as u32));
            start += run.len();
        }
        let halves = order.iter().map(|&line| four_times(halves[line])).collect();
        Self {
            simd,
            size: 1 << space.n(),
            matrix: Matrix { changes, halves, runs },
            flipped: vec![0; count.div_ceil(64)],
            is_surveyed: false,
            largest: Buffer::filled(padded, 0),
            least: Buffer::filled(padded, 0),
            highest: 0,
            sums: vec![0; padded],
        }
    }

    /// The number of flips, one for each orbit.
    pub fn count(&self) -> usize {
        self.matrix.halves.len()
    }

    /// Flips an orbit of the current function.
    pub fn flip(&mut self, orbit: usize) {
        let Matrix { changes, halves, .. } = &mut self.matrix;
        let tile = changes[orbit / TILE * halves.len() * TILE..].as_chunks_mut::<TILE>().0;
        for (half, line) in halves.iter_mut().zip(tile) {
            let change = &mut line[orbit % TILE];
            *half = four_times((*half as i16).wrapping_add(*change));
            *change = change.wrapping_neg();
        }
        self.flipped[orbit / 64] ^= 1 << (orbit % 64);
        self.is_surveyed = false;
    }

    /// Goes to the function in which just the orbits of these bits are flipped.
    pub fn go_to(&mut self, bits: &[u64]) {
        for (index, &word) in bits.iter().enumerate() {
            while let differing @ 1.. = self.flipped[index] ^ word {
                self.flip(64 * index + differing.trailing_zeros() as usize);
            }
        }
    }

    /// Writes the measure after each flip to `out`. `false` if a sum might not be exact.
    pub fn measure(&mut self, measure: &Measure, out: &mut [f64]) -> bool {
        let Self { simd, matrix, largest, least, highest, sums, .. } = self;
        if !std::mem::replace(&mut self.is_surveyed, true) {
            *highest = simd.run(Extremes::<true> { matrix, extremes: largest });
        }
        match measure {
            Measure::Peak => convert(*simd, largest, out, |half| f64::from(2 * i32::from(half))),
            Measure::LeastImbalance => {
                simd.run(Extremes::<false> { matrix, extremes: least });
                convert(*simd, least, out, f64::from);
            }
            Measure::Imbalance => {
                let tiles = matrix.changes.chunks(matrix.halves.len() * TILE);
                for (out, tile) in out.chunks_mut(TILE).zip(tiles) {
                    let half = matrix.halves[0] as i16;
                    convert(*simd, tile, out, |change| half.wrapping_add(change).abs().into());
                }
            }
            Measure::Peaks => {
                simd.run(PeakCounts { matrix, largest, sums });
                convert(*simd, sums, out, |count| count as f64);
            }
            Measure::Sum(table) if *highest as usize >= table.terms.len() => return false,
            Measure::Sum(table) => {
                simd.run(Sums { matrix, table, highest: *highest, size: self.size, sums });
                convert(*simd, sums, out, |sum| sum as f64);
            }
        }
        true
    }
}

#[inline(always)]
fn convert<T: Copy>(simd: Simd, from: &[T], to: &mut [f64], float: impl Fn(T) -> f64) {
    simd.vectorize(
        #[inline(always)]
        || to.iter_mut().zip(from).for_each(|(to, &from)| *to = float(from)),
    );
}
