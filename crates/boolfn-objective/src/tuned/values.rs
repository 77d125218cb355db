//! What a shortcut tells of a spectrum.

use boolfn_core::Peak;

/// The values of a spectrum, without their positions and up to one overall sign.
pub trait Values {
    fn smallest_magnitude(&self) -> u32;
    fn peak(&self) -> Peak;
    /// The peak, and the number of values outside `{0, ±q, ±2q}` for `q = 2^⌊n/2⌋`.
    fn peak_and_pen(&self, n: u32) -> (Peak, usize);
    fn distinct(&mut self) -> usize;
    fn count_magnitude(&self, magnitude: u32) -> usize;
    /// Appends each magnitude with its count, in rising order.
    fn list_magnitudes(&mut self, out: &mut Vec<(u32, usize)>);
}

/// Adds up the counts of each key from 0 to `largest`, and yields those that occur in rising
/// order. `tally` is all zero before, and again once the iterator has ended.
pub fn tally_up(
    tally: &mut Vec<u32>,
    largest: usize,
    counts: impl Iterator<Item = (usize, u32)>,
) -> impl Iterator<Item = (usize, usize)> {
    tally.resize(tally.len().max(largest + 1), 0);
    counts.for_each(|(key, count)| tally[key] += count);
    let sums = tally[..=largest].iter_mut().map(|sum| std::mem::take(sum) as usize);
    sums.enumerate().filter(|&(_, sum)| sum > 0)
}
