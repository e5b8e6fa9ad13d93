//! `privcomp lesson`: a guided walkthrough.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;

use super::explore::LookFlags;
use super::output::print_panel;
use crate::error::Result;
use crate::lesson::{self, COURSE};
use crate::tui::App;
use crate::walkthrough::{Panel, texts};

#[derive(Args)]
#[command(
    after_help = "Examples:\n  privcomp lesson             list the lessons\n  privcomp lesson 1\n  privcomp lesson mine.toml"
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
        let lesson = lesson::Lesson::open(&name)?;
        self.look.show(|look, worker| {
            let mut app = App::new(lesson.pages[0].settings.build()?, "setup", look, worker)?;
            app.start_lesson(lesson, self.page)?;
            Ok(app)
        })
    }
}
