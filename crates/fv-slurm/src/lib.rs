#![doc = include_str!("../README.md")]

mod batch;
mod options;
mod queue;

use std::{
    collections::BTreeSet,
    env, fs,
    num::NonZeroU32,
    path::{Path, PathBuf},
};

use fv_sweep::{Config, Plan, Shard, Sizes, Store, Sweep, write_atomically};

use crate::{
    batch::{Batch, JobId, quote},
    options::UserOptions,
};

/// Where the jobs work and log, within the sweep's folder. It marks them in the queue.
const LOGS: &str = "slurm";
/// The copy of the config that the tasks read.
const CONFIG: &str = "slurm/config.toml";
/// The cluster that took the last submission; empty for the usual one.
const CLUSTER: &str = "slurm/cluster.txt";

/// Why a sweep was not submitted.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The config or the folder is refused.
    #[error(transparent)]
    Sweep(#[from] fv_sweep::Error),
    /// A path cannot be put in a script.
    #[error("{} cannot be used in a job script; use a path that is valid UTF-8", .0.display())]
    Path(PathBuf),
    /// An option cannot be given to `sbatch`, for this reason.
    #[error("{0} cannot be given to sbatch: {1}")]
    Option(String, String),
    /// A Slurm command cannot be started.
    #[error("cannot run {0}: {1}. Submit from a Slurm login node, or use `fv sweep` here")]
    Unavailable(&'static str, std::io::Error),
    /// A Slurm command failed, with this message.
    #[error("{0} failed: {1}")]
    Refused(&'static str, String),
    /// The jobs of an earlier submission are still in the queue.
    #[error("this folder still has jobs in the queue; wait for them, or run `scancel {0}`")]
    Queued(String),
    /// The array is queued, but the job after it is not.
    #[error("array job {0} is queued, but not its merge; run `fv report` when it ends. {1}")]
    NoMerge(String, Box<Error>),
}

/// What to submit.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Job {
    /// The sweep.
    pub config: Config,
    /// Its folder.
    pub dir: PathBuf,
    /// The `fv` program.
    pub program: PathBuf,
    /// The number of shards.
    pub tasks: NonZeroU32,
    /// The cores of each task.
    pub threads: NonZeroU32,
    /// The most tasks that run at a time; by default Slurm decides.
    pub throttle: Option<NonZeroU32>,
    /// Further arguments of `sbatch`, for both jobs.
    pub sbatch_options: Vec<String>,
}

/// The jobs that Slurm took.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Submitted {
    /// The id of the array, unless no run was missing.
    pub array_job: Option<String>,
    /// The number of its tasks.
    pub tasks: usize,
    /// The id of the job that checks the folder and writes the report.
    pub merge_job: String,
    /// The cluster of both jobs, if `sbatch` named one.
    pub cluster: Option<String>,
}

impl Job {
    /// A job with one core for each task.
    pub fn new(config: Config, dir: &Path, program: &Path, tasks: NonZeroU32) -> Self {
        let (dir, program) = (dir.to_owned(), program.to_owned());
        let (threads, sbatch_options) = (NonZeroU32::MIN, Vec::new());
        Self { config, dir, program, tasks, threads, throttle: None, sbatch_options }
    }

    /// The `sbatch` commands and scripts that [`submit`](Self::submit) would use, to be read.
    /// Nothing is written, and Slurm is not needed.
    pub fn preview(&self) -> Result<String, Error> {
        let user = UserOptions::sort(&self.sbatch_options)?;
        let shards = self.unfinished(&self.config.plan_for_other_machines()?)?;
        let array = self.array(&user, &shards)?;
        let id = array.as_ref().map(|_| JobId { number: "ARRAY_JOB".into(), cluster: None });
        let merge = self.merge(&user, id.as_ref())?;
        Ok(array.iter().chain([&merge]).map(Batch::to_string).collect())
    }

    /// Queues the shards that have a run still to do, and the merge after them.
    pub fn submit(&self) -> Result<Submitted, Error> {
        let user = UserOptions::sort(&self.sbatch_options)?;
        let plan = self.config.plan_for_other_machines()?;
        let shards = self.unfinished(&plan)?;
        self.check_queue(&user)?;
        let array = self.array(&user, &shards)?;
        {
            // Holding the whole sweep shows that nothing else is at work in the folder.
            let _sweep = Sweep::open(&self.dir, &plan, Shard::WHOLE)?;
            self.save(CONFIG, &self.config.to_toml()?)?;
        }
        let array_job = array.map(|array| self.queue(&array)).transpose()?;
        let merge_job = self.queue(&self.merge(&user, array_job.as_ref())?);
        let array_job = array_job.map(|job| job.number);
        let JobId { number, cluster } = merge_job.map_err(|error| match &array_job {
            Some(id) => Error::NoMerge(id.clone(), error.into()),
            None => error,
        })?;
        Ok(Submitted { array_job, tasks: shards.len(), merge_job: number, cluster })
    }

