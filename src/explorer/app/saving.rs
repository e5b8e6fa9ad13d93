//! Saving the table on screen.

use super::{App, Purpose};
use crate::error::{Error, Result};
use crate::export::{self, Markup};
use crate::format::quoted;
use crate::scene::{Role, Text};
use crate::walkthrough::{Walk, Worker};

impl App {
    pub fn offer_to_save(&mut self) {
        let stage = self.place().stage.to_string();
        let names = (1..).map(|number| {
            if number == 1 { format!("{stage}.md") } else { format!("{stage}-{number}.md") }
        });
        self.ask(
            Purpose::Save,
            &names.take(1000).find(|name| !self.host.storage.is_taken(name)).unwrap_or_default(),
        );
    }

    pub fn save(&mut self, name: &str) -> Result<()> {
        let markup =
            match name.rsplit_once('.').map(|(_, extension)| extension.to_ascii_lowercase()) {
                Some(extension) if extension == "tex" => Markup::Latex,
                Some(extension) if extension == "md" => Markup::Markdown,
                _ => {
                    return Err(Error::input(
                        format!("{} names no format", quoted(name)),
                        "End it in .md for Markdown or .tex for LaTeX",
                    ));
                }
            };
        if self.host.storage.is_taken(name) {
            return Err(Error::input(
                format!("{} already exists", quoted(name)),
                "Choose another name",
            ));
        }
        // A value that is still being worked out would be saved as dots, so this walk works on the spot.
        let walk = Walk::new((*self.walk.instance).clone(), &Worker::default())?;
        let table = export::table_of(
            &if self.quiz.is_some() || self.is_guessing() || self.aside().is_some() {
                self.scene()
            } else {
                walk.scene(self.place())
            },
            markup,
        )?;
        self.host.storage.save(name, &table)?;
        self.notice = Some(Text::styled(format!("Saved {}.", quoted(name)), Role::Good));
        Ok(())
    }
}
