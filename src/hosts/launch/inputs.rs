//! Where the files that arguments name come from.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::app::data::Allowance;
use crate::engine::catalog::Files;
use crate::engine::error::Result;

pub trait Inputs {
    /// Whether it is known that there is no such file.
    fn is_absent(&self, path: &Path) -> bool;

    /// What `read` makes of at most `limit` bytes. An error names the file.
    fn read_with<T>(
        &self,
        path: &Path,
        limit: u64,
        read: impl FnOnce(&[u8]) -> Result<T>,
    ) -> Result<T>;

    /// The limits for reading a table, once its bytes are there.
    fn allowance(&self) -> Allowance {
        Allowance::default()
    }

    /// Opens the files at `paths` as datasets of bytes.
    fn files(&self, paths: &[PathBuf]) -> Result<Arc<dyn Files>>;
}
