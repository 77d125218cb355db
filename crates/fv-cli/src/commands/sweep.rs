//! `fv sweep`: many runs from a config, then the report.

use std::{
    io::Write,
    num::NonZeroUsize,
    path::PathBuf,
    time::{Duration, Instant},
};

use fivevalued::{
    evolve::CustomObjective,
    preset_names,
    report::Format,
    sweep::{Config, Options, Progress, Shard, Sizes, Sweep},
};
use indicatif::HumanDuration;

use crate::{
    signals::{self, Interruptible},
    terminal::{self, Bar},
};

/// The time between progress lines when there is no terminal for a bar.
const LOG_EVERY: Duration = Duration::from_secs(30);

#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(flatten)]
    config: ConfigArgs,

    /// The most runs at a time [default: one for each core]
    #[arg(long, value_name = "T")]
    threads: Option<NonZeroUsize>,

    /// Run only part I of N parts of equal cost, counted from 1; `fv merge` joins them
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,

    /// The time between the checkpoints of a long run
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    checkpoint_every: Duration,

    /// Store the runs without writing the report
    #[arg(long)]
    no_report: bool,
}

/// What `sweep` and `submit` share.
#[derive(Debug, clap::Args)]
pub struct ConfigArgs {
    #[arg(help = format!("A TOML file, or a built-in config: {}", preset_names()))]
    config: PathBuf,

    /// The folder for the results. Runs that it already holds are not run again
    #[arg(long, value_name = "DIR")]
    pub out: PathBuf,

    /// Replace the config's sizes, like 5-8,10
    #[arg(long, value_name = "LIST")]
    sizes: Option<Sizes>,

    /// Replace the config's number of runs of each combination
    #[arg(long, value_name = "R")]
    runs: Option<u32>,

    /// Replace the config's budget for a run, in every variant
    #[arg(long, value_name = "N")]
    evaluations: Option<u64>,

    /// Replace the config's master seed
    #[arg(long)]
    seed: Option<u64>,
}

impl ConfigArgs {
    /// The config with the flags applied.
    pub fn load(&self, known: &[CustomObjective]) -> anyhow::Result<Config> {
        let mut config = fivevalued::load_config(&self.config, known)?;
        config.sizes = self.sizes.clone().unwrap_or(config.sizes);
        config.runs = self.runs.unwrap_or(config.runs);
        config.seed = self.seed.unwrap_or(config.seed);
        if let Some(evaluations) = self.evaluations {
            fivevalued::set_evaluations(&mut config, evaluations);
        }
        Ok(config)
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("use a number of seconds, 0 or more")
}

pub fn run(args: Args, known: &[CustomObjective], out: &mut dyn Write) -> anyhow::Result<()> {
    let plan = args.config.load(known)?.plan()?;
    let dir = &args.config.out;
    let sweep = Sweep::open(dir, &plan, args.shard.unwrap_or(Shard::WHOLE))?;
    let before = sweep.progress();
    let work = Interruptible::begin();
    let part = args.shard.map_or_else(String::new, |shard| format!("shard {shard}: "));
    let (total, stored) = (before.total, before.finished);
    terminal::note(format_args!("{part}{total} runs, {stored} already in {}", dir.display()));

    let mut options = Options::default();
    options.threads = args.threads;
    options.checkpoint_every = args.checkpoint_every;
    let started = Instant::now();
    let after = sweep.run(&options, work.stop(), show_progress(started))?;
    drop(work);
    if signals::received() {
        let stored = after.finished;
        terminal::note(format_args!(
            "interrupted with {stored} of {total} runs stored; the same command goes on from here"
        ));
        return Ok(());
    }
    let seconds = started.elapsed().as_secs_f64();
    terminal::note(format_args!("ran {} of {total} runs in {seconds:.1} s", total - stored));
    if args.no_report { Ok(()) } else { super::report::write(dir, Format::Text, known, out) }
}

/// A bar on a terminal, and a line now and then in a log.
fn show_progress(started: Instant) -> impl FnMut(Progress) + Send {
    let bar = Bar::new();
    let mut logged = started;
    move |Progress { finished, total, fraction, .. }| {
        bar.show(fraction, format!("{finished} of {total} runs"));
        if bar.is_hidden() && logged.elapsed() >= LOG_EVERY {
            logged = Instant::now();
            let left = started.elapsed().as_secs_f64() * (1.0 - fraction) / fraction;
            let eta = HumanDuration(Duration::try_from_secs_f64(left).unwrap_or_default());
            let percent = 100.0 * fraction;
            terminal::note(format_args!("{percent:3.0}%  ETA {eta}  {finished} of {total} runs"));
        }
    }
}
