//! The butterfly network between whole vectors, shared by all transforms.

use simd_lanes::Backend;

/// Bytes that are taken through all their stages at once, so that they stay in L1.
const BLOCK_BYTES: usize = 16 << 10;

/// Stages in a pass whose rows lie pages apart: they share one L1 set, which has eight ways.
const FAR_STAGES: u32 = 3;

/// A `for` over `0..count`, at most 16, written out so that arrays it indexes stay in registers.
macro_rules! unroll {
    ($i:ident in $count:expr => $body:block) => {
        unroll!($i, $count, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
    };
    ($i:ident, $count:expr, $body:block, $($value:literal)*) => {$(
        if const { $value < $count } {
            let $i: usize = $value % $count;
            $body
        }
    )*};
}

pub(super) use unroll;

/// What is done to two vectors in a stage.
pub trait Butterfly {
    fn apply<B: Backend>(b: B, low: B::V, high: B::V) -> (B::V, B::V);
}

pub struct AddSub16;

impl Butterfly for AddSub16 {
    #[inline(always)]
    fn apply<B: Backend>(b: B, low: B::V, high: B::V) -> (B::V, B::V) {
        (b.add(low, high), b.sub(low, high))
    }
}

/// Supplies vectors that have had their inner stages.
pub trait Source<B: Backend> {
    /// The source of the `len` vectors from `start` on.
    fn part(&self, start: usize, len: usize) -> Self;

    /// The input to the network at `index`, where the data holds `old`.
    fn load(&self, b: B, index: usize, old: &B::V) -> B::V;
}

/// Runs every stage between the vectors of `data`, whose length is a power of two.
#[inline(always)]
pub fn network<B: Backend, F: Butterfly>(b: B, source: &impl Source<B>, data: &mut [B::V]) {
    match data.len() {
        1 => first_pass::<B, F, 1>(b, source, data),
        2 => first_pass::<B, F, 2>(b, source, data),
        4 => first_pass::<B, F, 4>(b, source, data),
        8 if B::REGISTERS >= 32 => first_pass::<B, F, 8>(b, source, data),
        _ if B::REGISTERS >= 32 => in_blocks::<B, F, 16>(
            b,
            data,
            #[inline(always)]
            |start, block| first_pass::<B, F, 16>(b, &source.part(start, block.len()), block),
        ),
        _ => in_blocks::<B, F, 8>(
            b,
            data,
            #[inline(always)]
            |start, block| first_pass::<B, F, 8>(b, &source.part(start, block.len()), block),
        ),
    }
}

/// Runs the network a block at a time. `begin` is given each block and where it starts, and
/// takes it through the stages within every `R` vectors.
///
/// The passes are spelled out because a constant stride needs no bounds checks.
#[inline(always)]
pub fn in_blocks<B: Backend, F: Butterfly, const R: usize>(
    b: B,
    data: &mut [B::V],
    begin: impl Fn(usize, &mut [B::V]),
) {
    let block_len = BLOCK_BYTES / size_of::<B::V>();
    // The blocks of a group take their next stages while they are still in L2.
    let group_len = block_len << FAR_STAGES;
    for (group_index, group) in data.chunks_mut(group_len).enumerate() {
        for (index, block) in group.chunks_mut(block_len).enumerate() {
            begin(group_index * group_len + index * block_len, block);
            for_stride::<B, F>(b, block, R, R.ilog2());
            if R * R < block_len {
                for_stride::<B, F>(b, block, R * R, R.ilog2());
            }
            if R * R * R < block_len {
                for_stride::<B, F>(b, block, R * R * R, R.ilog2());
            }
        }
        for_stride::<B, F>(b, group, block_len, FAR_STAGES);
    }
    far_stages::<B, F>(b, data, group_len);
}

/// Runs the stages from `stride` vectors upward, when rows lie pages apart.
#[inline(always)]
pub fn far_stages<B: Backend, F: Butterfly>(b: B, data: &mut [B::V], mut stride: usize) {
    while stride < data.len() {
        for_stride::<B, F>(b, data, stride, FAR_STAGES);
        stride <<= FAR_STAGES;
    }
}

/// Runs up to `most` stages from `stride` vectors upward, in one pass.
#[inline(always)]
fn for_stride<B: Backend, F: Butterfly>(b: B, data: &mut [B::V], stride: usize, most: u32) {
    match data.len() >> stride.trailing_zeros() {
        ..2 => {}
        2 => pass::<B, F, 2>(b, data, stride),
        4 => pass::<B, F, 4>(b, data, stride),
        16.. if most > 3 => pass::<B, F, 16>(b, data, stride),
        _ => pass::<B, F, 8>(b, data, stride),
    }
}

#[inline(always)]
fn first_pass<B: Backend, F: Butterfly, const R: usize>(
    b: B,
    source: &impl Source<B>,
    block: &mut [B::V],
) {
    for (index, group) in block.as_chunks_mut::<R>().0.iter_mut().enumerate() {
        let source = source.part(index * R, R);
        let mut registers = [b.splat(0); R];
        unroll!(row in R => { registers[row] = source.load(b, row, &group[row]) });
        in_registers::<B, F, R>(b, &mut registers);
        unroll!(row in R => { group[row] = registers[row] });
    }
}

#[inline(always)]
fn pass<B: Backend, F: Butterfly, const R: usize>(b: B, data: &mut [B::V], stride: usize) {
    let mut rest = data;
    while let Some((block, tail)) = rest.split_at_mut_checked(R * stride) {
        for column in 0..stride {
            let mut registers = [b.splat(0); R];
            unroll!(row in R => { registers[row] = block[row * stride + column] });
            in_registers::<B, F, R>(b, &mut registers);
            unroll!(row in R => { block[row * stride + column] = registers[row] });
        }
        rest = tail;
    }
}

#[inline(always)]
pub fn in_registers<B: Backend, F: Butterfly, const R: usize>(b: B, v: &mut [B::V; R]) {
    stage::<B, F, R, 1>(b, v);
    stage::<B, F, R, 2>(b, v);
    stage::<B, F, R, 4>(b, v);
    stage::<B, F, R, 8>(b, v);
}

#[inline(always)]
pub fn stage<B: Backend, F: Butterfly, const R: usize, const SPAN: usize>(b: B, v: &mut [B::V; R]) {
    if const { SPAN < R } {
        unroll!(low in R => {
            if low & SPAN == 0 {
                (v[low], v[low | SPAN]) = F::apply(b, v[low], v[low | SPAN]);
            }
        });
    }
}
