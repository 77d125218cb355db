//! Counting distinct values without visiting each one in scalar code.
//!
//! Values are first mapped to *slots*: their distance from the minimum, over the largest power of
//! two that divides them all. Few slots are marked with shifts, sixteen at a time. With many,
//! the slots around zero fill early, and only values outside that run need a visit.

use simd_lanes::{Backend, Kernel, Simd};

/// Up to this many slots are marked with shifts.
const FEW_SLOTS: usize = 64;

/// Working memory for counting.
#[derive(Clone, Debug, Default)]
pub struct Counter {
    seen: Vec<u8>,
    /// Groups of 64 values with some still to visit: which ones, and the group's start.
    pending: Vec<(u64, usize)>,
}

impl Counter {
    #[inline]
    pub fn narrow(&mut self, simd: Simd, halves: &[i16]) -> usize {
        simd.run(Count { counter: self, halves })
    }

    pub fn wide(&mut self, simd: Simd, values: &[i32]) -> usize {
        let (min, max, any) = simd.vectorize(
            #[inline(always)]
            || {
                let start = (i32::MAX, i32::MIN, 0);
                values.iter().fold(start, |(min, max, any), &v| (v.min(min), v.max(max), any | v))
            },
        );
        let shift = any.trailing_zeros();
        self.clear(((max - min) >> shift) as usize + 1);
        for &value in values {
            self.seen[((value - min) >> shift) as usize] = 1;
        }
        self.marked()
    }

    #[inline(always)]
    fn clear(&mut self, slots: usize) {
        self.seen.clear();
        self.seen.resize(slots, 0);
    }

    #[inline(always)]
    fn marked(&self) -> usize {
        self.seen.iter().fold(0, |sum, &mark| sum + u32::from(mark)) as usize
    }
}

/// The map from values to slots.
#[derive(Clone, Copy)]
struct Slots {
    shift: u32,
    /// The minimum, shifted.
    base: i16,
    count: usize,
}

impl Slots {
    #[inline(always)]
    fn of<B: Backend>(b: B, vectors: &[B::V]) -> Self {
        let (mut min, mut max, mut any) = (vectors[0], vectors[0], vectors[0]);
        for &v in vectors {
            (min, max, any) = (b.min(min, v), b.max(max, v), b.or(any, v));
        }
        let shift = union(b, any).trailing_zeros();
        let base = b.lanes(&min).iter().fold(i16::MAX, |min, &lane| min.min(lane)) >> shift;
        let last = b.lanes(&max).iter().fold(i16::MIN, |max, &lane| max.max(lane)) >> shift;
        Self { shift, base, count: usize::from(last.abs_diff(base)) + 1 }
    }

    #[inline(always)]
    fn index(self, value: i16) -> usize {
        usize::from((value >> self.shift).wrapping_sub(self.base) as u16)
    }

    #[inline(always)]
    fn value(self, index: usize) -> i16 {
        self.base.wrapping_add(index as i16) << self.shift
    }
}

#[inline(always)]
fn union<B: Backend>(b: B, v: B::V) -> i16 {
    b.lanes(&v).iter().fold(0, |bits, &lane| bits | lane)
}

struct Count<'a> {
    counter: &'a mut Counter,
    halves: &'a [i16],
}

impl Kernel for Count<'_> {
    type Output = usize;

    #[inline(always)]
    fn run<B: Backend>(self, b: B) -> usize {
        let vectors = b.vectors(self.halves);
        let slots = Slots::of(b, vectors);
        match slots.count {
            ..=16 => by_shifts::<B, 1>(b, vectors, slots),
            17..=32 => by_shifts::<B, 2>(b, vectors, slots),
            33..=FEW_SLOTS => by_shifts::<B, 4>(b, vectors, slots),
            _ => by_outliers(b, self.counter, self.halves, slots),
        }
    }
}

#[inline(always)]
fn by_shifts<B: Backend, const WINDOWS: usize>(b: B, vectors: &[B::V], slots: Slots) -> usize {
    let mut seen = [b.splat(0); WINDOWS];
    for &v in vectors {
        let v = b.shr(v, slots.shift);
        for (window, seen) in seen.iter_mut().enumerate() {
            let start = b.splat(slots.base.wrapping_add(16 * window as i16));
            *seen = b.or(*seen, b.one_hot(b.sub(v, start)));
        }
    }
    let mut count = 0;
    for window in seen {
        count += union(b, window).count_ones() as usize;
    }
    count
}

#[inline(always)]
fn by_outliers<B: Backend>(b: B, counter: &mut Counter, halves: &[i16], slots: Slots) -> usize {
    counter.clear(slots.count);
    counter.pending.resize(halves.len() / 64, (0, 0));
    let (seen, pending) = (&mut counter.seen[..], &mut counter.pending[..]);
    let mut done = halves.len().min(slots.count.next_power_of_two()).min(1024);
    for &value in &halves[..done] {
        seen[slots.index(value)] = 1;
    }
    // The run of marked slots `low..=high` grows from the first value near zero.
    let central = halves[..32].iter().fold(i16::MAX, |c, &v| if v.abs() < c.abs() { v } else { c });
    let (mut low, mut high) = (slots.index(central), slots.index(central));
    while done < halves.len() {
        while low > 0 && seen[low - 1] == 1 {
            low -= 1;
        }
        while seen.get(high + 1) == Some(&1) {
            high += 1;
        }
        let start = b.splat(slots.value(low));
        let width = b.splat(slots.value(high).wrapping_sub(slots.value(low)));
        let mut waiting = 0;
        for (index, group) in halves[done..2 * done].as_chunks::<64>().0.iter().enumerate() {
            let mut outside = 0;
            for (i, &v) in b.vectors(group).iter().enumerate() {
                outside |= u64::from(b.above(b.sub(v, start), width)) << (i * B::LANES);
            }
            pending[waiting] = (outside, done + 64 * index);
            waiting += usize::from(outside != 0);
        }
        // Taking one value from every group in turn leaves no branch to mispredict.
        while waiting > 0 {
            for index in 0..std::mem::take(&mut waiting) {
                let (outside, start) = pending[index];
                seen[slots.index(halves[start + outside.trailing_zeros() as usize])] = 1;
                let rest = outside & (outside - 1);
                pending[waiting] = (rest, start);
                waiting += usize::from(rest != 0);
            }
        }
        done *= 2;
    }
    counter.marked()
}
