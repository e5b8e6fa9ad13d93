//! `privcomp handout`: the narrated walkthrough as Markdown.

use std::path::PathBuf;

use clap::Args;

use super::explore::fresh_seed;
use super::instance::InstanceFlags;
use super::lesson::find_lesson;
use super::output::print;
use crate::error::Result;
use crate::export::handout;
use crate::walkthrough::{Walk, Worker};

#[derive(Args)]
#[command(
    after_help = "Examples:\n  privcomp handout --theta 3 > example-a.md\n  privcomp handout \
        --stage indices,signs\n  privcomp handout --lesson signs"
)]
pub struct Handout {
    /// Only these stages, as indices,signs
    #[arg(long, value_name = "STAGES", value_delimiter = ',')]
    stage: Vec<String>,
    /// Print this lesson instead, with its answers at the end
    #[arg(long, value_name = "NAME|FILE", exclusive = true)]
    lesson: Option<PathBuf>,
    #[command(flatten)]
    instance: InstanceFlags,
}

impl Handout {
    pub fn execute(self) -> Result<()> {
        let markdown = match &self.lesson {
            Some(name) => handout::of_lesson(&find_lesson(name)?)?,
            None => {
                let mut settings = self.instance.settings()?;
                settings.seed = Some(settings.seed.map_or_else(fresh_seed, Ok)?);
                handout::of_walk(&Walk::new(settings.build()?, &Worker::default())?, &self.stage)?
            }
        };
        print(|out| writeln!(out, "{}", markdown.trim_end()))
    }
}
