//! `fv report`: check a sweep's runs, and write its tables and plots.

use std::{
    io::Write,
    path::{Path, PathBuf},
};

use anyhow::ensure;
use fivevalued::{
    evolve::CustomObjective,
    report::{Format, Report},
};

use crate::{choice::Choice, terminal};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The folder of a sweep, finished or not
    dir: PathBuf,

    /// How to print the tables. The folder gets every form
    #[arg(long, default_value = "text", value_parser = Choice::of(Format::ALL))]
    format: Format,
}

pub fn run(args: Args, known: &[CustomObjective], out: &mut dyn Write) -> anyhow::Result<()> {
    write(&args.dir, args.format, known, out)
}

/// Writes the report's files and prints its tables. It is an error if a run fails the check.
pub fn write(
    dir: &Path,
    format: Format,
    known: &[CustomObjective],
    out: &mut dyn Write,
) -> anyhow::Result<()> {
    let report = Report::write_with(dir, known)?;
    let printed = out.write_all(report.render(format).as_bytes());
    let [page, rows] = ["report.html", "runs.csv"].map(|name| dir.join(name));
    terminal::note(format_args!("wrote {} and {}", page.display(), rows.display()));
    if let Some(kept) = report.kept() {
        let kept = kept.display();
        terminal::note(format_args!(
            "warning: the earlier report had runs that this one lacks; it is kept in {kept}"
        ));
    }
    ensure!(
        report.rejected().is_empty(),
        "the report leaves out these runs. Move their files away and repeat the sweep to run them \
         again.\n{}",
        report.rejected().join("\n")
    );
    Ok(printed?)
}
