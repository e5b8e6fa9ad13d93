//! Saving the table on screen.

use std::path::Path;

use super::{App, Purpose};
use crate::disk::Destination;
use crate::error::{Error, Result};
use crate::export::{self, Markup};
use crate::format::quoted;
use crate::walkthrough::{Role, Text};

impl App {
    pub(super) fn offer_to_save(&mut self) {
        let stage = self.place().stage.title().to_lowercase();
        let names = (1..).map(|number| {
            if number == 1 { format!("{stage}.md") } else { format!("{stage}-{number}.md") }
        });
        self.ask(
            Purpose::Save,
            &names.take(1000).find(|name| !Path::new(name).exists()).unwrap_or_default(),
        );
    }

    pub(super) fn save(&mut self, name: &str) -> Result<()> {
        let path = Path::new(name);
        let markup = match path.extension().map(|extension| extension.to_ascii_lowercase()) {
            Some(extension) if extension == "tex" => Markup::Latex,
            Some(extension) if extension == "md" => Markup::Markdown,
            _ => {
                return Err(Error::input(
                    format!("{} names no format", quoted(name)),
                    "End it in .md for Markdown or .tex for LaTeX",
                ));
            }
        };
        if path.symlink_metadata().is_ok() {
            return Err(Error::input(
                format!("{} already exists", quoted(name)),
                "Choose another name",
            ));
        }
        // A value that is still being worked out would be saved as dots, so this walk works on the spot.
        let walk = crate::walkthrough::Walk::new(
            (*self.walk.instance).clone(),
            &crate::walkthrough::Worker::default(),
        )?;
        let table = export::table_of(
            &if self.quiz.is_some() || self.walk.is_game(self.place()) {
                self.scene()
            } else {
                walk.scene(self.place())
            },
            markup,
        )?;
        Destination::check(path, &[])?.write(|out| out.write_all(table.as_bytes()))?;
        self.notice = Some(Text::styled(format!("Saved {}.", quoted(name)), Role::Good));
        Ok(())
    }
}
