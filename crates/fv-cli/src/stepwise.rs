//! What the commands that search have in common: flags, the progress bar and Ctrl-C.

use std::{
    num::{NonZeroU64, NonZeroUsize},
    time::Duration,
};

use fivevalued::{Budget, Stepwise};

use crate::{
    signals::{self, Interruptible},
    terminal::{self, Bar},
};

#[derive(Debug, clap::Args)]
pub struct Common {
    /// The seed [default: a fresh one, which is printed]
    #[arg(long)]
    seed: Option<u64>,

    /// Print JSON, one object a line
    #[arg(long)]
    pub json: bool,

    /// Stop after this time [default: 25, or no limit with --trials]
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds, help_heading = "Budget")]
    time_limit: Option<Duration>,

    /// The number of threads. Results do not depend on it [default: one a core]
    #[arg(long, value_name = "T", help_heading = "Budget")]
    threads: Option<NonZeroUsize>,
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|s| Duration::try_from_secs_f64(s).ok());
    duration.filter(|d| !d.is_zero()).ok_or("give a positive number of seconds, such as 30")
}

impl Common {
    pub fn seed(&self) -> Result<u64, fivevalued::Error> {
        fivevalued::seed_or_fresh(self.seed)
    }

    pub fn budget(&self, trials: Option<NonZeroU64>) -> Budget {
        let mut budget = Budget::default();
        (budget.trials, budget.time_limit, budget.threads) =
            (trials, self.time_limit, self.threads);
        budget
    }
}

/// Does the work to its end or to Ctrl-C, under a progress bar.
pub fn finish(work: &mut impl Stepwise) {
    let (interruptible, bar) = (Interruptible::begin(), Bar::new());
    while work.step(interruptible.stop()) {
        let (fraction, words) = work.progress();
        bar.show(fraction, words);
    }
}

/// The end of a command that found nothing: a note after Ctrl-C, and else an error.
pub fn nothing_found(problem: String) -> anyhow::Result<()> {
    anyhow::ensure!(signals::received(), problem);
    terminal::note("interrupted with nothing found");
    Ok(())
}
