//! `fv sweep`: many runs from a config, then the report.

use std::{
    fs::File,
    io::{self, Write},
    num::NonZeroUsize,
    path::{Path, PathBuf},
    time::{Duration, Instant},
};

use anyhow::{Context, bail};
use fv_report::Format;
use fv_sweep::{Config, Options, Plan, Progress, Shard, Sizes, Sweep};
use indicatif::HumanDuration;

use crate::terminal;

/// Steps of the progress bar.
const STEPS: f64 = 1e6;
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

    /// Replace the config's budget for a run
    #[arg(long, value_name = "N")]
    evaluations: Option<u64>,

    /// Replace the config's master seed
    #[arg(long)]
    seed: Option<u64>,
}

impl ConfigArgs {
    /// The config with the flags applied, and its plan.
    pub fn load(&self) -> anyhow::Result<(Config, Plan)> {
        let text = config_text(&self.config)?;
        let mut config = Config::parse(&text).with_context(|| self.config.display().to_string())?;
        config.sizes = self.sizes.clone().unwrap_or(config.sizes);
        config.runs = self.runs.unwrap_or(config.runs);
        config.algorithm.evaluations = self.evaluations.unwrap_or(config.algorithm.evaluations);
        config.seed = self.seed.unwrap_or(config.seed);
        let plan = config.plan()?;
        Ok((config, plan))
    }
}

fn preset_names() -> String {
    Config::PRESETS.iter().map(|&(name, _)| name).collect::<Vec<_>>().join(", ")
}

fn config_text(path: &Path) -> anyhow::Result<String> {
    let preset = Config::PRESETS.iter().find(|&&(name, _)| path == Path::new(name));
    if let Some((_, text)) = preset.filter(|_| !path.is_file()) {
        return Ok((*text).to_owned());
    }
    let file = match File::open(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            bail!("{} is neither a file nor a built-in config ({})", path.display(), preset_names())
        }
        file => file,
    };
    let text = file.map_err(Into::into).and_then(text_decode::read);
    text.with_context(|| format!("cannot read the config {}", path.display()))
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("use a number of seconds, 0 or more")
}

pub fn run(args: Args, out: &mut dyn Write) -> anyhow::Result<()> {
    let (_, plan) = args.config.load()?;
    let dir = &args.config.out;
    let stop = terminal::catch_interrupts();
    let sweep = Sweep::open(dir, &plan, args.shard.unwrap_or(Shard::WHOLE))?;
    let before = sweep.progress();
    let part = args.shard.map_or_else(String::new, |shard| format!("shard {shard}: "));
    let (total, stored) = (before.total, before.finished);
    terminal::note(format_args!("{part}{total} runs, {stored} already in {}", dir.display()));

    let mut options = Options::default();
    options.threads = args.threads;
    options.checkpoint_every = args.checkpoint_every;
    let started = Instant::now();
    let after = sweep.run(&options, stop, show_progress(started))?;
    if after.finished < total {
        let stored = after.finished;
        terminal::note(format_args!(
            "interrupted with {stored} of {total} runs stored; the same command goes on from here"
        ));
        return Ok(());
    }
    let seconds = started.elapsed().as_secs_f64();
    terminal::note(format_args!("ran {} of {total} runs in {seconds:.1} s", total - stored));
    if args.no_report { Ok(()) } else { super::report::write(dir, Format::Text, out) }
}

/// A bar on a terminal, and a line now and then in a log.
fn show_progress(started: Instant) -> impl FnMut(Progress) + Send {
    let bar = terminal::progress(STEPS as u64);
    let mut logged = started;
    move |Progress { finished, total, fraction, .. }| {
        bar.set_position((fraction * STEPS) as u64);
        bar.set_message(format!("{finished} of {total} runs"));
        if bar.is_hidden() && logged.elapsed() >= LOG_EVERY {
            logged = Instant::now();
            let left = started.elapsed().as_secs_f64() * (1.0 - fraction) / fraction;
            let eta = HumanDuration(Duration::try_from_secs_f64(left).unwrap_or_default());
            let percent = 100.0 * fraction;
            terminal::note(format_args!("{percent:3.0}%  ETA {eta}  {finished} of {total} runs"));
        }
    }
}
