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
    /// Each byte of `indices`, which must be below 16, picks one from the same 128 bits of `table`.
    #[inline(always)]
    fn pick_bytes(self, table: Self::V, mut indices: Self::V) -> Self::V {
        for (i, index) in bytemuck::bytes_of_mut(&mut indices).iter_mut().enumerate() {
            *index = bytemuck::bytes_of(&table)[i / 16 * 16 + usize::from(*index) % 16];
        }
        indices
    }
    /// The entries of a [`table`](Self::table): 16 or 64.
    const TABLE_LEN: usize = 16;
    /// The first [`TABLE_LEN`](Self::TABLE_LEN) entries, ready for [`look_up`](Self::look_up). The
    /// first of them must be 0.
    #[inline(always)]
    fn table(self, entries: &[u16; 64]) -> [Self::V; 2] {
        let bytes = |shift: u32| {
            let pair = |i: usize| [2 * i, 2 * i + 1].map(|i| (entries[i] >> shift) as u8);
            std::array::from_fn(|i| i16::from_le_bytes(pair(i)))
        };
        [self.tile8(&bytes(0)), self.tile8(&bytes(8))]
    }
    /// The entry of the table for each lane of `indices`, which must be below its length.
    #[inline(always)]
    fn look_up(self, [low, high]: [Self::V; 2], indices: Self::V) -> Self::V {
        // The high byte of each index picks the first entry's, which is 0.
        self.or(self.pick_bytes(low, indices), self.shl64(self.pick_bytes(high, indices), 8))
    }
    /// The low byte of each lane plus its high byte, and minus it, both read as unsigned.
    #[inline(always)]
    fn add_sub_bytes(self, a: Self::V) -> (Self::V, Self::V) {
        let [low, high] = [a, self.shr(a, 8)].map(|v| self.and(v, self.splat(0xff)));
        (self.add(low, high), self.sub(low, high))
    }
    /// In each 128 bits, lanes from `a` and `b` in turns: the first eight, and the other eight.
    #[inline(always)]
    fn interleave(self, a: Self::V, b: Self::V) -> (Self::V, Self::V) {
        let (from, mut to) = ([a, b], [a, b]);
        for (i, lane) in bytemuck::cast_slice_mut(&mut to).iter_mut().enumerate() {
            let (half, i) = (i / Self::LANES, i % Self::LANES);
            *lane = self.lanes(&from[i % 2])[i / 8 * 8 + 4 * half + i % 8 / 2];
        }
        to.into()
    }
    /// Of the 128-bit parts of `a` and then `b`: the even ones, and the odd ones.
    #[inline(always)]
    fn deal128(self, a: Self::V, b: Self::V) -> (Self::V, Self::V) {
        let (from, mut to) = ([a, b], [a, b]);
        let (from, parts): (&[[i16; 8]], _) = (bytemuck::cast_slice(&from), Self::LANES / 8);
        for (i, part) in bytemuck::cast_slice_mut(&mut to).iter_mut().enumerate() {
            *part = from[2 * (i % parts) + i / parts];
        }
        to.into()
    }

    /// Moves the low bits of `bits`, in order, to the places of the ones of `places`.
    #[inline(always)]
    fn deposit(self, mut bits: u32, mut places: u32) -> u32 {
        let mut deposited = 0;
        while places != 0 {
            deposited |= places & places.wrapping_neg() & (bits & 1).wrapping_neg();
            (bits, places) = (bits >> 1, places & (places - 1));
        }
        deposited
    }
    /// Moves the bits at the places of the ones of `places`, in order, to the low end.
    #[inline(always)]
    fn extract(self, bits: u32, places: u32) -> u32 {
        let (mut extracted, mut left) = (0, bits & places);
        while left != 0 {
            extracted |= 1 << (places & !left & (left - 1)).count_ones();
            left &= left - 1;
        }
        extracted
    }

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
