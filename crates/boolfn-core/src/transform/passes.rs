//! The butterfly network between whole vectors, shared by all transforms.

use simd_lanes::Backend;

/// Bytes that are taken through all their stages at once, so that they stay in L1.
const BLOCK_BYTES: usize = 16 << 10;

/// The two-point transform that a network is made of.
pub trait Butterfly {
    fn apply<B: Backend>(b: B, low: B::V, high: B::V) -> (B::V, B::V);
}

/// Supplies vectors that have had their inner stages.
pub trait Source<B: Backend> {
    /// Replaces `group`, which starts at vector `index`, by its input to the network.
    fn load<const R: usize>(&self, b: B, index: usize, group: &mut [B::V; R]);
}

/// Runs every stage between the vectors of `data`, whose length is a power of two.
#[inline(always)]
pub fn network<B: Backend, F: Butterfly>(b: B, source: &impl Source<B>, data: &mut [B::V]) {
    let widest = if B::REGISTERS >= 32 { 4 } else { 3 };
    let block_len = data.len().min(BLOCK_BYTES / size_of::<B::V>());
    let first = block_len.ilog2().min(widest);
    for (index, block) in data.chunks_exact_mut(block_len).enumerate() {
        let start = index * block_len;
        match first {
            0 => first_pass::<B, F, 1>(b, source, start, block),
            1 => first_pass::<B, F, 2>(b, source, start, block),
            2 => first_pass::<B, F, 4>(b, source, start, block),
            3 => first_pass::<B, F, 8>(b, source, start, block),
            _ => first_pass::<B, F, 16>(b, source, start, block),
        }
        stages::<B, F>(b, block, 1 << first, widest);
    }
    outer_stages::<B, F>(b, data, block_len);
}

/// Runs the stages from `stride` vectors upward, when rows lie pages apart.
#[inline(always)]
pub fn outer_stages<B: Backend, F: Butterfly>(b: B, data: &mut [B::V], stride: usize) {
    // Such rows share one L1 set, which has eight ways.
    stages::<B, F>(b, data, stride, 3);
}

#[inline(always)]
fn stages<B: Backend, F: Butterfly>(b: B, data: &mut [B::V], mut stride: usize, widest: u32) {
    while stride < data.len() {
        let count = (data.len().ilog2() - stride.ilog2()).min(widest);
        match count {
            1 => pass::<B, F, 2>(b, data, stride),
            2 => pass::<B, F, 4>(b, data, stride),
            3 => pass::<B, F, 8>(b, data, stride),
            _ => pass::<B, F, 16>(b, data, stride),
        }
        stride <<= count;
    }
}

#[inline(always)]
fn first_pass<B: Backend, F: Butterfly, const R: usize>(
    b: B,
    source: &impl Source<B>,
    start: usize,
    block: &mut [B::V],
) {
    for (index, group) in block.as_chunks_mut::<R>().0.iter_mut().enumerate() {
        let mut registers = *group;
        source.load(b, start + index * R, &mut registers);
        in_registers::<B, F, R>(b, &mut registers);
        *group = registers;
    }
}

#[inline(always)]
fn pass<B: Backend, F: Butterfly, const R: usize>(b: B, data: &mut [B::V], stride: usize) {
    let mut rest = data;
    while let Some((block, tail)) = rest.split_at_mut_checked(R * stride) {
        for column in 0..stride {
            let mut registers = [b.splat(0); R];
            for row in 0..R {
                registers[row] = block[row * stride + column];
            }
            in_registers::<B, F, R>(b, &mut registers);
            for row in 0..R {
                block[row * stride + column] = registers[row];
            }
        }
        rest = tail;
    }
}

#[inline(always)]
fn in_registers<B: Backend, F: Butterfly, const R: usize>(b: B, v: &mut [B::V; R]) {
    stage::<B, F, R, 1>(b, v);
    stage::<B, F, R, 2>(b, v);
    stage::<B, F, R, 4>(b, v);
    stage::<B, F, R, 8>(b, v);
}

#[inline(always)]
fn stage<B: Backend, F: Butterfly, const R: usize, const SPAN: usize>(b: B, v: &mut [B::V; R]) {
    if SPAN < R {
        for pair in 0..R / 2 {
            let low = pair / SPAN * 2 * SPAN + pair % SPAN;
            (v[low], v[low + SPAN]) = F::apply(b, v[low], v[low + SPAN]);
        }
    }
}
