//! What the explorer and the workbench have in common: one line to type in, one notice, and one stack of overlays.

mod attempt;
pub mod editing;
mod host;
mod inquiry;
mod overlay;
mod prompt;

pub use attempt::{Attempt, CarriedSetting};
pub use host::{Extra, Host, Storage};
pub use inquiry::{Consequence, Inquiry, ReadingChoice};
#[cfg(any(feature = "web", test))]
pub use overlay::edits_search;
pub use overlay::{Layer, MenuEntry, Overlay, ScrollState};
pub use prompt::{Confirmation, Prompt, PromptPurpose};

use crate::app::scene::Text;

/// What only the host can do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Request {
    Quit,
    Suspend,
    Redraw,
    /// Open the place where the last window stopped.
    Resume,
    /// Let the person pick a file, in the browser's own dialog.
    ChooseFile,
    /// Open the file whose name was typed.
    OpenFile(String),
    Open(Attempt),
}

#[derive(Default)]
pub struct Shell {
    pub prompt: Option<Prompt>,
    /// Stands in the status line until the next key.
    pub notice: Option<Text>,
    /// The overlays that lie over the screen, the last on top.
    pub layers: Vec<Layer>,
    /// The file that the screen is to be saved as, once the entry for its name has gone from the screen.
    pub screenshot: Option<String>,
    pub request: Option<Request>,
}

impl Shell {
    pub fn complain(&mut self, complaint: impl ToString) {
        self.notice = Some(Text::complaint(complaint));
    }

    /// Opens the prompt, with `start` already typed.
    pub fn ask(&mut self, purpose: PromptPurpose, start: &str) {
        let picked = match &purpose {
            PromptPurpose::Confirm(asked) => asked.answers().len() - 1,
            _ => 0,
        };
        self.prompt = Some(Prompt { purpose, input: start.into(), picked });
    }

    pub fn purpose(&self) -> Option<&PromptPurpose> {
        self.prompt.as_ref().map(|prompt| &prompt.purpose)
    }
}
