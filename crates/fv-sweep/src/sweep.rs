//! Running what a folder lacks.

use std::{
    fs::{self, File},
    num::NonZeroUsize,
    path::Path,
    sync::{
        Mutex, PoisonError,
        atomic::{AtomicBool, Ordering},
    },
    time::{Duration, Instant},
};

use fv_evolve::{Checkpoint, ResumeError, Run};
use rayon::iter::{ParallelBridge, ParallelIterator};
use serde::{Deserialize, Serialize};

use crate::{Error, Plan, Record, RunId, Shard, Store, files};

/// How to run a sweep. No option changes a result.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The most runs at a time; by default one a core. Fewer are used if memory is short.
    pub threads: Option<NonZeroUsize>,
    /// How long a run goes between checkpoints; a minute by default.
    pub checkpoint_every: Duration,
}

impl Default for Options {
    fn default() -> Self {
        Self { threads: None, checkpoint_every: Duration::from_secs(60) }
    }
}

/// How far a sweep has come.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The runs of this shard.
    pub total: u64,
    /// Those that are stored, by this process or an earlier one.
    pub finished: u64,
    /// The share that is done, from 0 to 1, of the estimated work that was left at the start.
    pub fraction: f64,
}

#[derive(Serialize, Deserialize)]
struct Paused {
    seconds: f64,
    checkpoint: Checkpoint,
}

/// The sole right to run one shard of a plan in a folder.
#[derive(Debug)]
pub struct Sweep {
    store: Store,
    plan: Plan,
    shard: Shard,
    start: Progress,
    /// The estimated seconds, and the most bytes, of the runs still to do.
    cost: f64,
    memory: u64,
    _claim: File,
}

impl Sweep {
    /// Makes or extends the folder and finds what is left to do.
    ///
    /// Other settings in the folder, or another process at the same work, are errors. A damaged
    /// run is set aside and will be run again.
    pub fn open(dir: &Path, plan: &Plan, shard: Shard) -> Result<Self, Error> {
        let (store, _claim) = Store::claim(dir, plan, shard)?;
        let (mut start, mut cost, mut memory) = (Progress::default(), 0.0, 1);
        for id in shard.runs(plan) {
            start.total += 1;
            if store.settle(id)? {
                start.finished += 1;
                remove_checkpoint(&store, id);
            } else {
                let spec = plan.spec(id);
                cost += spec.cost();
                memory = spec.memory_bytes().max(memory);
            }
        }
        Ok(Self { store, plan: plan.clone(), shard, start, cost, memory, _claim })
    }

    /// What was stored when the folder was opened.
    pub fn progress(&self) -> Progress {
        self.start
    }

    /// Runs the missing runs, longest first, and stores each as it ends.
    ///
    /// Once `stop` is raised, the runs under way are checkpointed and the call returns. `observe`
    /// is called many times a second, by one thread at a time.
    pub fn run(
        self,
        options: &Options,
        stop: &AtomicBool,
        observe: impl FnMut(Progress) + Send,
    ) -> Result<Progress, Error> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads(options)).build();
        let pool = pool.map_err(|error| Error::config("threads", format!("{error}; use fewer")))?;
        let failed = AtomicBool::new(false);
        let halted = || stop.load(Ordering::Relaxed) || failed.load(Ordering::Relaxed);
        let state = Mutex::new((self.start, observe));
        let advance = |cost: f64, runs: u64| {
            let (progress, observe) = &mut *state.lock().unwrap_or_else(PoisonError::into_inner);
            progress.fraction = (progress.fraction + cost / self.cost).min(1.0);
            progress.finished += runs;
            observe(*progress);
        };
        let missing = self.shard.runs(&self.plan).filter(|&id| !self.store.path(id).exists());
        pool.install(|| {
            missing.take_while(|_| !halted()).par_bridge().try_for_each(|id| {
                let result = self.run_one(id, options, &halted, &advance);
                result.inspect_err(|_| failed.store(true, Ordering::Relaxed))
            })
        })?;
        Ok(state.into_inner().unwrap_or_else(PoisonError::into_inner).0)
    }

    fn threads(&self, options: &Options) -> usize {
        let cores = || std::thread::available_parallelism().ok();
        let wanted = options.threads.or_else(cores).map_or(1, NonZeroUsize::get) as u64;
        let wanted = wanted.min(self.start.total - self.start.finished).max(1);
        // A checkpoint is a second copy of the population.
        let each = self.memory.saturating_mul(2);
        let fitting = fv_evolve::available_memory().map_or(wanted, |bytes| (bytes / each).max(1));
        if fitting < wanted {
            tracing::warn!("memory has room for {fitting} of the {wanted} threads");
        }
        wanted.min(fitting) as usize
    }

    fn run_one(
        &self,
        id: RunId,
        options: &Options,
        halted: &impl Fn() -> bool,
        advance: &impl Fn(f64, u64),
    ) -> Result<(), Error> {
        let spec = self.plan.spec(id);
        let (mut run, earlier) = match self.resume(id)? {
            Some(resumed) => resumed,
            None => (Run::new(&spec)?, 0.0),
        };
        let started = Instant::now();
        let seconds = || earlier + started.elapsed().as_secs_f64();
        let each = spec.cost() / spec.algorithm.evaluations as f64;
        let (mut saved, mut counted) = (started, 0);
        while !run.is_finished() {
            let halt = halted();
            if halt || saved.elapsed() >= options.checkpoint_every {
                let paused = Paused { seconds: seconds(), checkpoint: run.checkpoint() };
                files::write_json(&checkpoint_path(&self.store, id), &paused)?;
                saved = Instant::now();
            }
            if halt {
                return Ok(());
            }
            run.advance(spec.slice());
            advance((run.evaluations() - counted) as f64 * each, 0);
            counted = run.evaluations();
        }
        let (program, outcome) = (files::PROGRAM.into(), run.outcome());
        let record = Record { program, spec, seconds: seconds(), outcome };
        files::write_json(&self.store.path(id), &record)?;
        remove_checkpoint(&self.store, id);
        tracing::debug!("{id}: fitness {} in {:.2} s", record.outcome.fitness, record.seconds);
        advance(0.0, 1);
        Ok(())
    }

    /// The run from its checkpoint, with the seconds it has had, if there is a sound one.
    fn resume(&self, id: RunId) -> Result<Option<(Run, f64)>, Error> {
        let path = checkpoint_path(&self.store, id);
        let problem = match files::read_json::<Paused>(&path) {
            Ok(None) => return Ok(None),
            Ok(Some(Paused { seconds, checkpoint })) => match Run::resume(checkpoint) {
                Ok(run) => {
                    self.store.check_spec(id, run.spec(), &path)?;
                    tracing::debug!("{id}: resumed at evaluation {}", run.evaluations());
                    return Ok(Some((run, seconds)));
                }
                Err(ResumeError::Version(version)) => return Err(Error::Format(path, version)),
                Err(error) => error.to_string(),
            },
            Err(Error::Damaged(_, problem)) => problem,
            Err(error) => return Err(error),
        };
        files::set_aside(&path, &problem).map(|()| None)
    }
}

fn checkpoint_path(store: &Store, id: RunId) -> std::path::PathBuf {
    store.path(id).with_extension("checkpoint")
}

fn remove_checkpoint(store: &Store, id: RunId) {
    // Most runs have none, and one that stays is never read.
    let path = checkpoint_path(store, id);
    let _ = fs::remove_file(path.with_added_extension("tmp"));
    let _ = fs::remove_file(path);
}
