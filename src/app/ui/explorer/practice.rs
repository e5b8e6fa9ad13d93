//! A round of practice: it comes back to what was missed, and at its end offers a new round.

use std::collections::VecDeque;

use super::App;
use super::score::{PRACTICE, Start};
use crate::app::course::progress::fingerprint;
use crate::app::keys::{Action, Direction, JumpSize};
use crate::app::scene::{Place, Stage, Text, say};
use crate::engine::format::listed;

/// Long enough for the answer that was shown to be forgotten.
const STEPS_BEFORE_ASKING_AGAIN: u8 = 4;

/// What a round has still to come back to.
#[derive(Default)]
pub struct Revision {
    /// The oldest first, each with the steps to take before it is due.
    missed: VecDeque<(Place, u8)>,
    /// Where the round goes on, while it is away at a missed question.
    next: Option<Place>,
    /// Whether the last question is behind it.
    is_over: bool,
}

impl Revision {
    pub fn note_miss(&mut self, place: Place) {
        if self.missed.iter().all(|&(own, _)| own != place) {
            self.missed.push_back((place, STEPS_BEFORE_ASKING_AGAIN));
        }
    }

    /// Counts a step, and returns a missed question if one is due. At the end of a stage all are.
    fn take_due(&mut self, is_stage_ending: bool) -> Option<Place> {
        self.missed.iter_mut().for_each(|(_, steps)| *steps = steps.saturating_sub(1));
        let (place, _) = self.missed.pop_front_if(|(_, steps)| is_stage_ending || *steps == 0)?;
        Some(place)
    }
}

impl App {
    /// What ends the key of each question on this instance.
    fn instance_mark(&self) -> String {
        format!(" {}", fingerprint(&self.walk.instance.settings.flags().join(" ")))
    }

    fn asking_stages(&self) -> impl Iterator<Item = Stage> {
        self.walk.stages().filter(|&stage| self.walk.chapter(stage).asks())
    }

    /// Asks this step's question, if practice is on.
    pub fn practise(&mut self) {
        let place = self.place();
        let chapter = self.walk.chapter(place.stage);
        self.revision.next = None;
        if let Some(question) = self.practice.as_ref().and_then(|_| chapter.question(place.step)) {
            self.revision.is_over = false;
            self.pose(question, format!("{place}{}", self.instance_mark()));
        }
    }

    pub fn toggle_practice(&mut self) {
        match self.practice.take() {
            None => self.start_practice(Start::Anew),
            Some(_) if self.revision.is_over => self.start_new_round(),
            Some(score) => {
                self.quiz = None;
                self.go(self.place());
                self.shell.notice = Some(Text::from("Practice is off; ") + score.text());
            }
        }
    }

    /// What the last round missed on this instance is asked again in this one.
    pub fn start_practice(&mut self, start: Start) {
        self.stop_comparing();
        self.drop_question();
        let mark = self.instance_mark();
        let last_round = self.host.journal.record.rounds.get(PRACTICE);
        let missed = last_round.iter().flat_map(|round| round.missed());
        let missed = missed.filter_map(|key| self.walk.open_at(key.strip_suffix(&mark)?).ok());
        let mut revision = Revision::default();
        missed.filter(|&place| place != self.place()).for_each(|place| revision.note_miss(place));
        self.revision = revision;
        self.practice = Some(self.open_score(PRACTICE.into(), start));
        self.go(self.place());
        self.shell.notice = self.quiz.is_none().then(|| {
            let stages = listed(self.asking_stages().map(|stage| stage.title()));
            say!("Practice is on. {stages} will ask you for each step.", stages)
        });
    }

    /// Another wanted message changes the sums and the values.
    fn start_new_round(&mut self) {
        self.next_theta(Direction::Forward);
        let first = self.asking_stages().next().expect("the last round had a question");
        self.go(Place::start_of(first));
        self.start_practice(Start::Anew);
    }

    /// Takes one step on in a round of practice. `false` if none is on, or no step is left.
    pub(super) fn step_on_in_practice(&mut self) -> bool {
        let here = self.place();
        let following = || self.next_place(JumpSize::Step, Direction::Forward);
        let next = self.revision.next.or_else(following);
        let (Some(next), Some(_)) = (next, &self.practice) else { return false };
        let is_stage_ending = next.step == 0;
        if let Some(missed) = self.revision.take_due(is_stage_ending) {
            self.go(missed);
            self.revision.next = Some(next);
            self.shell.notice = Some("You missed this one earlier. Try it again.".into());
            return true;
        }
        self.go(next);
        let last = self.asking_stages().last();
        if let Some(score) = &self.practice
            && is_stage_ending
            && last.is_some_and(|last| here.stage <= last && last < next.stage)
        {
            self.revision.is_over = true;
            self.shell.notice = Some(say!(
                "That was the last question; {score}. Press {key} for a new round, in which you want the next message.",
                score = score.text(),
                key = Text::key(Action::Practice)
            ));
        }
        true
    }
}
