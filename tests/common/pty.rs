//! A program in a pseudo-terminal, and the screen that a terminal would show for it.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::mpsc::{Receiver, TryRecvError, channel};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

/// Only ever reached by a test that is failing.
const PATIENCE: Duration = Duration::from_secs(60);
/// The explorer ends every frame with this.
const FRAME_END: &[u8] = b"\x1b[?2026l";

pub struct Pty {
    pub master: Box<dyn MasterPty + Send>,
    pub child: Box<dyn Child + Send + Sync>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<(Instant, Vec<u8>)>,
    parser: vt100::Parser,
    /// Everything that the program has written so far.
    pub written: Vec<u8>,
    /// When each frame arrived.
    pub frames: Vec<Instant>,
}

pub fn size(cols: u16, rows: u16) -> PtySize {
    PtySize { rows, cols, pixel_width: 0, pixel_height: 0 }
}

fn cells(count: u16) -> std::num::NonZero<u16> {
    count.try_into().unwrap()
}

pub fn command(program: impl AsRef<Path>, arguments: &str) -> CommandBuilder {
    let mut command = CommandBuilder::new(program.as_ref());
    command.args(shlex::split(arguments).unwrap());
    command.env_clear();
    command.env("PATH", std::env::var_os("PATH").unwrap_or_default());
    command.env("TERM", "xterm-256color");
    command.env("LANG", "C.UTF-8");
    // Never the user's own.
    let progress = format!("privcomp-test-{}.json", std::process::id());
    command.env("PRIVCOMP_PROGRESS", std::env::temp_dir().join(progress));
    command.cwd(std::env::temp_dir());
    command
}

impl Pty {
    pub fn start(command: CommandBuilder, size: PtySize) -> Self {
        let pair = native_pty_system().openpty(size).unwrap();
        let child = pair.slave.spawn_command(command).unwrap();
        let mut reader = pair.master.try_clone_reader().unwrap();
        let (sender, output) = channel();
        std::thread::spawn(move || {
            let mut buffer = vec![0; 1 << 16];
            while let Ok(count @ 1..) = reader.read(&mut buffer) {
                drop(sender.send((Instant::now(), buffer[..count].to_vec())));
            }
        });
        let keyboard = pair.master.take_writer().unwrap();
        let parser = vt100::Parser::new(cells(size.rows), cells(size.cols), 0);
        Self {
            master: pair.master,
            child,
            keyboard,
            output,
            parser,
            written: Vec::new(),
            frames: Vec::new(),
        }
    }

    pub fn process(&self) -> u32 {
        self.child.process_id().unwrap()
    }

    pub fn screen(&self) -> &vt100::Screen {
        self.parser.screen()
    }

    pub fn send(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    pub fn resize(&mut self, size: PtySize) -> &mut Self {
        self.parser.screen_mut().set_size(cells(size.rows), cells(size.cols));
        self.master.resize(size).unwrap();
        self
    }

    /// Takes in the next piece of output, if one comes within `wait`.
    pub fn receive(&mut self, wait: Duration) -> bool {
        let Ok((arrived, bytes)) = self.output.recv_timeout(wait) else { return false };
        let unsearched = self.written.len().saturating_sub(FRAME_END.len() - 1);
        self.parser.process(&bytes);
        self.written.extend(bytes);
        let ends = self.written[unsearched..]
            .windows(FRAME_END.len())
            .filter(|window| *window == FRAME_END);
        self.frames.extend(ends.map(|_| arrived));
        true
    }

    #[track_caller]
    pub fn until(&mut self, what: &str, done: impl Fn(&Self) -> bool) -> &mut Self {
        let started = Instant::now();
        while !done(self) {
            let more = self.receive(PATIENCE) && started.elapsed() < PATIENCE;
            assert!(more, "never saw {what}:\n{}", self.screen().contents());
        }
        self
    }

    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Self {
        self.until(text, |pty| pty.is_between_frames() && pty.screen().contents().contains(text))
    }

    #[track_caller]
    pub fn hides(&mut self, text: &str) -> &mut Self {
        let is_gone =
            |pty: &Self| pty.is_between_frames() && !pty.screen().contents().contains(text);
        self.until(&format!("the end of {text}"), is_gone)
    }

    pub fn is_between_frames(&self) -> bool {
        !self.screen().alternate_screen() || self.written.ends_with(FRAME_END)
    }

    /// Reads to the end of the output, and returns the exit status.
    pub fn finish(&mut self) -> u32 {
        while self.receive(PATIENCE) {}
        assert_eq!(
            self.output.try_recv(),
            Err(TryRecvError::Disconnected),
            "it did not end:\n{}",
            self.screen().contents()
        );
        self.child.wait().unwrap().exit_code()
    }

    /// The main screen is back, with a cursor, no mouse reports, and lines that echo.
    #[track_caller]
    #[cfg(unix)]
    pub fn assert_restored(&self, modes_before: &str) {
        let screen = self.screen();
        assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
        assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
        assert_eq!(modes(&*self.master), modes_before);
    }
}

#[cfg(unix)]
fn modes(master: &dyn MasterPty) -> String {
    format!("{:?}", master.get_termios().map(|termios| termios.local_flags))
}

/// The modes of a terminal that no program has touched.
#[cfg(unix)]
pub fn fresh_modes() -> String {
    modes(&*native_pty_system().openpty(size(80, 24)).unwrap().master)
}

impl Drop for Pty {
    fn drop(&mut self) {
        if let Ok(None) = self.child.try_wait() {
            drop(self.child.kill());
        }
    }
}
