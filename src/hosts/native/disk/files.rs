//! Files as datasets of bytes.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock, PoisonError};

use rayon::prelude::*;

use super::file_names::names_of;
use super::folder::find_files;
use crate::engine::catalog::Files;
use crate::engine::catalog::names::typeable;
use crate::engine::error::{Error, Result};
use crate::engine::field::Symbols;

/// Longer files stay on disk until a whole run needs them, so the explorer opens any size at once.
const READ_AT_ONCE: u64 = 1 << 20;
/// A pipe cannot be read at a position, so it has to fit in memory.
const LONGEST_PIPE: u64 = 1 << 30;
/// Beyond so many, files are neither read at once nor kept open, for which systems have a limit.
const MOST_AT_HAND: usize = 128;

#[derive(Debug)]
pub struct DiskFiles {
    files: Vec<DataFile>,
    names: Vec<String>,
    fault: OnceLock<Error>,
}

#[derive(Debug)]
struct DataFile {
    path: PathBuf,
    length: u64,
    bytes: Bytes,
}

#[derive(Debug)]
enum Bytes {
    InMemory(Vec<u8>),
    OnDisk(Mutex<File>),
    /// Opened for each reading.
    Closed,
}

impl DataFile {
    fn open(path: &Path, is_one_of_many: bool) -> Result<Self> {
        let file = File::open(path).map_err(|error| super::unreadable(path, &error))?;
        let (length, bytes) = match file.metadata() {
            Ok(metadata) if metadata.is_file() && is_one_of_many => (metadata.len(), Bytes::Closed),
            Ok(metadata) if metadata.is_file() && metadata.len() > READ_AT_ONCE => {
                (metadata.len(), Bytes::OnDisk(Mutex::new(file)))
            }
            _ => {
                let bytes = super::read_open(file, path, LONGEST_PIPE)?;
                (bytes.len() as u64, Bytes::InMemory(bytes))
            }
        };
        Ok(Self { path: path.to_owned(), length, bytes })
    }

    fn read_at(&self, start: u64, out: &mut [u8]) -> Result<()> {
        let mut read_in =
            |mut file: &File| file.seek(SeekFrom::Start(start)).and_then(|_| file.read_exact(out));
        let read = match &self.bytes {
            Bytes::InMemory(bytes) => io::Cursor::new(&bytes[start as usize..]).read_exact(out),
            Bytes::OnDisk(file) => read_in(&file.lock().unwrap_or_else(PoisonError::into_inner)),
            Bytes::Closed => File::open(&self.path).and_then(|file| read_in(&file)),
        };
        read.map_err(|error| {
            Error::failure(format!("reading failed: {error}")).about(super::shown(&self.path))
        })
    }
}

impl DiskFiles {
    pub fn open(paths: &[PathBuf]) -> Result<Self> {
        let found = find_files(paths)?;
        let are_many = found.len() > MOST_AT_HAND;
        let files =
            found.iter().map(|file| DataFile::open(&file.path, are_many)).collect::<Result<_>>()?;
        Ok(Self { files, names: names_of(&found), fault: OnceLock::new() })
    }
}

impl Files for DiskFiles {
    fn described(&self) -> Vec<(String, u64)> {
        self.names.iter().cloned().zip(self.files.iter().map(|file| file.length)).collect()
    }

    fn position(&self, path: &str) -> Option<usize> {
        let paths = || self.files.iter().map(|file| &file.path);
        let composed = typeable(path);
        paths().position(|own| own == Path::new(path)).or_else(|| {
            paths().position(|own| {
                Path::new(&typeable(&own.to_string_lossy())) == Path::new(&composed)
            })
        })
    }

    fn byte(&self, file: usize, at: u64) -> u8 {
        let file = &self.files[file];
        let mut byte = [0];
        if at < file.length
            && let Err(error) = file.read_at(at, &mut byte)
        {
            self.fault.get_or_init(|| error);
        }
        byte[0]
    }

    fn fault(&self) -> Option<&Error> {
        self.fault.get()
    }

    fn read_all(&self) -> Result<Vec<Symbols>> {
        let read = |file: &DataFile| {
            let mut bytes = vec![0; file.length as usize];
            file.read_at(0, &mut bytes).map(|()| Symbols::from_bytes(bytes))
        };
        self.files.par_iter().map(read).collect()
    }
}
