//! `privcomp bound`: why no scheme does better, on one instance.

use clap::Args;
use serde::Serialize;

use super::output::{Format, print, print_panel, write_json};
use crate::app::jobs::Worker;
use crate::app::scene::{Main, Panel, Stage, Text};
use crate::app::stages::Walkthrough;
use crate::engine::bounds::{ConverseStep, ThreatModel};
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
struct Report {
    download: u128,
    /// Null where the terms are no ranks, or too large to find.
    steps: Option<Vec<Round>>,
    /// Only in another model than the paper's, where the steps do not lead to the model's own bound.
    #[serde(flatten)]
    capacity: Option<CapacityFields>,
}

/// The ranks in the round for one dataset k. A^k is all answers when θ = k.
#[derive(Serialize)]
struct Round {
    /// H(A^k | W₁ … W_(k−1)).
    before: u128,
    /// H(A^k | W₁ … W_k).
    after: u128,
    /// H(A_n^k | W₁ … W_k), for each server n.
    each: Vec<u128>,
    /// H(A_n^(k+1) | W₁ … W_k), for each server n. Empty for the last dataset.
    swapped: Vec<u128>,
}

fn rounds(steps: &[ConverseStep], servers: usize) -> Vec<Round> {
    let round = |steps: &[ConverseStep]| {
        let ranks = |place: usize| steps[place].ranks.by_group.clone();
        let (each, swapped) = match steps {
            [_, _, _, _] => (ranks(2), ranks(3)),
            // Once every dataset is known, no answer says anything.
            _ => (vec![0; servers], Vec::new()),
        };
        Round { before: ranks(0)[0], after: ranks(1)[0], each, swapped }
    };
    steps.chunks(4).map(round).collect()
}

impl BoundFlags {
    pub fn execute(self) -> Result<()> {
        let walk = Walkthrough::new(self.instance.instance()?, &Worker::default())?;
        let instance = &walk.instance;
        if self.format == Format::Json {
            let report = Report {
                download: if instance.source().is_some() {
                    walk.cost.download
                } else {
                    instance.answers()
                },
                steps: instance
                    .entropy_method()
                    .map(|method| rounds(&instance.converse(method), instance.size.servers())),
                capacity: (instance.threat_model() != ThreatModel::PAPER)
                    .then(|| CapacityFields::of(instance)),
            };
            return print(|out| write_json(out, &report));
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
