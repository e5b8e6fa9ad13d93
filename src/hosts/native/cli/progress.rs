//! `privcomp progress`: what has been finished, and where that is kept.

use clap::Args;

use super::output::{print, remark};
use crate::app::course::lesson::COURSE;
use crate::app::course::progress::{Keeper, ProgressRecord};
use crate::app::workbench::puzzle::PUZZLES;
use crate::engine::error::Result;
use crate::hosts::native::disk::{self, ProgressFile};

#[derive(Args)]
#[command(
    after_help = "PRIVCOMP_PROGRESS names another file.\n\nExamples:\n  privcomp progress\n  \
    privcomp progress --reset"
)]
pub struct ProgressFlags {
    /// Start afresh. The old file is renamed, not deleted
    #[arg(long)]
    reset: bool,
}

fn read(file: &ProgressFile) -> Result<ProgressRecord> {
    ProgressRecord::read(file.read()?.as_deref())
}

/// For a list, which is worth showing even if its ticks cannot be read.
pub fn record() -> ProgressRecord {
    read(&ProgressFile::of_environment())
        .inspect_err(|error| remark("note", error))
        .unwrap_or_default()
}

impl ProgressFlags {
    pub fn execute(self) -> Result<()> {
        let file = ProgressFile::of_environment();
        let path = disk::shown(file.path()?);
        if self.reset {
            let aside = file.set_aside()?;
            return print(|out| match aside {
                Some(aside) => writeln!(out, "The old progress is now in {}", disk::shown(&aside)),
                None => writeln!(out, "There is no progress in {path}"),
            });
        }
        let record = read(&file).map_err(|error| error.about(&path))?;
        let finished = COURSE.iter().filter(|listed| record.lessons.contains(listed.name));
        let solved = PUZZLES.iter().filter(|listed| record.solved.contains_key(listed.name));
        print(|out| {
            writeln!(out, "Lessons finished: {} of {}", finished.count(), COURSE.len())?;
            writeln!(out, "Puzzles solved:   {} of {}", solved.count(), PUZZLES.len())?;
            writeln!(out, "Kept in:          {path}")
        })
    }
}
