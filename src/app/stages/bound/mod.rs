//! Stage 0: why no scheme does better. The converse, a line at a time, on this instance's own answers.

mod ends;
mod lines;
mod table;

use std::sync::Arc;

use super::Chapter;
use crate::app::instance::{Instance, Reckoning, Round};
use crate::app::jobs::{Memo, Worker};
use crate::app::scene::{Main, Scene};
use crate::engine::bounds::{ThreatModel, gains};
use crate::engine::catalog::Message;
use crate::engine::protocol::Cost;
use lines::{Argument, Line};

pub struct Bound {
    instance: Arc<Instance>,
    cost: Cost,
    /// The messages that are revealed in turn, each with its new information: L symbols, or so many bits.
    chain: Vec<(Message, f64)>,
    reckoning: Option<Reckoning>,
    rounds: Memo<(), Arc<[Round]>>,
    tables: Memo<Line, Arc<table::Answers>>,
}

impl Bound {
    pub fn new(instance: Arc<Instance>, cost: Cost, worker: &Worker) -> Self {
        let datasets = Message::up_to(instance.size.datasets())
            .map(|dataset| (dataset, cost.runs.positions as f64));
        let chain = instance
            .source()
            .map_or_else(|| datasets.collect(), |source| gains(source, instance.size.servers()));
        Self {
            reckoning: instance.reckoning(),
            instance,
            cost,
            chain,
            rounds: Memo::new(worker),
            tables: Memo::new(worker),
        }
    }

    /// The lines use only the paper's rules. In another model they still hold, but slack in them is no waste.
    fn is_in_the_papers_model(&self) -> bool {
        self.instance.threat_model() == ThreatModel::PAPER
    }

    /// Whether ranks take well under a frame.
    fn is_quick(&self) -> bool {
        self.reckoning != Some(Reckoning::Ranks)
            || self.instance.answers() * self.chain.len() as u128 <= 130
    }

    /// `None` while they are being found, and where there are none.
    fn rounds(&self) -> Option<Arc<[Round]>> {
        let reckoning = self.reckoning?;
        let instance = self.instance.clone();
        self.rounds.get((), self.is_quick(), move || instance.rounds(reckoning).into())
    }

    /// One for the download, four for each message but the last, and one for that.
    fn line_count(&self) -> usize {
        4 * self.chain.len() - 2
    }

    fn line(&self, number: usize) -> Line {
        match number.checked_sub(1) {
            None => Line { round: 0, argument: Argument::Size },
            Some(later) => Line { round: later / 4, argument: Argument::EACH_ROUND[later % 4] },
        }
    }

    fn line_scene(&self, number: usize) -> Scene<'_> {
        let line = self.line(number);
        let rounds = self.rounds();
        let chain = self.chain_panel(number, rounds.as_deref());
        let instance = self.instance.clone();
        let answers = (self.reckoning == Some(Reckoning::Ranks))
            .then(|| {
                self.tables.get(line, self.is_quick(), move || {
                    table::Answers::for_line(&instance, line).into()
                })
            })
            .flatten();
        let note = self.note(line, rounds.as_deref());
        let status = self.status(line, rounds.as_deref());
        match answers {
            Some(answers) => Scene {
                main: Main::Grid(table::grid(&self.instance, answers)),
                note,
                details: vec![chain],
                status,
            },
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
