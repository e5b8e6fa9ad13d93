//! `privcomp lesson`: a guided walkthrough.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Args;

use super::explore::LookFlags;
use super::output::print_panel;
use crate::disk;
use crate::error::{Error, Result};
use crate::explorer::App;
use crate::format::{listed, quoted};
use crate::lesson::{self, COURSE, Listed};
use crate::scene::{Panel, texts};

#[derive(Args)]
#[command(
    after_help = "Examples:\n  privcomp lesson             list the lessons\n  privcomp lesson 1\n  \
        privcomp lesson mine.toml"
)]
pub struct Lesson {
    /// A lesson's name or number, or a lesson file
    #[arg(value_name = "NAME|FILE")]
    name: Option<PathBuf>,
    /// Start at this page
    #[arg(long, default_value_t = 1, requires = "name")]
    page: usize,
    #[command(flatten)]
    look: LookFlags,
}

impl Lesson {
    pub fn open(self) -> Result<ExitCode> {
        let Some(name) = self.name else {
            let rows = COURSE
                .iter()
                .zip(1_usize..)
                .map(|(listed, number)| texts![number, listed.name, listed.summary.clone()]);
            print_panel(
                &Panel::default()
                    .table(Vec::new(), rows)
                    .then("Each takes about five minutes. Start with: privcomp lesson 1"),
            )?;
            return Ok(ExitCode::SUCCESS);
        };
        let lesson = find_lesson(&name)?;
        self.look.show(|look, host| {
            let mut app = App::new(lesson.pages[0].settings.build()?, "setup", look, host)?;
            app.start_lesson(lesson, self.page)?;
            Ok(app)
        })
    }
}

/// A lesson of the course by its name or number, or else a file.
pub fn find_lesson(name: &Path) -> Result<lesson::Lesson> {
    let text = name.to_string_lossy();
    let is_meant = |(listed, number): &(&Listed, usize)| {
        listed.name.eq_ignore_ascii_case(&text) || number.to_string() == text
    };
    if let Some((listed, _)) = COURSE.iter().zip(1..).find(is_meant) {
        return listed.open();
    }
    if !name.exists() {
        let names = listed(COURSE.iter().map(|listed| listed.name));
        return Err(Error::input(
            format!("{} is neither a lesson nor a file", quoted(&text)),
            format!("The lessons are {names}"),
        ));
    }
    lesson::Lesson::read(&text, &disk::read(name, lesson::LARGEST_FILE)?)
        .map_err(|error| error.about(disk::shown(name)))
}
