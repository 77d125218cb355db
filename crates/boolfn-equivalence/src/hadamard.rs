//! The Hadamard transform of 32-bit numbers that wrap.

use std::{num::Wrapping, slice};

use boolfn_core::reference;
use bytemuck::{cast_slice, cast_slice_mut};
use simd_lanes::{Backend, Kernel, Simd};

/// A number modulo 2^32.
pub type Number = Wrapping<u32>;

/// The numbers in the widest vector.
const WIDEST: usize = 16;

/// `values[a]` becomes `Σ values[x]·(−1)^(a·x)`. They must be aligned as in a `Buffer`.
pub fn hadamard(simd: Simd, values: &mut [Number]) {
    if values.len() < 4 * WIDEST {
        reference::butterflies(values);
    } else {
        simd.run(Transform(values));
    }
}

struct Transform<'a>(&'a mut [Number]);

impl Kernel for Transform<'_> {
    type Output = ();

    #[inline(always)]
    fn run<B: Backend>(self, b: B) {
        let vectors = b.vectors_mut(self.0);
        for four in vectors.as_chunks_mut::<4>().0 {
            for vector in four.iter_mut() {
                *vector = stage_within::<B, 2>(b, stage_within::<B, 1>(b, *vector));
                *vector = stage_within::<B, 8>(b, stage_within::<B, 4>(b, *vector));
            }
            *four = two_stages(b, *four);
        }
        let mut distance = 4;
        while 4 * distance <= vectors.len() {
            for block in vectors.chunks_exact_mut(4 * distance) {
                let (low, high) = block.split_at_mut(2 * distance);
                let ((p, q), (r, s)) = (low.split_at_mut(distance), high.split_at_mut(distance));
                for (((p, q), r), s) in p.iter_mut().zip(q).zip(r).zip(s) {
                    [*p, *q, *r, *s] = two_stages(b, [*p, *q, *r, *s]);
                }
            }
            distance *= 4;
        }
        let (low, high) = vectors.split_at_mut(distance);
        for (p, q) in low.iter_mut().zip(high) {
            (*p, *q) = (b.add32(*p, *q), b.sub32(*p, *q));
        }
    }
}

/// The transform of four vectors, lane by lane.
#[inline(always)]
fn two_stages<B: Backend>(b: B, [p, q, r, s]: [B::V; 4]) -> [B::V; 4] {
    let [p, q, r, s] = [b.add32(p, q), b.sub32(p, q), b.add32(r, s), b.sub32(r, s)];
    [b.add32(p, r), b.add32(q, s), b.sub32(p, r), b.sub32(q, s)]
}

/// The butterflies between the lanes `i` and `i ⊕ DISTANCE`, if a vector is that wide.
#[inline(always)]
fn stage_within<B: Backend, const DISTANCE: usize>(b: B, vector: B::V) -> B::V {
    let lanes: &[u32] = cast_slice(slice::from_ref(&vector));
    if DISTANCE >= lanes.len() {
        return vector;
    }
    // The compiler makes one shuffle and one constant of this loop.
    let (mut partners, mut is_high) = (vector, vector);
    for i in 0..lanes.len() {
        cast_slice_mut(slice::from_mut(&mut partners))[i] = lanes[i ^ DISTANCE];
        cast_slice_mut(slice::from_mut(&mut is_high))[i] = -i32::from(i & DISTANCE != 0);
    }
    // (v ⊕ −1) − (−1) is −v.
    b.add32(partners, b.sub32(b.xor(vector, is_high), is_high))
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};
    use rand_pcg::Pcg64;
    use simd_lanes::Buffer;

    use super::*;

    #[test]
    fn every_level_agrees_with_the_plain_butterflies() {
        let mut rng = Pcg64::seed_from_u64(1);
        for (n, simd) in (1..=13).flat_map(|n| Simd::available().map(move |simd| (n, simd))) {
            let mut plain = Vec::from_iter((0..1 << n).map(|_| Wrapping(rng.next_u32())));
            let mut fast = Buffer::from_slice(&plain);
            reference::butterflies(&mut plain);
            hadamard(simd, &mut fast);
            assert_eq!(*fast, *plain, "n = {n}, {simd:?}");
        }
    }
}
