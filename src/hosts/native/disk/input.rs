//! A file or standard input, handed to a reader as bytes.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::app::data::Meter;
use crate::engine::error::{Error, Result};
use crate::engine::format::bytes;

pub fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What `read` makes of at most `limit` bytes. An error names where they came from.
pub fn read_with<T>(path: &Path, limit: u64, read: impl FnOnce(&[u8]) -> Result<T>) -> Result<T> {
    read_metered(path, limit, &Meter::default(), read)
}

/// What `read` makes of at most `limit` bytes, while `meter` follows the file on its way into memory.
pub fn read_metered<T>(
    path: &Path,
    limit: u64,
    meter: &Meter,
    read: impl FnOnce(&[u8]) -> Result<T>,
) -> Result<T> {
    if is_standard_input(path) {
        let content = up_to(limit, io::stdin().lock());
        return content
            .and_then(|content| read(&content))
            .map_err(|error| error.about("standard input"));
    }
    let file = File::open(path).map_err(|error| super::unreadable(path, &error))?;
    read(&super::read_open_metered(file, path, limit, meter)?)
        .map_err(|error| error.about(super::shown(path)))
}

fn up_to(limit: u64, stream: impl Read) -> Result<Vec<u8>> {
    let mut content = Vec::new();
    stream
        .take(limit + 1)
        .read_to_end(&mut content)
        .map_err(|error| Error::input(error, "Pipe a table in, or give a file's name"))?;
    if content.len() as u64 > limit {
        return Err(Error::input(
            format!("it is larger than the limit of {}", bytes(limit)),
            "Use a smaller file",
        ));
    }
    Ok(content)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_endless_stream_is_refused_at_the_limit() {
        assert_eq!(up_to(3, &b"x\n1"[..]).unwrap(), b"x\n1");
        assert!(
            up_to(1024, io::repeat(b'1')).unwrap_err().to_string().contains("limit of 1.0 KiB")
        );
    }
}
