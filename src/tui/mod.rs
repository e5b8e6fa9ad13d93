//! The explorer on a terminal: key → action → update → draw. Drawing never changes the state.

mod ansi;
mod app;
mod form;
mod keymap;
mod presets;
mod terminal;
mod theme;
mod view;

use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::Instant;

pub use app::App;
pub use terminal::check_interactive;
pub use theme::{Look, Palette};

use crate::error::{Error, Result};
use crate::walkthrough::Worker;
use terminal::Screen;

enum Event {
    Input(crossterm::event::Event),
    /// The worker has results to show.
    Results,
    Suspend,
    Resumed,
    /// A signal, by its number, or the end of the terminal's input.
    Ended(Option<i32>),
}

pub enum Exit {
    Quit(Box<App>),
    Signal(i32),
}

/// Runs the app that `open` makes, until it is quit. Errors from `open` leave the terminal untouched.
pub fn explore(open: impl FnOnce(Worker) -> Result<App>) -> Result<Exit> {
    let (sender, events) = mpsc::channel();
    let results = sender.clone();
    let app = open(Worker::spawn(move || drop(results.send(Event::Results))))?;
    terminal::check_interactive()?;
    let failed = |error: std::io::Error| Error::failure(format!("the terminal failed: {error}"));
    terminal::forward_signals(sender.clone()).map_err(failed)?;
    let mut screen = Screen::open().map_err(failed)?;
    forward_input(sender);
    run(app, &mut screen, &events).map_err(|error| error.downcast().unwrap_or_else(failed))
}

/// On a thread of its own, because reading blocks, and can spin for ever on a terminal that has closed.
fn forward_input(sender: Sender<Event>) {
    std::thread::spawn(move || {
        while let Ok(event) = crossterm::event::read() {
            if sender.send(Event::Input(event)).is_err() {
                return;
            }
        }
        drop(sender.send(Event::Ended(None)));
    });
}

fn run(mut app: App, screen: &mut Screen, events: &Receiver<Event>) -> std::io::Result<Exit> {
    let (mut stale, mut next_tick) = (true, None);
    while !app.is_done() {
        if std::mem::take(&mut stale) {
            app.size = screen.draw(&app)?;
        }
        next_tick = app
            .player
            .interval()
            .map(|interval| next_tick.unwrap_or_else(|| Instant::now() + interval));
        let first = match next_tick {
            Some(tick) => events.recv_timeout(tick.saturating_duration_since(Instant::now())),
            None => events.recv().map_err(RecvTimeoutError::from),
        };
        if first.is_err() {
            app.tick();
            (stale, next_tick) = (true, None);
        }
        // Everything that is waiting goes into one frame, so a held key never builds a backlog.
        for event in first.into_iter().chain(events.try_iter()) {
            match event {
                Event::Input(event) => {
                    if event.is_resize() {
                        screen.forget();
                    }
                    stale |= app.handle(&event);
                }
                Event::Results => stale = true,
                Event::Suspend => app.request = Some(app::Request::Suspend),
                Event::Resumed => app.request = Some(app::Request::Redraw),
                Event::Ended(Some(signal)) => return Ok(Exit::Signal(signal)),
                Event::Ended(None) => return Err(std::io::ErrorKind::UnexpectedEof.into()),
            }
            match app.request {
                None => continue,
                Some(app::Request::Quit) => break,
                Some(app::Request::Suspend) => screen.suspend()?,
                Some(app::Request::Redraw) => screen.reset()?,
            }
            (app.request, stale) = (None, true);
        }
    }
    Ok(Exit::Quit(Box::new(app)))
}

#[cfg(test)]
mod tests;
