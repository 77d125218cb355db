//! A sweep as a Slurm job array, followed by one job that checks it and writes the report.
//!
//! Each task runs one shard into the same folder. The folder and the `fv` program must have the
//! same paths on every node. Only shards with a run still to do are submitted.
//!
//! ```
//! use std::{num::NonZeroU32, path::Path};
//!
//! let config = fv_sweep::Config::parse("sizes = '5-8'")?;
//! let dir = tempfile::tempdir()?;
//! let job = fv_slurm::Job::new(config, dir.path(), Path::new("/bin/fv"), NonZeroU32::try_from(8)?);
//! assert!(job.preview()?.contains("--array=1-8"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod batch;

use std::{
    num::NonZeroU32,
    path::{Path, PathBuf},
};

use fv_sweep::{Config, Plan, Shard, Sizes, Store, Sweep, write_atomically};

use crate::batch::{Batch, quote};

/// Where the jobs work and log, within the sweep's folder. It marks them in the queue.
const LOGS: &str = "slurm";
/// The copy of the config that the tasks read.
const CONFIG: &str = "slurm/config.toml";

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
}

impl Job {
    /// A job with one core for each task.
    pub fn new(config: Config, dir: &Path, program: &Path, tasks: NonZeroU32) -> Self {
        let (dir, program) = (dir.to_owned(), program.to_owned());
        Self { config, dir, program, tasks, threads: NonZeroU32::MIN, sbatch_options: Vec::new() }
    }

    /// The `sbatch` commands and scripts that [`submit`](Self::submit) would use, to be read.
    /// Nothing is written, and Slurm is not needed.
    pub fn preview(&self) -> Result<String, Error> {
        let shards = self.unfinished(&self.config.plan()?)?;
        let array = self.array(&shards)?;
        let merge = self.merge(array.as_ref().map(|_| "ARRAY_JOB"))?;
        Ok(array.iter().chain([&merge]).map(Batch::to_string).collect())
    }

    /// Queues the shards that have a run still to do, and the merge after them.
    pub fn submit(&self) -> Result<Submitted, Error> {
        let plan = self.config.plan()?;
        let shards = self.unfinished(&plan)?;
        self.check_queue()?;
        let array = self.array(&shards)?;
        {
            // Holding the whole sweep shows that nothing else is at work in the folder.
            let _sweep = Sweep::open(&self.dir, &plan, Shard::WHOLE)?;
            let toml = self.config.to_toml()?;
            write_atomically(&self.dir.join(CONFIG), |out| out.write_all(toml.as_bytes()))?;
        }
        let array_job = array.map(|array| array.submit()).transpose()?;
        let merge_job = self.merge(array_job.as_deref())?.submit();
        let merge_job = merge_job.map_err(|error| match &array_job {
            Some(id) => Error::NoMerge(id.clone(), error.into()),
            None => error,
        })?;
        Ok(Submitted { array_job, tasks: shards.len(), merge_job })
    }

    fn unfinished(&self, plan: &Plan) -> Result<Vec<u32>, Error> {
        let shards = Store::preview(&self.dir, plan)?.unfinished_shards(plan, self.tasks.get())?;
        Ok(shards.into_iter().map(Shard::index).collect())
    }

    /// Refuses a folder in which a pending or running job works.
    fn check_queue(&self) -> Result<(), Error> {
        let queue = batch::run("squeue", &["--noheader", "--all", "--format=%F %Z"], "")?;
        let logs = format!("{}/{LOGS}", self.folder()?);
        let jobs = queue.lines().filter_map(|line| line.split_once(' '));
        let mut ids: Vec<_> = jobs.filter(|job| job.1 == logs).map(|job| job.0).collect();
        ids.sort_unstable();
        ids.dedup();
        if ids.is_empty() { Ok(()) } else { Err(Error::Queued(ids.join(" "))) }
    }

    /// The sweep's folder as an absolute path.
    fn folder(&self) -> Result<String, Error> {
        let dir = self.dir.canonicalize().or_else(|_| std::path::absolute(&self.dir));
        let dir = dir.map_err(|_| Error::Path(self.dir.clone()))?;
        text(&dir).map(str::to_owned)
    }

    fn array(&self, shards: &[u32]) -> Result<Option<Batch>, Error> {
        if shards.is_empty() {
            return Ok(None);
        }
        let Self { tasks, threads, .. } = self;
        let defaults = format!("--cpus-per-task={threads} --output=sweep-%A_%a.log");
        let array = format!("--array={}", Sizes::from_iter(shards.iter().copied()));
        let arguments = format!(
            "--shard \"$SLURM_ARRAY_TASK_ID/{tasks}\" --threads \"${{SLURM_CPUS_PER_TASK:-1}}\" \
             --no-report"
        );
        let config = quote(&format!("{}/{CONFIG}", self.folder()?));
        self.batch("sweep", &defaults, Some(array), &format!("{config} {arguments}")).map(Some)
    }

    fn merge(&self, after: Option<&str>) -> Result<Batch, Error> {
        // `afterok` would wait for ever after a failed task; the merge names what is missing.
        let dependency = after.map(|id| format!("--dependency=afterany:{id}"));
        self.batch("merge", "--output=merge-%j.log", dependency, &quote(&self.folder()?))
    }

    /// The last of two equal options wins, so the user's replace `defaults` but not `fixed`.
    fn batch(
        &self,
        command: &str,
        defaults: &str,
        fixed: Option<String>,
        arguments: &str,
    ) -> Result<Batch, Error> {
        let folder = self.folder()?;
        let mut options = vec![format!("--job-name=fv-{command}")];
        options.extend(defaults.split(' ').map(str::to_owned));
        options.extend_from_slice(&self.sbatch_options);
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
