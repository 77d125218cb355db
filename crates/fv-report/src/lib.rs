#![doc = include_str!("../README.md")]

mod check;
mod classes;
mod compare;
mod data;
mod html;
mod ioh;
mod keep;
mod measure;
mod options;
mod overview;
mod paper;
mod plot;
mod rows;
mod sample;
mod series;
mod stale;
mod stats;
mod table;
mod tables;
mod verdicts;

use std::path::{Path, PathBuf};

use boolfn_core::{NEVER, Stop};
use fv_evolve::CustomObjective;
use fv_sweep::{Error, Store, remove_abandoned_drafts, write_atomically};

use crate::{data::Data, keep::EarlierRows, rows::Rows, table::Table};
pub use crate::{
    options::Options,
    plot::{convergence::plot_trace, spectrum::plot_spectra},
    table::{Format, spreadsheet_text},
};

/// The tables of a sweep, and what its check found.
#[derive(Debug)]
pub struct Report {
    store: Store,
    data: Data,
    /// The main tables, in reading order.
    results: Vec<Table>,
    summary: Table,
    kept: Option<PathBuf>,
}

impl Report {
    /// Checks the runs in a sweep's folder and writes every file of the report into it.
    ///
    /// A run that fails the check is left out and listed in [`rejected`](Self::rejected).
    /// An earlier report with runs that this one lacks is [`kept`](Self::kept).
    pub fn write(dir: &Path) -> Result<Self, Error> {
        Self::write_with(dir, &[])
    }

    /// [`write`](Self::write) for a sweep with objectives in Rust, which must be among `known`.
    pub fn write_with(dir: &Path, known: &[CustomObjective]) -> Result<Self, Error> {
        Self::write_as(dir, &Options { known: known.to_vec(), ..Options::default() })
    }

    /// [`write`](Self::write) with options.
    pub fn write_as(dir: &Path, options: &Options) -> Result<Self, Error> {
        Self::write_until(dir, options, NEVER).map(|report| report.expect("nothing stops it"))
    }

    /// [`write_as`](Self::write_as), or `None` if `stop` ends the check of the runs or the wait
    /// for another process's report. No file has then changed.
    pub fn write_until(
        dir: &Path,
        options: &Options,
        stop: Stop<'_>,
    ) -> Result<Option<Self>, Error> {
        let Some(_turn) = Store::open(dir)?.lock_report_until(stop)? else { return Ok(None) };
        let Some((store, data, kept)) = write_rows(dir, options, stop)? else { return Ok(None) };
        let (results, tests) = all_tables(&data);
        let report = Self { store, summary: tables::summary(&data), results, data, kept };
        report.save(&tests).map(|()| Some(report))
    }

    /// Writes the tables, the figures and the pages, in the place of all earlier ones.
    fn save(&self, tests: &[Table]) -> Result<(), Error> {
        let dir = self.store.dir();
        let save = |name: &str, text: &str| {
            write_atomically(&dir.join(name), |out| out.write_all(text.as_bytes()))
        };
        let tables = || self.results.iter().chain(tests).chain([&self.summary]);
        let figures = plot::figures(&self.data);
        // Removing comes first, as a new name may be an old one to a file system that ignores case.
        let names = tables().map(|table| &*table.name).chain(figures.iter().map(|f| &*f.name));
        stale::remove(dir, &self.data.plan, &names.collect())?;
        for table in tables() {
            save(&format!("tables/{}.csv", table.name), &table.render(Format::Csv))?;
            save(&format!("tables/{}.tex", table.name), &table.render(Format::Latex))?;
        }
        for figure in &figures {
            save(&format!("figures/{}.svg", figure.name), &figure.svg)?;
        }
        for (name, format) in [("report.txt", Format::Text), ("report.md", Format::Markdown)] {
            let tests = tests.iter().map(|table| format!("\n{}", table.render(format)));
            save(name, &(self.render(format) + &tests.collect::<String>()))?;
        }
        save("report.html", &html::page(&self.data, &self.results, tests, &figures))?;
        let folders = keep::FOLDERS.map(|name| dir.join(name));
        folders.iter().map(PathBuf::as_path).chain([dir]).for_each(remove_abandoned_drafts);
        Ok(())
    }

