//! One pass over the folder, which keeps a few numbers of each run.

use std::collections::{BTreeMap, BTreeSet};

use boolfn_core::Stop;
use fv_evolve::{Algorithm, Encoding};
use fv_sweep::{Cell, Error, Plan, Record, Store};

use crate::{
    check::{check, check_seconds},
    classes::Classes,
    keep::EarlierRows,
    rows::Rows,
    sample::{End, Sample},
    series::{Series, reading_order},
    stats,
};

/// Points on a convergence curve.
const STEPS: u32 = 40;

/// All that the tables and plots need.
#[derive(Debug)]
pub struct Data {
    pub plan: Plan,
    pub samples: BTreeMap<Cell, Sample>,
    pub rejected: Vec<String>,
    pub programs: BTreeSet<String>,
    pub seconds: f64,
    /// Whether reading a cell also classifies its functions.
    pub counts_classes: bool,
}

impl Data {
    /// A plan's data before any run is read.
    pub fn new(plan: Plan) -> Self {
        let (samples, rejected, programs) = Default::default();
        Self { plan, samples, rejected, programs, seconds: 0.0, counts_classes: false }
    }

    /// Reads and checks every run, and writes its rows on the way. After a stop it ends early.
    ///
    /// A file of a later release is an error: leaving it out would hide a result.
    pub fn read(
        &mut self,
        store: &Store,
        rows: &mut Rows,
        earlier: &mut EarlierRows,
        stop: Stop<'_>,
    ) -> Result<(), Error> {
        let mut cells = store.plan().cells().take_while(|_| !stop());
        cells.try_for_each(|(cell, _)| self.read_cell(store, cell, rows, earlier, stop))
    }

    fn read_cell(
        &mut self,
        store: &Store,
        cell: Cell,
        rows: &mut Rows,
        earlier: &mut EarlierRows,
        stop: Stop<'_>,
    ) -> Result<(), Error> {
        let spec = self.plan.spec(cell.run(1));
        let (mut ends, steps) = (Vec::new(), steps(&spec.algorithm));
        let mut best_at_steps = vec![Vec::new(); steps.len()];
        let mut functions = Vec::new();
        for id in store.stored(cell)?.into_iter().take_while(|_| !stop()) {
            let wrong = |why| format!("{} is wrong: {why}", store.path(id).display());
            let facts = |record: &Record| {
                check_seconds(record.seconds)?;
                check(&record.spec, &record.outcome, self.plan.columns(), stop)
            };
            let checked = match store.record(id) {
                Ok(None) => continue,
                Ok(Some(record)) => facts(&record).map(|facts| (facts, record)).map_err(wrong),
                Err(newer @ (Error::Format(..) | Error::Unknown(..))) => return Err(newer),
                Err(error) => Err(error.to_string()),
            };
            let Ok((facts, record)) = checked.map_err(|reason| self.rejected.push(reason)) else {
                continue;
            };
            rows.push(id, &record, &facts, earlier)?;
            let outcome = record.outcome;
            ends.push(End::new(id.number, &outcome, &facts));
            for (best, &step) in best_at_steps.iter_mut().zip(&steps) {
                let reached = outcome.trace.partition_point(|&(at, _)| at <= step);
                best.push(outcome.trace[reached.saturating_sub(1)].1);
            }
            functions.extend(self.counts_classes.then_some(outcome.function));
            self.seconds += record.seconds;
            self.programs.insert(record.program);
        }
        if !ends.is_empty() {
            let quartiles = |best: Vec<f64>| stats::quartiles(&stats::sorted(best));
            let curve = steps.into_iter().zip(best_at_steps.into_iter().map(quartiles)).collect();
            let classes = self.counts_classes.then(|| Classes::of(&functions, cell.n, stop));
            let sample = Sample { classes: classes.transpose()?, ..Sample::new(spec, ends, curve) };
            self.samples.insert(cell, sample);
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

    /// The cells with results, in reading order.
    pub fn cells(&self) -> Vec<(&Cell, &Sample)> {
        let mut cells = Vec::from_iter(&self.samples);
        cells.sort_by_cached_key(|(cell, _)| reading_order(cell));
        cells
    }

    /// The series with results, in reading order. GP is first, as the paper's figures are for it.
    pub fn series(&self) -> Vec<Series> {
        let mut all = Vec::from_iter(self.samples.keys().copied().map(Series::of));
        all.sort_by_cached_key(|one| (one.cell.encoding != Encoding::Gp, reading_order(&one.cell)));
        all.dedup();
        all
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
