//! A hidden file beside an output, which takes the output's place once it is whole.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::{NamedTempFile, TempPath};

/// The drafts that exist now. A signal runs no destructors, so they must be found some other way.
static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes every draft, and lets no other be made until `end` returns.
pub fn remove_all_and(end: impl FnOnce()) {
    let drafts = drafts();
    drafts.iter().for_each(|path| drop(fs::remove_file(path)));
    end();
}

/// A draft's place in `DRAFTS`.
struct Registration(PathBuf);

impl Drop for Registration {
    fn drop(&mut self) {
        drafts().retain(|path| *path != self.0);
    }
}

pub struct Draft {
    file: NamedTempFile,
    output: PathBuf,
    // Last, so that it is dropped after the file is gone.
    _registration: Registration,
}

impl Draft {
    /// `output` is absolute. If it exists it must be writable, and the draft gets its permissions.
    pub fn beside(output: &Path) -> io::Result<Self> {
        let existing = fs::metadata(output).ok();
        // Renaming asks only the folder's permission, so the file's own is asked here.
        if existing.as_ref().is_some_and(|old| old.permissions().readonly() || is_denied(output)) {
            return Err(io::Error::other("it is read-only"));
        }
        let draft = Self::create(output).map_err(|error| {
            io::Error::other(format!("no file can be made in its folder ({})", error.kind()))
        })?;
        if let Some(existing) = existing {
            #[cfg(unix)]
            keep_owner(draft.file(), &existing);
            // Where all files have the same permissions, as on FAT, setting any may be refused.
            if draft.file().metadata()?.permissions() != existing.permissions() {
                draft.file().set_permissions(existing.permissions())?;
            }
        }
        Ok(draft)
    }

    fn create(output: &Path) -> io::Result<Self> {
        let create = |path: &Path| File::options().write(true).create_new(true).open(path);
        let folder = output.parent().expect("an absolute path to a file has a folder");
        let mut drafts = drafts();
        let file = tempfile::Builder::new().prefix(".privcomp-").make_in(folder, create)?;
        drafts.push(file.path().to_owned());
        let _registration = Registration(file.path().to_owned());
        Ok(Self { file, output: output.to_owned(), _registration })
    }

    pub fn file(&self) -> &File {
        self.file.as_file()
    }

    pub fn close(self) -> io::Result<ClosedDraft> {
        sync(self.file())?;
        let Self { file, output, _registration } = self;
        Ok(ClosedDraft { path: file.into_temp_path(), output, _registration })
    }
}

/// A draft that is whole. It holds no descriptor, so a thousand can wait together.
pub struct ClosedDraft {
    path: TempPath,
    output: PathBuf,
    _registration: Registration,
}

impl ClosedDraft {
    pub fn replace_output(self) -> io::Result<()> {
        self.path.persist(&self.output).map_err(|failure| failure.error)
    }
}

/// Flushes a file to disk, as far as the file system can. A full disk may be reported only here, so other failures
/// count.
fn sync(file: &File) -> io::Result<()> {
    let synced = file.sync_data();
    // On macOS the first call asks for more than fsync does, and a network share may offer only fsync.
    #[cfg(unix)]
    let synced = match synced {
        Err(error) if is_unsupported(&error) => rustix::fs::fsync(file).map_err(io::Error::from),
        synced => synced,
    };
    synced.or_else(|error| if is_unsupported(&error) { Ok(()) } else { Err(error) })
}

#[cfg(unix)]
fn is_unsupported(error: &io::Error) -> bool {
    use rustix::io::Errno;
    let refusals = [Errno::NOTSUP, Errno::OPNOTSUPP, Errno::NOSYS, Errno::INVAL, Errno::NOTTY];
    Errno::from_io_error(error).is_some_and(|number| refusals.contains(&number))
}

#[cfg(not(unix))]
fn is_unsupported(error: &io::Error) -> bool {
    const ERROR_INVALID_FUNCTION: i32 = 1;
    const ERROR_NOT_SUPPORTED: i32 = 50;
    matches!(error.raw_os_error(), Some(ERROR_INVALID_FUNCTION | ERROR_NOT_SUPPORTED))
}

fn is_denied(path: &Path) -> bool {
    let opened = File::options().write(true).open(path);
    opened.is_err_and(|error| error.kind() == ErrorKind::PermissionDenied)
}

/// Keeps a file's owner as far as we may: only root can give a file away, and others can give it only to their own
/// groups.
#[cfg(unix)]
fn keep_owner(draft: &File, existing: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    drop(fchown(draft, None, Some(existing.gid())));
    drop(fchown(draft, Some(existing.uid()), None));
}

#[cfg(test)]
#[cfg(unix)]
mod tests {
    use rustix::io::Errno;

    use super::*;

    #[test]
    fn a_sync_that_is_not_offered_is_no_failure_and_one_that_fails_is() {
        let pipe = File::from(std::os::fd::OwnedFd::from(io::pipe().unwrap().1));
        assert!(pipe.sync_data().is_err() && sync(&pipe).is_ok());
        let verdicts = [Errno::NOTSUP, Errno::NOSPC, Errno::DQUOT, Errno::IO]
            .map(|number| is_unsupported(&number.into()));
        assert_eq!(verdicts, [true, false, false, false]);
    }
}
