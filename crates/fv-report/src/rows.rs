//! The two files with a row for each run.

use std::io::{self, Write};

use fv_sweep::{Record, RunId};

use crate::{check::Facts, table::spreadsheet_text};

const RUNS: &str = "encoding,fitness_function,n,run,seed,fitness,nonlinearity,balanced,\
                    five_valued,class,success,success_at,evaluations,command,formula,truth_table";
const TIMINGS: &str = "encoding,fitness_function,n,run,seconds,computed,reused,program";

/// `runs.csv` holds what the plan fixes, and `timings.csv` what may differ between two sweeps.
pub struct Rows<'a> {
    runs: csv::Writer<&'a mut dyn Write>,
    timings: csv::Writer<&'a mut dyn Write>,
}

impl<'a> Rows<'a> {
    pub fn new(runs: &'a mut dyn Write, timings: &'a mut dyn Write) -> io::Result<Self> {
        writeln!(runs, "{RUNS}")?;
        writeln!(timings, "{TIMINGS}")?;
        let [runs, timings] = [runs, timings].map(csv::Writer::from_writer);
        Ok(Self { runs, timings })
    }

    pub fn push(&mut self, id: RunId, record: &Record, facts: &Facts) -> io::Result<()> {
        let Record { spec, outcome, .. } = record;
        let key = (spec.encoding, spec.fitness, spec.n, id.number);
        let Facts { nonlinearity, balanced, class, success, .. } = facts;
        let function = (spec.seed, outcome.fitness, nonlinearity, balanced, class.is_some(), class);
        let course = (success, outcome.success_at, outcome.evaluations, spec.command());
        let formula = outcome.formula.as_deref().map(spreadsheet_text);
        self.runs.serialize((key, function, course, formula, &outcome.function)).map_err(cause)?;
        let (seconds, program) =
            (format!("{:.4}", record.seconds), spreadsheet_text(&record.program));
        self.timings
            .serialize((key, seconds, outcome.computed, outcome.reused, program))
            .map_err(cause)
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.runs.flush()?;
        self.timings.flush()
    }
}

/// Keeps the kind of an I/O error, from which a full disk is recognised.
fn cause(error: csv::Error) -> io::Error {
    match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    }
}
