//! `privcomp homework`: a sheet for each student, and the key.

use std::fs;
use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::RangedU64ValueParser;
use rand::RngExt;
use serde::Serialize;

use super::instance::OnDisk;
use super::output::{print, remark};
use crate::app::instance::Settings;
use crate::app::print::Markup;
use crate::app::print::homework::{self, MOST_STUDENTS, ProblemSheet};
use crate::app::scene::Text;
use crate::app::scene::notation::SUBSCRIPTS;
use crate::engine::error::{Error, Result};
use crate::engine::format::counted;
use crate::engine::random::{RandomStream, Randomness};
use crate::hosts::launch::{find_lesson, one_of};
use crate::hosts::native::disk::{self, Destination};

const KEY_FORMAT: u32 = 1;

#[derive(Args)]
#[command(
    after_help = "Examples:\n  privcomp homework --students 30 --output week-3\n  privcomp homework --students 12 \
        --lesson mine.toml --format markdown --output week-4"
)]
pub struct HomeworkFlags {
    /// How many sheets to write
    #[arg(long, value_name = "COUNT", value_parser = class_size())]
    students: usize,
    /// The folder for the sheets and the key
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// Makes the sheets repeatable. Anyone who knows it can make the key [default: a new one, which the key names]
    #[arg(long)]
    seed: Option<u64>,
    /// Ask this lesson's questions, and not the default sheet's
    #[arg(long, value_name = "NAME|FILE")]
    lesson: Option<PathBuf>,
    /// How to write the sheets and the key
    #[arg(long, value_parser = one_of::<Markup>(), default_value_t)]
    format: Markup,
    /// Replace files that exist
    #[arg(long)]
    force: bool,
}

#[derive(Serialize)]
struct AnswerKey {
    format: u32,
    seed: u64,
    sheets: Vec<KeyEntry>,
}

#[derive(Serialize)]
struct KeyEntry {
    number: usize,
    command: String,
    answers: Vec<String>,
    points: Vec<Option<f64>>,
    commands: Vec<String>,
}

/// An answer as it would be typed in the explorer.
fn typed(answer: &Text) -> String {
    let plain = |character| match SUBSCRIPTS.iter().position(|&digit| digit == character) {
        Some(digit) => char::from(b'0' + digit as u8),
        None if character == '−' => '-',
        None => character,
    };
    answer.to_string().chars().map(plain).collect()
}

impl KeyEntry {
    fn of(sheet: &ProblemSheet) -> Self {
        let solutions = || sheet.solutions.iter();
        Self {
            number: sheet.number,
            command: sheet.command.clone(),
            answers: solutions().map(|solution| typed(&solution.answer)).collect(),
            points: solutions().map(|solution| solution.points).collect(),
            commands: solutions().map(|solution| solution.command.clone()).collect(),
        }
    }
}

fn class_size() -> RangedU64ValueParser<usize> {
    (1..=MOST_STUDENTS as u64).into()
}

/// Below 2^53, which any reader of JSON keeps exact.
fn fresh_seed() -> Result<u64> {
    Ok(Randomness::from_system()?.rng(RandomStream::Homework).random_range(0..1 << 48))
}

impl HomeworkFlags {
    pub fn execute(self) -> Result<()> {
        let lesson =
            self.lesson.as_deref().map(|name| find_lesson(name, &OnDisk::default())).transpose()?;
        let names = self.names();
        self.check_folder(&names)?;
        let seed = self.seed.map_or_else(fresh_seed, Ok)?;
        let homework::Homework { sheets, notes } =
            homework::set(self.students, seed, lesson.as_ref())?;
        let key = AnswerKey {
            format: KEY_FORMAT,
            seed,
            sheets: sheets.iter().map(KeyEntry::of).collect(),
        };
        let keys = [
            homework::key(&sheets, &self.remake(seed)).written(self.format.medium()),
            serde_json::to_string_pretty(&key).expect("the key holds only text and finite numbers")
                + "\n",
        ];
        let contents =
            sheets.into_iter().map(|sheet| sheet.paper.written(self.format.medium())).chain(keys);

        disk::remove_drafts_on_signal()?;
        let new_folders: Vec<_> =
            self.output.ancestors().take_while(|path| !path.exists()).collect();
        self.write(&names, contents).inspect_err(|_| {
            new_folders.iter().for_each(|folder| drop(fs::remove_dir(folder)));
        })?;
        notes.iter().chain(&self.leftovers(&names)).for_each(|note| remark("note", note));
        let sheets = counted(self.students as u64, "sheet");
        let [key, json] = [&names[self.students], &names[self.students + 1]];
        print(|out| {
            writeln!(out, "Wrote {sheets}, {key} and {json} to {}.", disk::shown(&self.output))
        })
    }

    fn write(&self, names: &[String], contents: impl Iterator<Item = String>) -> Result<()> {
        fs::create_dir_all(&self.output).map_err(|error| {
            Error::input(
                format!("cannot make the folder {}: {error}", disk::shown(&self.output)),
                "Choose another",
            )
        })?;
        let check =
            |name: &String| Destination::check(&self.output.join(name), self.lesson.as_slice());
        let destinations: Vec<_> = names.iter().map(check).collect::<Result<_>>()?;
        Destination::write_together(destinations.into_iter().zip(contents))
    }

    /// The sheets, and then the keys.
    fn names(&self) -> Vec<String> {
        let extension = self.format.extension();
        let digits = self.students.to_string().len().max(2);
        let sheets =
            (1..=self.students).map(|number| format!("sheet-{number:0digits$}.{extension}"));
        sheets.chain([format!("key.{extension}"), "key.json".into()]).collect()
    }

    fn check_folder(&self, names: &[String]) -> Result<()> {
        if self.output == Path::new("-") || self.output.exists() && !self.output.is_dir() {
            return Err(Error::input(
                format!("{} is not a folder", disk::shown(&self.output)),
                "Choose another",
            ));
        }
        let paths = names.iter().map(|name| self.output.join(name));
        match paths.filter(|_| !self.force).find(|path| path.symlink_metadata().is_ok()) {
            Some(path) => Err(Error::input(
                format!("{} already exists", disk::shown(&path)),
                "Choose another folder, or replace the files with --force",
            )),
            None => Ok(()),
        }
    }

    /// Warns of sheets from before, to which the new key does not belong.
    fn leftovers(&self, names: &[String]) -> Option<String> {
        let present = fs::read_dir(&self.output)
            .ok()?
            .flatten()
            .filter_map(|entry| entry.file_name().into_string().ok());
        let is_sheet = |name: &String| {
            name.starts_with("sheet-") && (name.ends_with(".tex") || name.ends_with(".md"))
        };
        let first = present.filter(|name| is_sheet(name) && !names.contains(name)).min()?;
        Some(format!(
            "the folder also holds older sheets, such as {first}, which this key may not fit"
        ))
    }

    fn remake(&self, seed: u64) -> String {
        let lesson =
            self.lesson.iter().flat_map(|path| Settings::flag("--lesson", disk::shown(path)));
        let flags = [
            Settings::flag("--students", self.students),
            Settings::flag("--seed", seed),
            lesson.collect(),
        ];
        Settings::command(&[vec!["homework".to_owned()], flags.concat()].concat())
    }
}
