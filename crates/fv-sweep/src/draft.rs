//! Files that are whole or absent.

use std::{
    fs::{self, File},
    io::{self, BufWriter, Write},
    path::{Path, PathBuf},
    time::Duration,
};

use tempfile::NamedTempFile;

use crate::Error;

/// A draft of `runs.csv` is named like `runs.csv.fv-Ab12Cd.tmp`.
const MARK: &str = ".fv-";
pub(crate) const ENDING: &str = ".tmp";

/// A draft that has not been touched for this long belongs to a process that was killed.
const ABANDONED_AFTER: Duration = Duration::from_secs(3600);

/// The next content of a file, written beside it under a name of its own.
///
/// No reader sees a part of it, and dropping it leaves the old file. Several processes may draft
/// one file; the last to commit wins.
#[derive(Debug)]
pub struct Draft {
    path: PathBuf,
    file: BufWriter<NamedTempFile>,
}

impl Draft {
    /// Begins a file at `path`. Missing folders are made.
    pub fn new(path: &Path) -> Result<Self, Error> {
        let folder = folder_of(path);
        let mut prefix = path.file_name().unwrap_or_default().to_owned();
        prefix.push(MARK);
        let mut builder = tempfile::Builder::new();
        builder.prefix(&prefix).suffix(ENDING);
        // `tempfile_in` would make a file that only its owner can read.
        let file =
            make_folder(folder).and_then(|()| builder.make_in(folder, |p| File::create_new(p)));
        let file = BufWriter::with_capacity(1 << 16, file.map_err(Error::writing(path))?);
        Ok(Self { path: path.to_owned(), file })
    }

    /// Syncs the content and puts it in its place.
    pub fn commit(self) -> Result<(), Error> {
        let attempt = || {
            let file = self.file.into_inner().map_err(io::IntoInnerError::into_error)?;
            file.as_file().sync_all()?;
            file.persist(&self.path).map_err(|failure| failure.error)
        };
        attempt().map_err(Error::writing(&self.path))?;
        sync_folder(folder_of(&self.path));
        Ok(())
    }
}

impl Write for Draft {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.file.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

/// Writes a whole file through a [`Draft`].
pub fn write_atomically(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    let mut draft = Draft::new(path)?;
    write(&mut draft).map_err(Error::writing(path))?;
    draft.commit()
}

/// Whether a file is named like a [`Draft`].
pub fn is_draft(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.contains(MARK) && name.ends_with(ENDING)
}

/// Removes the drafts in a folder that killed processes left over an hour ago.
pub fn remove_abandoned_drafts(folder: &Path) {
    let age = |path: &Path| path.metadata().ok()?.modified().ok()?.elapsed().ok();
    for path in fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()) {
        if is_draft(&path) && age(&path).is_some_and(|age| age > ABANDONED_AFTER) {
            let _ = fs::remove_file(path);
        }
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| *parent != Path::new("")).unwrap_or(Path::new("."))
}

/// Makes a folder and those above it, so that they outlast a power loss.
pub(crate) fn make_folder(folder: &Path) -> io::Result<()> {
    let missing = Vec::from_iter(folder.ancestors().take_while(|folder| !folder.is_dir()));
    fs::create_dir_all(folder)?;
    missing.into_iter().for_each(|made| sync_folder(folder_of(made)));
    Ok(())
}

/// Makes new names in a folder outlast a power loss. Windows and some network file systems cannot.
pub(crate) fn sync_folder(folder: &Path) {
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
}

#[cfg(test)]
mod tests {
    use std::time::SystemTime;

    use super::*;

    #[test]
    fn drafts_of_one_file_do_not_disturb_each_other() {
        let dir = tempfile::tempdir().unwrap();
        let path = dir.path().join("new/file");
        let [mut first, mut second, dropped] = [(); 3].map(|()| Draft::new(&path).unwrap());
        first.write_all(b"the first").unwrap();
        second.write_all(b"second").unwrap();
        drop(dropped);
        for (draft, text) in [(first, "the first"), (second, "second")] {
            draft.commit().unwrap();
            assert_eq!(fs::read_to_string(&path).unwrap(), text);
        }
        assert_eq!(fs::read_dir(dir.path().join("new")).unwrap().count(), 1);

        let usual = File::create(dir.path().join("usual")).unwrap();
        assert_eq!(path.metadata().unwrap().permissions(), usual.metadata().unwrap().permissions());
    }

    #[test]
    fn only_old_drafts_are_removed() {
        let dir = tempfile::tempdir().unwrap();
        let files = [("a.fv-1.tmp", 2), ("b.fv-1.tmp", 0), ("mine.tmp", 2)];
        for (name, hours) in files {
            let file = File::create(dir.path().join(name)).unwrap();
            file.set_modified(SystemTime::now() - hours * ABANDONED_AFTER).unwrap();
        }
        remove_abandoned_drafts(dir.path());
        assert_eq!(files.map(|file| dir.path().join(file.0).exists()), [false, true, true]);
    }
}
