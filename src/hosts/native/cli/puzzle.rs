//! `privcomp puzzle`: invent the scheme, a step at a time.

use std::process::ExitCode;

use super::explore::show;
use super::instance::OnDisk;
use super::output::print_panel;
use super::progress;
use crate::app::scene::{Panel, texts};
use crate::app::workbench::puzzle::{ListedPuzzle, PUZZLES};
use crate::engine::error::Result;
use crate::hosts::launch::PuzzleFlags;

pub fn open(flags: PuzzleFlags) -> Result<ExitCode> {
    if flags.name.is_some() {
        return show(flags.look, flags.opener(&OnDisk::default())?);
    }
    let solved = progress::record().solved;
    let row = |(listed, number): (&ListedPuzzle, usize)| {
        let state = if solved.contains_key(listed.name) { "solved" } else { "" };
        texts![number, listed.name, listed.summary.clone(), state]
    };
    let list = Panel::default().table(Vec::new(), PUZZLES.iter().zip(1..).map(row));
    print_panel(&list.then("Start with: privcomp puzzle 1"))?;
    Ok(ExitCode::SUCCESS)
}
