//! Bit-sliced evaluation, in blocks that stay in L1.

use std::cell::Cell;

use boolfn_core::{MAX_VARIABLES, TruthTable};
use simd_lanes::{Backend, Buffer, Kernel, Simd};

use crate::{Circuit, Prefix, Wire, stack, variable_word};

/// The variables that vary within a block; the others are constant there.
const BLOCK_VARIABLES: u32 = 13;
const BLOCK_WORDS: usize = 1 << (BLOCK_VARIABLES - 6);
/// Words from one wire to the next. The extra cache line spreads the wires over the L1 sets.
const STRIDE: usize = BLOCK_WORDS + 8;

/// Turns circuits and formulas into truth tables, reusing its memory.
#[derive(Clone, Debug)]
pub struct Evaluator {
    simd: Simd,
    /// One block for each wire.
    wires: Buffer<u64>,
    /// For formulas: the memory of the stack machine, and the circuit that stands in for it.
    slots: Buffer<u64>,
    circuit: Circuit,
}

impl Default for Evaluator {
    fn default() -> Self {
        Self::with_simd(Simd::current())
    }
}

impl Evaluator {
    /// An evaluator at a chosen SIMD level.
    pub fn with_simd(simd: Simd) -> Self {
        Self { simd, wires: blocks(64), slots: stack::slots(), circuit: Circuit::default() }
    }

    /// Overwrites `f` with the circuit's function. Variables that `f` lacks are 0.
    pub fn evaluate(&mut self, circuit: &Circuit, f: &mut TruthTable) {
        run_circuit(self.simd, circuit, &mut self.wires, f);
    }

    /// The same for a formula, such as a `gp_tree::Tree`.
    #[inline]
    pub fn evaluate_formula(&mut self, formula: &(impl Prefix + ?Sized), f: &mut TruthTable) {
        let (slots, mut done) = (&mut self.slots[..], false);
        f.edit_words(|out| done = self.simd.run(stack::Interpret { formula, slots, out }));
        if !done {
            self.circuit.compile(formula);
            run_circuit(self.simd, &self.circuit, &mut self.wires, f);
        }
    }
}

fn run_circuit(simd: Simd, circuit: &Circuit, wires: &mut Buffer<u64>, f: &mut TruthTable) {
    if wires.len() < circuit.wires as usize * STRIDE {
        *wires = blocks(2 * circuit.wires as usize);
    }
    f.edit_words(|out| simd.run(Run { circuit, wires, out }));
}

#[cold]
fn blocks(wires: usize) -> Buffer<u64> {
    let mut blocks = Buffer::filled(wires * STRIDE, 0);
    for (variable, block) in (0..BLOCK_VARIABLES).zip(blocks.chunks_exact_mut(STRIDE)) {
        for (index, word) in block.iter_mut().enumerate() {
            *word = variable_word(variable, index);
        }
    }
    blocks
}

struct Run<'a> {
    circuit: &'a Circuit,
    wires: &'a mut [u64],
    out: &'a mut [u64],
}

impl Kernel for Run<'_> {
    type Output = ();

    #[inline(always)]
    fn run<B: Backend>(self, b: B) {
        match self.out.len() {
            ..=8 => self.in_blocks::<B, 8>(b),
            16 => self.in_blocks::<B, 16>(b),
            32 => self.in_blocks::<B, 32>(b),
            64 => self.in_blocks::<B, 64>(b),
            _ => self.in_blocks::<B, BLOCK_WORDS>(b),
        }
    }
}

impl Run<'_> {
    #[inline(always)]
    fn in_blocks<B: Backend, const WORDS: usize>(self, b: B) {
        let Self { circuit, wires, out } = self;
        let result = circuit.output.0 as usize * STRIDE;
        let blocks = out.len().div_ceil(WORDS);
        for (index, out) in out.chunks_mut(WORDS).enumerate() {
            run_steps::<B, WORDS>(b, circuit, wires);
            match out.first_chunk_mut::<WORDS>() {
                Some(out) => out.copy_from_slice(&wires[result..][..WORDS]),
                None => out.iter_mut().zip(&wires[result..]).for_each(|(to, from)| *to = *from),
            }
            // Count the outer variables up to the next block, and back to zero after the last.
            let next = (index + 1) % blocks;
            for outer in 0..usize::BITS - (index ^ next).leading_zeros() {
                let variable = BLOCK_VARIABLES + outer;
                debug_assert!(variable < MAX_VARIABLES);
                let value = variable_word(variable, next * BLOCK_WORDS);
                wires[variable as usize * STRIDE..][..BLOCK_WORDS].fill(value);
            }
        }
    }
}

#[inline(always)]
fn run_steps<B: Backend, const WORDS: usize>(b: B, circuit: &Circuit, wires: &mut [u64]) {
    // Cells, because a step may write the wire that it reads.
    let vectors = Cell::from_mut(b.vectors_mut(wires)).as_slice_of_cells();
    let (stride, len) = (4 * STRIDE / B::LANES, 4 * WORDS / B::LANES);
    let block = |wire: Wire| &vectors[wire.0 as usize * stride..wire.0 as usize * stride + len];
    for step in circuit.steps() {
        let (select, out) = (block(step.select), block(step.out));
        let (then, otherwise) = (block(step.then), block(step.otherwise));
        let flips = [b.splat(step.flips[0]), b.splat(step.flips[1])];
        for i in 0..len {
            let (yes, no) = (b.xor(then[i].get(), flips[0]), b.xor(otherwise[i].get(), flips[1]));
            out[i].set(b.xor(no, b.and(select[i].get(), b.xor(yes, no))));
        }
    }
}
