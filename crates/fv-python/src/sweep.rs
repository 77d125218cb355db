//! A sweep and its report.

use std::{
    num::{NonZeroU64, NonZeroUsize},
    path::PathBuf,
    sync::atomic::{AtomicBool, Ordering},
};

use fivevalued::{
    load_config,
    options::ConfigChanges,
    report::Report,
    sweep::{Options, Shard, Sweep},
};
use pyo3::prelude::*;

use crate::{
    convert::{OrValueError, Whole, warn},
    methods::{Given, read},
    work::{finish, interruptible},
};

/// Runs what the folder lacks and writes the report. Returns the runs that failed its check.
#[pyfunction]
pub fn sweep(
    config: PathBuf,
    out: PathBuf,
    threads: Option<Whole<NonZeroU64>>,
    given: Given,
    progress: Bound<'_, PyAny>,
) -> PyResult<Vec<String>> {
    let (py, (changes, ..)) =
        (progress.py(), read::<ConfigChanges>("sweep", 0, Some(Whole(0)), &given)?);
    let plan =
        changes.apply(load_config(&config, &[]).or_value_error()?).plan().or_value_error()?;
    warn(py, plan.warnings())?;
    let mut options = Options::default();
    options.threads = threads.map(|threads| threads.0.try_into().unwrap_or(NonZeroUsize::MAX));

    let started = py.detach(|| Sweep::open(&out, &plan, Shard::WHOLE)?.start(&options));
    let mut sweeping = started.or_value_error()?;
    let watched = finish(&mut sweeping, &progress);
    // After Ctrl-C this waits for the checkpoints.
    let ended = py.detach(|| sweeping.finish());
    watched?;
    ended.or_value_error()?;
    let write = |stop: &AtomicBool| {
        Report::write_until(&out, &Default::default(), &|| stop.load(Ordering::Relaxed))
    };
    // There is no report only after a signal, whose exception comes first.
    let report = interruptible(py, write, || Ok(()))?.or_value_error()?;
    Ok(report.map(|report| report.rejected().to_vec()).unwrap_or_default())
}
