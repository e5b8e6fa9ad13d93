//! Takes the terminal over, and gives it back whatever happens.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::Sender;

use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::terminal::{
    self, BeginSynchronizedUpdate, Clear, ClearType, EndSynchronizedUpdate, EnterAlternateScreen,
    LeaveAlternateScreen,
};
use crossterm::{cursor, execute, queue};
use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};

use super::{App, Event, ansi, view};
use crate::error::{Error, Result};

pub fn check_interactive() -> Result<()> {
    let cause = match io::stdout().is_terminal() {
        false => "the explorer needs a terminal, and standard output is not one",
        true if std::env::var_os("TERM").is_some_and(|name| name == "dumb") => {
            "the explorer cannot draw with TERM=dumb"
        }
        true => return Ok(()),
    };
    Err(Error::input(
        cause,
        "For text, use `privcomp run`, `privcomp queries` or `privcomp handout`",
    ))
}

pub struct Screen {
    shown: Buffer,
    next: Buffer,
}

impl Screen {
    pub fn open() -> io::Result<Self> {
        restore_on_panic();
        let mut screen = Self { shown: Buffer::default(), next: Buffer::default() };
        screen.reset()?;
        Ok(screen)
    }

    /// Sets the terminal up, and has the next frame drawn in full.
    pub fn reset(&mut self) -> io::Result<()> {
        // After a stop, the shell has changed the mode behind crossterm's back.
        terminal::disable_raw_mode()?;
        terminal::enable_raw_mode()?;
        execute!(io::stdout(), EnterAlternateScreen, EnableMouseCapture, cursor::Hide)?;
        // Old Windows consoles lack it, and pasting then arrives as key presses.
        let _ = execute!(io::stdout(), EnableBracketedPaste);
        self.forget();
        Ok(())
    }

    /// A terminal that was resized may have lost what it showed, even if it is back at its old size.
    pub fn forget(&mut self) {
        self.shown = Buffer::default();
    }

    pub fn draw(&mut self, app: &App) -> io::Result<Size> {
        const LARGEST: u16 = 1000;
        let (width, height) = terminal::size()?;
        let area = Rect::new(0, 0, width.min(LARGEST), height.min(LARGEST));
        let mut frame = Vec::with_capacity(1 << 14);
        queue!(frame, BeginSynchronizedUpdate)?;
        if self.shown.area != area {
            queue!(frame, Clear(ClearType::All))?;
            (self.shown, self.next) = (Buffer::empty(area), Buffer::empty(area));
        }
        self.next.reset();
        view::draw(app, &mut self.next);
        // A file that could not be read has put zeros in this frame, which must not be shown.
        if let Some(fault) = app.walk.instance.catalog.fault() {
            return Err(io::Error::other(fault.clone()));
        }
        ansi::write_changes(&mut frame, &self.shown, &self.next)?;
        std::mem::swap(&mut self.shown, &mut self.next);
        queue!(frame, EndSynchronizedUpdate)?;
        let mut out = io::stdout().lock();
        out.write_all(&frame).and_then(|()| out.flush())?;
        Ok(area.as_size())
    }

    pub fn suspend(&mut self) -> io::Result<()> {
        restore();
        #[cfg(unix)]
        signal_hook::low_level::emulate_default_handler(signal_hook::consts::SIGTSTP)?;
        self.reset()
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        restore();
    }
}

/// Each part is tried even if the one before it fails, and failures have nowhere to be shown.
fn restore() {
    let mut out = io::stdout();
    let _ = execute!(out, DisableBracketedPaste);
    let _ = execute!(
        out,
        EndSynchronizedUpdate,
        DisableMouseCapture,
        LeaveAlternateScreen,
        cursor::Show
    );
    let _ = terminal::disable_raw_mode();
    let _ = out.flush();
}

/// A panic on any thread ends the program, after its report is printed on a usable terminal.
fn restore_on_panic() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        restore();
        report(panic);
        std::process::exit(1);
    }));
}

#[cfg(unix)]
pub fn forward_signals(sender: Sender<Event>) -> io::Result<()> {
    use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    // crossterm only starts to watch the size on its first read, which can be after the first frame.
    drop(crossterm::event::poll(std::time::Duration::ZERO));
    let mut signals =
        signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGCONT])?;
    std::thread::spawn(move || {
        signals.forever().try_for_each(|signal| {
            sender.send(match signal {
                SIGTSTP => Event::Suspend,
                SIGCONT => Event::Resumed,
                _ => Event::Ended(Some(signal)),
            })
        })
    });
    Ok(())
}

#[cfg(not(unix))]
pub fn forward_signals(_: Sender<Event>) -> io::Result<()> {
    Ok(())
}
