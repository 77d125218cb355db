//! The tuned path for arrays: each reduction is one pass over blocks that stay in cache.
//!
//! `plan` decides once for each size what a pass computes, and `sources` gives it the entries of
//! a function's arrays.

mod plan;
mod sources;
mod transform;

use boolfn_core::{Spectrum, Stop, TruthTable};
use simd_lanes::Buffer;

pub use self::plan::{STORED_ENTRIES, with_passes};
use self::sources::{Block, Entries, Source};
use super::{
    blocks::{self, Formula},
    node::Node,
    operator::{Reduction, Totals},
    reads::Reads,
};
use crate::Statistics;

/// The entries of a block: 4 KB, so that several fit in the first cache.
const BLOCK: usize = 512;
/// The blocks between two looks at whether to stop.
const BLOCKS_UNWATCHED: usize = 128;

/// The arrays of one function. Those that were not asked for may be missing or stale.
#[allow(missing_debug_implementations)]
pub struct Arrays<'a> {
    pub values: Option<&'a TruthTable>,
    pub coefficients: Option<&'a TruthTable>,
    pub spectrum: Option<&'a Spectrum>,
    pub autocorrelation: Option<&'a [i32]>,
    pub scratch: &'a mut Scratch,
    pub stop: Stop<'a>,
}

/// The memory of passes, which a meter keeps from one function to the next.
#[derive(Clone, Debug, Default)]
pub struct Scratch {
    /// The [`Pass::numbers`] of the passes under way, the innermost last.
    numbers: Vec<f64>,
    magnitudes: Vec<(u32, usize)>,
    blocks: Option<Buffer<f64>>,
    transformed: Vec<Buffer<f64>>,
}

/// The entries that a pass visits.
#[derive(Debug)]
enum Over {
    /// All `2^n`.
    Inputs,
    /// These only. All others are 0, as is the last of these.
    Support(Vec<u32>),
    /// One for each magnitude that occurs.
    Magnitudes,
}

/// A `sum`, `min` or `max` of an array, at one size.
#[derive(Debug)]
pub struct Pass {
    reduction: Reduction,
    over: Over,
    reads: Reads,
    /// The numbers within the array that depend on the function. They are evaluated first.
    numbers: Vec<Node>,
    /// The argument of each `walsh`, inner ones first. Each is computed whole, and transformed.
    transforms: Vec<Formula<Source>>,
    entries: Formula<Source>,
    spare_blocks: usize,
}

/// Only parsed trees are compared, and they have no passes.
impl PartialEq for Pass {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

fn scratch(f: &mut dyn Statistics) -> &mut Scratch {
    f.scratch().expect("only the tuned path has passes")
}

impl Pass {
    /// NaN after a stop.
    pub fn value(&self, f: &mut dyn Statistics) -> f64 {
        let (first_number, size) = (scratch(f).numbers.len(), 1 << f.n());
        for node in &self.numbers {
            let number = node.value(f);
            scratch(f).numbers.push(number);
        }
        let mut reads = self.reads;
        if let Over::Magnitudes = self.over {
            let mut magnitudes = std::mem::take(&mut scratch(f).magnitudes);
            f.magnitudes().clone_into(&mut magnitudes);
            (scratch(f).magnitudes, reads) = (magnitudes, Reads::default());
        }
        let arrays = f.arrays(reads).expect("only the tuned path has passes");
        let value = self.run(arrays, size, first_number);
        scratch(f).numbers.truncate(first_number);
        value.unwrap_or(f64::NAN)
    }

    fn run(&self, arrays: Arrays<'_>, size: usize, first_number: usize) -> Option<f64> {
        let Arrays { values, coefficients, spectrum, autocorrelation, scratch, stop } = arrays;
        let Scratch { numbers, magnitudes, blocks, transformed } = scratch;
        let room = (1 + self.spare_blocks) * BLOCK;
        blocks.take_if(|blocks| blocks.len() < room);
        let blocks = blocks.get_or_insert_with(|| Buffer::filled(room, 0.0));
        let (out, spare) = blocks.split_at_mut(BLOCK);
        transformed.retain(|buffer| buffer.len() == size);
        while transformed.len() < self.transforms.len() {
            transformed.push(Buffer::filled(size, 0.0));
        }
        let numbers = &numbers[first_number..];
        let entries =
            Entries { values, coefficients, spectrum, autocorrelation, numbers, transformed: &[] };
        let is_stopped = |start: usize| start.is_multiple_of(BLOCK * BLOCKS_UNWATCHED) && stop();

        for (index, formula) in self.transforms.iter().enumerate() {
            let (earlier, later) = transformed.split_at_mut(index);
            let entries = Entries { transformed: earlier, ..entries };
            for (start, out) in (0..).step_by(BLOCK).zip(later[0].chunks_mut(BLOCK)) {
                if is_stopped(start) {
                    return None;
                }
                formula.write(&(&entries, Block::From(start)), out, spare);
            }
            transform::hadamard(&mut later[0], stop)?;
        }

        let entries = Entries { transformed, ..entries };
        let len = match &self.over {
            Over::Inputs => size,
            Over::Support(inputs) => inputs.len(),
            Over::Magnitudes => magnitudes.len(),
        };
        let mut totals = Totals::new(self.reduction);
        for start in (0..len).step_by(BLOCK) {
            if is_stopped(start) {
                return None;
            }
            let range = start..len.min(start + BLOCK);
            let out = &mut out[..range.len()];
            let block = match &self.over {
                Over::Inputs => Block::From(start),
                Over::Support(inputs) => Block::Picked { start, inputs: &inputs[range], shift: 0 },
                Over::Magnitudes => Block::Magnitudes(&magnitudes[range]),
            };
            self.entries.write(&(&entries, block), out, spare);
            if let (Block::Magnitudes(counts), Reduction::Sum) = (block, self.reduction) {
                out.iter_mut().zip(counts).for_each(|(term, count)| *term *= count.1 as f64);
            }
            blocks::accumulate(&mut totals, out);
        }
        Some(blocks::finish(totals))
    }
}
