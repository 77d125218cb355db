//! One pass over the folder, which keeps a few numbers of each run.

use std::{
    collections::{BTreeMap, BTreeSet},
    io,
};

use fv_evolve::{Algorithm, Encoding, Fitness};
use fv_sweep::{Cell, Error, Plan, Sizes, Store, write_atomically};

use crate::{check::check, rows::Rows, stats};

/// Points on a convergence curve.
const STEPS: u32 = 40;

/// How one run ended.
#[derive(Clone, Copy, Debug)]
pub struct End {
    pub fitness: f64,
    /// `nl + t` if the run met its goal, else 0.
    pub quality: f64,
    /// The evaluations to success, infinite for a run that failed.
    pub effort: f64,
}

/// The checked runs of a cell: at least one.
#[derive(Debug, Default)]
pub struct Sample {
    pub ends: Vec<End>,
    /// The best among the runs that met their goal.
    pub nonlinearity: Option<u32>,
    /// The quartiles of the best fitness at each of [`Data::steps`].
    pub curve: Vec<[f64; 3]>,
}

impl Sample {
    /// One measure of every run, in rising order.
    pub fn sorted(&self, measure: fn(&End) -> f64) -> Vec<f64> {
        stats::sorted(self.ends.iter().map(measure))
    }

    /// The evaluations to success of the runs that succeeded, in rising order.
    pub fn efforts(&self) -> Vec<f64> {
        stats::sorted(self.ends.iter().map(|end| end.effort).filter(|effort| effort.is_finite()))
    }
}

/// All that the tables and plots need.
#[derive(Debug)]
pub struct Data {
    pub plan: Plan,
    pub samples: BTreeMap<Cell, Sample>,
    /// The evaluation counts at which curves are sampled.
    pub steps: Vec<u64>,
    pub rejected: Vec<String>,
    pub programs: BTreeSet<String>,
    pub seconds: f64,
}

impl Data {
    /// Reads and checks every run, and writes its rows on the way.
    pub fn read(store: &Store) -> Result<Self, Error> {
        let mut data = Self {
            plan: store.plan().clone(),
            samples: BTreeMap::new(),
            steps: steps(store.plan().algorithm()),
            rejected: Vec::new(),
            programs: BTreeSet::new(),
            seconds: 0.0,
        };
        let mut inner = Ok(());
        let outer = write_atomically(&store.dir().join("timings.csv"), |timings| {
            inner = write_atomically(&store.dir().join("runs.csv"), |runs| {
                let mut rows = Rows::new(runs, timings)?;
                for (cell, count) in store.plan().cells() {
                    data.read_cell(store, cell, count, &mut rows)?;
                }
                rows.finish()
            });
            if inner.is_ok() { Ok(()) } else { Err(io::ErrorKind::Interrupted.into()) }
        });
        inner.and(outer).map(|()| data)
    }

    fn read_cell(
        &mut self,
        store: &Store,
        cell: Cell,
        runs: u32,
        rows: &mut Rows,
    ) -> io::Result<()> {
        let mut sample = Sample::default();
        let mut columns = vec![Vec::new(); self.steps.len()];
        for id in (1..=runs).map(|number| cell.run(number)) {
            let Some(record) = store.record(id).transpose() else { continue };
            let checked = record.map_err(|error| error.to_string()).and_then(|record| {
                let wrong = |why| format!("{} is wrong: {why}", store.path(id).display());
                Ok((check(&record).map_err(wrong)?, record))
            });
            let (facts, record) = match checked {
                Ok(checked) => checked,
                Err(reason) => {
                    self.rejected.push(reason);
                    continue;
                }
            };
            rows.push(id, &record, &facts)?;
            let outcome = record.outcome;
            sample.ends.push(End {
                fitness: outcome.fitness,
                quality: if facts.success { facts.refined } else { 0.0 },
                effort: outcome.success_at.map_or(f64::INFINITY, |at| at as f64),
            });
            sample.nonlinearity =
                sample.nonlinearity.max(facts.success.then_some(facts.nonlinearity));
            for (column, &step) in columns.iter_mut().zip(&self.steps) {
                let reached = outcome.trace.partition_point(|&(at, _)| at <= step);
                column.push(outcome.trace[reached.saturating_sub(1)].1);
            }
            self.seconds += record.seconds;
            self.programs.insert(record.program);
        }
        if !sample.ends.is_empty() {
            let quartiles = |column: Vec<f64>| stats::quartiles(&stats::sorted(column));
            sample.curve = columns.into_iter().map(quartiles).collect();
            self.samples.insert(cell, sample);
        }
        Ok(())
    }

    pub fn get(&self, encoding: Encoding, fitness: Fitness, n: u32) -> Option<&Sample> {
        self.samples.get(&Cell::new(encoding, fitness, n))
    }

    /// The values that one coordinate takes among the cells with results.
    fn axis<T: Ord>(&self, coordinate: fn(&Cell) -> T) -> Vec<T> {
        self.samples.keys().map(coordinate).collect::<BTreeSet<_>>().into_iter().collect()
    }

    pub fn sizes(&self) -> Vec<u32> {
        self.axis(|cell| cell.n)
    }

    pub fn fitnesses(&self) -> Vec<Fitness> {
        self.axis(|cell| cell.fitness)
    }

    /// GP comes first, since the paper's figures are for it.
    pub fn encodings(&self) -> Vec<Encoding> {
        let mut encodings = self.axis(|cell| cell.encoding);
        encodings.sort_by_key(|&encoding| encoding != Encoding::Gp);
        encodings
    }

    pub fn finished(&self) -> usize {
        self.samples.values().map(|sample| sample.ends.len()).sum()
    }

    pub fn planned(&self) -> usize {
        self.plan.cells().map(|(_, runs)| runs as usize).sum()
    }

    /// What was run, how much of it is here, and what the check found: a paragraph each.
    pub fn overview(&self) -> Vec<String> {
        let (done, total) = (self.finished(), self.planned());
        let sizes: Sizes = self.plan.cells().map(|(cell, _)| cell.n).collect();
        let budget = self.plan.algorithm().evaluations;
        let mut lines = vec![format!(
            "{}{done} of {total} runs at n = {sizes}, with {budget} evaluations each. Every function \
             was checked again with the plain reference transform.",
            if done < total { "PARTIAL: " } else { "" }
        )];
        if !self.rejected.is_empty() {
            lines.push(format!("{} failed the check and are left out.", self.rejected.len()));
        }
        let changes = self.plan.changes_from_paper();
        if !changes.is_empty() {
            lines.push(format!("Settings that are not the paper's: {}.", changes.join("; ")));
        }
        if self.programs.len() > 1 {
            lines.push("The runs come from several releases of fv; see timings.csv.".into());
        }
        lines
    }
}

/// Counts spaced evenly on a log scale, from the first full population to the budget.
fn steps(algorithm: &Algorithm) -> Vec<u64> {
    let last = algorithm.evaluations.max(1);
    let population = (algorithm.population as u64).max(1);
    let first = if population.saturating_mul(2) <= last { population } else { 1 } as f64;
    let step = |i| first * (last as f64 / first).powf(f64::from(i) / f64::from(STEPS));
    let mut steps: Vec<u64> = (0..STEPS).map(|i| step(i).round() as u64).chain([last]).collect();
    steps.dedup();
    steps
}
