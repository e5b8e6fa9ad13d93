//! The program on an operating system: its commands, files, sockets and terminal.

pub mod cli;
pub mod disk;
#[cfg(all(unix, any(fuzzing, test)))]
#[doc(hidden)]
pub mod fuzzing;
pub mod net;
pub mod terminal;
