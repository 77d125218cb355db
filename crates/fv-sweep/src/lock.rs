//! One writer for each piece of work. The system frees a lock when its process dies.

use std::{
    fs::{self, File, TryLockError},
    io,
    path::{Path, PathBuf},
    sync::Once,
};

use crate::{Error, Plan, Shard, draft, files, plan};

pub(crate) const FOLDER: &str = "locks";
/// The lock of whoever changes the folder's plan or its claims.
pub(crate) const PLAN: &str = "plan";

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
    let path = folder.join(name);
    loop {
        draft::make_folder(&folder).map_err(Error::writing(dir))?;
        let file = open(&path)?;
        while let Err(error) = file.lock() {
            if error.kind() != io::ErrorKind::Interrupted {
                warn_of_no_locks(&folder, &error);
                break;
            }
        }
        // A reservation that came to nothing removes the file, whose lock then keeps nobody out.
        if path.try_exists().map_err(Error::reading(&path))? {
            return Ok(file);
        }
    }
}

/// Claims a shard of a plan, unless a live claim may overlap it. Two claims are disjoint only if
/// they are different shards of the same division of the same plan.
///
/// The caller holds the folder's `plan` lock.
pub(crate) fn claim(dir: &Path, plan: &Plan, shard: Shard) -> Result<File, Error> {
    let cells: String = plan.cells().map(|(cell, runs)| format!("{cell} {runs} ")).collect();
    let division = format!("-of-{}.{:016x}.claim", shard.count(), plan::hash(&cells));
    let own = format!("{}{division}", shard.index());
    for path in ended_claims(dir, |name| !name.ends_with(&division) || name == own)? {
        // One that stays is unlocked, so it holds nobody up.
        let _ = fs::remove_file(path);
    }
    wait(dir, &own)
}

/// Refuses a folder with any live claim. The caller holds the folder's `plan` lock.
pub(crate) fn check_idle(dir: &Path) -> Result<(), Error> {
    ended_claims(dir, |_| true).map(drop)
}

/// The files of the claims whose names `overlap`. It is an error if one of them is still held.
fn ended_claims(dir: &Path, overlap: impl Fn(&str) -> bool) -> Result<Vec<PathBuf>, Error> {
    let (folder, mut ended) = (dir.join(FOLDER), Vec::new());
    for path in files::list(&folder)? {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        if !name.ends_with(".claim") || !overlap(&name) {
            continue;
        }
        let holder = open(&path)?.try_lock();
        match holder {
            Ok(()) => ended.push(path),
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
    Ok(ended)
}
