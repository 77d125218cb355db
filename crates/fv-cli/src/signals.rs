//! Ctrl-C, SIGTERM and SIGHUP, and the signals that warn of a time limit.
//!
//! A signal ends the process at once, which loses nothing because every file is written beside its
//! place and renamed. Only work that has something to save holds an [`Interruptible`], and is then
//! asked to stop instead.

use std::{
    sync::{
        Arc, LazyLock,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
    thread,
    time::Duration,
};

use signal_hook::{consts, flag};

use crate::terminal;

/// The exit code after a signal.
pub const EXIT_CODE: u8 = 130;

#[cfg(unix)]
const SIGNALS: &[i32] = &[consts::SIGINT, consts::SIGTERM, consts::SIGHUP];
#[cfg(not(unix))]
const SIGNALS: &[i32] = &[consts::SIGINT, consts::SIGTERM];

/// A scheduler sends one of these before a time limit, and the kernel SIGXCPU for each second past
/// a soft limit on CPU time. So, unlike [`SIGNALS`], a further one never cuts the saving short.
#[cfg(unix)]
const WARNINGS: &[i32] = &[consts::SIGUSR1, consts::SIGUSR2, consts::SIGXCPU];
#[cfg(not(unix))]
const WARNINGS: &[i32] = &[];

/// Signals that come this soon after the first are the same request: a shell and the kernel both
/// send SIGHUP, for one.
const GRACE: Duration = Duration::from_secs(1);

struct Flags {
    received: Arc<AtomicBool>,
    /// Whether one of [`SIGNALS`] ends the process.
    exit_at_once: Arc<AtomicBool>,
    /// Whether one of [`WARNINGS`] does.
    nothing_to_save: Arc<AtomicBool>,
}

static FLAGS: LazyLock<Flags> = LazyLock::new(|| {
    let [received, exit_at_once, nothing_to_save] =
        [false, true, true].map(|value| Arc::new(AtomicBool::new(value)));
    for (signals, exit) in [(SIGNALS, &exit_at_once), (WARNINGS, &nothing_to_save)] {
        for &signal in signals.iter().filter(|&&signal| !is_ignored(signal)) {
            let caught =
                flag::register_conditional_shutdown(signal, EXIT_CODE.into(), exit.clone())
                    .and_then(|_| flag::register(signal, received.clone()));
            if let Err(error) = caught {
                tracing::warn!(
                    "signal {signal} cannot be caught, so it will save no work: {error}"
                );
            }
        }
    }
    Flags { received, exit_at_once, nothing_to_save }
});

/// Whether the parent, such as `nohup`, asked for the signal to be ignored.
#[cfg(unix)]
#[allow(unsafe_code)]
fn is_ignored(signal: i32) -> bool {
    // SAFETY: all zeros is a valid `sigaction`, and without a new action the call only fills it.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}

#[cfg(not(unix))]
fn is_ignored(_: i32) -> bool {
    false
}

/// From now on a signal that is not ignored ends the process with [`EXIT_CODE`].
pub fn install() {
    LazyLock::force(&FLAGS);
}

/// Whether a signal has asked some work to stop.
pub fn received() -> bool {
    FLAGS.received.load(Relaxed)
}

/// While this lives, a signal only raises [`stop`](Self::stop).
pub struct Interruptible(());

impl Interruptible {
    pub fn begin() -> Self {
        FLAGS.exit_at_once.store(false, Relaxed);
        FLAGS.nothing_to_save.store(false, Relaxed);
        if let Err(error) = thread::Builder::new().stack_size(1 << 16).spawn(allow_a_second_signal)
        {
            tracing::warn!("cannot start a thread, so a second Ctrl-C will do nothing: {error}");
        }
        Self(())
    }

    pub fn stop(&self) -> &AtomicBool {
        &FLAGS.received
    }
}

impl Drop for Interruptible {
    fn drop(&mut self) {
        // After a signal the result is still to be printed, and the grace goes on.
        if !received() {
            FLAGS.exit_at_once.store(true, Relaxed);
            FLAGS.nothing_to_save.store(true, Relaxed);
        }
    }
}

fn allow_a_second_signal() {
    while !received() {
        if FLAGS.exit_at_once.load(Relaxed) {
            return;
        }
        thread::sleep(GRACE / 10);
    }
    thread::sleep(GRACE);
    FLAGS.exit_at_once.store(true, Relaxed);
    terminal::note("stopping and saving the work so far; press Ctrl-C again to quit without it");
}
