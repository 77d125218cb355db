//! The files with a row for each run.

use std::{
    io::{self, Write},
    path::{Path, PathBuf},
};

use boolfn_objective::Measurement;
use fv_evolve::{Encoding, Group};
use fv_sweep::{Draft, Error, Plan, Record, RunId};
use serde::Serialize;

use crate::{check::Facts, keep::EarlierRows, stale, table::spreadsheet_text};

const RUNS: &str = "encoding,fitness_function,n,run,seed,fitness,nonlinearity,balanced,\
                    five_valued,class,success,success_at,evaluations,command,formula,truth_table";
const TIMINGS: &str = "encoding,fitness_function,n,run,seconds,computed,reused,program";
const LOST: &str = "encoding,fitness_function,n,run,seed,fitness,nonlinearity,found_at,command,formula,truth_table";

/// The file of the functions that met their goal, and then lost their place as the best.
pub const LOST_FILE: &str = "lost-successes.csv";
/// The heading of the drawn groups.
pub const GROUP: &str = "group";

/// Whether some run of a plan draws its groups.
pub fn draws_groups(plan: &Plan) -> bool {
    let mut symmetric = plan.cells().filter(|(cell, _)| cell.encoding == Encoding::Rotation);
    symmetric.any(|(cell, _)| plan.spec(cell.run(1)).algorithm.group == Group::Random)
}

/// `runs.csv` holds what the plan fixes, and `timings.csv` what may differ between two sweeps.
///
/// A sweep with variants adds the column `variant` to each file. In `runs.csv` the user's columns
/// follow, and then any drawn group.
pub struct Rows {
    runs: Sheet,
    timings: Sheet,
    lost: Sheet,
    has_lost: bool,
    /// The places of the user's columns that `runs.csv` does not have anyway.
    columns: Vec<usize>,
    has_groups: bool,
}

impl Rows {
    pub fn new(dir: &Path, plan: &Plan) -> Result<Self, Error> {
        let name = |index: usize| plan.columns()[index].name();
        let mut columns = Vec::from_iter(0..plan.columns().len());
        columns.retain(|&index| RUNS.split(',').all(|field| field != name(index)));
        let has_groups = draws_groups(plan);
        let more = columns.iter().map(|&index| name(index)).chain(has_groups.then_some(GROUP));
        let more = String::from_iter(more.map(|name| format!(",{name}")));

        let variant = if plan.variants().next().is_some() { ",variant" } else { "" };
        let sheet = |name, header, more| {
            let path = dir.join(name);
            let mut sheet = Sheet { draft: Draft::new(&path)?, path };
            sheet.write(format!("{header}{variant}{more}\n").as_bytes()).map(|()| sheet)
        };
        Ok(Self {
            runs: sheet("runs.csv", RUNS, &*more)?,
            timings: sheet("timings.csv", TIMINGS, "")?,
            lost: sheet(LOST_FILE, LOST, "")?,
            has_lost: false,
            columns,
            has_groups,
        })
    }

    pub fn push(
        &mut self,
        id: RunId,
        record: &Record,
        facts: &Facts,
        earlier: &mut EarlierRows,
    ) -> Result<(), Error> {
        let Record { spec, outcome, .. } = record;
        let key = (spec.encoding, id.cell.objective_name(), spec.n, id.number);
        let (variant, command) = (id.cell.variant.as_slice(), spec.command());
        let Facts { nonlinearity, balanced, class, success, .. } = *facts;
        let function = (spec.seed, outcome.fitness, nonlinearity, balanced, class.is_some(), class);
        let formula = outcome.formula.as_deref().map(spreadsheet_text);
        let row = |success: Option<bool>| {
            let course = (success, outcome.success_at, outcome.evaluations, &command);
            (key, function, course, &formula, &outcome.function, variant)
        };
        // An earlier release wrote `false` for a run without a goal.
        if !earlier.tick_off(&self.runs.line(row(success))?) && success.is_none() {
            earlier.tick_off(&self.runs.line(row(Some(false)))?);
        }
        let values = self.columns.iter().map(|&index| facts.columns[index]);
        let values = values.map(|v| (!v.is_nan()).then(|| Measurement::from(v).to_string()));
        let group = self.has_groups.then(|| outcome.group.map(|group| group.to_string()));
        self.runs.push((row(success), Vec::from_iter(values.chain(group))))?;

        if let Some(lost) = &outcome.lost_success {
            let found = (spec.seed, lost.fitness, facts.lost_nonlinearity, lost.evaluation);
            let formula = lost.formula.as_deref().map(spreadsheet_text);
            self.lost.push((key, found, &command, formula, &lost.function, variant))?;
            self.has_lost = true;
        }
        let (seconds, program) =
            (format!("{:.4}", record.seconds), spreadsheet_text(&record.program));
        self.timings.push((key, seconds, outcome.computed, outcome.reused, program, variant))
    }

    pub fn commit(self) -> Result<(), Error> {
        self.runs.draft.commit()?;
        self.timings.draft.commit()?;
        if self.has_lost { self.lost.draft.commit() } else { stale::remove_file(&self.lost.path) }
    }
}

struct Sheet {
    path: PathBuf,
    draft: Draft,
}

impl Sheet {
    fn write(&mut self, line: &[u8]) -> Result<(), Error> {
        self.draft.write_all(line).map_err(|error| Error::Write(self.path.clone(), error))
    }

    fn line(&self, row: impl Serialize) -> Result<Vec<u8>, Error> {
        let mut csv = csv::Writer::from_writer(Vec::new());
        let line = csv.serialize(row).map_err(io::Error::from);
        let line = line.and_then(|()| csv.into_inner().map_err(csv::IntoInnerError::into_error));
        line.map_err(|error| Error::Write(self.path.clone(), error))
    }

    fn push(&mut self, row: impl Serialize) -> Result<(), Error> {
        self.write(&self.line(row)?)
    }
}
