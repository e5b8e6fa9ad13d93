//! The explorer: key → action → update → draw. Drawing never changes the state.
//! Only `terminal` knows that there is a terminal.

mod app;
mod editing;
mod form;
mod input;
mod keyboards;
mod keymap;
mod presets;
mod terminal;
mod theme;
mod view;

pub use app::App;
pub use terminal::{Exit, check_interactive, explore};
pub use theme::{Look, Palette};

#[cfg(test)]
mod tests;
