//! `privcomp lesson`: a guided walkthrough.

use std::process::ExitCode;

use super::explore::show;
use super::instance::OnDisk;
use super::output::print_panel;
use crate::app::course::lesson::{COURSE, ListedLesson};
use crate::app::scene::{Panel, texts};
use crate::engine::error::Result;
use crate::hosts::launch::LessonFlags;

pub fn open(flags: LessonFlags) -> Result<ExitCode> {
    if flags.name.is_some() {
        return show(flags.look, flags.opener(&OnDisk::default())?);
    }
    let row = |(listed, number): (&ListedLesson, usize)| {
        texts![
            listed.heading(),
            number,
            listed.name,
            format!("{} min", listed.minutes),
            listed.summary.clone()
        ]
    };
    let list = Panel::default().table(Vec::new(), COURSE.iter().zip(1..).map(row));
    print_panel(
        &list.then("The main path needs only linear algebra. Start with: privcomp lesson 1"),
    )?;
    Ok(ExitCode::SUCCESS)
}
