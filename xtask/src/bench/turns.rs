//! Rivals take turns and are judged by medians of CPU time, so that a change of load hits all alike.

use anyhow::Result;
use cpu_time::ThreadTime;

/// The CPU seconds of this thread for some work.
pub fn cpu_seconds(work: impl FnOnce()) -> f64 {
    let start = ThreadTime::now();
    work();
    start.elapsed().as_secs_f64()
}

/// The median of each figure over some rounds.
pub fn medians<const N: usize>(
    rounds: usize,
    mut round: impl FnMut() -> Result<[f64; N]>,
) -> Result<[f64; N]> {
    let all = (0..rounds).map(|_| round()).collect::<Result<Vec<_>>>()?;
    Ok(std::array::from_fn(|index| {
        let mut figures = Vec::from_iter(all.iter().map(|figures| figures[index]));
        figures.sort_by(f64::total_cmp);
        figures[rounds / 2]
    }))
}
