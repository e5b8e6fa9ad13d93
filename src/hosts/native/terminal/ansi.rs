//! Writes the cells that changed, using only the sixteen basic colour codes. crossterm sends named
//! colours as 256-colour codes, which a terminal with sixteen does not understand.

use std::io::{self, Write};

use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};

const MODIFIERS: [(Modifier, &str); 5] = [
    (Modifier::BOLD, ";1"),
    (Modifier::DIM, ";2"),
    (Modifier::UNDERLINED, ";4"),
    (Modifier::REVERSED, ";7"),
    (Modifier::CROSSED_OUT, ";9"),
];

fn write_style(out: &mut impl Write, cell: &Cell) -> io::Result<()> {
    out.write_all(b"\x1b[0")?;
    for (_, code) in MODIFIERS.iter().filter(|(modifier, _)| cell.modifier.contains(*modifier)) {
        out.write_all(code.as_bytes())?;
    }
    out.write_all(match cell.fg {
        Color::Red => b";31m",
        Color::Green => b";32m",
        Color::Blue => b";34m",
        Color::Magenta => b";35m",
        Color::Cyan => b";36m",
        Color::LightRed => b";91m",
        Color::LightBlue => b";94m",
        Color::LightMagenta => b";95m",
        _ => b"m",
    })
}

/// Turns a terminal that shows `shown` into one that shows `next`. Both have the same size.
pub fn write_changes(out: &mut impl Write, shown: &Buffer, next: &Buffer) -> io::Result<()> {
    let mut cursor = None;
    let mut style = (Color::Reset, Modifier::empty());
    for (x, y, cell) in shown.diff(next) {
        if cursor != Some((x, y)) {
            write!(out, "\x1b[{};{}H", y + 1, x + 1)?;
        }
        if style != (cell.fg, cell.modifier) {
            write_style(out, cell)?;
        }
        out.write_all(cell.symbol().as_bytes())?;
        // After a wide character the next change is two cells on, so the cursor is set again.
        cursor = Some((x + 1, y));
        style = (cell.fg, cell.modifier);
    }
    out.write_all(b"\x1b[0m")
}
