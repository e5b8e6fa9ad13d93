//! From events to changes of the state. A key or a click becomes an action, and the action goes to the first that has
//! a use for it: the prompt, the overlay on top, and then the screen. Where things are is read from the layout.

mod clicker;
mod explorer;
mod lists;
mod pointer;
mod reading;
mod workbench;

use super::App;
use crate::app::keys::input::{Event, Key};
use crate::app::keys::{Action, CONFIRMING, Direction, Mode};
use crate::app::scene::{Text, say};
use crate::app::shell::{Overlay, PromptPurpose, Request, editing};

impl App {
    pub fn handle(&mut self, event: &Event) {
        match event {
            Event::Key(key) => self.press(*key),
            Event::Mouse(gesture, position) => self.point(*gesture, *position),
            Event::Paste(text) => self.paste(text),
        }
        self.finish_event();
    }

    pub(super) fn finish_event(&mut self) {
        self.resume_question();
        self.save_screenshot();
    }

    fn press(&mut self, key: Key) {
        let action = self.keymap().action(key);
        if self.is_confirming() {
            // A held q must not answer the question that it raised, but Ctrl-C insists.
            let action = action.filter(|&action| action != Action::Quit || key.control);
            let action = action.and_then(|action| self.shell.prompt.as_mut()?.pick(action));
            CONFIRMING.action(key).or(action).into_iter().for_each(|action| self.perform(action));
        } else if self.shell.prompt.is_some() {
            self.press_in_prompt(key, action);
        } else if matches!(action, Some(Action::Stage(_))) && self.has_just_answered() {
            // A digit here is a second try at the answer, and must not carry the learner out of the lesson.
            self.shell.notice = Some(say!(
                "This question is finished. {next} turns the page.",
                next = Text::key(Action::STEP_ON)
            ));
        } else if !self.shell.search_glossary(key) && !self.begins_sum(key, action) {
            action.into_iter().for_each(|action| self.perform(action));
        }
    }

    fn press_in_prompt(&mut self, key: Key, action: Option<Action>) {
        let choices = self.quiz.as_ref().map_or(0, |quiz| quiz.question.expected.offered().len());
        let prompt = self.shell.prompt.as_mut().expect("something is being typed");
        match (action.filter(|_| !prompt.takes(key, action)), key.typed()) {
            (Some(Action::Select(direction)), _) if prompt.is_answer() && choices > 0 => {
                let typed = prompt
                    .input
                    .value()
                    .trim()
                    .parse::<usize>()
                    .ok()
                    .filter(|own| (1..=choices).contains(own));
                let place = typed.map_or(0, |number| direction.cycle(number - 1, choices));
                prompt.input = (place + 1).to_string().into();
            }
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
    pub(super) fn perform(&mut self, action: Action) {
        self.shell.notice = None;
        let is_in_a_list = self.shell.overlay().is_some_and(Overlay::is_shared_list);
        match (action, self.shell.purpose()) {
            _ if !self.host.platform.has(action) => {}
            (Action::Redraw, _) => self.shell.request = Some(Request::Redraw),
            (Action::Suspend, _) => self.shell.request = Some(Request::Suspend),
            (Action::Menu, _) => self.toggle_menu(),
            (Action::SaveProgress, _) => self.save_progress(),
            (_, None) if is_in_a_list => self.act_in_list(action),
            _ if self.editor.is_some() && !is_in_a_list => self.act_in_workbench(action),
            (Action::Open, Some(_)) => self.submit(),
            (Action::Close, Some(_)) => self.cancel(),
            (
                Action::Select(direction) | Action::NextStage(direction),
                Some(PromptPurpose::Setting { .. }),
            ) => {
                self.leave_setting(direction);
            }
            (Action::NextStage(_), Some(_)) => {}
            // The entry for a table's question belongs to the list beneath it.
            _ if is_in_a_list && action != Action::Quit => {}
            (Action::Select(_) | Action::Page(_) | Action::Advance(..), Some(_)) => {
                self.act(action)
            }
            _ => {
                // An open question comes back by itself, once nothing covers it.
                self.set_entry_aside();
                self.act(action);
            }
        }
    }

    fn leave_setting(&mut self, direction: Direction) {
        self.submit();
        self.act(Action::Select(direction));
    }
}
