//! From events to changes of the state. A key or a click becomes an action, and the action goes to the first that has
//! a use for it: the prompt, the overlay on top, and then the screen. Where things are is read from the layout.

mod clicker;
mod explorer;
mod pointer;
mod reading;
mod workbench;

use super::App;
use crate::app::keys::input::{Code, Event, Key};
use crate::app::keys::{Action, CONFIRMING, Direction, Mode};
use crate::app::shell::{PromptPurpose, Request, editing};

impl App {
    pub fn handle(&mut self, event: &Event) {
        match event {
            Event::Key(key) => self.press(*key),
            Event::Mouse(gesture, position) => self.point(*gesture, *position),
            Event::Paste(text) => self.paste(text),
        }
        self.resume_question();
        self.save_screenshot();
    }

    fn press(&mut self, key: Key) {
        let action = self.keymap().action(key);
        if self.is_confirming() {
            // A held q must not answer the question that it raised, but Ctrl-C insists.
            let action = action.filter(|&action| action != Action::Quit || key.control);
            CONFIRMING.action(key).or(action).into_iter().for_each(|action| self.perform(action));
        } else if self.shell.prompt.is_some() {
            self.press_in_prompt(key, action);
        } else if !self.shell.search_glossary(key) && !self.begins_sum(key, action) {
            action.into_iter().for_each(|action| self.perform(action));
        }
    }

    fn press_in_prompt(&mut self, key: Key, action: Option<Action>) {
        let prompt = self.shell.prompt.as_mut().expect("something is being typed");
        let is_action = match (action, key.code) {
            // No answer starts with these keys, and with nothing typed there is no caret to move.
            (Some(Action::Glossary | Action::Help), _) | (_, Code::Left | Code::Right) => {
                prompt.is_unanswered()
            }
            _ => key.typed().is_none() && editing::edit(key).is_none(),
        };
        match (action.filter(|_| is_action), key.typed()) {
            (Some(action), _) => self.perform(action),
            (None, Some(character)) => self.type_text(character.encode_utf8(&mut [0; 4])),
            (None, None) => {
                let change = editing::edit(key).and_then(|edit| prompt.input.handle(edit));
                if change.is_some_and(|change| change.value) {
                    self.edited();
                }
            }
        }
    }

    fn paste(&mut self, text: &str) {
        if self.editor.is_some() && matches!(self.mode(), Mode::Blank | Mode::Sum) {
            self.shell.ask(PromptPurpose::Sum, "");
        }
        match self.shell.purpose() {
            None | Some(PromptPurpose::Confirm(_)) => {}
            Some(PromptPurpose::Sum) => self.type_text(&editing::one_line(text.trim(), "; ")),
            Some(purpose) if purpose.is_list() => self.type_text(&editing::one_line(text, "; ")),
            Some(_) => self.type_text(&editing::one_line(text, " ")),
        }
    }

    /// Does what a key or a click asked for.
    fn perform(&mut self, action: Action) {
        self.shell.notice = None;
        match (action, self.shell.purpose()) {
            (Action::Redraw, _) => self.shell.request = Some(Request::Redraw),
            (Action::Suspend, _) => self.shell.request = Some(Request::Suspend),
            _ if self.editor.is_some() => self.act_in_workbench(action),
            (Action::Open, Some(_)) => self.submit(),
            (Action::Close, Some(_)) => self.cancel(),
            (
                Action::Select(direction) | Action::NextStage(direction),
                Some(PromptPurpose::Setting { .. }),
            ) => {
                self.leave_setting(direction);
            }
            (Action::NextStage(_), Some(_)) => {}
            (Action::Select(_) | Action::Page(_) | Action::Advance(..), Some(_)) => {
                self.act(action)
            }
            _ => {
                // An open question comes back by itself, once nothing covers it.
                self.shell.prompt = None;
                self.act(action);
            }
        }
    }

    fn leave_setting(&mut self, direction: Direction) {
        self.submit();
        self.act(Action::Select(direction));
    }
}
