//! The loops over the matrix of flips, in vector instructions.

use std::ops::Range;

use simd_lanes::{Backend, Kernel};

use crate::{
    TermTable,
    flips::{Matrix, TILE},
    terms::Piece,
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

/// The sums of the flips of a column.
#[inline(always)]
fn of_column<B: Backend>(sums: &mut [i64], column: usize) -> &mut [i64] {
    &mut sums[column * B::LANES..][..B::LANES]
}

/// Finds the largest `|W/2|` after each flip, or the least, and returns the largest of those.
pub struct Extremes<'a, const LARGEST: bool> {
    pub matrix: &'a Matrix,
    pub extremes: &'a mut [i16],
}

impl<const LARGEST: bool> Kernel for Extremes<'_, LARGEST> {
    type Output = i16;

    #[inline(always)]
    fn run<B: Backend>(self, b: B) -> i16 {
        let Self { matrix, extremes } = self;
        let mut highest = b.splat(0);
        for column in 0..matrix.columns::<B>() {
            let mut extreme = b.splat(if LARGEST { 0 } else { i16::MAX });
            matrix.for_each_line(
                b,
                column,
                0..matrix.halves.len(),
                #[inline(always)]
                |half| extreme = if LARGEST { b.max(extreme, half) } else { b.min(extreme, half) },
            );
            b.vectors_mut(extremes)[column] = extreme;
            highest = b.max(highest, extreme);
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
            for (sum, &lane) in of_column::<B>(sums, column).iter_mut().zip(b.lanes(&total)) {
                *sum = (lane as u16).into();
            }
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
        let pieces = &table.pieces[usize::from(B::TABLE_LEN == 64)];
        let needed = &pieces.list[..pieces.list.partition_point(|piece| piece.start < highest)];
        // A piece costs as much for a vector as about three lookups one by one.
        if highest > pieces.reach || 3 * needed.len() > B::LANES {
            return one_by_one(matrix, &table.terms, sums);
        }
        sums.fill(size * table.terms[0]);
        for piece in needed {
            match highest < B::TABLE_LEN as i16 {
                true => add_piece::<B, false>(b, matrix, piece, highest, sums),
                false => add_piece::<B, true>(b, matrix, piece, highest, sums),
            }
        }
    }
}

/// Adds what one piece gives. Without `CLAMPS`, every `|W/2|` is an index of it.
#[inline(always)]
fn add_piece<B: Backend, const CLAMPS: bool>(
    b: B,
    matrix: &Matrix,
    piece: &Piece,
    highest: i16,
    sums: &mut [i64],
) {
    let reached = B::TABLE_LEN.min((highest - piece.start) as usize + 1);
    let largest = piece.entries[..reached].iter().fold(0, |most, &entry| entry.max(most));
    // This many entries add up within 16 bits.
    let Some(stretch) = u16::MAX.checked_div(largest).map(usize::from) else { return };
    let (table, start) = (b.table(&piece.entries), b.splat(piece.start));
    let end = b.splat(piece.start + B::TABLE_LEN as i16 - 1);
    for column in 0..matrix.columns::<B>() {
        // Entries of 12 bits at up to 2^15 points fit 32 bits.
        let mut totals = [0_u32; TILE];
        for (lines, size) in &matrix.runs {
            let mut first = lines.start;
            while first < lines.end {
                let mut sum = b.splat(0);
                matrix.for_each_line(
                    b,
                    column,
                    first..lines.end.min(first + stretch),
                    #[inline(always)]
                    |half| {
                        let index = if CLAMPS {
                            b.sub(b.min(b.max(half, start), end), start)
                        } else {
                            half
                        };
                        sum = b.add(sum, b.look_up(table, index));
                    },
                );
                for (total, &lane) in totals.iter_mut().zip(b.lanes(&sum)) {
                    *total += u32::from(lane as u16) * *size;
                }
                first += stretch;
            }
        }
        for (sum, total) in of_column::<B>(sums, column).iter_mut().zip(totals) {
            *sum = sum.wrapping_add(piece.weight.wrapping_mul(total.into()));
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
                sums.iter_mut().zip(run).for_each(|(sum, run)| *sum += i64::from(*size) * run);
            }
        }
    }
}
