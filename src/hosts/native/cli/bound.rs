//! `privcomp bound`: why no scheme does better, on one instance.

use clap::Args;
use serde::Serialize;

use super::output::{Format, print, print_panel, write_json};
use crate::app::instance::Round;
use crate::app::jobs::Worker;
use crate::app::scene::{Main, Panel, Stage, Text};
use crate::app::stages::Walkthrough;
use crate::engine::bounds::ThreatModel;
use crate::engine::error::Result;
use crate::hosts::launch::InstanceFlags;
use crate::hosts::native::cli::json::CapacityFields;

#[derive(Args)]
#[command(
    after_help = "Examples:\n  privcomp bound\n  privcomp bound --scheme pir2\n  privcomp bound -N \
        3 -K 3 -M 3 --format json"
)]
pub struct BoundFlags {
    /// How to report the argument
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    instance: InstanceFlags,
}

#[derive(Serialize)]
struct Converse {
    download: u128,
    /// Null where the terms are no ranks, or too large to find.
    steps: Option<Vec<Round>>,
    /// Only in another model than the paper's, where the steps do not lead to the model's own bound.
    #[serde(flatten)]
    capacity: Option<CapacityFields>,
}

impl BoundFlags {
    pub fn execute(self) -> Result<()> {
        let walk = Walkthrough::new(self.instance.instance()?, &Worker::default())?;
        let instance = &walk.instance;
        if self.format == Format::Json {
            let converse = Converse {
                download: if instance.source().is_some() {
                    walk.cost.download
                } else {
                    instance.answers()
                },
                steps: instance.reckoning().map(|reckoning| instance.rounds(reckoning)),
                capacity: (instance.threat_model() != ThreatModel::PAPER)
                    .then(|| CapacityFields::of(instance)),
            };
            return print(|out| write_json(out, &converse));
        }
        let chapter = walk.chapter(Stage::Bound);
        let mut page = Panel::default().text(instance.summary());
        for step in 0..chapter.steps() {
            let scene = chapter.scene(step);
            let is_an_end = step == 0 || step + 1 == chapter.steps();
            let note =
                Panel { title: Text::from(step + 1) + ". " + scene.note.title, ..scene.note };
            page = match scene.main {
                Main::Page(main) if is_an_end => page.section(main).section(note),
                _ => page.section(note).item("  ", scene.status),
            };
        }
        print_panel(&page)
    }
}
