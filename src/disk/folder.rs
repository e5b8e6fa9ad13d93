//! A folder stands for the files in it.

use std::path::{Path, PathBuf};

use crate::catalog::Size;
use crate::error::{Error, Result};
use crate::format::grouped;

/// `paths`, with each folder replaced by the files at any depth in it, by name. Hidden files and folders are left
/// out, as replicas would differ in them, and so are links to folders, which may go round in a circle.
pub fn files_in(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        if !path.is_dir() {
            add(path.clone(), &mut files)?;
            continue;
        }
        let before = files.len();
        add_folder(path, &mut files)?;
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

fn add(file: PathBuf, files: &mut Vec<PathBuf>) -> Result<()> {
    if files.len() == Size::MOST_DATASETS {
        let cause = format!("there are more than {} files", grouped(Size::MOST_DATASETS as u64));
        return Err(Error::input(cause, "Give fewer"));
    }
    files.push(file);
    Ok(())
}

fn add_folder(folder: &Path, files: &mut Vec<PathBuf>) -> Result<()> {
    let listed = folder.read_dir().and_then(Iterator::collect::<std::io::Result<Vec<_>>>);
    let mut entries = listed.map_err(|error| super::unreadable(folder, &error))?;
    entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    entries.sort_by_cached_key(std::fs::DirEntry::file_name);
    for path in entries.iter().map(std::fs::DirEntry::path) {
        if path.is_file() {
            add(path, files)?;
        } else if path.is_dir() && !path.is_symlink() {
            add_folder(&path, files)?;
        }
    }
    Ok(())
}
