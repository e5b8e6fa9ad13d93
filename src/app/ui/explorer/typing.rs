//! What is typed at the prompt, while the explorer has the screen.

use super::App;
use crate::app::instance::form::SettingsForm;
use crate::app::shell::{Prompt, PromptPurpose, Request, editing};
use crate::engine::error::Error;

impl App {
    pub fn ask(&mut self, purpose: PromptPurpose, start: &str) {
        self.player.playing = false;
        self.shell.ask(purpose, start);
    }

    pub fn type_text(&mut self, text: &str) {
        let Some(prompt) = &mut self.shell.prompt else { return };
        match editing::insert(&mut prompt.input, text) {
            Ok(()) => self.edited(),
            Err(error) => self.shell.complain(error),
        }
    }

    /// A setting takes effect as it is typed. While it is wrong, the instance from before the entry is in use,
    /// and not one that its first digits happened to name.
    pub fn edited(&mut self) {
        self.shell.notice = None;
        if let Some(Prompt {
            purpose: PromptPurpose::Setting { setting, working, .. },
            input,
            ..
        }) = &self.shell.prompt
        {
            let working = SettingsForm::clone(working);
            self.form.set(*setting, input.value());
            self.apply_form_or(working);
        }
    }

    fn apply_form_or(&mut self, working: SettingsForm) {
        self.apply_form();
        if self.form.mistake.is_some()
            && let Err(mistake) = self.switch_to(working)
        {
            self.shell.complain(Error::from(mistake));
        }
    }

    pub fn submit(&mut self) {
        let Some(prompt) = self.shell.prompt.take() else { return };
        let text = prompt.input.value().trim();
        let done = match prompt.purpose {
            PromptPurpose::Answer => return self.answer(text),
            PromptPurpose::Reading(flag) => return self.read_with(flag, text),
            _ if text.is_empty() => return,
            PromptPurpose::OpenFile => {
                return self.shell.request = Some(Request::OpenFile(text.into()));
            }
            PromptPurpose::Guess => return self.guess(text),
            PromptPurpose::Goto if let Some(done) = self.go_to_row(text) => done,
            PromptPurpose::Goto => {
                self.walk.find(text, self.place()).map(|destination| self.go_to(destination))
            }
            PromptPurpose::Save => self.save(text),
            // A setting took effect as it was typed, and the rest belong to the workbench.
            _ => return,
        };
        // What was typed stays, to be corrected.
        if let Err(error) = done {
            self.shell.complain(error);
            self.shell.prompt = Some(prompt);
        }
    }

    pub fn cancel(&mut self) {
        self.shell.notice = None;
        if let Some(begun) =
            self.shell.prompt.as_mut().filter(|own| own.is_answer() && !own.is_unanswered())
        {
            return begun.input.reset();
        }
        match self.shell.prompt.take().map(|prompt| prompt.purpose) {
            Some(PromptPurpose::Setting { before, working, .. }) => {
                self.form = *before;
                self.apply_form_or(*working);
            }
            Some(PromptPurpose::Answer) if self.practice.is_some() => {
                self.toggle_practice();
            }
            Some(PromptPurpose::Answer) => drop(self.reveal_answer()),
            _ => {}
        }
    }
}
