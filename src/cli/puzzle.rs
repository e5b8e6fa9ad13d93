//! `privcomp puzzle`: invent the scheme, a step at a time.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Args;

use super::explore::{LookFlags, example_a};
use super::output::print_panel;
use super::progress;
use crate::disk;
use crate::error::{Error, Result};
use crate::format::{listed, quoted};
use crate::puzzle::{self, LARGEST_PUZZLE, Listed, PUZZLES};
use crate::scene::{Panel, texts};

#[derive(Args)]
#[command(after_help = "Examples:\n  privcomp puzzle             list the puzzles\n  \
    privcomp puzzle 1\n  privcomp puzzle my-puzzle.toml")]
pub struct Puzzle {
    /// A puzzle's name or number, or a puzzle file
    #[arg(value_name = "NAME|FILE")]
    name: Option<PathBuf>,
    #[command(flatten)]
    look: LookFlags,
}

impl Puzzle {
    pub fn open(self) -> Result<ExitCode> {
        let Some(name) = self.name else {
            let solved = progress::record().solved;
            let row = |(listed, number): (&Listed, usize)| {
                let state = if solved.contains_key(listed.name) { "solved" } else { "" };
                texts![number, listed.name, listed.summary.clone(), state]
            };
            let list = Panel::default().table(Vec::new(), PUZZLES.iter().zip(1..).map(row));
            print_panel(&list.then("Start with: privcomp puzzle 1"))?;
            return Ok(ExitCode::SUCCESS);
        };
        let puzzle = find(&name)?;
        self.look.show(|look, host| {
            let mut app = example_a(look, host)?;
            app.open_puzzle(puzzle);
            Ok(app)
        })
    }
}

fn find(name: &Path) -> Result<puzzle::Puzzle> {
    let text = name.to_string_lossy();
    let is_meant = |(listed, number): &(&Listed, usize)| {
        listed.name.eq_ignore_ascii_case(&text) || number.to_string() == text
    };
    if let Some((listed, _)) = PUZZLES.iter().zip(1..).find(is_meant) {
        return listed.open();
    }
    if !name.exists() {
        return Err(Error::input(
            format!("{} is neither a puzzle nor a file", quoted(&text)),
            format!("The puzzles are {}", listed(PUZZLES.iter().map(|listed| listed.name))),
        ));
    }
    puzzle::Puzzle::read(&text, &disk::read(name, LARGEST_PUZZLE)?)
        .map_err(|error| error.about(disk::shown(name)))
}
