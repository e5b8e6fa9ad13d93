//! The line that is being typed, and what it is for.

use tui_input::Input;

use super::editing;
use crate::app::data::ReadingFlag;
use crate::app::instance::Setting;
use crate::app::instance::form::SettingsForm;
use crate::app::keys::Action;
use crate::app::keys::input::{Code, Key};
use crate::app::scene::{Text, say};
use crate::engine::format::quoted;

pub struct Prompt {
    pub purpose: PromptPurpose,
    pub input: Input,
    /// Which of a confirmation's answers is picked. At first that is the last, which changes nothing.
    pub picked: usize,
}

pub enum PromptPurpose {
    Goto,
    /// A guess at θ, in the game.
    Guess,
    /// The answer to a question.
    Answer,
    /// The name of a file for what is on screen.
    Save,
    /// The name of a file to open.
    OpenFile,
    /// The value that settles a question about a table.
    Reading(ReadingFlag),
    Setting {
        setting: Setting,
        /// The form as it was before the entry.
        before: Box<SettingsForm>,
        /// The form of the instance that was in use then.
        working: Box<SettingsForm>,
    },
    /// Sums for the selected place of a design.
    Sum,
    /// The messages to copy a table to.
    Mirror,
    /// The value of the selected setting of a design.
    DesignSetting {
        label: &'static str,
        is_list: bool,
    },
    /// The name of a file for the design. The action that was waiting for it is done `then`.
    SaveDesign {
        then: Option<Action>,
    },
    /// Nothing is typed: one key answers it.
    Confirm(Confirmation),
}

pub enum Confirmation {
    /// Whether to save the design, before an action that leaves it.
    SaveFirst {
        then: Action,
    },
    Replace {
        name: String,
        why: &'static str,
        then: Option<Action>,
    },
}

impl Confirmation {
    pub fn question(&self) -> Text {
        match self {
            Self::SaveFirst { .. } => say!("*Save your changes?*"),
            Self::Replace { name, why, .. } => {
                say!("*{name} {why}. Replace it?*", name = quoted(name), why)
            }
        }
    }

    /// Each with a word on what it does.
    pub fn answers(&self) -> &'static [(Action, &'static str)] {
        match self {
            Self::SaveFirst { .. } => {
                &[(Action::Yes, "save"), (Action::No, "discard"), (Action::Close, "stay")]
            }
            Self::Replace { .. } => &[(Action::Yes, "yes"), (Action::No, "no")],
        }
    }
}

impl PromptPurpose {
    /// What stands before the entry on the last line. A setting of the explorer is typed in its form instead.
    pub fn label(&self) -> Option<&'static str> {
        match self {
            Self::Goto => Some("Go to"),
            Self::Guess => Some("Your guess"),
            Self::Answer => Some("Your answer"),
            Self::Save | Self::SaveDesign { .. } => Some("Save as"),
            Self::OpenFile => Some("Open"),
            Self::Reading(flag) => Some(flag.label()),
            Self::Sum => Some("Sum"),
            Self::Mirror => Some("Copy to"),
            Self::DesignSetting { label, .. } => Some(label),
            Self::Setting { .. } | Self::Confirm(_) => None,
        }
    }

    /// Whether the entry is a list, whose items must not run together when they are pasted on lines of their own.
    pub fn is_list(&self) -> bool {
        matches!(
            self,
            Self::Setting { setting: Setting::Functions, .. }
                | Self::DesignSetting { is_list: true, .. }
        )
    }
}

impl Prompt {
    /// Arrows pick an answer to a confirmation, and Enter gives it. Returns what is still to be done.
    pub fn pick(&mut self, action: Action) -> Option<Action> {
        let PromptPurpose::Confirm(asked) = &self.purpose else { return Some(action) };
        match action {
            Action::Select(direction) | Action::Sideways(direction) => {
                self.picked = direction.cycle(self.picked, asked.answers().len());
                None
            }
            Action::Open => Some(asked.answers()[self.picked].0),
            _ => Some(action),
        }
    }

    pub fn is_answer(&self) -> bool {
        matches!(self.purpose, PromptPurpose::Answer)
    }

    /// Whether it is for an answer or a guess, which belong to the step on screen.
    pub fn awaits_reply(&self) -> bool {
        matches!(self.purpose, PromptPurpose::Answer | PromptPurpose::Guess)
    }

    /// Whether it changes a setting or a design, so that a click elsewhere should keep what was typed.
    pub fn is_an_edit(&self) -> bool {
        use PromptPurpose::*;
        matches!(self.purpose, Setting { .. } | Sum | DesignSetting { .. })
    }

    /// Whether `key`, which has `action` on this screen, belongs to the entry.
    pub fn takes(&self, key: Key, action: Option<Action>) -> bool {
        match (action, key.code) {
            _ if matches!(self.purpose, PromptPurpose::Confirm(_)) => false,
            (None, _) => true,
            // No answer starts with these keys, and with nothing typed there is no caret to move.
            (Some(Action::Glossary | Action::Help), Code::Char(_))
            | (_, Code::Left | Code::Right) => !self.is_unanswered(),
            _ => key.typed().is_some() || editing::edit(key).is_some(),
        }
    }

    /// Whether it awaits a reply, of which nothing is typed yet.
    pub fn is_unanswered(&self) -> bool {
        self.awaits_reply() && self.input.value().is_empty()
    }
}
