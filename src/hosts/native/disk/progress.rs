//! The progress file.

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::time::Duration;

use etcetera::base_strategy::{BaseStrategy, choose_native_strategy};

use super::{Destination, read_open, shown, unreadable};
use crate::app::course::progress::{Keeper, LARGEST_RECORD};
use crate::engine::error::{Error, Result};

/// Names another place for the file.
const VARIABLE: &str = "PRIVCOMP_PROGRESS";

pub struct ProgressFile(Option<PathBuf>);

impl ProgressFile {
    pub fn of_environment() -> Self {
        let chosen = std::env::var_os(VARIABLE).filter(|path| !path.is_empty());
        let usual =
            || Some(choose_native_strategy().ok()?.data_dir().join("privcomp/progress.json"));
        Self(chosen.and_then(|path| std::path::absolute(path).ok()).or_else(usual))
    }

    pub fn path(&self) -> Result<&Path> {
        self.0.as_deref().ok_or_else(|| {
            Error::input(
                "there is no home folder for progress",
                format!("Name a file in {VARIABLE}"),
            )
        })
    }

    /// Renames the file, and returns its new name, if there was one to rename.
    pub fn set_aside(&self) -> Result<Option<PathBuf>> {
        let path = self.path()?;
        let _lock = lock_beside(path);
        if !path.is_file() {
            return Ok(None);
        }
        let mut names = (1..).map(|number| path.with_added_extension(format!("old-{number}")));
        let aside =
            names.find(|name| name.symlink_metadata().is_err()).expect("names never run out");
        fs::rename(path, &aside)
            .map_err(|error| Error::failure(format!("cannot rename {}: {error}", shown(path))))?;
        Ok(Some(aside))
    }
}

/// Keeps other windows out until it is dropped. The file itself is replaced, so the lock is on its folder.
/// Where there is no such lock, or it is held for too long, a write is still whole.
fn lock_beside(path: &Path) -> Option<File> {
    const TRIES: u32 = 200;
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder = File::open(path.parent()?).ok()?;
    for _ in 0..TRIES {
        match folder.try_lock() {
            Err(TryLockError::WouldBlock) => std::thread::sleep(Duration::from_millis(5)),
            locked => return locked.ok().map(|()| folder),
        }
    }
    None
}

impl Keeper for ProgressFile {
    fn read(&self) -> Result<Option<Vec<u8>>> {
        let path = self.path()?;
        // Opening a pipe would wait for ever.
        let opened = fs::metadata(path).and_then(|metadata| match metadata.is_file() {
            true => File::open(path),
            false => Err(io::Error::other("it is not a plain file")),
        });
        match opened {
            Ok(file) => read_open(file, path, LARGEST_RECORD).map(Some),
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
            Err(error) => Err(unreadable(path, &error)),
        }
    }

    fn update(&self, change: &mut dyn FnMut(Option<&[u8]>) -> Result<String>) -> Result<()> {
        let path = self.path()?;
        let elsewhere = format!("{VARIABLE} can name another file");
        path.parent().map_or(Ok(()), fs::create_dir_all).map_err(|error| {
            Error::input(format!("cannot write {}: {error}", shown(path)), &elsewhere)
        })?;
        let _lock = lock_beside(path);
        let text = change(self.read()?.as_deref())?;
        Destination::check(path, &[])
            .map_err(|error| error.advising(elsewhere))?
            .write(|out| out.write_all(text.as_bytes()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::course::progress::{Change, Journal};

    #[test]
    fn windows_that_write_at_once_keep_all_of_each_others_work() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("new/progress.json");
        let open = || Journal::open(std::rc::Rc::new(ProgressFile(Some(path.clone())))).unwrap();
        std::thread::scope(|scope| {
            for window in 0..3 {
                scope.spawn(move || {
                    let mut journal = open();
                    for lesson in 0..5 {
                        journal.note(Change::Finished { lesson: format!("{window} {lesson}") });
                        journal.write().unwrap();
                    }
                });
            }
        });
        assert_eq!(open().record.lessons.len(), 15);
        assert_eq!(fs::read_dir(path.parent().unwrap()).unwrap().count(), 1);
    }
}
