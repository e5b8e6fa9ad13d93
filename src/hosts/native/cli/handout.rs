//! `privcomp handout`: the narrated walkthrough or a lesson, as notes or slides.

use std::path::PathBuf;

use clap::Args;

use super::instance::OnDisk;
use super::output::print_pieces;
use crate::app::jobs::Worker;
use crate::app::print::Medium;
use crate::app::print::handout::{self, Length};
use crate::app::stages::Walkthrough;
use crate::engine::error::Result;
use crate::hosts::launch::{InstanceFlags, find_lesson, fresh_seed, one_of};

/// A lesson has its own instances and places.
const THE_LESSONS_OWN: [&str; 12] = [
    "stage",
    "short",
    "servers",
    "datasets",
    "messages",
    "functions",
    "theta",
    "field",
    "scheme",
    "seed",
    "data",
    "length",
];

#[derive(Args)]
#[command(
    after_help = "Examples:\n  privcomp handout --theta 3 > example-a.md\n  privcomp handout --short --format \
        latex > notes.tex\n  privcomp handout --stage indices,signs --format beamer > slides.tex\n  privcomp handout \
        --lesson signs"
)]
pub struct HandoutFlags {
    /// How to write it
    #[arg(long, value_parser = one_of::<Medium>(), default_value_t)]
    format: Medium,
    /// A few steps of each stage: about six pages
    #[arg(long)]
    short: bool,
    /// Only these stages, as indices,signs
    #[arg(long, value_name = "STAGES", value_delimiter = ',')]
    stage: Vec<String>,
    /// Print this lesson instead, with its answers
    #[arg(long, value_name = "NAME|FILE", conflicts_with_all = THE_LESSONS_OWN)]
    lesson: Option<PathBuf>,
    #[command(flatten)]
    instance: InstanceFlags,
}

impl HandoutFlags {
    pub fn execute(self) -> Result<()> {
        let document = match &self.lesson {
            Some(name) => handout::of_lesson(&find_lesson(name, &OnDisk::default())?, self.format)?,
            None => {
                let mut settings = self.instance.settings()?;
                settings.seed = Some(settings.seed.map_or_else(fresh_seed, Ok)?);
                let walk = Walkthrough::new(settings.build()?, &Worker::default())?;
                let length = if self.short { Length::Short } else { Length::Whole };
                handout::of_walk(&walk, &self.stage, length, self.format)?
            }
        };
        print_pieces(std::iter::once(document.written(self.format)))
    }
}