    fn save(&self, name: &str, text: &str) -> Result<(), Error> {
        Ok(write_atomically(&self.dir.join(name), |out| out.write_all(text.as_bytes()))?)
    }

    /// Submits a job, and notes its cluster for the next submission to look at.
    fn queue(&self, batch: &Batch) -> Result<JobId, Error> {
        let job = batch.submit()?;
        // The job is queued whatever happens here, and its merge must follow.
        let _ = self.save(CLUSTER, job.cluster.as_deref().unwrap_or_default());
        Ok(job)
    }

    fn unfinished(&self, plan: &Plan) -> Result<Vec<u32>, Error> {
        let shards = Store::preview(&self.dir, plan)?.unfinished_shards(plan, self.tasks.get())?;
        Ok(shards.into_iter().map(Shard::index).collect())
    }

    /// Refuses a folder in which a job works: on the clusters asked for, or on the last one used.
    fn check_queue(&self, user: &UserOptions) -> Result<(), Error> {
        let asked = user.clusters.clone().or_else(|| env::var("SBATCH_CLUSTERS").ok());
        let last = fs::read_to_string(self.dir.join(CLUSTER)).ok();
        let places: BTreeSet<String> =
            last.into_iter().chain([asked.unwrap_or_default()]).collect();
        let (logs, mut jobs) = (format!("{}/{LOGS}", self.folder()?), BTreeSet::new());
        for clusters in places.iter().map(|names| Some(names.trim()).filter(|n| !n.is_empty())) {
            jobs.extend(queue::scancel_arguments(&logs, clusters)?);
        }
        if jobs.is_empty() {
            return Ok(());
        }
        Err(Error::Queued(Vec::from_iter(jobs).join("; scancel ")))
    }

    /// The sweep's folder as an absolute path.
    fn folder(&self) -> Result<String, Error> {
        let dir = self.dir.canonicalize().or_else(|_| std::path::absolute(&self.dir));
        let dir = dir.map_err(|_| Error::Path(self.dir.clone()))?;
        text(&dir).map(str::to_owned)
    }

    fn array(&self, user: &UserOptions, shards: &[u32]) -> Result<Option<Batch>, Error> {
        if shards.is_empty() {
            return Ok(None);
        }
        let Self { tasks, threads, .. } = self;
        let defaults = format!("--cpus-per-task={threads} --output=sweep-%A_%a.log");
        let throttle = self.throttle.map(|most| format!("%{most}")).unwrap_or_default();
        let array = format!("--array={}{throttle}", Sizes::from_iter(shards.iter().copied()));
        let arguments = format!(
            "--shard \"$SLURM_ARRAY_TASK_ID/{tasks}\" --threads \"${{SLURM_CPUS_PER_TASK:-1}}\" \
             --no-report"
        );
        let config = quote(&format!("{}/{CONFIG}", self.folder()?));
        let arguments = format!("{config} {arguments}");
        self.batch("sweep", &defaults, user, vec![array], &arguments).map(Some)
    }

    fn merge(&self, user: &UserOptions, array: Option<&JobId>) -> Result<Batch, Error> {
        let mut fixed = Vec::from_iter(user.wait.then(|| "--wait".to_owned()));
        if let Some(JobId { number, cluster }) = array {
            // `afterok` would wait for ever after a failed task; the merge names what is missing.
            fixed.push(format!("--dependency=afterany:{number}"));
            fixed.extend(cluster.iter().map(|name| format!("--clusters={name}")));
        }
        self.batch("merge", "--output=merge-%j.log", user, fixed, &quote(&self.folder()?))
    }

    /// The last of two equal options wins, so the user's replace `defaults` but not `fixed`.
    fn batch(
        &self,
        command: &str,
        defaults: &str,
        user: &UserOptions,
        fixed: Vec<String>,
        arguments: &str,
    ) -> Result<Batch, Error> {
        let folder = self.folder()?;
        let mut options = vec![format!("--job-name=fv-{command}")];
        options.extend(defaults.split(' ').map(str::to_owned));
        options.extend_from_slice(&user.shared);
        options.extend(["--parsable".to_owned(), format!("--chdir={folder}/{LOGS}")]);
        options.extend(fixed);
        let (program, out) = (quote(text(&self.program)?), quote(&folder));
        let script = format!("#!/bin/sh\nexec {program} {command} {arguments} --out {out}\n");
        Ok(Batch { options, script })
    }
}

fn text(path: &Path) -> Result<&str, Error> {
    path.to_str().ok_or_else(|| Error::Path(path.to_owned()))
}
