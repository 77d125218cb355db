//! NEON.

use std::arch::aarch64::*;

use bytemuck::cast;

use crate::{Backend, backend::Sealed};

#[derive(Clone, Copy)]
pub struct Neon;

impl Sealed for Neon {}

impl Backend for Neon {
    type V = int16x8_t;
    const REGISTERS: usize = 32;

    #[inline(always)]
    fn tile8(self, row: &[i16; 8]) -> Self::V {
        cast(*row)
    }

    #[inline(always)]
    fn tile16(self, row: &[i16; 16]) -> Self::V {
        cast::<_, [Self::V; 2]>(*row)[0]
    }

    intrinsics! {
        fn splat(x: i16) -> Self::V { vdupq_n_s16(x) }
        fn add(a: Self::V, b: Self::V) -> Self::V { vaddq_s16(a, b) }
        fn sub(a: Self::V, b: Self::V) -> Self::V { vsubq_s16(a, b) }
        fn mul(a: Self::V, b: Self::V) -> Self::V { vmulq_s16(a, b) }
        fn abs(a: Self::V) -> Self::V { vabsq_s16(a) }
        fn min(a: Self::V, b: Self::V) -> Self::V { vminq_s16(a, b) }
        fn max(a: Self::V, b: Self::V) -> Self::V { vmaxq_s16(a, b) }
        fn shr(a: Self::V, count: u32) -> Self::V { vshlq_s16(a, vdupq_n_s16(-(count as i16))) }
        fn one_hot(a: Self::V) -> Self::V {
            vshlq_s16(vdupq_n_s16(1), cast(vminq_u16(cast(a), vdupq_n_u16(16))))
        }
        fn count_equal(counts: Self::V, a: Self::V, b: Self::V) -> Self::V {
            vsubq_s16(counts, cast(vceqq_s16(a, b)))
        }
        fn above(a: Self::V, b: Self::V) -> u32 {
            let bits = cast([1_u16, 2, 4, 8, 16, 32, 64, 128]);
            u32::from(vaddvq_u16(vandq_u16(vcgtq_u16(cast(a), cast(b)), bits)))
        }
        fn add32(a: Self::V, b: Self::V) -> Self::V { cast(vaddq_s32(cast(a), cast(b))) }
        fn sub32(a: Self::V, b: Self::V) -> Self::V { cast(vsubq_s32(cast(a), cast(b))) }
        fn and(a: Self::V, b: Self::V) -> Self::V { vandq_s16(a, b) }
        fn or(a: Self::V, b: Self::V) -> Self::V { vorrq_s16(a, b) }
        fn xor(a: Self::V, b: Self::V) -> Self::V { veorq_s16(a, b) }
        fn splat64(x: u64) -> Self::V { cast(vdupq_n_u64(x)) }
        fn shl64(a: Self::V, count: u32) -> Self::V {
            cast(vshlq_u64(cast(a), vdupq_n_s64(i64::from(count))))
        }
        fn subset_xor64(a: Self::V) -> Self::V { veorq_s16(a, vextq_s16::<4>(vdupq_n_s16(0), a)) }
    }
}
