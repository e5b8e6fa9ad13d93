//! A folder stands for the files in it.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

use crate::engine::catalog::Size;
use crate::engine::error::{Error, Result};
use crate::engine::format::grouped;

/// What systems put into folders unasked, under names that start with no dot.
const LITTER: [&str; 10] = [
    "Thumbs.db",
    "ehthumbs.db",
    "ehthumbs_vista.db",
    "desktop.ini",
    "$RECYCLE.BIN",
    "System Volume Information",
    "Icon\r",
    "__MACOSX",
    "lost+found",
    "@eaDir",
];

pub struct FoundFile {
    pub path: PathBuf,
    /// How many parts of the path lie inside the folder that was given. It is 1 for a file that was given itself.
    pub depth: usize,
}

/// `paths`, with each folder replaced by the files at any depth in it, by name. Hidden files and folders are left
/// out, as replicas would differ in them, and so are links to folders, which may go round in a circle.
pub fn files_in(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    Ok(find_files(paths)?.into_iter().map(|file| file.path).collect())
}

pub fn find_files(paths: &[PathBuf]) -> Result<Vec<FoundFile>> {
    let mut files = Vec::new();
    for path in paths {
        if !path.is_dir() {
            add(FoundFile { path: path.clone(), depth: 1 }, &mut files)?;
            continue;
        }
        let before = files.len();
        add_folder(path, 1, &mut files)?;
        if files.len() == before {
            let cause = format!("the folder {} has no files", super::shown(path));
            return Err(Error::input(
                cause,
                "Give a file, or a folder with files that are not hidden",
            ));
        }
    }
    Ok(files)
}

fn add(file: FoundFile, files: &mut Vec<FoundFile>) -> Result<()> {
    if files.len() == Size::MOST_DATASETS {
        let cause = format!("there are more than {} files", grouped(Size::MOST_DATASETS as u64));
        return Err(Error::input(cause, "Give fewer"));
    }
    files.push(file);
    Ok(())
}

/// Office keeps a file `~$name` beside each document that is open.
fn is_hidden(name: &OsStr) -> bool {
    let name = name.as_encoded_bytes();
    name.starts_with(b".")
        || name.starts_with(b"~$")
        || LITTER.iter().any(|litter| litter.as_bytes().eq_ignore_ascii_case(name))
}

/// A key that sorts a name alike on every system, whether that stores an accent with its letter or apart from it.
fn sorting_key(name: &OsStr) -> [Vec<u8>; 2] {
    let stored = name.as_encoded_bytes().to_vec();
    let composed = name.to_str().map(|name| name.nfc().collect::<String>().into_bytes());
    [composed.unwrap_or_else(|| stored.clone()), stored]
}

fn add_folder(folder: &Path, depth: usize, files: &mut Vec<FoundFile>) -> Result<()> {
    let listed = folder.read_dir().and_then(Iterator::collect::<std::io::Result<Vec<_>>>);
    let mut entries = listed.map_err(|error| super::unreadable(folder, &error))?;
    entries.retain(|entry| !is_hidden(&entry.file_name()));
    entries.sort_by_cached_key(|entry| sorting_key(&entry.file_name()));
    for path in entries.iter().map(std::fs::DirEntry::path) {
        if path.is_file() {
            add(FoundFile { path, depth }, files)?;
        } else if path.is_dir() && !path.is_symlink() {
            add_folder(&path, depth + 1, files)?;
        }
    }
    Ok(())
}