    /// Writes the trace of each run in the report into the folder `out`, in the format that
    /// IOHanalyzer and `iohinspector` read. The folder must be new, or hold an earlier export.
    ///
    /// An objective is a function there, `n` its dimension, and an encoding under a variant an
    /// algorithm.
    pub fn export_ioh(&self, out: &Path) -> Result<(), Error> {
        ioh::export(&self.store, &self.data, out)
    }

    /// The main tables. As CSV, which holds one table, it is the summary with a row for each cell.
    pub fn render(&self, format: Format) -> String {
        let overview = overview::overview(&self.data);
        let opening = match format {
            Format::Csv => return self.summary.render(format),
            Format::Text => overview.iter().map(|line| table::wrap(line)).collect(),
            Format::Markdown => {
                format!("# Sweep report\n\n{}\n", table::markdown_text(&overview.join("\n\n")))
            }
            Format::Latex => overview.iter().map(|line| format!("% {line}\n")).collect(),
        };
        self.results.iter().fold(opening, |text, table| text + "\n" + &table.render(format))
    }

    /// Each stored run that is damaged, foreign or wrong: its file and the reason.
    pub fn rejected(&self) -> &[String] {
        &self.data.rejected
    }

    /// The copy of the earlier report, if that held runs which this one does not.
    pub fn kept(&self) -> Option<&Path> {
        self.kept.as_deref()
    }
}

/// The main tables in reading order, and those of the tests.
fn all_tables(data: &Data) -> (Vec<Table>, Vec<Table>) {
    let families = compare::families(data);
    let mut results = tables::results(data);
    results.extend([
        verdicts::verdicts(data, &families),
        verdicts::differences(data, &families),
        tables::rates(data),
    ]);
    let columns = data.plan.columns().iter().enumerate();
    results.extend(columns.map(|(index, column)| tables::column(data, index, column)));
    results.extend([tables::classes(data), verdicts::untested(data, &families)]);
    results.retain(|table| !table.rows.is_empty());
    let tested = families.iter().filter(|family| !family.tests.is_empty());
    (results, tested.map(|family| verdicts::tests(data, family)).collect())
}

/// Reads the runs and replaces `runs.csv`, after copying an earlier report that held more. After a
/// stop it changes nothing.
fn write_rows(
    dir: &Path,
    options: &Options,
    stop: Stop<'_>,
) -> Result<Option<(Store, Data, Option<PathBuf>)>, Error> {
    let modified = || dir.join("runs.csv").metadata().and_then(|file| file.modified()).ok();
    let mut tries_left = 3;
    loop {
        // The plan may have grown during a wait.
        let mut store = Store::open(dir)?;
        let mut data = Data::new(options.plan(&mut store)?);
        data.counts_classes = options.classes;
        let written_at = modified();
        let mut rows = Rows::new(dir, &data.plan)?;
        let mut earlier = EarlierRows::open(dir, &data.plan)?;
        data.read(&store, &mut rows, &mut earlier, stop)?;
        if stop() {
            return Ok(None);
        }
        let read = data.finished() + data.rejected.len();
        let stored = store.plan().cells().map(|(cell, _)| store.stored(cell).map(|ids| ids.len()));
        // Without locks, another shard may have stored more and written its report meanwhile.
        let overtaken = stored.sum::<Result<usize, Error>>()? > read && modified() != written_at;
        tries_left -= 1;
        if overtaken && tries_left > 0 {
            continue;
        }
        let kept = match overtaken || earlier.hold_more(data.finished() == data.planned()) {
            true if read == 0 => return Err(Error::RunsGone(dir.to_owned())),
            true => Some(keep::keep_report(dir)?),
            false => None,
        };
        return rows.commit().map(|()| Some((store, data, kept)));
    }
}
