//! What long computations share: a way to stop them, and a generator for each of their trials.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rand::{Rng, SeedableRng};

/// Asked many times a second by a long computation, which gives up once the answer is `true`. The
/// answer must then stay `true`.
pub type Stop<'a> = &'a (dyn Fn() -> bool + Sync);

/// The [`Stop`] of work that always runs to its end.
pub const NEVER: Stop<'static> = &|| false;

/// What `work` gives, unless it has asked `stop` and been told to give up.
#[inline(always)]
pub fn unless_cut_short<R>(stop: Stop<'_>, work: impl FnOnce(Stop<'_>) -> R) -> Option<R> {
    let was_cut = AtomicBool::new(false);
    let result = work(&|| {
        let is_stopped = stop();
        was_cut.store(is_stopped, Relaxed);
        is_stopped
    });
    (!was_cut.into_inner()).then_some(result)
}

/// The generator of one of many numbered trials. It depends on nothing but the seed and the number,
/// so trials can run in any order and on any thread.
pub fn trial_rng<R: Rng + SeedableRng>(seed: u64, trial: u64) -> R {
    let key = R::seed_from_u64(seed).next_u64();
    R::seed_from_u64(key.wrapping_add(trial))
}
