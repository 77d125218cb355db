//! Long work that Ctrl-C can stop.
//!
//! Python sees a signal only on its main thread, and only while that is not busy in Rust. So the
//! work goes to another thread, while this one watches.

use std::{
    sync::{
        Mutex, PoisonError,
        atomic::{AtomicBool, Ordering},
        mpsc::{self, RecvTimeoutError},
    },
    thread,
    time::Duration,
};

use fivevalued::Stepwise;
use pyo3::{exceptions::PyRuntimeError, prelude::*};

const WATCH_EVERY: Duration = Duration::from_millis(20);

/// What `work` gives. After a signal, or an error from `watch`, its flag is raised, and the
/// exception follows once it has returned.
pub fn interruptible<R: Send>(
    py: Python<'_>,
    work: impl FnOnce(&AtomicBool) -> R + Send,
    mut watch: impl FnMut() -> PyResult<()>,
) -> PyResult<R> {
    let (stop, (sender, mut receiver)) = (&AtomicBool::new(false), mpsc::channel::<()>());
    thread::scope(|scope| {
        // The channel closes when the work ends, even by a panic.
        let worker =
            thread::Builder::new().spawn_scoped(scope, move || (work(stop), drop(sender)).0)?;
        let mut wait = || loop {
            let waiting = &mut receiver;
            if py.detach(move || waiting.recv_timeout(WATCH_EVERY))
                != Err(RecvTimeoutError::Timeout)
            {
                return watch();
            }
            py.check_signals()?;
            watch()?;
        };
        let watched = wait();
        stop.store(true, Ordering::Relaxed);
        let result = py.detach(|| worker.join());
        watched?;
        result.map_err(|_| PyRuntimeError::new_err("the work failed; this is a bug"))
    })
}

/// Does the work to its end, and calls `progress` now and then with how far it has come.
pub fn finish(work: &mut (impl Stepwise + Send), progress: &Bound<'_, PyAny>) -> PyResult<()> {
    let latest = Mutex::new(None);
    let latest = || latest.lock().unwrap_or_else(PoisonError::into_inner);
    let steps = |stop: &AtomicBool| {
        while work.step(stop) {
            *latest() = Some(work.progress());
        }
    };
    interruptible(progress.py(), steps, || {
        let now = latest().take();
        now.map_or(Ok(()), |now| progress.call1(now).map(drop))
    })
}
