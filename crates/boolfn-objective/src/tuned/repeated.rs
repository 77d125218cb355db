//! A spectrum that is given by one value for each orbit.

use boolfn_core::{Peak, Simd};

use super::values::{Values, tally_up};

/// The spectrum holds `2 * halves[i]` just `repeats[i]` times.
pub struct Repeated<'a> {
    pub halves: &'a [i16],
    pub repeats: &'a [u16],
    pub tally: &'a mut Vec<u32>,
}

impl Repeated<'_> {
    fn largest_half(&self) -> u16 {
        Simd::current().vectorize(
            #[inline(always)]
            || self.halves.iter().fold(0, |largest, half| half.unsigned_abs().max(largest)),
        )
    }

    /// The number of values whose `|W/2|` passes the test. At most `2^15` values fit 16 bits.
    #[inline]
    fn count_where(&self, test: impl Fn(u16) -> bool) -> usize {
        let count = |(half, &repeats): (&i16, &u16)| u16::from(test(half.unsigned_abs())) * repeats;
        usize::from(Simd::current().vectorize(
            #[inline(always)]
            || self.halves.iter().zip(self.repeats).map(count).sum::<u16>(),
        ))
    }
}

impl Values for Repeated<'_> {
    fn smallest_magnitude(&self) -> u32 {
        2 * u32::from(self.halves.iter().fold(u16::MAX, |least, w| w.unsigned_abs().min(least)))
    }

    fn peak(&self) -> Peak {
        let largest = self.largest_half();
        Peak { magnitude: 2 * u32::from(largest), count: self.count_where(|half| half == largest) }
    }

    fn peak_and_pen(&self, n: u32) -> (Peak, usize) {
        let q = 1 << (n / 2);
        (self.peak(), self.count_where(|half| (half != 0) & (half != q / 2) & (half != q)))
    }

    fn distinct(&mut self) -> usize {
        let largest = i32::from(self.largest_half());
        let shifted = self.halves.iter().map(|&half| ((i32::from(half) + largest) as usize, 1));
        tally_up(self.tally, 2 * largest as usize, shifted).count()
    }

    fn count_magnitude(&self, magnitude: u32) -> usize {
        self.count_where(|half| 2 * u32::from(half) == magnitude)
    }

    fn list_magnitudes(&mut self, out: &mut Vec<(u32, usize)>) {
        let largest = usize::from(self.largest_half());
        let counts = self.halves.iter().zip(self.repeats);
        let counts = counts.map(|(half, &repeats)| (half.unsigned_abs().into(), repeats.into()));
        let halves = tally_up(self.tally, largest, counts);
        out.extend(halves.map(|(half, count)| (2 * half as u32, count)));
    }
}
