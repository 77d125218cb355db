//! Many functions on all cores, in order.

use boolfn_core::TruthTable;
use rayon::prelude::*;

use super::{Analysis, Wanted};
use crate::{Error, resources::thread_pool};

/// The functions of one round have about this many values, or there is one for each thread.
const VALUES_IN_A_ROUND: usize = 1 << 20;

/// Analyses the functions in parallel, a round of them at a time, so that memory stays bounded.
///
/// `describe` gets an index with its analysis, on any thread. `take` gets what it made of each
/// round, in order.
pub fn analyse_each<T: Send, E: From<Error> + Send>(
    functions: &[&TruthTable],
    wanted: &Wanted,
    describe: impl Fn(usize, &Analysis<'_>) -> Result<T, E> + Sync,
    mut take: impl FnMut(Vec<T>) -> Result<(), E>,
) -> Result<(), E> {
    let one = |index: usize| describe(index, &Analysis::of(functions[index], wanted)?);
    let Some(n) = functions.iter().map(|f| f.n()).max() else { return Ok(()) };
    if functions.len() == 1 {
        return take(vec![one(0)?]);
    }
    let pool = thread_pool(None, wanted.bytes_per_input(n) << n)?;
    let round = (VALUES_IN_A_ROUND >> n.max(8)).max(pool.current_num_threads());
    for start in (0..functions.len()).step_by(round) {
        let indices = start..functions.len().min(start + round);
        take(pool.install(|| indices.into_par_iter().map(one).collect::<Result<_, E>>())?)?;
    }
    Ok(())
}
