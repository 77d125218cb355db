//! One writer for each piece of work. The system frees a lock when its process dies.

use std::{
    fs::{self, File, TryLockError},
    io,
    path::Path,
    sync::Once,
};

use crate::{Error, Plan, Shard, draft, files, plan};

const FOLDER: &str = "locks";

fn open(path: &Path) -> Result<File, Error> {
    let mut options = File::options();
    options.read(true).write(true).create(true).truncate(false);
    options.open(path).map_err(Error::writing(path))
}

/// Some file systems have no locks, and each says so with another error: ENOLCK on NFS without its
/// daemon, ENOSYS on Lustre. Runs are repeatable, so the work can go on without.
fn warn_of_no_locks(folder: &Path, error: &io::Error) {
    static WARNED: Once = Once::new();
    let folder = folder.display();
    WARNED.call_once(|| {
        tracing::warn!("cannot lock files in {folder}: {error}; a second writer will go unnoticed");
    });
}

/// Waits for the lock of this name, and holds it until the file is dropped.
pub(crate) fn wait(dir: &Path, name: &str) -> Result<File, Error> {
    let folder = dir.join(FOLDER);
    draft::make_folder(&folder).map_err(Error::writing(dir))?;
    let path = folder.join(name);
    let file = open(&path)?;
    while let Err(error) = file.lock() {
        if error.kind() != io::ErrorKind::Interrupted {
            warn_of_no_locks(&folder, &error);
            break;
        }
    }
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
        let holder = open(&path)?.try_lock();
        match holder {
            Ok(()) => drop(fs::remove_file(&path)),
            Err(TryLockError::Error(error)) => warn_of_no_locks(&folder, &error),
            Err(TryLockError::WouldBlock) => {
                let work = match name.split('.').next().unwrap_or_default() {
                    "1-of-1" => "the sweep".to_owned(),
                    part => format!("shard {}", part.replace("-of-", "/")),
                };
                return Err(Error::Busy(dir.to_owned(), work));
            }
        }
    }
    wait(dir, &own)
}
