//! The one way in which front ends drive long work.

use std::sync::atomic::AtomicBool;

/// Work that goes on in slices of at most about a tenth of a second: a run, a sweep, or a search.
/// The caller owns the loop, and can show progress between two slices.
pub trait Stepwise {
    /// Does one slice; false once the work is over or `stop` is raised. A slice that takes longer,
    /// as one evaluation can, ends soon after another thread raises `stop`.
    fn step(&mut self, stop: &AtomicBool) -> bool;

    /// The share of the budget that is spent, and the state in a few words.
    fn progress(&self) -> (f64, String);
}
