//! A sweep as work that a front end drives.

use std::{
    panic::{self, AssertUnwindSafe},
    sync::{
        Arc, Mutex, PoisonError,
        atomic::{AtomicBool, Ordering},
        mpsc,
    },
    thread,
    time::Duration,
};

use fv_evolve::Stepwise;

use crate::{Error, Options, Progress, Sweep};

/// How long one step waits for the runs.
const WAIT: Duration = Duration::from_millis(20);

type Ending = thread::Result<Result<Progress, Error>>;

/// A sweep that runs on its own threads. Dropping it stops them, after their checkpoints.
#[derive(Debug)]
pub struct Sweeping {
    shared: Arc<Shared>,
    receiver: mpsc::Receiver<Ending>,
    ending: Option<Ending>,
}

#[derive(Debug)]
struct Shared {
    stop: AtomicBool,
    latest: Mutex<Progress>,
}

impl Sweep {
    /// Starts what [`run`](Self::run) does, and returns at once.
    pub fn start(self, options: &Options) -> Result<Sweeping, Error> {
        let shared = Arc::new(Shared { stop: false.into(), latest: self.progress().into() });
        let ((sender, receiver), theirs, options) =
            (mpsc::channel(), shared.clone(), options.clone());
        self.pool(&options)?.spawn(move || {
            let observe = |now| *theirs.latest.lock().unwrap_or_else(PoisonError::into_inner) = now;
            let run = AssertUnwindSafe(|| self.run_here(&options, &theirs.stop, observe));
            sender.send(panic::catch_unwind(run)).expect("the receiver waits for this");
        });
        Ok(Sweeping { shared, receiver, ending: None })
    }
}

impl Sweeping {
    /// Stops any runs that are left, and tells how far the sweep came.
    pub fn finish(mut self) -> Result<Progress, Error> {
        let ending = self.stop().expect("the sweep sends its ending");
        ending.unwrap_or_else(|panic| panic::resume_unwind(panic))
    }

    fn stop(&mut self) -> Option<Ending> {
        self.shared.stop.store(true, Ordering::Relaxed);
        self.ending.take().or_else(|| self.receiver.recv().ok())
    }
}

impl Drop for Sweeping {
    fn drop(&mut self) {
        self.stop();
    }
}

impl Stepwise for Sweeping {
    fn step(&mut self, stop: &AtomicBool) -> bool {
        self.ending = self.ending.take().or_else(|| self.receiver.recv_timeout(WAIT).ok());
        self.ending.is_none() && !stop.load(Ordering::Relaxed)
    }

    fn progress(&self) -> (f64, String) {
        let now = *self.shared.latest.lock().unwrap_or_else(PoisonError::into_inner);
        (now.fraction, format!("{} of {} runs", now.finished, now.total))
    }
}
