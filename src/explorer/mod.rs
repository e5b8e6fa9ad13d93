//! The explorer: an event changes the state, the state has a layout, and the layout is drawn.
//! It knows of no terminal, file, clock or thread; a host supplies those.

mod app;
pub mod bench;
mod bench_control;
mod control;
mod curves;
mod draw;
pub mod editing;
mod form;
mod host;
pub mod input;
mod keyboards;
mod keymap;
mod layout;
mod picture;
mod presets;
mod theme;

pub use app::{App, Request, Start};
pub use draw::draw;
pub use host::{Host, Storage};
pub use theme::{Look, Palette};
#[cfg(feature = "web")]
pub use {app::Page, host::Extra, picture::Inks};

#[cfg(test)]
#[cfg(feature = "cli")]
mod tests;
