//! What a job needs in the folder before `sbatch` is asked, and must not outlast a refusal.

use std::{
    fs, io,
    path::{Path, PathBuf},
};

use fv_sweep::{Error, write_atomically};

/// Changes to a folder, which are undone when this is dropped, unless they are kept.
#[derive(Default)]
pub(crate) struct Staged(Vec<(PathBuf, Change)>);

enum Change {
    NewFolder,
    NewFile,
    /// The file had this content.
    Replaced(Vec<u8>),
}

impl Staged {
    /// Makes a folder, unless it is there.
    pub fn make_folder(&mut self, path: PathBuf) -> Result<(), Error> {
        if !path.is_dir() {
            fs::create_dir(&path).map_err(|error| Error::Write(path.clone(), error))?;
            self.0.push((path, Change::NewFolder));
        }
        Ok(())
    }

    pub fn write(&mut self, path: PathBuf, text: &str) -> Result<(), Error> {
        let change = read(&path)?.map_or(Change::NewFile, Change::Replaced);
        write(&path, text.as_bytes())?;
        self.0.push((path, change));
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Makes the changes so far final.
    pub fn keep(&mut self) {
        self.0.clear();
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        for (path, change) in self.0.iter().rev() {
            let undone = match change {
                Change::NewFolder => fs::remove_dir(path),
                Change::NewFile => fs::remove_file(path),
                Change::Replaced(earlier) => write(path, earlier).map_err(io::Error::other),
            };
            if let Err(error) = undone {
                tracing::warn!("cannot take back the change to {}: {error}", path.display());
            }
        }
    }
}

/// The content of a file, or `None` if there is no such file.
pub(crate) fn read(path: &Path) -> Result<Option<Vec<u8>>, Error> {
    use io::ErrorKind::{NotADirectory, NotFound};
    match fs::read(path) {
        Err(error) if matches!(error.kind(), NotFound | NotADirectory) => Ok(None),
        content => content.map(Some).map_err(|error| Error::Read(path.to_owned(), error)),
    }
}

pub(crate) fn write(path: &Path, content: &[u8]) -> Result<(), Error> {
    write_atomically(path, |out| out.write_all(content))
}
