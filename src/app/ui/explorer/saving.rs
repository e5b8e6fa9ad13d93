//! Saving what is on screen.

use super::App;
use crate::app::jobs::Worker;
use crate::app::print::{self, Markup};
use crate::app::scene::{Main, Plot, Role, Text};
use crate::app::shell::PromptPurpose;
use crate::app::stages::Walkthrough;
use crate::app::stages::result::{result_extension, result_file};
use crate::engine::catalog::DataKind;
use crate::engine::error::{Error, Result};
use crate::engine::format::quoted;

impl App {
    /// The one on screen, unless a page lies over it.
    fn plot(&self) -> Option<Plot> {
        match self.scene().main {
            Main::Plot(plot) if self.shell.layers.is_empty() => Some(plot),
            _ => None,
        }
    }

    /// Whether the result is on screen, and is a file's bytes.
    fn shows_a_file(&self) -> bool {
        self.shows_result() && self.walk.instance.listing().content == DataKind::Bytes
    }

    /// What the end of a file's name chooses here.
    pub fn endings(&self) -> &'static str {
        match self.plot() {
            _ if self.shows_a_file() => {
                "Any name saves the file, and one that ends in .screen.svg the screen"
            }
            _ if self.shows_result() => {
                "End it in .csv for the result, .md or .tex for the table, or .svg for the screen"
            }
            Some(_) => "End it in .svg, .tex (pgfplots), .md (the values) or .screen.svg",
            None => "End it in .md or .tex for the table, or in .svg for the screen",
        }
    }

    pub fn offer_to_save(&mut self) {
        let is_table = !self.shows_picture()
            && self.plot().is_none()
            && (self.shell.layers.is_empty() || self.aside().is_some());
        let extension = match is_table {
            _ if self.shows_result() => result_extension(&self.walk.instance),
            true => "md",
            false => "svg",
        };
        let name = self.host.storage.free_name(&self.place().stage.to_string(), extension);
        self.ask(PromptPurpose::Save, &name);
    }

    pub fn save(&mut self, name: &str) -> Result<()> {
        let ends_in = |ending| name.to_ascii_lowercase().ends_with(ending);
        let is_result = match self.shows_a_file() {
            true => !ends_in(".screen.svg"),
            false => self.shows_result() && ends_in(".csv"),
        };
        if !is_result && ![".tex", ".md", ".svg"].into_iter().any(ends_in) {
            return Err(Error::input(format!("{} names no format", quoted(name)), self.endings()));
        }
        if self.host.storage.is_taken(name) {
            return Err(Error::input(
                format!("{} already exists", quoted(name)),
                "Choose another name",
            ));
        }
        let content = match self.plot() {
            _ if is_result => return self.store(name, result_file(&self.walk.instance)?),
            _ if ends_in(".tex") => self.figure(Markup::Latex)?,
            _ if ends_in(".md") => self.figure(Markup::Markdown)?,
            Some(plot) if !ends_in(".screen.svg") => print::svg::plot(&plot),
            _ => {
                self.shell.screenshot = Some(name.to_owned());
                return Ok(());
            }
        };
        self.store(name, content)
    }

    fn figure(&mut self, markup: Markup) -> Result<String> {
        // A value that is still being worked out would be saved as dots, so this walk works on the spot.
        let patient = Walkthrough::new((*self.walk.instance).clone(), &Worker::default())?;
        let own = std::mem::replace(&mut self.walk, patient);
        let figure = print::saved_figure(&self.scene(), markup);
        self.walk = own;
        figure.map_err(|error| match self.shows_result() {
            true => error.advising("End the name in .csv"),
            false => error,
        })
    }

    pub fn store(&mut self, name: &str, content: impl AsRef<[u8]>) -> Result<()> {
        self.host.storage.save(name, content.as_ref())?;
        self.shell.notice = Some(Text::styled(format!("Saved {}.", quoted(name)), Role::Good));
        Ok(())
    }
}
