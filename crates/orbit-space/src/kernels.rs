//! The loops over the matrix of flips, in vector instructions.

use std::ops::Range;

use simd_lanes::{Backend, Kernel};

use crate::{
    TermTable,
    flips::{Matrix, TILE},
    terms::SPAN,
};

impl Matrix {
    /// The number of vectors that hold one value for each flip.
    #[inline(always)]
    fn columns<B: Backend>(&self) -> usize {
        self.halves.len().div_ceil(B::LANES)
    }

    /// Calls `take` with `|W/2|` on each of some lines, after each flip of a column.
    #[inline(always)]
    fn for_each_line<B: Backend>(
        &self,
        b: B,
        column: usize,
        lines: Range<usize>,
        mut take: impl FnMut(B::V),
    ) {
        let width = TILE / B::LANES;
        let first = (column / width * self.halves.len() + lines.start) * width;
        let changes = b.vectors(&self.changes)[first..].chunks_exact(width);
        for (line, &half) in changes.zip(&self.halves[lines]) {
            take(b.abs(b.add(line[column % width], b.splat64(half))));
        }
    }
}

/// Adds each lane, read as unsigned, times a weight to the sum of its flip.
#[inline(always)]
fn add_lanes<B: Backend>(b: B, sums: &mut [i64], column: usize, lanes: B::V, weight: i64) {
    for (sum, &lane) in sums[column * B::LANES..][..B::LANES].iter_mut().zip(b.lanes(&lanes)) {
        *sum = sum.wrapping_add(weight.wrapping_mul(i64::from(lane as u16)));
    }
}

/// Finds the largest and the least `|W/2|` after each flip, and returns the largest of all.
pub struct Extremes<'a> {
    pub matrix: &'a Matrix,
    pub largest: &'a mut [i16],
    pub least: &'a mut [i16],
}

impl Kernel for Extremes<'_> {
    type Output = i16;

    #[inline(always)]
    fn run<B: Backend>(self, b: B) -> i16 {
        let Self { matrix, largest, least } = self;
        let mut highest = b.splat(0);
        for column in 0..matrix.columns::<B>() {
            let (mut high, mut low) = (b.splat(0), b.splat(i16::MAX));
            matrix.for_each_line(
                b,
                column,
                0..matrix.halves.len(),
                #[inline(always)]
                |half| (high, low) = (b.max(high, half), b.min(low, half)),
            );
            (b.vectors_mut(largest)[column], b.vectors_mut(least)[column]) = (high, low);
            highest = b.max(highest, high);
        }
        b.lanes(&highest).iter().fold(0, |most, &lane| most.max(lane))
    }
}

/// Counts the points at which each flip reaches its largest `|W/2|`.
pub struct PeakCounts<'a> {
    pub matrix: &'a Matrix,
    pub largest: &'a [i16],
    pub sums: &'a mut [i64],
}

impl Kernel for PeakCounts<'_> {
    type Output = ();

    #[inline(always)]
    fn run<B: Backend>(self, b: B) {
        let Self { matrix, largest, sums } = self;
        sums.fill(0);
        for column in 0..matrix.columns::<B>() {
            // There are at most 2^15 points, so the total fits 16 bits.
            let (peak, mut total) = (b.vectors(largest)[column], b.splat(0));
            for (lines, size) in &matrix.runs {
                let mut count = b.splat(0);
                matrix.for_each_line(
                    b,
                    column,
                    lines.clone(),
                    #[inline(always)]
                    |half| count = b.count_equal(count, half, peak),
                );
                total = b.add(total, b.mul(count, b.splat(*size as i16)));
            }
            add_lanes(b, sums, column, total, 1);
        }
    }
}

/// Adds up the terms of each flip's spectrum.
pub struct Sums<'a> {
    pub matrix: &'a Matrix,
    pub table: &'a TermTable,
    /// No `|W/2|` is above this, and the table has a term for it.
    pub highest: i16,
    /// The number of points, `2^n`.
    pub size: i64,
    pub sums: &'a mut [i64],
}

impl Kernel for Sums<'_> {
    type Output = ();

    #[inline(always)]
    fn run<B: Backend>(self, b: B) {
        let Self { matrix, table, highest, size, sums } = self;
        let pieces = &table.pieces[..table.pieces.partition_point(|piece| piece.start < highest)];
        // A piece costs as much for a vector as about three lookups one by one.
        if highest > table.pieces_reach || 3 * pieces.len() > B::LANES {
            return one_by_one(matrix, &table.terms, sums);
        }
        sums.fill(size * table.terms[0]);
        for column in 0..matrix.columns::<B>() {
            for piece in pieces {
                let pairs = piece.bytes.as_chunks::<2>().0;
                let bytes = b.tile8(&std::array::from_fn(|i| i16::from_le_bytes(pairs[i])));
                let (start, end) = (b.splat(piece.start), b.splat(piece.start + SPAN));
                for (lines, size) in &matrix.runs {
                    let mut sum = b.splat(0);
                    matrix.for_each_line(
                        b,
                        column,
                        lines.clone(),
                        #[inline(always)]
                        |half| {
                            // The high byte of each lane picks the first byte, which is 0.
                            let index = b.sub(b.min(b.max(half, start), end), start);
                            sum = b.add(sum, b.pick_bytes(bytes, index));
                        },
                    );
                    add_lanes(b, sums, column, sum, piece.weight.wrapping_mul(*size));
                }
            }
        }
    }
}

fn one_by_one(matrix: &Matrix, terms: &[i64], sums: &mut [i64]) {
    let tiles = matrix.changes.as_chunks::<TILE>().0.chunks(matrix.halves.len());
    for (tile, sums) in tiles.zip(sums.chunks_mut(TILE)) {
        // Eight sums at a time stay in registers.
        for (first, sums) in (0..TILE).step_by(8).zip(sums.chunks_mut(8)) {
            sums.fill(0);
            for (lines, size) in &matrix.runs {
                let mut run = [0; 8];
                for (changes, &half) in
                    tile[lines.clone()].iter().zip(&matrix.halves[lines.clone()])
                {
                    for (sum, &change) in run.iter_mut().zip(&changes[first..first + 8]) {
                        *sum +=
                            terms[usize::from((half as i16).wrapping_add(change).unsigned_abs())];
                    }
                }
                sums.iter_mut().zip(run).for_each(|(sum, run)| *sum += size * run);
            }
        }
    }
}
