//! The line that is being typed, and what it is for.

use tui_input::Input;

use crate::app::instance::Setting;
use crate::app::instance::form::SettingsForm;
use crate::app::keys::Action;
use crate::app::scene::{Text, say};
use crate::engine::format::quoted;

pub struct Prompt {
    pub purpose: PromptPurpose,
    pub input: Input,
}

pub enum PromptPurpose {
    Goto,
    /// A guess at θ, in the game.
    Guess,
    /// The answer to a question.
    Answer,
    /// The name of a file for what is on screen.
    Save,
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
    pub fn text(&self) -> Text {
        let choice = |action, word| Text::from("  ") + Text::hint(&[action], word);
        match self {
            Self::SaveFirst { .. } => {
                say!("*Save your changes?*")
                    + choice(Action::Yes, "save")
                    + choice(Action::No, "discard")
                    + choice(Action::Close, "stay")
            }
            Self::Replace { name, why, .. } => {
                say!("*{name} {why}. Replace it?*", name = quoted(name), why)
                    + choice(Action::Yes, "yes")
                    + choice(Action::No, "no")
            }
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
    pub fn is_answer(&self) -> bool {
        matches!(self.purpose, PromptPurpose::Answer)
    }

    /// Whether it is for an answer or a guess, which belong to the step on screen.
    pub fn awaits_reply(&self) -> bool {
        matches!(self.purpose, PromptPurpose::Answer | PromptPurpose::Guess)
    }

    /// Whether it awaits a reply, of which nothing is typed yet.
    pub fn is_unanswered(&self) -> bool {
        self.awaits_reply() && self.input.value().is_empty()
    }
}
