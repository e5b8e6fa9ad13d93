//! What an output's path really names, which decides how it may be written.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf, is_separator};

use super::identity::FileIdentity;

/// The most symbolic links that are followed, which is as many as Linux follows.
const MOST_LINKS: usize = 40;

#[derive(PartialEq, Eq)]
pub enum Target {
    StandardOutput,
    StandardError,
    /// A device, a pipe or an open descriptor. Renaming would destroy it, or the file behind it.
    Stream(PathBuf),
    /// An ordinary file, which need not exist yet. The path has no links left in it.
    File(PathBuf),
}

impl Target {
    pub fn of(path: &Path) -> io::Result<Self> {
        if path == Path::new("-") && !ends_like_a_folder(path) {
            return Ok(Self::StandardOutput);
        }
        let target = Self::at_end_of_links(path)?;
        // The shell has opened it for us, and has chosen whether what it held is kept.
        Ok(match target.identity() {
            None => target,
            same if same == Self::StandardOutput.identity() => Self::StandardOutput,
            same if same == Self::StandardError.identity() => Self::StandardError,
            Some(_) => target,
        })
    }

    pub fn identity(&self) -> Option<FileIdentity> {
        match self {
            Self::StandardOutput => FileIdentity::of_stream(io::stdout()),
            Self::StandardError => FileIdentity::of_stream(io::stderr()),
            Self::Stream(path) | Self::File(path) => FileIdentity::of_path(path),
        }
    }

    /// Follows links one at a time: the last may dangle, and a descriptor's must not be followed.
    fn at_end_of_links(path: &Path) -> io::Result<Self> {
        let mut path = path.to_owned();
        for _ in 0..=MOST_LINKS {
            if ends_like_a_folder(&path) || path.is_dir() {
                return Err(io::Error::other("it names a folder"));
            }
            // Windows has devices, such as NUL, that are in no folder.
            if cfg!(windows) && path.exists() && !path.is_file() {
                return Ok(Self::Stream(path));
            }
            let absolute = std::path::absolute(&path)?;
            let name = absolute.file_name().ok_or(ErrorKind::InvalidFilename)?;
            let folder = existing_folder_of(&absolute)?;
            path = folder.join(name);
            if lists_descriptors(&folder) {
                return Self::descriptor(&folder, path);
            }
            match path.symlink_metadata() {
                Ok(found) if found.is_symlink() => path = folder.join(fs::read_link(&path)?),
                Ok(found) if !found.is_file() => return Ok(Self::Stream(path)),
                Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
                _ => return Ok(Self::File(path)),
            }
        }
        Err(io::Error::other("its symbolic links go round in a loop"))
    }

    fn descriptor(folder: &Path, path: PathBuf) -> io::Result<Self> {
        // The entry's own permissions say how the descriptor was opened.
        if !path.symlink_metadata().is_ok_and(|entry| !entry.permissions().readonly()) {
            return Err(io::Error::other("that descriptor is not open for writing"));
        }
        let is_ours = folder == Path::new("/dev/fd")
            || fs::canonicalize("/proc/self").is_ok_and(|process| folder.starts_with(process));
        Ok(match is_ours {
            true if path.ends_with("1") => Self::StandardOutput,
            true if path.ends_with("2") => Self::StandardError,
            _ => Self::Stream(path),
        })
    }
}

/// `Path` drops a last `/` or `/.`, so this looks at the text.
fn ends_like_a_folder(path: &Path) -> bool {
    matches!(path.to_string_lossy().rsplit(is_separator).next(), Some("" | "." | ".."))
}

fn existing_folder_of(absolute: &Path) -> io::Result<PathBuf> {
    let folder = absolute.parent().ok_or(ErrorKind::InvalidFilename)?;
    folder.canonicalize().map_err(|error| match error.kind() {
        ErrorKind::NotFound => io::Error::other("its folder does not exist"),
        _ => error,
    })
}

/// On Linux, /dev/fd is itself a link to /proc/PID/fd.
fn lists_descriptors(folder: &Path) -> bool {
    folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd")
}
