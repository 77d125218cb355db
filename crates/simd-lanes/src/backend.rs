//! The vector operations that kernels are written in.

use bytemuck::Pod;

/// An algorithm over any [`Backend`].
///
/// Mark `run` and everything it calls `#[inline(always)]`, closures included: code left out of
/// line is compiled without the back end's instructions. It stays correct, but slow. Call
/// [`Simd::run`](crate::Simd::run) from a function that is neither generic nor `#[inline]`, or
/// every caller's crate compiles the kernel again.
pub trait Kernel {
    /// What the algorithm returns.
    type Output;

    /// Runs the algorithm.
    fn run<B: Backend>(self, backend: B) -> Self::Output;
}

pub trait Sealed {}

/// Operations on one CPU's vectors. Holding a value proves that the CPU has them.
///
/// Lanes are wrapping `i16` unless a method says otherwise. The trait is sealed.
pub trait Backend: Copy + Sealed {
    /// One register.
    type V: Pod;
    /// The number of 16-bit lanes: 8, 16 or 32.
    const LANES: usize = size_of::<Self::V>() / 2;
    /// The number of vector registers.
    const REGISTERS: usize;

    /// `x` in every lane.
    fn splat(self, x: i16) -> Self::V;
    /// Lane `i` holds `row[i % 8]`.
    fn tile8(self, row: &[i16; 8]) -> Self::V;
    /// Lane `i` holds `row[i % 16]`.
    fn tile16(self, row: &[i16; 16]) -> Self::V;
    /// `a + b`.
    fn add(self, a: Self::V, b: Self::V) -> Self::V;
    /// `a - b`.
    fn sub(self, a: Self::V, b: Self::V) -> Self::V;
    /// `a * b`.
    fn mul(self, a: Self::V, b: Self::V) -> Self::V;
    /// `|a|`; `i16::MIN` stays as it is.
    fn abs(self, a: Self::V) -> Self::V;
    /// The smaller of `a` and `b`.
    fn min(self, a: Self::V, b: Self::V) -> Self::V;
    /// The larger of `a` and `b`.
    fn max(self, a: Self::V, b: Self::V) -> Self::V;
    /// `a >> count`, keeping the sign, for a count below 16.
    fn shr(self, a: Self::V, count: u32) -> Self::V;
    /// `1 << a` where `a` is in `0..16`, and 0 elsewhere.
    fn one_hot(self, a: Self::V) -> Self::V;
    /// `counts + 1` where `a == b`, and `counts` elsewhere.
    fn count_equal(self, counts: Self::V, a: Self::V, b: Self::V) -> Self::V;
    /// Bit `i` tells whether lane `i` of `a` exceeds that of `b`, both read as unsigned.
    fn above(self, a: Self::V, b: Self::V) -> u32;
    /// Gathers at the front, in order, each 32-bit lane of `values` in which [`above`](Self::above)
    /// holds for either half, and counts the 16-bit lanes gathered. The rest is arbitrary.
    #[inline(always)]
    fn gather_above(self, values: Self::V, a: Self::V, b: Self::V) -> (Self::V, usize) {
        let (mut gathered, mut count, above) = (values, 0, self.above(a, b));
        let pairs: &mut [u32] = bytemuck::cast_slice_mut(std::slice::from_mut(&mut gathered));
        for pair in 0..pairs.len() {
            pairs[count] = pairs[pair];
            count += usize::from(above >> (2 * pair) & 3 != 0);
        }
        (gathered, 2 * count)
    }
    /// `a + b` in 32-bit lanes.
    fn add32(self, a: Self::V, b: Self::V) -> Self::V;
    /// `a - b` in 32-bit lanes.
    fn sub32(self, a: Self::V, b: Self::V) -> Self::V;
    /// `a & b`.
    fn and(self, a: Self::V, b: Self::V) -> Self::V;
    /// `a | b`.
    fn or(self, a: Self::V, b: Self::V) -> Self::V;
    /// `a ^ b`.
    fn xor(self, a: Self::V, b: Self::V) -> Self::V;
    /// `x` in every 64-bit lane.
    fn splat64(self, x: u64) -> Self::V;
    /// `a << count` in 64-bit lanes, for a count below 64.
    fn shl64(self, a: Self::V, count: u32) -> Self::V;
    /// 64-bit lane `i` becomes the XOR of the lanes `j` with `j & i == j`.
    fn subset_xor64(self, a: Self::V) -> Self::V;

    /// Views items as vectors.
    ///
    /// # Panics
    /// Unless they are aligned and fill whole vectors, as 64-byte runs of a
    /// [`Buffer`](crate::Buffer) do.
    #[inline(always)]
    fn vectors<T: Pod>(self, items: &[T]) -> &[Self::V] {
        bytemuck::cast_slice(items)
    }

    /// The mutable form of [`vectors`](Self::vectors).
    #[inline(always)]
    fn vectors_mut<T: Pod>(self, items: &mut [T]) -> &mut [Self::V] {
        bytemuck::cast_slice_mut(items)
    }

    /// The lanes of one vector.
    #[inline(always)]
    fn lanes(self, a: &Self::V) -> &[i16] {
        bytemuck::cast_slice(std::slice::from_ref(a))
    }
}
