//! The line that is being typed.

use super::cursor::Cursor;
use super::keys::Action;
use super::knobs::Knob;
use super::{Bench, Exit, Surroundings};
use crate::error::Result;
use crate::explorer::editing;
use crate::explorer::input::{Code, Key};
use crate::format::listed;
use crate::scene::{Direction, Text, say};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Sum,
    /// The messages to copy to.
    Mirror,
    Knob(Knob),
    /// A file's name, and where to go once it is written.
    Save(Option<Exit>),
}

impl Purpose {
    pub fn label(self) -> &'static str {
        match self {
            Self::Sum => "Sum",
            Self::Mirror => "Copy to",
            Self::Knob(knob) => knob.label(),
            Self::Save(_) => "Save as",
        }
    }
}

impl Bench {
    pub(super) fn ask(&mut self, purpose: Purpose, start: &str) -> Result<Option<Exit>> {
        self.on_verdicts = false;
        self.prompt = Some((purpose, start.into()));
        Ok(None)
    }

    /// What can be typed.
    pub fn advice(&self) -> Option<Text> {
        Some(match self.prompt.as_ref()?.0 {
            Purpose::Sum => "Such as a2 + b1, or a1, b1 for two sums".into(),
            Purpose::Mirror => say!(
                "Type a letter, or nothing for {others}",
                others = listed(self.draft.other_messages())
            ),
            Purpose::Knob(Knob::Functions) => "Such as a + b; a + 2b".into(),
            Purpose::Knob(Knob::Field) => "A prime, or 256".into(),
            Purpose::Knob(Knob::Length) => "A number, or nothing for the highest index".into(),
            Purpose::Save(None) => "End it in .svg for a picture of the screen".into(),
            Purpose::Knob(_) | Purpose::Save(_) => return None,
        })
    }

    /// Lines become sums of their own.
    pub fn paste(&mut self, text: &str) {
        if self.is_on_table() && self.question.is_none() {
            self.prompt = Some((Purpose::Sum, "".into()));
        }
        if let Some((purpose, input)) = &mut self.prompt {
            let is_list = matches!(purpose, Purpose::Sum | Purpose::Knob(Knob::Functions));
            let text = editing::one_line(text.trim(), if is_list { "; " } else { " " });
            let done = editing::insert(input, &text);
            self.report(done.map(|()| None));
        }
    }

    pub(super) fn type_key(
        &mut self,
        key: Key,
        action: Option<Action>,
        around: &mut Surroundings,
    ) -> Result<Option<Exit>> {
        let (purpose, input) = self.prompt.as_mut().expect("something is being typed");
        match (key.typed(), key.code, action) {
            (Some(character), ..) => editing::insert(input, character.encode_utf8(&mut [0; 4]))?,
            (_, Code::Enter, _) => return self.submit(around),
            (_, Code::Esc, _) => self.prompt = None,
            (_, _, Some(action @ (Action::Vertical(_) | Action::NextVerdict(_))))
                if *purpose == Purpose::Sum =>
            {
                let row = self.draft.cursor.row;
                self.submit(around)?;
                self.draft.cursor = Cursor { row, ..self.draft.cursor }.within(self.design());
                // As in a spreadsheet, Tab goes to the next column.
                let action = if let Action::NextVerdict(way) = action {
                    Action::Server(way)
                } else {
                    action
                };
                return self.act(action, around);
            }
            (_, _, Some(Action::Quit)) => {
                self.prompt = None;
                return Ok(self.leave(Exit::Quit, around));
            }
            _ => drop(editing::edit(key).and_then(|edit| input.handle(edit))),
        }
        Ok(None)
    }

    /// After a mistake what was typed stays, to be corrected.
    fn submit(&mut self, around: &mut Surroundings) -> Result<Option<Exit>> {
        let (purpose, input) = self.prompt.take().expect("something is being typed");
        let text = input.value().trim();
        let done = match purpose {
            Purpose::Sum => self.edit(|draft| draft.write(text)).map(|()| None),
            Purpose::Mirror => self.mirror(text).map(|()| None),
            Purpose::Knob(knob) => self.turn(|draft| knob.set(draft, text)).map(|()| None),
            Purpose::Save(_) if text.is_empty() => Ok(None),
            Purpose::Save(then) => self.save_as(text, then, around),
        };
        done.inspect_err(|_| self.prompt = Some((purpose, input.clone())))
    }

    pub(super) fn mirror(&mut self, letters: &str) -> Result<()> {
        let source = self.draft.want();
        let targets = self.draft.targets(letters)?;
        self.edit(|draft| draft.mirror(letters))?;
        self.notice = Some(say!(
            "Copied from {source} to {targets}, with the letters swapped. {undo} undoes.",
            source,
            targets = listed(targets),
            undo = Action::History(Direction::Back).key()
        ));
        Ok(())
    }
}
