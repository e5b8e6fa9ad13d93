//! Saving what is on screen.

use super::App;
use crate::app::jobs::Worker;
use crate::app::print::{self, Markup};
use crate::app::scene::{Main, Plot, Role, Text};
use crate::app::shell::PromptPurpose;
use crate::app::stages::Walkthrough;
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

    /// What the end of a file's name chooses here.
    pub fn endings(&self) -> &'static str {
        match self.plot() {
            Some(_) => "End it in .svg, .tex (pgfplots), .md (the values) or .screen.svg",
            None => "End it in .md or .tex for the table, or in .svg for the screen",
        }
    }

    pub fn offer_to_save(&mut self) {
        let is_table =
            self.plot().is_none() && (self.shell.layers.is_empty() || self.aside().is_some());
        let extension = if is_table { "md" } else { "svg" };
        let name = self.host.storage.free_name(&self.place().stage.to_string(), extension);
        self.ask(PromptPurpose::Save, &name);
    }

    pub fn save(&mut self, name: &str) -> Result<()> {
        let ends_in = |ending| name.to_ascii_lowercase().ends_with(ending);
        if ![".tex", ".md", ".svg"].into_iter().any(ends_in) {
            return Err(Error::input(format!("{} names no format", quoted(name)), self.endings()));
        }
        if self.host.storage.is_taken(name) {
            return Err(Error::input(
                format!("{} already exists", quoted(name)),
                "Choose another name",
            ));
        }
        let content = match self.plot() {
            _ if ends_in(".tex") => self.figure(Markup::Latex)?,
            _ if ends_in(".md") => self.figure(Markup::Markdown)?,
            Some(plot) if !ends_in(".screen.svg") => print::svg::plot(&plot),
            _ => {
                self.shell.screenshot = Some(name.to_owned());
                return Ok(());
            }
        };
        self.store(name, &content)
    }

    fn figure(&mut self, markup: Markup) -> Result<String> {
        // A value that is still being worked out would be saved as dots, so this walk works on the spot.
        let patient = Walkthrough::new((*self.walk.instance).clone(), &Worker::default())?;
        let own = std::mem::replace(&mut self.walk, patient);
        let figure = print::saved_figure(&self.scene(), markup);
        self.walk = own;
        figure
    }

    pub fn store(&mut self, name: &str, content: &str) -> Result<()> {
        self.host.storage.save(name, content)?;
        self.shell.notice = Some(Text::styled(format!("Saved {}.", quoted(name)), Role::Good));
        Ok(())
    }
}
