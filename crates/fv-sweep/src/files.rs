//! Files that are whole or absent, and carry their format's version.

use std::{
    fs::{self, File},
    io::{self, BufWriter, Write},
    path::{Path, PathBuf},
};

use serde::{Deserialize, Serialize, de::DeserializeOwned};

use crate::Error;

const FORMAT: u32 = 1;
pub(crate) const PROGRAM: &str = env!("CARGO_PKG_VERSION");

/// Writes a file beside `path`, syncs it and renames it, so that no reader sees a part of it and a
/// failure leaves the old file. Missing folders are made.
///
/// Only one process at a time may write to a given path.
pub fn write_atomically(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    // The name is fixed, so the next attempt takes over what a killed one left.
    let temporary = path.with_added_extension("tmp");
    let folder = path.parent().unwrap_or(Path::new("."));
    let attempt = || {
        fs::create_dir_all(folder)?;
        let mut file = BufWriter::new(File::create(&temporary)?);
        write(&mut file)?;
        file.into_inner().map_err(io::IntoInnerError::into_error)?.sync_all()?;
        fs::rename(&temporary, path)
    };
    attempt().map_err(|error| {
        let _ = fs::remove_file(&temporary);
        Error::Write(path.to_owned(), error)
    })
}

/// Stores the fields of `body` after a `format` field.
pub(crate) fn write_json(path: &Path, body: &impl Serialize) -> Result<(), Error> {
    #[derive(Serialize)]
    struct Versioned<T> {
        format: u32,
        #[serde(flatten)]
        body: T,
    }
    write_atomically(path, |out| {
        serde_json::to_writer(&mut *out, &Versioned { format: FORMAT, body })?;
        writeln!(out)
    })
}

/// Reads what [`write_json`] stored, or `None` if there is no such file.
pub(crate) fn read_json<T: DeserializeOwned>(path: &Path) -> Result<Option<T>, Error> {
    #[derive(Deserialize)]
    struct Header {
        format: u32,
    }
    let bytes = match fs::read(path) {
        Err(error) if is_absent(&error) => return Ok(None),
        bytes => bytes.map_err(|error| Error::Read(path.to_owned(), error))?,
    };
    let damaged = |error: serde_json::Error| Error::Damaged(path.to_owned(), error.to_string());
    match serde_json::from_slice::<Header>(&bytes).map_err(damaged)?.format {
        FORMAT => serde_json::from_slice(&bytes).map(Some).map_err(damaged),
        other => Err(Error::Format(path.to_owned(), other)),
    }
}

/// The entries of a folder, which need not exist.
pub(crate) fn list(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let entries = match fs::read_dir(folder) {
        Err(error) if is_absent(&error) => return Ok(Vec::new()),
        entries => entries.and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect()),
    };
    entries.map_err(|error| Error::Read(folder.to_owned(), error))
}

fn is_absent(error: &io::Error) -> bool {
    matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory)
}

/// Renames a damaged file to a name that is free, and logs it.
pub(crate) fn set_aside(path: &Path, problem: &str) -> Result<(), Error> {
    let mut aside = path.with_added_extension("damaged");
    while aside.exists() {
        aside.add_extension("damaged");
    }
    tracing::warn!("{} is damaged ({problem}); kept as {}", path.display(), aside.display());
    fs::rename(path, &aside).map_err(Error::writing(&aside))
}
