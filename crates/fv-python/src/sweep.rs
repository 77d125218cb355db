//! A sweep and its report.

use std::{
    path::PathBuf,
    sync::{
        Mutex, PoisonError,
        atomic::{AtomicBool, Ordering},
    },
    thread,
    time::Duration,
};

use fivevalued::{
    load_config,
    report::Report,
    set_evaluations,
    sweep::{Options, Shard, Sweep},
};
use pyo3::{exceptions::PyRuntimeError, prelude::*, types::PyDict};

use crate::{convert::OrValueError, methods::Arguments};

/// Runs what the folder lacks and writes the report. Returns the runs that failed its check.
#[pyfunction]
pub fn sweep(
    config: PathBuf,
    out: PathBuf,
    arguments: Bound<'_, PyDict>,
    progress: Bound<'_, PyAny>,
) -> PyResult<Vec<String>> {
    let (py, arguments) = (progress.py(), Arguments(arguments));
    let mut config = load_config(&config, &[]).or_value_error()?;
    config.sizes = arguments.parsed("sizes")?.unwrap_or(config.sizes);
    config.runs = arguments.whole("runs")?.unwrap_or(config.runs);
    config.seed = arguments.whole("seed")?.unwrap_or(config.seed);
    arguments
        .whole("evaluations")?
        .into_iter()
        .for_each(|count| set_evaluations(&mut config, count));
    let mut options = Options::default();
    options.threads = arguments.threads()?;
    let plan = config.plan().or_value_error()?;

    let (stop, latest) = (AtomicBool::new(false), Mutex::new(None));
    let latest = || latest.lock().unwrap_or_else(PoisonError::into_inner);
    let work = || {
        Sweep::open(&out, &plan, Shard::WHOLE)?
            .run(&options, &stop, |now| *latest() = Some(now))?;
        (!stop.load(Ordering::Relaxed)).then(|| Report::write(&out)).transpose()
    };
    let report = thread::scope(|scope| {
        let worker = thread::Builder::new().spawn_scoped(scope, work)?;
        // Only this thread sees signals. After one, the worker saves its checkpoints and ends.
        let watch = || {
            while !worker.is_finished() {
                py.detach(|| thread::sleep(Duration::from_millis(20)));
                py.check_signals()?;
                let now = latest().take();
                if let Some(now) = now {
                    progress
                        .call1((now.fraction, format!("{} of {} runs", now.finished, now.total)))?;
                }
            }
            PyResult::Ok(())
        };
        let watched = watch();
        stop.store(true, Ordering::Relaxed);
        let report = py.detach(|| worker.join());
        watched?;
        report
            .map_err(|_| PyRuntimeError::new_err("the sweep failed; this is a bug"))?
            .or_value_error()
    })?;
    Ok(report.map(|report| report.rejected().to_vec()).unwrap_or_default())
}
