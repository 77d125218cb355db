//! AVX2 and AVX-512.

use std::arch::x86_64::*;

use bytemuck::cast;

use crate::{Backend, Kernel, backend::Sealed};

pub fn has_avx2() -> bool {
    is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("bmi2")
        && is_x86_feature_detected!("popcnt")
}

pub fn has_avx512() -> bool {
    has_avx2()
        && is_x86_feature_detected!("avx512f")
        && is_x86_feature_detected!("avx512bw")
        && is_x86_feature_detected!("avx512dq")
        && is_x86_feature_detected!("avx512vl")
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
pub fn run_avx2<K: Kernel>(kernel: K) -> K::Output {
    kernel.run(Avx2)
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt,avx512f,avx512bw,avx512dq,avx512vl")]
pub fn run_avx512<K: Kernel>(kernel: K) -> K::Output {
    kernel.run(Avx512)
}

/// For each byte, the positions of its set bits, a byte each.
static SET_BITS: [u64; 256] = {
    let mut table = [0; 256];
    let mut byte = 1_usize;
    while byte < 256 {
        table[byte] = table[byte & (byte - 1)] << 8 | byte.trailing_zeros() as u64;
        byte += 1;
    }
    table
};

#[derive(Clone, Copy)]
struct Avx2;

impl Sealed for Avx2 {}

impl Backend for Avx2 {
    type V = __m256i;
    const REGISTERS: usize = 16;

    #[inline(always)]
    fn tile16(self, row: &[i16; 16]) -> Self::V {
        cast(*row)
    }

    intrinsics! {
        fn splat(x: i16) -> Self::V { _mm256_set1_epi16(x) }
        fn tile8(row: &[i16; 8]) -> Self::V { _mm256_broadcastsi128_si256(cast(*row)) }
        fn add(a: Self::V, b: Self::V) -> Self::V { _mm256_add_epi16(a, b) }
        fn sub(a: Self::V, b: Self::V) -> Self::V { _mm256_sub_epi16(a, b) }
        fn mul(a: Self::V, b: Self::V) -> Self::V { _mm256_mullo_epi16(a, b) }
        fn abs(a: Self::V) -> Self::V { _mm256_abs_epi16(a) }
        fn min(a: Self::V, b: Self::V) -> Self::V { _mm256_min_epi16(a, b) }
        fn max(a: Self::V, b: Self::V) -> Self::V { _mm256_max_epi16(a, b) }
        fn shr(a: Self::V, count: u32) -> Self::V {
            _mm256_sra_epi16(a, _mm_cvtsi32_si128(count as i32))
        }
        fn one_hot(a: Self::V) -> Self::V {
            // Look each byte up in a table of powers of two; an index over 127 gives zero.
            let clamped = _mm256_min_epu16(a, _mm256_set1_epi16(16));
            let both_bytes = _mm256_mullo_epi16(clamped, _mm256_set1_epi16(0x0101));
            let index = _mm256_add_epi8(both_bytes, _mm256_set1_epi16(0xf870_u16 as i16));
            _mm256_shuffle_epi8(cast([0x8040_2010_0804_0201_u64, 0, 0x8040_2010_0804_0201, 0]), index)
        }
        fn count_equal(counts: Self::V, a: Self::V, b: Self::V) -> Self::V {
            _mm256_sub_epi16(counts, _mm256_cmpeq_epi16(a, b))
        }
        fn above(a: Self::V, b: Self::V) -> u32 {
            let within = _mm256_cmpeq_epi16(_mm256_min_epu16(a, b), a);
            let [low, high]: [__m128i; 2] = cast(within);
            _mm_movemask_epi8(_mm_packs_epi16(low, high)) as u32 ^ 0xffff
        }
        fn gather_above(values: Self::V, a: Self::V, b: Self::V) -> (Self::V, usize) {
            let within = _mm256_cmpeq_epi32(_mm256_subs_epu16(a, b), _mm256_setzero_si256());
            let kept = !_mm256_movemask_ps(cast(within)) as u8;
            let order = _mm256_cvtepu8_epi32(cast([SET_BITS[usize::from(kept)], 0]));
            (_mm256_permutevar8x32_epi32(values, order), 2 * kept.count_ones() as usize)
        }
        fn add32(a: Self::V, b: Self::V) -> Self::V { _mm256_add_epi32(a, b) }
        fn sub32(a: Self::V, b: Self::V) -> Self::V { _mm256_sub_epi32(a, b) }
        fn and(a: Self::V, b: Self::V) -> Self::V { _mm256_and_si256(a, b) }
        fn or(a: Self::V, b: Self::V) -> Self::V { _mm256_or_si256(a, b) }
        fn xor(a: Self::V, b: Self::V) -> Self::V { _mm256_xor_si256(a, b) }
        fn splat64(x: u64) -> Self::V { _mm256_set1_epi64x(x as i64) }
        fn shl64(a: Self::V, count: u32) -> Self::V {
            _mm256_sll_epi64(a, _mm_cvtsi32_si128(count as i32))
        }
        fn deposit(bits: u32, places: u32) -> u32 { _pdep_u32(bits, places) }
        fn extract(bits: u32, places: u32) -> u32 { _pext_u32(bits, places) }
        fn subset_xor64(a: Self::V) -> Self::V {
            let a = _mm256_xor_si256(a, _mm256_bslli_epi128::<8>(a));
            _mm256_xor_si256(a, _mm256_permute2x128_si256::<0x08>(a, a))
        }
    }
}

#[derive(Clone, Copy)]
struct Avx512;

impl Sealed for Avx512 {}

impl Backend for Avx512 {
    type V = __m512i;
    const REGISTERS: usize = 32;
    const TABLE_LEN: usize = 64;

    #[inline(always)]
    fn table(self, entries: &[u16; 64]) -> [Self::V; 2] {
        cast(*entries)
    }

    intrinsics! {
        fn look_up(table: [Self::V; 2], indices: Self::V) -> Self::V {
            _mm512_permutex2var_epi16(table[0], indices, table[1])
        }
        fn splat(x: i16) -> Self::V { _mm512_set1_epi16(x) }
        fn tile8(row: &[i16; 8]) -> Self::V { _mm512_broadcast_i32x4(cast(*row)) }
        fn tile16(row: &[i16; 16]) -> Self::V { _mm512_broadcast_i64x4(cast(*row)) }
        fn add(a: Self::V, b: Self::V) -> Self::V { _mm512_add_epi16(a, b) }
        fn sub(a: Self::V, b: Self::V) -> Self::V { _mm512_sub_epi16(a, b) }
        fn mul(a: Self::V, b: Self::V) -> Self::V { _mm512_mullo_epi16(a, b) }
        fn abs(a: Self::V) -> Self::V { _mm512_abs_epi16(a) }
        fn min(a: Self::V, b: Self::V) -> Self::V { _mm512_min_epi16(a, b) }
        fn max(a: Self::V, b: Self::V) -> Self::V { _mm512_max_epi16(a, b) }
        fn shr(a: Self::V, count: u32) -> Self::V {
            _mm512_srav_epi16(a, _mm512_set1_epi16(count as i16))
        }
        fn one_hot(a: Self::V) -> Self::V { _mm512_sllv_epi16(_mm512_set1_epi16(1), a) }
        fn count_equal(counts: Self::V, a: Self::V, b: Self::V) -> Self::V {
            let equal = _mm512_cmpeq_epi16_mask(a, b);
            _mm512_mask_add_epi16(counts, equal, counts, _mm512_set1_epi16(1))
        }
        fn above(a: Self::V, b: Self::V) -> u32 { _mm512_cmpgt_epu16_mask(a, b) }
        fn gather_above(values: Self::V, a: Self::V, b: Self::V) -> (Self::V, usize) {
            let excess = _mm512_subs_epu16(a, b);
            let kept = _mm512_test_epi32_mask(excess, excess);
            (_mm512_mask_compress_epi32(values, kept, values), 2 * kept.count_ones() as usize)
        }
        fn add32(a: Self::V, b: Self::V) -> Self::V { _mm512_add_epi32(a, b) }
        fn sub32(a: Self::V, b: Self::V) -> Self::V { _mm512_sub_epi32(a, b) }
        fn and(a: Self::V, b: Self::V) -> Self::V { _mm512_and_si512(a, b) }
        fn or(a: Self::V, b: Self::V) -> Self::V { _mm512_or_si512(a, b) }
        fn xor(a: Self::V, b: Self::V) -> Self::V { _mm512_xor_si512(a, b) }
        fn splat64(x: u64) -> Self::V { _mm512_set1_epi64(x as i64) }
        fn pick_bytes(table: Self::V, indices: Self::V) -> Self::V {
            _mm512_shuffle_epi8(table, indices)
        }
        fn add_sub_bytes(a: Self::V) -> (Self::V, Self::V) {
            let (plus, minus) = (_mm512_set1_epi8(1), _mm512_set1_epi16(0xff01_u16 as i16));
            (_mm512_maddubs_epi16(a, plus), _mm512_maddubs_epi16(a, minus))
        }
        fn interleave(a: Self::V, b: Self::V) -> (Self::V, Self::V) {
            (_mm512_unpacklo_epi16(a, b), _mm512_unpackhi_epi16(a, b))
        }
        fn deal128(a: Self::V, b: Self::V) -> (Self::V, Self::V) {
            (_mm512_shuffle_i64x2::<0x88>(a, b), _mm512_shuffle_i64x2::<0xdd>(a, b))
        }
        fn shl64(a: Self::V, count: u32) -> Self::V {
            _mm512_sll_epi64(a, _mm_cvtsi32_si128(count as i32))
        }
        fn deposit(bits: u32, places: u32) -> u32 { _pdep_u32(bits, places) }
        fn extract(bits: u32, places: u32) -> u32 { _pext_u32(bits, places) }
        fn subset_xor64(a: Self::V) -> Self::V {
            let a = _mm512_mask_xor_epi64(a, 0xaa, a, _mm512_unpacklo_epi64(a, a));
            let a = _mm512_mask_xor_epi64(a, 0xcc, a, _mm512_permutex_epi64::<0x44>(a));
            _mm512_mask_xor_epi64(a, 0xf0, a, _mm512_shuffle_i64x2::<0x44>(a, a))
        }
    }
}
