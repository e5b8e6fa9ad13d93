//! Questions, from practice or from a lesson: a slip is named, a hint comes next, and the answer last.

use super::{App, Purpose};
use crate::scene::{Block, Panel, Role, Scene, Text, say};
use crate::walkthrough::{Judgement, Question};

pub struct Quiz {
    question: Question,
    /// What was wrong with the last attempt.
    feedback: Option<Text>,
    hinted: bool,
    /// How it ended, once it has.
    outcome: Option<Text>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Score {
    pub at_once: usize,
    pub with_hint: usize,
    pub missed: usize,
}

impl Score {
    pub fn text(self) -> Text {
        say!(
            "score: {at_once} right, {with_hint} with a hint, {missed} missed",
            at_once = Text::from(self.at_once).with_default_role(Role::Good),
            with_hint = self.with_hint,
            missed = self.missed,
        )
    }
}

impl Quiz {
    pub fn is_settled(&self) -> bool {
        self.outcome.is_some()
    }

    /// Settles it without a score. `false` if it was settled already.
    pub fn reveal(&mut self) -> bool {
        let was_open = !self.is_settled();
        let answer = self.question.expected.written().with_default_role(Role::Strong);
        self.outcome.get_or_insert(Text::from("The answer is ") + answer);
        was_open
    }

    /// `scene` as it is during or after the question. `own` is the step's own note, if that may be shown.
    pub fn applied<'a>(
        &'a self,
        mut scene: Scene<'a>,
        is_narrated: bool,
        own: Option<Panel>,
    ) -> Scene<'a> {
        if let Some(outcome) = &self.outcome {
            let mut note = scene.note;
            // A question about the step itself is best explained by the step's own note.
            if let Some(own) = own.filter(|_| self.question.is_about_the_step()) {
                scene.details.retain(|panel| panel.title != own.title);
                note.blocks = own.blocks;
            }
            note.blocks
                .insert(0, Block::Paragraph { lead: Text::default(), text: outcome.clone() });
            scene.note = note;
            return scene;
        }
        let lead = if is_narrated { scene.note.clone() } else { Panel::new("Practice") };
        let mut note = lead.item(
            Text::styled("? ", Role::Current),
            self.question.prompt.clone().with_default_role(Role::Strong),
        );
        if let Some(choices) = self.question.expected.choices() {
            note = note.item("  ", choices);
        }
        if let Some(feedback) = &self.feedback {
            note = note
                .item(Text::styled("✗ ", Role::Bad), feedback.clone().with_default_role(Role::Bad));
        }
        if self.hinted {
            note = note.item(Text::styled("Hint: ", Role::Side), self.question.hint.clone());
        }
        let status = Text::key("Enter")
            + if self.hinted { " reveals · " } else { " hints · " }
            + Text::key("→")
            + " skips";
        Scene { status, ..self.question.conceal(scene, note) }
    }
}

impl App {
    pub fn pose(&mut self, question: Option<Question>) {
        self.quiz = question.map(|question| Quiz {
            question,
            feedback: None,
            hinted: false,
            outcome: None,
        });
        self.cursor = self.cursor.filter(|_| self.quiz.is_none());
        self.prompt.take_if(|prompt| prompt.is_answer());
        if self.quiz.is_some() {
            self.ask(Purpose::Answer, "");
        }
    }

    /// Poses this step's question if practice is on, and drops any other.
    pub fn practise(&mut self) {
        let place = self.place();
        self.pose(
            self.practising.then(|| self.walk.chapter(place.stage).question(place.step)).flatten(),
        );
    }

    pub fn toggle_practice(&mut self) {
        self.practising ^= true;
        self.leave_track();
        self.go(self.place());
        self.notice = match (self.practising, &self.quiz) {
            (true, Some(_)) => None,
            (true, None) => {
                let asking = self.walk.stages().filter(|&stage| self.walk.chapter(stage).asks());
                let stages = crate::format::listed(asking.map(|stage| stage.title()));
                Some(say!("Practice is on. {stages} will ask you for each step.", stages))
            }
            (false, _) => Some(Text::from("Practice is off; ") + self.score.text()),
        };
    }

    pub fn answer(&mut self, typed: &str) {
        let Some(quiz) = &mut self.quiz else { return };
        self.cursor = None;
        let answer = quiz.question.expected.written().with_default_role(Role::Strong);
        let mut score = self.score;
        match (!typed.is_empty()).then(|| quiz.question.expected.judge(typed)) {
            Some(Judgement::Right) => {
                *(if quiz.hinted { &mut score.with_hint } else { &mut score.at_once }) += 1;
                quiz.outcome = Some(Text::styled("✓ Right: ", Role::Good) + answer);
            }
            Some(Judgement::Unreadable(why)) => quiz.feedback = Some(why),
            slip => {
                quiz.feedback =
                    if let Some(Judgement::Wrong(why)) = slip { Some(why) } else { None };
                if std::mem::replace(&mut quiz.hinted, true) {
                    score.missed += 1;
                    let slip = quiz.feedback.take().map_or(Text::default(), |why| why + " ");
                    quiz.outcome =
                        Some((slip + "The answer is ").with_default_role(Role::Bad) + answer);
                }
            }
        }
        let name = format!("{} {}", quiz.question.prompt, quiz.question.expected.written());
        if quiz.is_settled() && self.scored.insert(name) {
            self.score = score;
        }
    }

    /// Opens the entry for a question that waits, once no page covers it.
    pub fn resume_question(&mut self) {
        let waits = self.quiz.as_ref().is_some_and(|quiz| !quiz.is_settled());
        if waits && self.prompt.is_none() && self.layers.len() <= self.staged_layers() {
            self.ask(Purpose::Answer, "");
        }
    }
}
