//! Stage 0: why no scheme does better. The converse, a line at a time, on this instance's own answers.

mod ends;
mod lines;
mod table;

use std::sync::Arc;

use super::Chapter;
use crate::app::instance::{EntropyMethod, Instance};
use crate::app::jobs::{Memo, Worker};
use crate::app::scene::{Grid, Main, Scene};
use crate::engine::bounds::{ConverseLine, ConverseStep, Gain, ThreatModel, gains};
use crate::engine::catalog::Message;
use crate::engine::protocol::{Cost, View};

/// The chapter that goes through the converse.
pub struct Bound {
    instance: Arc<Instance>,
    cost: Cost,
    /// The messages that are revealed in turn, each with its new information: L symbols, or so many bits.
    gains: Vec<Gain>,
    method: Option<EntropyMethod>,
    converse: Memo<(), Arc<[ConverseStep]>>,
    /// Each server's sums, by the wanted message.
    views: Memo<Message, Arc<[View]>>,
}

impl Bound {
    pub fn new(instance: Arc<Instance>, cost: Cost, worker: &Worker) -> Self {
        let datasets = Message::up_to(instance.size.datasets())
            .map(|message| Gain { message, entropy: cost.runs.positions as f64 });
        let gains = instance
            .source()
            .map_or_else(|| datasets.collect(), |source| gains(source, instance.size.servers()));
        Self {
            method: instance.entropy_method(),
            instance,
            cost,
            gains,
            converse: Memo::new(worker),
            views: Memo::new(worker),
        }
    }

    /// The lines use only the paper's rules. In another model they still hold, but slack in them is no waste.
    fn is_in_the_papers_model(&self) -> bool {
        self.instance.threat_model() == ThreatModel::PAPER
    }

    /// What the information in answers is called: their rank where that is found, and otherwise their entropy.
    fn measure(&self) -> &'static str {
        if self.method.is_some() { "rank" } else { "entropy" }
    }

    /// Whether ranks take well under a frame.
    fn is_quick(&self) -> bool {
        self.method != Some(EntropyMethod::Ranks)
            || self.instance.answers() * self.gains.len() as u128 <= 130
    }

    /// The lines with this instance's numbers. `None` while those are being found, and where there are none.
    fn converse(&self) -> Option<Arc<[ConverseStep]>> {
        let method = self.method?;
        let instance = self.instance.clone();
        self.converse.get((), self.is_quick(), move || instance.converse(method).into())
    }

    /// The last step of the converse, that no entropy is negative, is told as part of the line before it.
    fn line_count(&self) -> usize {
        ConverseLine::count(self.gains.len())
    }

    /// The answers that `step` counts, if its ranks came from answers and those are at hand.
    fn grid(&self, step: &ConverseStep) -> Option<Grid<'static>> {
        self.method.filter(|&method| method == EntropyMethod::Ranks)?;
        let instance = self.instance.clone();
        let want = step.line.entropy().want;
        let views =
            self.views.get(want, self.is_quick(), move || instance.asked_for(want).into())?;
        Some(table::grid(&self.instance, step, views))
    }

    fn line_scene(&self, number: usize) -> Scene<'_> {
        let steps = self.converse();
        let steps = steps.as_deref();
        let chain = self.chain_panel(number, steps);
        let note = self.note(number, steps);
        let status = self.status(steps.map(|steps| &steps[number]));
        match steps.and_then(|steps| self.grid(&steps[number])) {
            Some(grid) => Scene { main: Main::Grid(grid), note, details: vec![chain], status },
            None => Scene { main: Main::Page(chain), note, details: Vec::new(), status },
        }
    }
}

impl Chapter for Bound {
    fn steps(&self) -> u128 {
        self.line_count() as u128 + 2
    }

    fn scene(&self, step: u128) -> Scene<'_> {
        match (step as usize).checked_sub(1) {
            None => self.model(),
            Some(number) if number == self.line_count() => self.result(),
            Some(number) => self.line_scene(number),
        }
    }

    fn named_step(&self, name: &str) -> Option<u128> {
        [("model", 0), ("result", self.steps() - 1)]
            .into_iter()
            .find(|(own, _)| *own == name)
            .map(|(_, step)| step)
    }
}
