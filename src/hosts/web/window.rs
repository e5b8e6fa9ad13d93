//! The state of one tab: the app that its link opened, or else a message.

use std::rc::Rc;
use std::sync::Arc;

use clap::Parser;
use ratatui::buffer::Buffer;
use ratatui::layout::Size;

use super::files::PageFiles;
use super::frame::Frame;
use super::services::Browser;
use crate::app::course::progress::Journal;
use crate::app::instance::Settings;
use crate::app::jobs::{Queue, Worker};
use crate::app::keys::input::{Code, Event};
use crate::app::shell::{Host, Overlay, Request};
use crate::app::ui::{App, Inks, Palette, draw};
use crate::engine::format::printable;
use crate::hosts::launch::{Arguments, LookFlags, link, reopening_words, resume};

const TOO_LARGE: &str = "This design is too large for the address. This browser keeps it. To share it, save it as a file.";

fn has_outgrown_the_link(app: &App) -> bool {
    app.editor.as_ref().is_some_and(|editor| editor.is_changed() && !editor.fits_a_link())
}

#[derive(Default)]
pub struct Window {
    pub files: PageFiles,
    pub queue: Arc<Queue>,
    pub app: Option<App>,
    /// Whether the browser asks for reduced motion.
    pub prefers_stillness: bool,
    /// What the link said.
    words: Vec<String>,
    flags: LookFlags,
    /// Whether the message is about the address, which then stays as it is, to be corrected.
    is_link_bad: bool,
    /// Covers the app, if there is one.
    message: Option<String>,
}

impl Window {
    /// A link that cannot be opened leaves the app as it was, under a message.
    pub fn open(&mut self, fragment: &str) {
        self.app.iter_mut().for_each(App::close_window);
        let hint =
            if self.app.is_some() { "Enter goes back." } else { "Enter opens the explorer." };
        let opened = self.launch(fragment);
        self.is_link_bad = opened.is_err();
        self.message = opened.as_ref().err().map(|message| {
            let lines: Vec<_> = message.trim_end().lines().map(printable).collect();
            format!("{}\n\n{hint}", lines.join("\n"))
        });
        self.app = opened.ok().or(self.app.take());
    }

    /// The error is what the command line would print.
    fn launch(&mut self, fragment: &str) -> Result<App, String> {
        let said = |error| format!("error: {error}");
        self.words = link::words(fragment).map_err(said)?;
        let line = std::iter::once("privcomp").chain(self.words.iter().map(String::as_str));
        let arguments = Arguments::try_parse_from(line).map_err(|error| error.to_string())?;
        let (flags, opener) = arguments.opener(&self.files).map_err(said)?;
        // What the browser's storage would not take stays with the tab, so that Back and Forward find it.
        let mut journal = match &self.app {
            Some(app) => app.host.journal.clone(),
            None => Journal::open(Rc::new(Browser)).map_err(said)?,
        };
        journal.refresh();
        let host = Host {
            worker: Worker(Some(self.queue.clone())),
            storage: Rc::new(Browser),
            journal,
            extras: self.files.extras.clone(),
        };
        let app = flags.open(opener, flags.look(), host).map_err(said)?;
        self.flags = flags;
        Ok(app)
    }

    /// Returns the link that opens the file: this one again, if it was waiting for it.
    pub fn take_file(&mut self, name: &str, content: &[u8]) -> String {
        let (name, kind) = self.files.add(name, content);
        let is_named = |word: &String| *word == name || word.ends_with(&format!("={name}"));
        match self.is_link_bad && self.words.iter().any(is_named) {
            true => link::written(&self.words),
            false => link::written(&[kind.argument().to_owned(), name]),
        }
    }

    /// Returns whether the event was taken. A message leaves the keys to the browser, to scroll and copy it.
    pub fn handle(&mut self, event: &Event) -> bool {
        match (&mut self.app, &self.message, event) {
            (Some(app), None, Event::Mouse(..)) if !app.uses_mouse => return false,
            (Some(app), None, _) => {
                let was_linked = !has_outgrown_the_link(app);
                app.handle(event);
                if app.shell.request.take_if(|request| *request == Request::Resume).is_some() {
                    resume(app);
                }
                if was_linked && has_outgrown_the_link(app) {
                    app.shell.notice = Some(TOO_LARGE.into());
                }
            }
            (app, _, Event::Key(key)) if key.code == Code::Enter => match app {
                Some(_) => (self.message, self.is_link_bad) = (None, false),
                None => self.open(""),
            },
            _ => return false,
        }
        if let Some(app) = &mut self.app
            && app.shell.request.take() == Some(Request::Quit)
        {
            app.player.playing = false;
            let command = Settings::command(&reopening_words(app, self.flags));
            self.message = Some(format!(
                "You can close this tab. Its address reopens the screen, and so does this in a terminal:\n  \
                 {command}\n\nEnter goes back."
            ));
        }
        true
    }

    pub fn link(&self) -> Option<String> {
        let app = self.app.as_ref().filter(|_| !self.is_link_bad)?;
        let mut words = reopening_words(app, self.flags);
        let own = ..app.reopening_flags().len();
        match (&app.editor, app.shell.overlay()) {
            (Some(editor), _) => {
                if let Some(design) = editor.for_a_link() {
                    // Whoever gets the link has the design, and needs no file.
                    words.splice(
                        own,
                        editor
                            .puzzle
                            .as_ref()
                            .map_or(vec!["workbench".into()], |_| editor.reopening_flags()),
                    );
                    words.extend(["--design".into(), design]);
                } else if !editor.fits_a_link() && editor.is_an_unchanged_copy() {
                    words.splice(own, app.flags_of_place());
                }
            }
            (None, Some(Overlay::Welcome)) => drop(words.drain(own)),
            (None, Some(Overlay::Lessons)) => drop(words.splice(own, ["lesson".into()])),
            (None, Some(Overlay::Puzzles)) => drop(words.splice(own, ["puzzle".into()])),
            (None, _) => {}
        }
        Some(link::written(&words))
    }

    pub fn frame(&mut self, size: Size, prefers_dark: bool) -> Frame {
        let preferred = if prefers_dark { Palette::Dark } else { Palette::Light };
        let palette = match self.flags.look().palette {
            Palette::Auto => preferred,
            chosen => chosen,
        };
        let inks =
            Inks { is_dark: palette == Palette::Dark || palette == Palette::Mono && prefers_dark };
        let Some(app) = self.app.as_mut().filter(|_| self.message.is_none()) else {
            return Frame::of_message(
                self.message.clone().expect("without an app there is a message"),
                inks,
            );
        };
        app.look.palette = palette;
        app.has_motion &= !self.prefers_stillness;
        app.size = size;
        let mut buffer = Buffer::empty(size.into());
        let caret = draw(app, &mut buffer);
        let mut frame = Frame::of_buffer(&buffer, inks);
        frame.caret = caret.map(|caret| [caret.x, caret.y]);
        frame.tick = app.next_tick().map(|interval| interval.as_millis());
        frame
    }
}
