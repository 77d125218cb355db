//! `fv search`: the budget, the progress bar and Ctrl-C around an orbit search.

mod args;
mod print;

use std::{
    collections::HashSet,
    io::Write,
    num::NonZeroUsize,
    sync::atomic::Ordering,
    time::{Duration, Instant},
};

use anyhow::{Context, bail};
pub use args::Args;
use orbit_search::{Search, Spec};

use super::quality::note_better;
use crate::terminal;

/// The trials when the user sets no budget, up to 7 variables and above. A search that has found
/// nothing by then doubles them, until the time is up.
const DEFAULT_TRIALS: [u64; 2] = [3000, 12_000];
const DEFAULT_TIME: Duration = Duration::from_secs(25);
/// The time aimed for between two updates of the progress bar.
const SLICE: Duration = Duration::from_millis(100);
const BAR_STEPS: f64 = 1000.0;

pub fn run(args: Args, out: &mut dyn Write) -> anyhow::Result<()> {
    let spec = args.spec(super::seed_or_fresh(args.seed)?);
    let mut search = Search::new(&spec).map_err(args::explain)?;
    let by_default = args.trials.is_none() && args.time_limit.is_none();
    let (mut budget, time) = match (args.trials, args.time_limit) {
        (None, None) => (DEFAULT_TRIALS[usize::from(spec.n > 7)], DEFAULT_TIME),
        (trials, time) => (trials.map_or(u64::MAX, u64::from), time.unwrap_or(Duration::MAX)),
    };
    let cores = std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
    let threads = args.threads.map_or(cores, |threads| threads.get().min(4 * cores));
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    let pool = pool.context("cannot start the threads; lower --threads")?;

    let interrupted = terminal::catch_interrupts();
    tracing::debug!("started with seed {} on {threads} threads", spec.seed);
    let (bar, start) = (terminal::progress(BAR_STEPS as u64), Instant::now());
    let (mut slice, mut seen) = (threads as u64, HashSet::new());
    let stop = || start.elapsed() >= time || interrupted.load(Ordering::Relaxed);
    while search.trials() < budget && !search.is_optimal() && !stop() {
        let before = Instant::now();
        let hits = pool.install(|| search.advance_until(slice.min(budget - search.trials()), stop));
        slice = if before.elapsed() < SLICE { slice * 2 } else { (slice / 2).max(threads as u64) };
        for hit in hits.iter().filter(|_| args.all) {
            if seen.insert((hit.values().to_vec(), hit.peak().count)) {
                if seen.len() > 1 && !args.json {
                    writeln!(out)?;
                }
                bar.suspend(|| print::hit(out, &spec, hit, search.trials(), args.json))?;
            }
        }
        if by_default && search.trials() == budget && search.best().is_none() {
            budget = budget.saturating_mul(2);
        }
        let (by_trials, by_time) = (search.trials() as f64 / budget as f64, start.elapsed());
        bar.set_position((by_trials.max(by_time.div_duration_f64(time)) * BAR_STEPS) as u64);
        let best = search.best().map_or("none yet".to_owned(), |hit| format!("{:.4}", hit.f1()));
        bar.set_message(format!("{} trials, best f1: {best}", search.trials()));
    }
    drop(bar);

    let next = spec.first_trial.wrapping_add(search.trials());
    let resume = format!("go on with --seed {} --first-trial {next}", spec.seed);
    let Some(best) = search.best() else {
        let trials = search.trials();
        if terminal::was_interrupted() {
            terminal::note(format_args!("interrupted with no function found; {resume}"));
            return Ok(());
        }
        bail!(
            "no function found in {trials} trials, and there may be none; loosen the settings, \
             or {resume} and a larger --time-limit"
        );
    };
    if terminal::was_interrupted() {
        terminal::note(format_args!("interrupted; this is the best so far; {resume}"));
    } else if args.all && !search.is_optimal() {
        terminal::note(format_args!("{} trials; {resume}", search.trials()));
    }
    if !args.all {
        print::hit(out, &spec, best, search.trials(), args.json)?;
    }
    let usual = Spec::new(spec.n, spec.seed);
    let asks = |spec: &Spec| (spec.min_degree, spec.resiliency, spec.group, spec.target.clone());
    if !args.json && asks(&spec) == asks(&usual) && spec.n > 8 {
        note_better(spec.n, spec.class, best.peak().nonlinearity(spec.n));
    }
    Ok(())
}
