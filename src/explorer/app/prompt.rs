//! The line that is being typed.

use tui_input::Input;

use super::App;
use crate::error::Error;
use crate::explorer::editing;
use crate::explorer::form::Form;
use crate::instance::Setting;

pub struct Prompt {
    pub purpose: Purpose,
    pub input: Input,
}

impl Prompt {
    pub fn is_answer(&self) -> bool {
        matches!(self.purpose, Purpose::Answer)
    }

    /// Whether it is for an answer or a guess, which belong to the step on screen.
    pub fn awaits_reply(&self) -> bool {
        matches!(self.purpose, Purpose::Answer | Purpose::Guess)
    }

    /// Whether it awaits a reply, of which nothing is typed yet.
    pub fn is_unanswered(&self) -> bool {
        self.awaits_reply() && self.input.value().is_empty()
    }
}

pub enum Purpose {
    Goto,
    /// A guess at θ, in the game.
    Guess,
    /// The answer to a question.
    Answer,
    /// A file's name.
    Save,
    Setting {
        setting: Setting,
        /// The form as it was before the entry.
        before: Box<Form>,
        /// The form of the instance that was in use then.
        working: Box<Form>,
    },
}

impl App {
    /// An entry has one line. Functions on lines of their own must not run together into one.
    pub fn paste(&mut self, text: &str) {
        let separator = match self.prompt.as_ref().map(|prompt| &prompt.purpose) {
            Some(Purpose::Setting { setting: Setting::Functions, .. }) => "; ",
            _ => " ",
        };
        self.type_text(&editing::one_line(text, separator));
    }

    pub fn ask(&mut self, purpose: Purpose, start: &str) {
        self.player.playing = false;
        self.prompt = Some(Prompt { purpose, input: Input::new(start.to_owned()) });
    }

    pub fn type_text(&mut self, text: &str) {
        let Some(prompt) = &mut self.prompt else { return };
        match editing::insert(&mut prompt.input, text) {
            Ok(()) => self.edited(),
            Err(error) => self.complain(error),
        }
    }

    /// A setting takes effect as it is typed. While it is wrong, the instance from before the entry is in use,
    /// and not one that its first digits happened to name.
    pub fn edited(&mut self) {
        self.notice = None;
        if let Some(Prompt { purpose: Purpose::Setting { setting, working, .. }, input }) =
            &self.prompt
        {
            let working = Form::clone(working);
            self.form.set(*setting, input.value());
            self.apply_form_or(working);
        }
    }

    fn apply_form_or(&mut self, working: Form) {
        self.apply_form();
        if self.form.mistake.is_some()
            && let Err(mistake) = self.switch_to(working)
        {
            self.complain(Error::from(mistake));
        }
    }

    pub fn submit(&mut self) {
        let Some(prompt) = self.prompt.take() else { return };
        let text = prompt.input.value().trim();
        let done = match prompt.purpose {
            Purpose::Answer => return self.answer(text),
            _ if text.is_empty() => return,
            Purpose::Setting { .. } => return,
            Purpose::Guess => return self.guess(text),
            Purpose::Goto => {
                self.walk.find(text, self.place()).map(|destination| self.go_to(destination))
            }
            Purpose::Save => self.save(text),
        };
        // What was typed stays, to be corrected.
        if let Err(error) = done {
            self.complain(error);
            self.prompt = Some(prompt);
        }
    }

    pub fn cancel(&mut self) {
        self.notice = None;
        match self.prompt.take().map(|prompt| prompt.purpose) {
            Some(Purpose::Setting { before, working, .. }) => {
                self.form = *before;
                self.apply_form_or(*working);
            }
            Some(Purpose::Answer) if self.practice.is_some() => {
                self.toggle_practice();
            }
            Some(Purpose::Answer) => drop(self.reveal_answer()),
            _ => {}
        }
    }
}
