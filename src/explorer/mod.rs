//! The explorer: an event changes the state, the state has a layout, and the layout is drawn.
//! It knows of no terminal, file, clock or thread; a host supplies those.

mod app;
pub mod bench;
mod control;
mod curves;
mod draw;
mod form;
mod host;
mod layout;
mod presets;
mod screenshot;
mod shell;
mod theme;

pub use app::{App, Start};
pub use draw::draw;
pub use host::{Host, Storage};
pub use shell::{Request, editing};
pub use theme::{Look, Palette};
#[cfg(feature = "web")]
pub use {host::Extra, screenshot::Inks, shell::Overlay};

#[cfg(test)]
#[cfg(feature = "cli")]
mod tests;
