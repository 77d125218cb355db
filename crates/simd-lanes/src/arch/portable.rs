//! The fallback: whatever 128-bit vectors every CPU of the target has, or else plain arrays.

use bytemuck::cast;
use wide::{i16x8, i32x4, u64x2};

use crate::{Backend, Kernel, backend::Sealed};

#[inline(never)]
pub fn run<K: Kernel>(kernel: K) -> K::Output {
    kernel.run(Portable)
}

#[derive(Clone, Copy)]
struct Portable;

macro_rules! methods {
    ($(fn $name:ident($($arg:ident: $ty:ty),*) -> $out:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name(self, $($arg: $ty),*) -> $out $body
    )*};
}

impl Sealed for Portable {}

impl Backend for Portable {
    type V = i16x8;
    const REGISTERS: usize = 16;

    methods! {
        fn splat(x: i16) -> i16x8 { i16x8::splat(x) }
        fn tile8(row: &[i16; 8]) -> i16x8 { cast(*row) }
        fn tile16(row: &[i16; 16]) -> i16x8 { cast::<_, [i16x8; 2]>(*row)[0] }
        fn add(a: i16x8, b: i16x8) -> i16x8 { a + b }
        fn sub(a: i16x8, b: i16x8) -> i16x8 { a - b }
        fn mul(a: i16x8, b: i16x8) -> i16x8 { a * b }
        fn abs(a: i16x8) -> i16x8 { a.abs() }
        fn min(a: i16x8, b: i16x8) -> i16x8 { a.min(b) }
        fn max(a: i16x8, b: i16x8) -> i16x8 { a.max(b) }
        fn shr(a: i16x8, count: u32) -> i16x8 { a >> count }
        fn one_hot(a: i16x8) -> i16x8 {
            cast(a.to_array().map(|lane| 1_u16.unbounded_shl(lane as u32)))
        }
        fn count_equal(counts: i16x8, a: i16x8, b: i16x8) -> i16x8 { counts - a.simd_eq(b) }
        fn above(a: i16x8, b: i16x8) -> u32 {
            let sign = i16x8::splat(i16::MIN);
            (a ^ sign).simd_gt(b ^ sign).to_bitmask()
        }
        fn add32(a: i16x8, b: i16x8) -> i16x8 { cast(cast::<_, i32x4>(a) + cast::<_, i32x4>(b)) }
        fn sub32(a: i16x8, b: i16x8) -> i16x8 { cast(cast::<_, i32x4>(a) - cast::<_, i32x4>(b)) }
        fn and(a: i16x8, b: i16x8) -> i16x8 { a & b }
        fn or(a: i16x8, b: i16x8) -> i16x8 { a | b }
        fn xor(a: i16x8, b: i16x8) -> i16x8 { a ^ b }
        fn splat64(x: u64) -> i16x8 { cast([x; 2]) }
        fn shl64(a: i16x8, count: u32) -> i16x8 { cast(cast::<_, u64x2>(a) << count) }
        fn subset_xor64(a: i16x8) -> i16x8 {
            let [low, high]: [u64; 2] = cast(a);
            cast([low, low ^ high])
        }
    }
}
