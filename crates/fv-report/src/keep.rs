//! Keeping a report that holds runs which the next one lacks.

use std::{
    fs::{self, File},
    io::{self, BufRead, BufReader},
    iter::Peekable,
    path::{Path, PathBuf},
};

use fv_sweep::{Error, is_draft, write_atomically};

/// The folders and the other files of a report.
pub const FOLDERS: [&str; 2] = ["tables", "figures"];
const FILES: [&str; 5] = ["runs.csv", "timings.csv", "report.html", "report.md", "report.txt"];

/// The rows of the existing `runs.csv` that the new one has not repeated yet.
///
/// Both are in the order of the plan, so one row at a time is enough. A file that was sorted or
/// edited counts as holding other results.
pub enum EarlierRows {
    NoReport,
    /// There is a report, but no `runs.csv` to say which runs it had.
    Unknown,
    Left(Peekable<io::Split<BufReader<File>>>),
}

impl EarlierRows {
    pub fn open(dir: &Path) -> Result<Self, Error> {
        let path = dir.join("runs.csv");
        match File::open(&path) {
            Ok(file) => {
                let mut lines = BufReader::new(file).split(b'\n').peekable();
                lines.next_if(|header| header.as_ref().is_ok_and(|line| is_header(line)));
                Ok(Self::Left(lines))
            }
            Err(error) if error.kind() != io::ErrorKind::NotFound => Err(Error::Read(path, error)),
            Err(_) if report_files(dir).is_empty() => Ok(Self::NoReport),
            Err(_) => Ok(Self::Unknown),
        }
    }

    pub fn tick_off(&mut self, row: &[u8]) {
        if let Self::Left(lines) = self {
            lines.next_if(|old| old.as_ref().is_ok_and(|old| old.trim_ascii() == row.trim_ascii()));
        }
    }

    /// Whether the old report may hold a run that the new one does not.
    pub fn hold_more(self, new_is_complete: bool) -> bool {
        match self {
            Self::NoReport => false,
            Self::Unknown => !new_is_complete,
            Self::Left(mut lines) => {
                lines.any(|line| !line.is_ok_and(|l| l.trim_ascii().is_empty()))
            }
        }
    }
}

fn is_header(line: &[u8]) -> bool {
    line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line).starts_with(b"encoding,")
}

/// The files of the report in `dir`, relative to it.
fn report_files(dir: &Path) -> Vec<PathBuf> {
    let mut names = Vec::from_iter(FILES.map(PathBuf::from));
    for folder in FOLDERS {
        let entries = fs::read_dir(dir.join(folder)).into_iter().flatten().flatten();
        names.extend(entries.map(|entry| Path::new(folder).join(entry.file_name())));
    }
    names.retain(|name| dir.join(name).is_file() && !is_draft(name));
    names
}

/// Copies the report in `dir` to the first free folder `kept/1`, `kept/2`, …, and returns that.
pub fn keep_report(dir: &Path) -> Result<PathBuf, Error> {
    let kept = dir.join("kept");
    fs::create_dir_all(&kept).map_err(|error| Error::Write(kept.clone(), error))?;
    let mut number = 1;
    let copy = loop {
        let copy = kept.join(number.to_string());
        match fs::create_dir(&copy) {
            Ok(()) => break copy,
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => number += 1,
            Err(error) => return Err(Error::Write(copy, error)),
        }
    };
    for name in report_files(dir) {
        let path = dir.join(&name);
        let mut old = File::open(&path).map_err(|error| Error::Read(path, error))?;
        write_atomically(&copy.join(name), |new| io::copy(&mut old, new).map(drop))?;
    }
    Ok(copy)
}
