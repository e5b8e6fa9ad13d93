//! Reading and writing users' files, with errors that name them.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::error::{Error, Result};
use crate::format::{bytes, printable};

pub fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

pub fn unreadable(path: &Path, error: &io::Error) -> Error {
    Error::input(
        format!("cannot read {}: {error}", shown(path)),
        "Check the path and its permissions",
    )
}

/// The whole file, if it has at most `limit` bytes.
pub fn read(path: &Path, limit: u64) -> Result<Vec<u8>> {
    read_open(File::open(path).map_err(|error| unreadable(path, &error))?, path, limit)
}

pub fn read_open(file: File, path: &Path, limit: u64) -> Result<Vec<u8>> {
    let stated = file.metadata().map_or(0, |metadata| metadata.len());
    let mut content = Vec::new();
    if stated <= limit {
        content.reserve(stated as usize);
        file.take(limit + 1).read_to_end(&mut content).map_err(|error| unreadable(path, &error))?;
    }
    if stated.max(content.len() as u64) > limit {
        let cause = format!("{} is larger than the limit of {}", shown(path), bytes(limit));
        return Err(Error::input(cause, "Use a smaller file"));
    }
    Ok(content)
}

/// A place to write, checked before any work is done. The file appears whole or not at all.
pub struct Destination {
    path: PathBuf,
}

impl Destination {
    /// Refuses a path that cannot be written, or that is one of `protected` under any name.
    pub fn check(path: &Path, protected: &[PathBuf]) -> Result<Self> {
        // Resolved, so that a symbolic link is written through and not replaced.
        let destination = Self { path: resolved(path) };
        let same = |other: &&PathBuf| {
            resolved(other) == destination.path
                || path.is_file()
                    && other.is_file()
                    && same_file::is_same_file(other, path).unwrap_or(false)
        };
        let refuse = |cause: String| Error::input(cause, "Choose another path for the output");
        if let Some(other) = protected.iter().find(same) {
            return Err(refuse(format!(
                "writing {} would overwrite {}",
                shown(path),
                shown(other)
            )));
        }
        if path.is_dir() {
            return Err(refuse(format!("{} is a folder", shown(path))));
        }
        if !destination.is_stream() {
            let cannot = |error: io::Error| {
                refuse(format!("cannot write {}: {}", shown(path), error.kind()))
            };
            destination.temporary().map_err(cannot)?;
        }
        Ok(destination)
    }

    /// A device or a pipe, such as /dev/stdout, which renaming would destroy.
    fn is_stream(&self) -> bool {
        self.path.exists() && !self.path.is_file()
    }

    fn temporary(&self) -> io::Result<NamedTempFile> {
        let create = |path: &Path| File::options().write(true).create_new(true).open(path);
        let folder = self.path.parent().unwrap_or(Path::new("."));
        let file = tempfile::Builder::new().prefix(".privcomp-").make_in(folder, create)?;
        if let Ok(existing) = fs::metadata(&self.path) {
            file.as_file().set_permissions(existing.permissions())?;
        }
        Ok(file)
    }

    pub fn write(&self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let fill = |file: &File| {
            let mut writer = BufWriter::new(file);
            content(&mut writer).and_then(|()| writer.flush())
        };
        let written = if self.is_stream() {
            File::options().write(true).open(&self.path).and_then(|file| fill(&file))
        } else {
            self.temporary().and_then(|file| {
                fill(file.as_file())?;
                file.as_file().sync_data()?;
                file.persist(&self.path).map(drop).map_err(|failure| failure.error)
            })
        };
        written
            .map_err(|error| Error::failure(format!("cannot write {}: {error}", shown(&self.path))))
    }
}

fn resolved(path: &Path) -> PathBuf {
    let in_folder = || {
        let absolute = std::path::absolute(path).ok()?;
        Some(absolute.parent()?.canonicalize().ok()?.join(absolute.file_name()?))
    };
    path.canonicalize().ok().or_else(in_folder).unwrap_or_else(|| path.to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("out.csv");
        fs::write(&path, "old").unwrap();
        let failed = Destination::check(&path, &[]).unwrap().write(|out| {
            out.write_all(&[b'x'; 100_000])?;
            Err(io::Error::other("disk full"))
        });
        assert!(failed.unwrap_err().to_string().contains("disk full"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn an_input_is_protected_under_any_name() {
        let folder = tempfile::tempdir().unwrap();
        let input = [folder.path().join("in.csv")];
        fs::write(&input[0], "data").unwrap();
        fs::hard_link(&input[0], folder.path().join("link.csv")).unwrap();
        for name in ["in.csv", "./in.csv", "link.csv"] {
            let refusal = Destination::check(&folder.path().join(name), &input).err().unwrap();
            assert!(refusal.to_string().contains("would overwrite"));
        }
    }
}
