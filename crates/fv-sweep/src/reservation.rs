//! A folder held for a plan that may yet come to nothing.

use std::{
    fs::{self, File},
    io::ErrorKind,
    path::{Path, PathBuf},
};

use crate::{Error, Plan, Shard, Store, lock, store, survey::Survey};

/// A folder that is fit for a plan and has no writer. A sweep that starts in it waits until this
/// value is gone.
///
/// Only [`confirm`](Self::confirm) adds the plan. Without that, a folder that was made for the
/// reservation and holds nothing of a sweep is removed again.
#[derive(Debug)]
pub struct Reservation {
    store: Store,
    /// The folders that did not exist, innermost first. The first is that of the locks.
    made: Vec<PathBuf>,
    _turn: File,
}

impl Reservation {
    /// Refuses what [`Sweep::open`](crate::Sweep::open) would refuse for the whole plan.
    pub fn new(dir: &Path, plan: &Plan) -> Result<Self, Error> {
        let store = Store::preview(dir, plan)?;
        Survey::of(&store, plan, Shard::WHOLE, &Survey::default())?;
        let locks = dir.join(lock::FOLDER);
        let missing = locks.ancestors().take_while(|up| up.file_name().is_some() && !up.exists());
        let made = missing.map(Path::to_owned).collect();
        let mut reservation = Self { store, made, _turn: lock::wait(dir, lock::PLAN)? };
        // Whoever held the lock until now may have added to the folder's plan.
        reservation.store = Store::preview(dir, plan)?;
        lock::check_idle(dir)?;
        Ok(reservation)
    }

    /// Adds the plan to the folder's, and lets sweeps in.
    pub fn confirm(self) -> Result<(), Error> {
        self.store.save_plan()
    }
}

impl Drop for Reservation {
    fn drop(&mut self) {
        let Some(locks) = self.made.first() else { return };
        if store::has_own_files(self.store.dir()) {
            return;
        }
        let removed = fs::remove_file(locks.join(lock::PLAN))
            .and_then(|()| self.made.iter().try_for_each(fs::remove_dir));
        // A folder into which someone has put a file since is theirs.
        if let Err(error) = removed
            && error.kind() != ErrorKind::DirectoryNotEmpty
        {
            tracing::warn!("cannot remove the unused {}: {error}", self.store.dir().display());
        }
    }
}
