//! One writer for each piece of work. The system frees a lock when its process dies.

use std::{
    fs::{self, File, TryLockError},
    io,
    path::Path,
};

use crate::{Error, Plan, Shard, files, plan};

const FOLDER: &str = "locks";

fn open(path: &Path) -> Result<File, Error> {
    let mut options = File::options();
    options.read(true).write(true).create(true).truncate(false);
    options.open(path).map_err(Error::writing(path))
}

/// Some cluster file systems have no locks. Runs are repeatable, so the work can go on without.
fn excuse(path: &Path, error: io::Error) -> Result<(), Error> {
    if error.kind() != io::ErrorKind::Unsupported {
        return Err(Error::Write(path.to_owned(), error));
    }
    tracing::warn!("cannot lock {}; a second writer will go unnoticed", path.display());
    Ok(())
}

/// Waits for the lock of this name, and holds it until the file is dropped.
pub(crate) fn wait(dir: &Path, name: &str) -> Result<File, Error> {
    let folder = dir.join(FOLDER);
    fs::create_dir_all(&folder).map_err(Error::writing(dir))?;
    let path = folder.join(name);
    let file = open(&path)?;
    file.lock().or_else(|error| excuse(&path, error))?;
    Ok(file)
}

/// Claims a shard of a plan, unless a live claim may overlap it. Two claims are disjoint only if
/// they are different shards of the same division of the same plan.
///
/// The caller holds the folder's `plan` lock.
pub(crate) fn claim(dir: &Path, plan: &Plan, shard: Shard) -> Result<File, Error> {
    let cells: String = plan.cells().map(|(cell, runs)| format!("{cell} {runs} ")).collect();
    let division = format!("-of-{}.{:016x}.claim", shard.count(), plan::hash(&cells));
    let own = format!("{}{division}", shard.index());
    let folder = dir.join(FOLDER);
    for path in files::list(&folder)? {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        if !name.ends_with(".claim") || (name.ends_with(&division) && name != own) {
            continue;
        }
        if let Err(TryLockError::WouldBlock) = open(&path)?.try_lock() {
            let work = match name.split('.').next().unwrap_or_default() {
                "1-of-1" => "the sweep".to_owned(),
                part => format!("shard {}", part.replace("-of-", "/")),
            };
            return Err(Error::Busy(dir.to_owned(), work));
        }
        let _ = fs::remove_file(&path);
    }
    wait(dir, &own)
}
