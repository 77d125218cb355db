//! Work that cannot be cut into slices, on a thread of its own while the caller waits in slices.

use std::{
    convert::Infallible,
    panic,
    sync::{
        Arc,
        atomic::{AtomicBool, AtomicU64, Ordering::Relaxed},
        mpsc::{self, Receiver, RecvTimeoutError},
    },
    thread::{self, JoinHandle},
    time::{Duration, Instant},
};

use crate::{Budget, Error, resources::thread_pool};

const SLICE: Duration = Duration::from_millis(100);

/// What the work and its caller share.
#[derive(Debug)]
pub(crate) struct Link {
    deadline: Option<Instant>,
    interrupted: AtomicBool,
    /// The bits of an `f64`.
    progress: AtomicU64,
}

impl Link {
    pub fn is_interrupted(&self) -> bool {
        self.interrupted.load(Relaxed)
    }

    /// Whether the work must end.
    pub fn ends(&self) -> bool {
        self.is_interrupted() || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Tells how far the work is, by a positive number that grows.
    pub fn report(&self, progress: f64) {
        // Positive floats have the order of their bits.
        self.progress.fetch_max(progress.to_bits(), Relaxed);
    }
}

/// Interrupts the work when it is dropped.
#[derive(Debug)]
struct Leash(Arc<Link>);

impl Drop for Leash {
    fn drop(&mut self) {
        self.0.interrupted.store(true, Relaxed);
    }
}

/// Running work that will give a `T`. Dropping this ends it.
#[derive(Debug)]
pub(crate) struct Background<T> {
    leash: Leash,
    /// Nothing is sent; the channel closes when the work ends.
    running: Receiver<Infallible>,
    thread: JoinHandle<T>,
}

impl<T: Send + 'static> Background<T> {
    /// Starts the clock, and `work` in a pool whose threads each have room for `bytes_each`.
    pub fn start(
        budget: Budget,
        bytes_each: u64,
        work: impl FnOnce(&Link) -> T + Send + 'static,
    ) -> Result<Self, Error> {
        let pool = thread_pool(budget.threads, bytes_each)?;
        let deadline = budget.time_limit.and_then(|limit| Instant::now().checked_add(limit));
        let link = Arc::new(Link { deadline, interrupted: false.into(), progress: 0.into() });
        let (leash, (sender, running)) = (Leash(link.clone()), mpsc::channel());
        let thread = thread::Builder::new().spawn(move || {
            let _open_until_the_end = sender;
            pool.install(|| work(&link))
        });
        let thread =
            thread.map_err(|error| Error::setting("threads", format!("{error}; use fewer")))?;
        Ok(Self { leash, running, thread })
    }

    /// Waits for one slice; false once the work is over or `stop` is raised.
    pub fn wait(&self, stop: &AtomicBool) -> bool {
        !stop.load(Relaxed) && self.running.recv_timeout(SLICE) == Err(RecvTimeoutError::Timeout)
    }

    /// What the work last reported.
    pub fn progress(&self) -> f64 {
        f64::from_bits(self.leash.0.progress.load(Relaxed))
    }

    /// Interrupts the work if it still runs, and takes its result.
    pub fn into_result(self) -> T {
        drop(self.leash);
        self.thread.join().unwrap_or_else(|cause| panic::resume_unwind(cause))
    }
}
