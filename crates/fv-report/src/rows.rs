//! The two files with a row for each run.

use std::{
    io::{self, Write},
    path::PathBuf,
};

use fv_sweep::{Draft, Error, Record, RunId, Store};
use serde::Serialize;

use crate::{check::Facts, keep::EarlierRows, table::spreadsheet_text};

const RUNS: &str = "encoding,fitness_function,n,run,seed,fitness,nonlinearity,balanced,\
                    five_valued,class,success,success_at,evaluations,command,formula,truth_table";
const TIMINGS: &str = "encoding,fitness_function,n,run,seconds,computed,reused,program";

/// `runs.csv` holds what the plan fixes, and `timings.csv` what may differ between two sweeps.
/// A sweep with variants adds the column `variant` to both, last.
pub struct Rows {
    runs: Sheet,
    timings: Sheet,
}

impl Rows {
    pub fn new(store: &Store) -> Result<Self, Error> {
        let last = if store.plan().variants().next().is_some() { ",variant" } else { "" };
        let sheet = |name, header| {
            let path = store.dir().join(name);
            let mut sheet = Sheet { draft: Draft::new(&path)?, path };
            sheet.write(format!("{header}{last}\n").as_bytes()).map(|()| sheet)
        };
        Ok(Self { runs: sheet("runs.csv", RUNS)?, timings: sheet("timings.csv", TIMINGS)? })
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
        let variant = id.cell.variant.as_slice();
        let Facts { nonlinearity, balanced, class, success, .. } = facts;
        let function = (spec.seed, outcome.fitness, nonlinearity, balanced, class.is_some(), class);
        let course = (success, outcome.success_at, outcome.evaluations, spec.command());
        let formula = outcome.formula.as_deref().map(spreadsheet_text);
        let row = (key, function, course, formula, &outcome.function, variant);
        earlier.tick_off(&self.runs.push(row)?);

        let (seconds, program) =
            (format!("{:.4}", record.seconds), spreadsheet_text(&record.program));
        self.timings
            .push((key, seconds, outcome.computed, outcome.reused, program, variant))
            .map(drop)
    }

    pub fn commit(self) -> Result<(), Error> {
        self.runs.draft.commit()?;
        self.timings.draft.commit()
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

    /// Writes a row, and returns its line.
    fn push(&mut self, row: impl Serialize) -> Result<Vec<u8>, Error> {
        let mut csv = csv::Writer::from_writer(Vec::new());
        let line = csv.serialize(row).map_err(io::Error::from);
        let line = line.and_then(|()| csv.into_inner().map_err(csv::IntoInnerError::into_error));
        let line = line.map_err(|error| Error::Write(self.path.clone(), error))?;
        self.write(&line).map(|()| line)
    }
}
