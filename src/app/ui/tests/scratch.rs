//! Real files for the tests, away from the project. Random keys and clicks can save under any name.

use tempfile::TempDir;

use crate::app::shell::Storage;
use crate::engine::error::Result;
use crate::hosts::native::terminal::Disk;

/// The disk, with relative names starting in a temporary folder.
pub struct Scratch(TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> String {
        self.0.path().join(name).display().to_string()
    }
}

impl Storage for Scratch {
    fn is_taken(&self, name: &str) -> bool {
        Disk.is_taken(&self.path(name))
    }

    fn holds(&self, name: &str, content: &[u8]) -> bool {
        Disk.holds(&self.path(name), content)
    }

    fn save(&self, name: &str, content: &[u8]) -> Result<()> {
        Disk.save(&self.path(name), content)
    }
}
