//! The screens: an event changes the state, the state has a layout, and the layout is drawn.

mod control;
mod curves;
mod draw;
mod explorer;
mod layout;
mod screenshot;
mod theme;

pub use draw::draw;
pub use explorer::{App, Start};
#[cfg(feature = "web")]
pub use screenshot::Inks;
pub use theme::{Look, Palette};

#[cfg(test)]
#[cfg(feature = "cli")]
mod tests;
