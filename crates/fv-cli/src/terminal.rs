//! Standard error: notes, logs and progress.

use std::{
    fmt::Display,
    io::{self, Write},
};

use fivevalued::Warning;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// Writes a line to standard error, which may be closed.
pub fn note(text: impl Display) {
    let _ = writeln!(io::stderr(), "{text}");
}

/// Writes warnings about options, each of which goes by its flag.
pub fn warn(warnings: impl IntoIterator<Item = Warning>) {
    for Warning { key, problem, .. } in warnings {
        note(format_args!("warning: --{}: {problem}", key.replace('_', "-")));
    }
}

pub fn start_logging(verbose: bool) {
    let level = if verbose { tracing::Level::DEBUG } else { tracing::Level::INFO };
    let logger = tracing_subscriber::fmt().with_writer(io::stderr).with_max_level(level);
    let _ = logger.without_time().with_target(false).log_internal_errors(false).try_init();
}

/// A bar with an ETA and a message, drawn only on a terminal and cleared when dropped.
pub struct Bar(ProgressBar);

impl Bar {
    const STEPS: f64 = 1e6;

    pub fn new() -> Self {
        let style = ProgressStyle::with_template("{bar:24} {percent:>3}%  ETA {eta}  {wide_msg}");
        let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = ProgressBar::new(Self::STEPS as u64).with_style(style);
        Self(bar.with_finish(ProgressFinish::AndClear))
    }

    pub fn show(&self, fraction: f64, message: String) {
        self.0.set_position((fraction * Self::STEPS) as u64);
        self.0.set_message(message);
    }

    pub fn is_hidden(&self) -> bool {
        self.0.is_hidden()
    }

    /// Takes the bar away while `print` writes.
    pub fn suspend<R>(&self, print: impl FnOnce() -> R) -> R {
        self.0.suspend(print)
    }
}
