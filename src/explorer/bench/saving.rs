//! Saving a design to a file, and the question before leaving.

use super::{Bench, Exit, Purpose, Surroundings};
use crate::error::{Error, Result};
use crate::explorer::input::{Code, Key};
use crate::format::quoted;
use crate::scene::{Role, Text, say};

/// The file that the design came from, or last went to.
pub struct Origin {
    pub name: String,
    /// What it held then, if it was there.
    pub content: Option<Vec<u8>>,
}

impl Origin {
    /// The name without its folder, which may be spelt in many ways.
    pub fn base_name(&self) -> &str {
        self.name.rsplit(['/', '\\']).next().expect("a split has a part")
    }
}

pub enum Question {
    SaveFirst(Exit),
    Replace { name: String, why: &'static str, then: Option<Exit> },
}

impl Question {
    pub fn text(&self) -> Text {
        let [yes, no, back] = ["y", "n", "Esc"].map(Text::key);
        match self {
            Self::SaveFirst(_) => {
                say!("*Save your changes?*  {yes} save  {no} discard  {back} stay", yes, no, back)
            }
            Self::Replace { name, why, .. } => {
                say!(
                    "*{name} {why}. Replace it?*  {yes} yes  {no} no",
                    name = quoted(name),
                    why,
                    yes,
                    no
                )
            }
        }
    }
}

impl Bench {
    /// `None` if there is a question to ask first. An attempt at a puzzle needs none, once the progress has it.
    pub(super) fn leave(&mut self, exit: Exit, around: &mut Surroundings) -> Option<Exit> {
        let journal = &mut around.host.journal;
        self.note_progress(journal);
        // A failure shows in the question that follows.
        drop(journal.write());
        if self.is_changed() && (self.puzzle.is_none() || journal.has_unwritten_design()) {
            self.notice = journal.trouble.clone().map(Text::complaint);
            self.question = Some(Question::SaveFirst(exit));
            return None;
        }
        Some(exit)
    }

    pub(super) fn answer(&mut self, key: Key, around: &mut Surroundings) -> Result<Option<Exit>> {
        let question = self.question.take().expect("a question was asked");
        let letter = key.typed().map(|letter| letter.to_ascii_lowercase());
        match (question, letter) {
            _ if key.code == Code::Esc => Ok(None),
            // Whoever insists may go. The attempt stays in the progress.
            (Question::SaveFirst(Exit::Quit), _) if key == Key::control('c') => {
                Ok(Some(Exit::Quit))
            }
            (Question::SaveFirst(exit), Some('y')) => self.offer_to_save(Some(exit), around),
            (Question::SaveFirst(exit), Some('n')) => {
                self.discard(&mut around.host.journal);
                Ok(Some(exit))
            }
            (Question::Replace { name, then, .. }, Some('y')) => self.write(name, then, around),
            (Question::Replace { name, then, .. }, Some('n')) => {
                self.ask(Purpose::Save(then), &name)
            }
            (question, _) => {
                self.question = Some(question);
                Ok(None)
            }
        }
    }

    pub(super) fn offer_to_save(
        &mut self,
        then: Option<Exit>,
        around: &Surroundings,
    ) -> Result<Option<Exit>> {
        let name = match &self.origin {
            Some(origin) => origin.name.clone(),
            None => around.host.storage.free_name("design", "toml"),
        };
        self.ask(Purpose::Save(then), &name)
    }

    pub(super) fn save_as(
        &mut self,
        name: &str,
        then: Option<Exit>,
        around: &mut Surroundings,
    ) -> Result<Option<Exit>> {
        let storage = &around.host.storage;
        if name.to_ascii_lowercase().ends_with(".svg") {
            if storage.is_taken(name) {
                return Err(Error::input(
                    format!("{} already exists", quoted(name)),
                    "Choose another name",
                ));
            }
            self.picture = Some(name.to_owned());
            return Ok(None);
        }
        let own = self.origin.as_ref().filter(|origin| origin.name == name);
        let why = match own.and_then(|origin| origin.content.as_ref()) {
            _ if !storage.is_taken(name) => None,
            None => Some("already exists"),
            Some(content) if !storage.holds(name, content) => Some("has changed since it was read"),
            Some(content) => content.contains(&b'#').then_some("would lose its comments"),
        };
        match why {
            Some(why) => self.question = Some(Question::Replace { name: name.into(), why, then }),
            None => return self.write(name.into(), then, around),
        }
        Ok(None)
    }

    fn write(
        &mut self,
        name: String,
        then: Option<Exit>,
        around: &mut Surroundings,
    ) -> Result<Option<Exit>> {
        let text = self.design().to_string();
        around.host.storage.save(&name, &text)?;
        self.notice = Some(Text::styled(format!("Saved {}.", quoted(&name)), Role::Good));
        self.origin = Some(Origin { name, content: Some(text.into()) });
        self.note_saved(&mut around.host.journal);
        Ok(then.and_then(|exit| self.leave(exit, around)))
    }

    /// The arguments that reopen it.
    pub fn reopening_flags(&self) -> Vec<String> {
        let (command, name) = match &self.puzzle {
            Some(puzzle) => ("puzzle", Some(&puzzle.name)),
            None => ("workbench", self.origin.as_ref().map(|origin| &origin.name)),
        };
        // A name that starts with a dash would be taken for a flag.
        let word =
            |name: &String| if name.starts_with('-') { format!("./{name}") } else { name.clone() };
        std::iter::once(command.to_owned()).chain(name.map(word)).collect()
    }
}
