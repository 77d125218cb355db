//! One pass over the folder, which keeps a few numbers of each run.

use std::{
    collections::{BTreeMap, BTreeSet},
    panic::AssertUnwindSafe,
};

use boolfn_objective::{Goal, SCORE_LIMIT};
use fv_evolve::{Algorithm, RunSpec};
use fv_sweep::{Cell, Error, Plan, Sizes, Store};

use crate::{check::check, keep::EarlierRows, rows::Rows, series::Series, stats};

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
#[derive(Debug)]
pub struct Sample {
    /// The settings of its runs, with the seed of the first.
    pub spec: RunSpec,
    pub goal: AssertUnwindSafe<Option<Goal>>,
    pub ends: Vec<End>,
    /// The best among the runs that met their goal, or among all if there is no goal.
    pub nonlinearity: Option<u32>,
    /// Evaluation counts up to the budget, each with the quartiles of the best fitness there.
    pub curve: Vec<(u64, [f64; 3])>,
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
    pub rejected: Vec<String>,
    pub programs: BTreeSet<String>,
    pub seconds: f64,
}

impl Data {
    /// Reads and checks every run, and writes its rows on the way.
    ///
    /// A file of a later release is an error: leaving it out would hide a result.
    pub fn read(store: &Store, rows: &mut Rows, earlier: &mut EarlierRows) -> Result<Self, Error> {
        let mut data = Self {
            plan: store.plan().clone(),
            samples: BTreeMap::new(),
            rejected: Vec::new(),
            programs: BTreeSet::new(),
            seconds: 0.0,
        };
        for (cell, _) in store.plan().cells() {
            data.read_cell(store, cell, rows, earlier)?;
        }
        Ok(data)
    }

    fn read_cell(
        &mut self,
        store: &Store,
        cell: Cell,
        rows: &mut Rows,
        earlier: &mut EarlierRows,
    ) -> Result<(), Error> {
        let spec = self.plan.spec(cell.run(1));
        let (goal, steps) = (spec.objective().goal(), steps(&spec.algorithm));
        let (mut ends, mut nonlinearity) = (Vec::new(), None);
        let mut columns = vec![Vec::new(); steps.len()];
        for id in store.stored(cell)? {
            let wrong = |why| format!("{} is wrong: {why}", store.path(id).display());
            let checked = match store.record(id) {
                Ok(None) => continue,
                Ok(Some(record)) => check(&record).map(|facts| (facts, record)).map_err(wrong),
                Err(newer @ (Error::Format(..) | Error::Unknown(..))) => return Err(newer),
                Err(error) => Err(error.to_string()),
            };
            let Ok((facts, record)) = checked.map_err(|reason| self.rejected.push(reason)) else {
                continue;
            };
            rows.push(id, &record, &facts, earlier)?;
            let outcome = record.outcome;
            ends.push(End {
                fitness: outcome.fitness,
                quality: if facts.success { facts.refined } else { 0.0 },
                effort: outcome.success_at.map_or(f64::INFINITY, |at| at as f64),
            });
            let counts = facts.success || goal.is_none();
            nonlinearity = nonlinearity.max(counts.then_some(facts.nonlinearity));
            for (column, &step) in columns.iter_mut().zip(&steps) {
                let reached = outcome.trace.partition_point(|&(at, _)| at <= step);
                column.push(outcome.trace[reached.saturating_sub(1)].1);
            }
            self.seconds += record.seconds;
            self.programs.insert(record.program);
        }
        if !ends.is_empty() {
            let quartiles = |column: Vec<f64>| stats::quartiles(&stats::sorted(column));
            let curve = steps.into_iter().zip(columns.into_iter().map(quartiles)).collect();
            let goal = AssertUnwindSafe(goal);
            self.samples.insert(cell, Sample { spec, goal, ends, nonlinearity, curve });
        }
        Ok(())
    }

    pub fn get(&self, series: Series, n: u32) -> Option<&Sample> {
        self.samples.get(&series.at(n))
    }

    /// The sizes with results, in rising order.
    pub fn sizes(&self) -> Vec<u32> {
        Vec::from_iter(self.samples.keys().map(|cell| cell.n).collect::<BTreeSet<_>>())
    }

    /// The series with results, in order.
    pub fn series(&self) -> Vec<Series> {
        Vec::from_iter(self.samples.keys().copied().map(Series::of).collect::<BTreeSet<_>>())
    }

    pub fn has_variants(&self) -> bool {
        self.plan.variants().next().is_some()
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
        let algorithms =
            || self.plan.cells().map(|(cell, _)| self.plan.spec(cell.run(1)).algorithm);
        let budget = algorithms().map(|algorithm| algorithm.evaluations).max().unwrap_or(0);
        let varies = algorithms().any(|a| a.stop_at_goal || a.evaluations < budget);
        let mut lines = vec![format!(
            "{}{done} of {total} runs at n = {sizes}, with {}{budget} evaluations each. Every \
             function was checked again with the plain reference transform.",
            if done < total { "PARTIAL: " } else { "" },
            if varies { "at most " } else { "" }
        )];
        if !self.rejected.is_empty() {
            lines.push(format!("{} failed the check and are left out.", self.rejected.len()));
        }
        let settings = [
            ("Settings that are not the paper's", self.plan.changes_from_paper()),
            (
                "Settings that the paper leaves open, and not fv's defaults",
                self.plan.open_choices(),
            ),
        ];
        for (kind, changes) in settings.into_iter().filter(|(_, changes)| !changes.is_empty()) {
            lines.push(format!("{kind}: {}.", changes.join("; ")));
        }
        let objectives = self.plan.objectives().iter();
        lines.extend(objectives.map(|own| format!("The objective {} is {own}.", own.id())));
        lines.extend(self.plan.variants().map(|(name, changes)| match changes[..] {
            [] => format!("The variant {name} changes nothing."),
            _ => format!("The variant {name} has {}.", changes.join("; ")),
        }));
        let ends = self.samples.values().flat_map(|sample| &sample.ends);
        if let count @ 1.. = ends.filter(|end| end.fitness.abs() == SCORE_LIMIT).count() {
            lines.push(format!(
                "{count} runs end at the limit of {SCORE_LIMIT:e} on scores, as a division by zero \
                 or a NaN does."
            ));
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
    let population = (algorithm.members() as u64).max(1);
    let first = if population.saturating_mul(2) <= last { population } else { 1 } as f64;
    let step = |i| first * (last as f64 / first).powf(f64::from(i) / f64::from(STEPS));
    let mut steps: Vec<u64> = (0..STEPS).map(|i| step(i).round() as u64).chain([last]).collect();
    steps.dedup();
    steps
}
