#![doc = include_str!("../README.md")]

mod check;
mod compare;
mod data;
mod html;
mod keep;
mod plot;
mod rows;
mod series;
mod stats;
mod table;
mod tables;

use std::path::{Path, PathBuf};

use fv_evolve::CustomObjective;
use fv_sweep::{Error, Store, remove_abandoned_drafts, write_atomically};

use crate::{data::Data, keep::EarlierRows, rows::Rows, table::Table};
pub use crate::{
    plot::{convergence::plot_trace, spectrum::plot_spectra},
    table::{Format, spreadsheet_text},
};

/// The tables of a sweep, and what its check found.
#[derive(Debug)]
pub struct Report {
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
        let _turn = Store::open(dir)?.lock_report()?;
        let (data, kept) = write_rows(dir, known)?;
        let (verdicts, tests) = compare::tables(&data);
        let mut results = tables::results(&data);
        results.extend(verdicts);
        let report = Self { summary: tables::summary(&data), results, data, kept };

        let save = |name: &str, text: &str| {
            write_atomically(&dir.join(name), |out| out.write_all(text.as_bytes()))
        };
        for table in report.results.iter().chain(&tests).chain([&report.summary]) {
            save(&format!("tables/{}.csv", table.name), &table.render(Format::Csv))?;
            save(&format!("tables/{}.tex", table.name), &table.render(Format::Latex))?;
        }
        let figures = plot::figures(&report.data);
        for figure in &figures {
            save(&format!("figures/{}.svg", figure.name), &figure.svg)?;
        }
        for (name, format) in [("report.txt", Format::Text), ("report.md", Format::Markdown)] {
            let tests = tests.iter().map(|table| format!("\n{}", table.render(format)));
            save(name, &(report.render(format) + &tests.collect::<String>()))?;
        }
        save("report.html", &html::page(&report.data, &report.results, &tests, &figures))?;
        let folders = keep::FOLDERS.map(|name| dir.join(name));
        folders.iter().map(PathBuf::as_path).chain([dir]).for_each(remove_abandoned_drafts);
        Ok(report)
    }

    /// The main tables. As CSV, which holds one table, it is the summary with a row for each cell.
    pub fn render(&self, format: Format) -> String {
        let overview = self.data.overview();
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

/// Reads the runs and replaces `runs.csv`, after copying an earlier report that held more.
fn write_rows(dir: &Path, known: &[CustomObjective]) -> Result<(Data, Option<PathBuf>), Error> {
    let modified = || dir.join("runs.csv").metadata().and_then(|file| file.modified()).ok();
    let mut tries_left = 3;
    loop {
        // The plan may have grown during a wait.
        let mut store = Store::open(dir)?;
        store.supply(known);
        store.plan().objectives().iter().try_for_each(CustomObjective::check_can_score)?;
        let written_at = modified();
        let (mut rows, mut earlier) = (Rows::new(&store)?, EarlierRows::open(dir)?);
        let data = Data::read(&store, &mut rows, &mut earlier)?;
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
        return rows.commit().map(|()| (data, kept));
    }
}
