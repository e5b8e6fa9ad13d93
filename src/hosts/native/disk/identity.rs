//! Tells whether two names, or a name and a standard stream, are one file.

use std::path::Path;

/// A file or a pipe, under any name. A terminal, a socket or /dev/null has none, as it can be read and
/// written at once with nothing overwritten.
#[derive(PartialEq, Eq)]
pub struct FileIdentity(#[cfg(unix)] [u64; 2], #[cfg(not(unix))] same_file::Handle);

#[cfg(unix)]
impl FileIdentity {
    /// Opens nothing, since opening a named pipe would wait for its other end.
    pub fn of_path(path: &Path) -> Option<Self> {
        Self::of_metadata(&path.metadata().ok()?)
    }

    pub fn of_stream(stream: impl std::os::fd::AsFd) -> Option<Self> {
        let file = std::fs::File::from(stream.as_fd().try_clone_to_owned().ok()?);
        Self::of_metadata(&file.metadata().ok()?)
    }

    fn of_metadata(metadata: &std::fs::Metadata) -> Option<Self> {
        use std::os::unix::fs::{FileTypeExt, MetadataExt};
        let kind = metadata.file_type();
        (!kind.is_char_device() && !kind.is_socket())
            .then(|| Self([metadata.dev(), metadata.ino()]))
    }
}

#[cfg(windows)]
impl FileIdentity {
    pub fn of_path(path: &Path) -> Option<Self> {
        path.is_file().then(|| same_file::Handle::from_path(path).ok()).flatten().map(Self)
    }

    pub fn of_stream(stream: impl std::os::windows::io::AsHandle) -> Option<Self> {
        let file = std::fs::File::from(stream.as_handle().try_clone_to_owned().ok()?);
        same_file::Handle::from_file(file).ok().map(Self)
    }
}
