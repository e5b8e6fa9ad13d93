//! Reading and writing users' files, with errors that name them.

mod destination;
mod draft;
mod file_names;
mod files;
mod folder;
mod identity;
mod input;
mod progress;
mod signals;
mod target;

pub use destination::Destination;
pub use files::DiskFiles;
pub use folder::files_in;
pub use input::{is_standard_input, read_metered, read_with};
pub use progress::ProgressFile;
pub use signals::remove_drafts_on_signal;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::app::data::Meter;
use crate::engine::error::{Error, Result};
use crate::engine::format::{bytes, printable};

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
    read_open_metered(file, path, limit, &Meter::default())
}

fn read_open_metered(file: File, path: &Path, limit: u64, meter: &Meter) -> Result<Vec<u8>> {
    const BYTES_AT_ONCE: u64 = 1 << 22;
    let stated = file.metadata().map_or(0, |metadata| metadata.len());
    let mut content = Vec::new();
    if stated <= limit {
        content.reserve(stated as usize);
        let counter = meter.counter(stated);
        let mut rest = file.take(limit + 1);
        loop {
            let read = rest.by_ref().take(BYTES_AT_ONCE).read_to_end(&mut content);
            let count = read.map_err(|error| unreadable(path, &error))? as u64;
            if count < BYTES_AT_ONCE {
                break;
            }
            counter.add(count);
        }
    }
    if stated.max(content.len() as u64) > limit {
        let cause = format!("{} is larger than the limit of {}", shown(path), bytes(limit));
        return Err(Error::input(cause, "Use a smaller file"));
    }
    Ok(content)
}
