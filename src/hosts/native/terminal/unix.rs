//! Input on Unix: the terminal's bytes, and signals.

use std::convert::Infallible;
use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Read};
use std::os::fd::{AsFd, AsRawFd};
use std::sync::mpsc::Sender;
use std::time::Duration;

use filedescriptor::{POLLIN, poll, pollfd};
use rustix::process::{Signal, getpgrp, getsid, kill_current_process_group};
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGWINCH};
use signal_hook::iterator::Signals;

use super::Wakeup;
use super::decoder::InputDecoder;

/// Reports input for as long as there is any.
pub fn listen(report: impl Fn(Wakeup)) -> io::Result<Infallible> {
    let mut keyboard = match io::stdin() {
        stdin if stdin.is_terminal() => File::from(stdin.as_fd().try_clone_to_owned()?),
        _ => File::open("/dev/tty")?,
    };
    let mut decoder = InputDecoder::default();
    let mut buffer = [0; 4096];
    loop {
        let events = match read_within(&mut keyboard, &mut buffer, decoder.patience()) {
            Ok(Some(0)) => return Err(ErrorKind::UnexpectedEof.into()),
            Ok(Some(count)) => decoder.feed(&buffer[..count]),
            Ok(None) => decoder.give_up(),
            Err(error) => match error.kind() {
                ErrorKind::Interrupted | ErrorKind::WouldBlock => continue,
                _ => return Err(error),
            },
        };
        events.into_iter().map(Wakeup::Input).for_each(&report);
    }
}

/// `None` if nothing came in time. The kernel keeps the time, so a busy machine does not look like a pause.
fn read_within(
    file: &mut File,
    buffer: &mut [u8],
    wait: Option<Duration>,
) -> io::Result<Option<usize>> {
    match poll(&mut [pollfd { fd: file.as_raw_fd(), events: POLLIN, revents: 0 }], wait) {
        Ok(0) => Ok(None),
        Ok(_) => file.read(buffer).map(Some),
        Err(filedescriptor::Error::Poll(error) | filedescriptor::Error::Io(error)) => Err(error),
        Err(error) => Err(io::Error::other(error)),
    }
}

pub fn forward_signals(sender: Sender<Wakeup>) -> io::Result<()> {
    let mut signals = Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGCONT, SIGWINCH])?;
    std::thread::spawn(move || {
        signals.forever().try_for_each(|signal| {
            sender.send(match signal {
                SIGWINCH => Wakeup::Resized,
                SIGTSTP => Wakeup::Suspend,
                SIGCONT => Wakeup::Resumed,
                _ => Wakeup::Signal(signal),
            })
        })
    });
    Ok(())
}

/// A job that leads its session, as under `xterm -e` or `ssh -t`, has no shell above it to continue it.
pub fn has_job_control() -> bool {
    getsid(None).is_ok_and(|session| session != getpgrp())
}

/// Stops the whole process group, as the terminal's own Ctrl-Z would. The shell waits for a script that started us.
/// SIGTSTP would come back to our handler, and might stop us only after `fg`.
pub fn stop_job() -> io::Result<()> {
    Ok(kill_current_process_group(Signal::STOP)?)
}

pub fn stop_process() -> io::Result<()> {
    signal_hook::low_level::emulate_default_handler(SIGTSTP)
}
