//! Takes the terminal over, and gives it back whatever happens.

use std::io::{self, Write};

use crossterm::event::{DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste};
use crossterm::terminal::{
    self, BeginSynchronizedUpdate, Clear, ClearType, EndSynchronizedUpdate, EnterAlternateScreen,
    LeaveAlternateScreen,
};
use crossterm::{cursor, execute, queue};
use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};

use super::ansi;
use crate::app::ui::{App, draw};

pub struct Screen {
    shown: Buffer,
    next: Buffer,
    uses_mouse: bool,
}

impl Screen {
    pub fn open(uses_mouse: bool) -> io::Result<Self> {
        restore_on_panic();
        let mut screen = Self { shown: Buffer::default(), next: Buffer::default(), uses_mouse };
        screen.reset()?;
        Ok(screen)
    }

    /// Sets the terminal up, and has the next frame drawn in full.
    pub fn reset(&mut self) -> io::Result<()> {
        // After a stop, the shell has changed the mode behind crossterm's back.
        terminal::disable_raw_mode()?;
        terminal::enable_raw_mode()?;
        execute!(io::stdout(), EnterAlternateScreen, cursor::Hide)?;
        if self.uses_mouse {
            capture_mouse()?;
        }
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
        queue!(frame, BeginSynchronizedUpdate, cursor::Hide)?;
        if self.shown.area != area {
            queue!(frame, Clear(ClearType::All))?;
            self.shown = Buffer::empty(area);
            self.next = Buffer::empty(area);
        }
        self.next.reset();
        let caret = draw(app, &mut self.next);
        // A file that could not be read has put zeros in this frame, which must not be shown.
        if let Some(fault) = app.walk.instance.catalog.fault() {
            return Err(io::Error::other(fault.clone()));
        }
        ansi::write_changes(&mut frame, &self.shown, &self.next)?;
        std::mem::swap(&mut self.shown, &mut self.next);
        // An input method writes where the cursor is, and a screen reader or a magnifier follows it.
        if let Some(caret) = caret {
            queue!(frame, cursor::MoveTo(caret.x, caret.y), cursor::Show)?;
        }
        queue!(frame, EndSynchronizedUpdate)?;
        let mut out = io::stdout().lock();
        out.write_all(&frame).and_then(|()| out.flush())?;
        Ok(area.as_size())
    }

    /// Gives the terminal back until `stop` returns.
    #[cfg(unix)]
    pub fn suspend(&mut self, stop: fn() -> io::Result<()>) -> io::Result<()> {
        restore();
        stop()?;
        self.reset()
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        restore();
    }
}

/// Asks for clicks, drags and the wheel, in the form that fits any width. crossterm would ask for every move.
#[cfg(unix)]
fn capture_mouse() -> io::Result<()> {
    execute!(io::stdout(), crossterm::style::Print("\x1b[?1000h\x1b[?1002h\x1b[?1006h"))
}

#[cfg(windows)]
fn capture_mouse() -> io::Result<()> {
    execute!(io::stdout(), crossterm::event::EnableMouseCapture)
}

/// Each part is tried even if the one before it fails, and failures have nowhere to be shown.
fn restore() {
    let mut out = io::stdout();
    let _ = execute!(out, DisableBracketedPaste);
    // On Windows this fails if the mouse was never captured.
    let _ = execute!(out, DisableMouseCapture);
    let _ = execute!(out, EndSynchronizedUpdate, LeaveAlternateScreen, cursor::Show);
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
