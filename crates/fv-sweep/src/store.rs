//! The folder of a sweep: its plan, and one file for each finished run.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs::File,
    path::{Path, PathBuf},
};

use fv_evolve::{Outcome, RunSpec};
use serde::{Deserialize, Serialize};

use crate::{Error, Plan, RunId, Shard, files, lock, plan};

const MANIFEST: &str = "sweep.json";
const RUNS: &str = "runs";

/// What a sweep and its report put in a folder.
const OWN_NAMES: &[&str] = &[
    RUNS,
    "runs.csv",
    "timings.csv",
    "report.html",
    "report.md",
    "report.txt",
    "tables",
    "figures",
    "slurm",
];

#[derive(Serialize, Deserialize)]
struct Manifest {
    program: String,
    plan: Plan,
}

/// A finished run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Record {
    /// The version of the program that finished it.
    pub program: String,
    /// Its settings and seed.
    pub spec: RunSpec,
    /// The wall time that it took on its thread.
    pub seconds: f64,
    /// Its best function and convergence trace.
    pub outcome: Outcome,
}

impl Record {
    /// Whether both ran the same way to the same end. Timings and cache counts may differ.
    pub fn same_result(&self, other: &Self) -> bool {
        let mut outcome = other.outcome.clone();
        (outcome.computed, outcome.reused) = (self.outcome.computed, self.outcome.reused);
        self.spec == other.spec && self.outcome == outcome
    }
}

/// A sweep's folder, open for reading. A sweep may be running in it.
#[derive(Clone, Debug)]
pub struct Store {
    dir: PathBuf,
    plan: Plan,
}

impl Store {
    /// Opens a folder that a sweep has made.
    pub fn open(dir: &Path) -> Result<Self, Error> {
        let manifest = files::read_json::<Manifest>(&dir.join(MANIFEST));
        let manifest = manifest.map_err(|error| match error {
            Error::Damaged(path, problem) => Error::Damaged(
                path,
                problem + "; remove it and repeat the sweep, which keeps its runs",
            ),
            other => other,
        })?;
        let Manifest { plan, .. } = manifest.ok_or_else(|| Error::NoSweep(dir.to_owned()))?;
        Ok(Self { dir: dir.to_owned(), plan })
    }

    /// The folder as it would be with `plan` added, whether it exists or not. Nothing is written.
    pub fn preview(dir: &Path, plan: &Plan) -> Result<Self, Error> {
        match Self::open(dir) {
            Ok(Self { dir, plan: old }) => {
                let plan = old.union(plan).map_err(|why| Error::Conflict(dir.clone(), why))?;
                Ok(Self { dir, plan })
            }
            Err(Error::NoSweep(_)) => {
                let store = Self { dir: dir.to_owned(), plan: plan.clone() };
                // A sweep that lost its manifest is known by a run that fits the plan.
                let mut records = plan.runs().map(|id| store.record(id));
                let known = records.any(|record| matches!(record, Ok(Some(_))));
                match OWN_NAMES.iter().map(|name| dir.join(name)).find(|path| path.exists()) {
                    Some(path) if !known && !dir.join(MANIFEST).exists() => {
                        Err(Error::Occupied(path))
                    }
                    _ => Ok(store),
                }
            }
            Err(error) => Err(error),
        }
    }

    /// Claims a shard of `plan` for as long as the file is held, and adds `plan` to the folder's.
    pub(crate) fn claim(dir: &Path, plan: &Plan, shard: Shard) -> Result<(Self, File), Error> {
        // Refuse before anything is made, then look again under the lock.
        Self::preview(dir, plan)?;
        let _turn = lock::wait(dir, "plan")?;
        let store = Self::preview(dir, plan)?;
        let claim = lock::claim(dir, plan, shard)?;
        if !Self::open(dir).is_ok_and(|old| old.plan == store.plan) {
            let manifest = Manifest { program: files::PROGRAM.into(), plan: store.plan.clone() };
            files::write_json(&dir.join(MANIFEST), &manifest)?;
        }
        Ok((store, claim))
    }

    /// The folder.
    pub fn dir(&self) -> &Path {
        &self.dir
    }

    /// Every run that a sweep in this folder has asked for, finished or not.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// The file of a run.
    pub fn path(&self, id: RunId) -> PathBuf {
        self.dir.join(RUNS).join(format!("{id}.json"))
    }

    /// A run, or `None` if it has not finished.
    pub fn record(&self, id: RunId) -> Result<Option<Record>, Error> {
        let path = self.path(id);
        let record = files::read_json::<Record>(&path)?;
        record.iter().try_for_each(|record| self.check_spec(id, &record.spec, &path))?;
        Ok(record)
    }

    /// The same, with a damaged file counted as a run that has not finished.
    pub(crate) fn whole_record(&self, id: RunId) -> Result<Option<Record>, Error> {
        match self.record(id) {
            Err(Error::Damaged(..)) => Ok(None),
            record => record,
        }
    }

    /// Whether a run has finished. A damaged file is set aside, so the caller must hold the claim.
    pub(crate) fn settle(&self, id: RunId) -> Result<bool, Error> {
        match self.record(id) {
            Err(Error::Damaged(path, problem)) => files::set_aside(&path, &problem).map(|()| false),
            record => Ok(record?.is_some()),
        }
    }

    pub(crate) fn check_spec(&self, id: RunId, found: &RunSpec, path: &Path) -> Result<(), Error> {
        let wanted = self.plan.spec(id);
        if *found == wanted {
            return Ok(());
        }
        let [found, wanted] = [found, &wanted].map(|spec| {
            let mut settings = plan::settings(spec.seed, &spec.algorithm);
            let cell = crate::Cell::new(spec.encoding, spec.fitness, spec.n);
            settings.insert("cell".into(), cell.to_string());
            settings
        });
        Err(Error::Foreign(path.to_owned(), plan::differences(&found, &wanted)))
    }

    /// Refuses a run file that has no place in the plan.
    pub(crate) fn check_strays(&self) -> Result<(), Error> {
        let cells: BTreeMap<_, _> =
            self.plan.cells().map(|(cell, runs)| (cell.to_string(), (cell, runs))).collect();
        let is_planned = |path: &Path| {
            let &(cell, runs) = cells.get(path.parent()?.file_name()?.to_str()?)?;
            let number = path.file_stem()?.to_str()?.parse().ok()?;
            Some((1..=runs).contains(&number) && self.path(cell.run(number)) == path)
        };
        for folder in files::list(&self.dir.join(RUNS))? {
            for path in files::list(&folder)? {
                let hidden =
                    path.file_name().is_some_and(|name| name.as_encoded_bytes()[0] == b'.');
                let is_record = !hidden && path.extension().is_some_and(|ending| ending == "json");
                if is_record && is_planned(&path) != Some(true) {
                    return Err(Error::Foreign(path, "the plan has no such run".into()));
                }
            }
        }
        Ok(())
    }

    /// Those of the `count` shards of `plan` that have a run still to do.
    pub fn unfinished_shards(&self, plan: &Plan, count: u32) -> Result<BTreeSet<Shard>, Error> {
        let mut shards = BTreeSet::new();
        for (id, shard) in Shard::new(1, count)?.deal(plan) {
            if self.whole_record(id)?.is_none() {
                shards.insert(shard);
            }
        }
        Ok(shards)
    }

    /// Waits until no other process is writing the report, and keeps others waiting until the
    /// value is dropped.
    pub fn lock_report(&self) -> Result<impl Sized + use<>, Error> {
        lock::wait(&self.dir, "report")
    }
}
