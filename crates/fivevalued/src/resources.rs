//! What the work takes from the machine: memory, threads and randomness.

use std::num::NonZeroUsize;

use fv_evolve::memory::{self, in_words};
use rand::{TryRng, rngs::SysRng};

use crate::Error;

/// Refuses work on a function of `n` variables that takes this many bytes for each input, if the
/// memory that is left does not hold it.
pub fn check_memory(n: u32, bytes_per_input: u64) -> Result<(), Error> {
    check_bytes(n, bytes_per_input << n.min(boolfn_core::MAX_VARIABLES))
}

/// The same for work that takes this many bytes in all.
pub(crate) fn check_bytes(n: u32, needed: u64) -> Result<(), Error> {
    match memory::short_of(needed) {
        None => Ok(()),
        Some(available) => Err(Error::Resources(format!(
            "this needs {} of memory at n = {n}, and {} is available; raise any limit (ulimit -v, \
             Slurm's --mem), or use a smaller n",
            in_words(needed),
            in_words(available)
        ))),
    }
}

/// A pool of the threads asked for, or of one a core, if each has room for this many bytes.
pub(crate) fn thread_pool(
    threads: Option<NonZeroUsize>,
    bytes_each: u64,
) -> Result<rayon::ThreadPool, Error> {
    let cores = std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
    let wanted = threads.map_or(cores, |threads| threads.get().min(4 * cores));
    let threads = memory::threads_that_fit(wanted, bytes_each);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    pool.map_err(|error| Error::setting("threads", memory::no_threads(threads, &error)))
}

/// The seed the user gave, or a fresh one that is short enough to retype.
pub fn seed_or_fresh(seed: Option<u64>) -> Result<u64, Error> {
    let failed =
        |error| Error::setting("seed", format!("no system randomness ({error}); give one"));
    seed.map_or_else(|| SysRng.try_next_u32().map(u64::from).map_err(failed), Ok)
}
