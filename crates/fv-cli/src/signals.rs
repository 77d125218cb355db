//! Ctrl-C, SIGTERM and SIGHUP.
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

/// Signals that come this soon after the first are the same request: a shell and the kernel both
/// send SIGHUP, for one.
const GRACE: Duration = Duration::from_secs(1);

struct Flags {
    received: Arc<AtomicBool>,
    exit_at_once: Arc<AtomicBool>,
}

static FLAGS: LazyLock<Flags> = LazyLock::new(|| {
    let flags = Flags { received: Arc::default(), exit_at_once: Arc::new(true.into()) };
    for &signal in SIGNALS.iter().filter(|&&signal| !is_ignored(signal)) {
        // If these fail, the signal keeps its default action.
        let exit_at_once = flags.exit_at_once.clone();
        let _ = flag::register_conditional_shutdown(signal, EXIT_CODE.into(), exit_at_once);
        let _ = flag::register(signal, flags.received.clone());
    }
    flags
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
        // Without this thread the work still stops; only a second signal does nothing.
        let _ = thread::Builder::new().stack_size(1 << 16).spawn(allow_a_second_signal);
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
