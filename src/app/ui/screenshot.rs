//! The screen as SVG.

use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

use super::draw::draw;
use super::{App, Palette};
use crate::app::print::svg::{escaped, file};
use crate::app::shell::PromptPurpose;

const CELL_WIDTH: f64 = 9.0;
const CELL_HEIGHT: f64 = 18.0;
const BASELINE: f64 = 13.5;
const FONT: &str =
    "font-family=\"'DejaVu Sans Mono', Menlo, Consolas, monospace\" font-size=\"15\"";

impl App {
    /// Saves the screen, if that has been asked for.
    pub fn save_screenshot(&mut self) {
        let Some(name) = self.shell.screenshot.take() else { return };
        self.shell.notice = None;
        let mut buffer = Buffer::empty(self.size.into());
        draw(self, &mut buffer);
        if let Err(error) = self.store(&name, as_svg(&buffer, self.look.palette)) {
            self.shell.complain(error);
            let purpose = if self.editor.is_some() {
                PromptPurpose::SaveDesign { then: None }
            } else {
                PromptPurpose::Save
            };
            self.shell.ask(purpose, &name);
        }
    }
}

/// A terminal has its own colours. These are ours, and without colour a picture is black on white.
#[derive(Clone, Copy)]
pub struct Inks {
    pub is_dark: bool,
}

impl Inks {
    pub fn paper(self) -> &'static str {
        if self.is_dark { "#1c1c22" } else { "#ffffff" }
    }

    pub fn of(self, colour: Color) -> &'static str {
        let [on_dark, on_light] = match colour {
            Color::Red | Color::LightRed => ["#ff7b72", "#b3261e"],
            Color::Green => ["#7ee787", "#116329"],
            Color::Blue | Color::LightBlue => ["#79a8ff", "#0a4fb4"],
            Color::Magenta | Color::LightMagenta => ["#f09bf0", "#9c1f9c"],
            Color::Cyan => ["#66d9e8", "#0b6b77"],
            _ => ["#e6e6e6", "#111111"],
        };
        if self.is_dark { on_dark } else { on_light }
    }
}

fn as_svg(buffer: &Buffer, palette: Palette) -> String {
    let inks = Inks { is_dark: matches!(palette, Palette::Auto | Palette::Dark) };
    let mut content = String::new();
    for (cells, row) in buffer.content.chunks(buffer.area.width.max(1).into()).zip(0_u16..) {
        let mut column = 0;
        for run in cells.chunk_by(|left, right| {
            left.style() == right.style() && is_plain(left) && is_plain(right)
        }) {
            content +=
                &stretch(run, [column as f64 * CELL_WIDTH, f64::from(row) * CELL_HEIGHT], inks);
            column += run.len();
        }
    }
    let size =
        [f64::from(buffer.area.width) * CELL_WIDTH, f64::from(buffer.area.height) * CELL_HEIGHT];
    file(size, &format!("{FONT} xml:space=\"preserve\""), inks.paper(), &content)
}

/// Whether any fixed-width font gives it one cell. Every other character is placed by itself.
fn is_plain(cell: &Cell) -> bool {
    cell.symbol().is_ascii()
}

/// Cells of one style, from the top left corner of the first.
fn stretch(cells: &[Cell], [x, y]: [f64; 2], inks: Inks) -> String {
    let text: String = cells.iter().map(Cell::symbol).collect();
    let width = text.width() as f64 * CELL_WIDTH;
    let has = |modifier| cells[0].modifier.contains(modifier);
    let ink = inks.of(cells[0].fg);
    let bar = |top: f64, height: f64| {
        format!(
            "<rect x=\"{x}\" y=\"{}\" width=\"{width}\" height=\"{height}\" fill=\"{ink}\"/>\n",
            y + top
        )
    };
    let bars = [
        (Modifier::REVERSED, 0.0, CELL_HEIGHT),
        (Modifier::UNDERLINED, 16.0, 1.0),
        (Modifier::CROSSED_OUT, 9.0, 1.0),
    ];
    let bars: String = bars
        .into_iter()
        .filter(|own| has(own.0))
        .map(|(_, top, height)| bar(top, height))
        .collect();
    let fill = if has(Modifier::REVERSED) { inks.paper() } else { ink };
    if let Some(path) = drawing(&text) {
        return bars
            + &format!(
                "<path d=\"M{x} {y}{path}\" fill=\"none\" stroke=\"{fill}\" stroke-width=\"{}\"/>\n",
                thickness(&text)
            );
    }
    let words = text.trim_matches(' ');
    if words.is_empty() {
        return bars;
    }
    let start = x + (text.len() - text.trim_start_matches(' ').len()) as f64 * CELL_WIDTH;
    let weight = if has(Modifier::BOLD) { " font-weight=\"bold\"" } else { "" };
    let dimmed = if has(Modifier::DIM) { " opacity=\"0.65\"" } else { "" };
    let length = words.width() as f64 * CELL_WIDTH;
    bars + &format!(
        "<text x=\"{start}\" y=\"{}\" textLength=\"{length}\" fill=\"{fill}\"{weight}{dimmed}>{}</text>\n",
        y + BASELINE,
        escaped(words)
    )
}

fn braille_dots(symbol: &str) -> Option<u8> {
    u8::try_from(u32::from(symbol.chars().next()?).checked_sub(0x2800)?).ok()
}

fn thickness(symbol: &str) -> f64 {
    if braille_dots(symbol).is_some() || symbol == "━" { 3.0 } else { 1.0 }
}

/// Fonts leave gaps in frames and may lack the dots of curves, so both are drawn, from the cell's corner.
fn drawing(symbol: &str) -> Option<String> {
    /// The column and the row of each bit of a braille pattern.
    const DOTS: [(f64, f64); 8] = [
        (0.0, 0.0),
        (0.0, 1.0),
        (0.0, 2.0),
        (1.0, 0.0),
        (1.0, 1.0),
        (1.0, 2.0),
        (0.0, 3.0),
        (1.0, 3.0),
    ];
    let path = match symbol {
        "─" | "━" => "m0 9h9",
        "│" => "m4.5 0v18",
        "╭" => "m9 9q-4.5 0-4.5 4.5v4.5",
        "╮" => "m0 9q4.5 0 4.5 4.5v4.5",
        "╰" => "m9 9q-4.5 0-4.5-4.5v-4.5",
        "╯" => "m0 9q4.5 0 4.5-4.5v-4.5",
        _ => {
            let dots = braille_dots(symbol)?;
            let dot = |(_, (column, row)): (usize, (f64, f64))| {
                let [x, y] = [0.75 + 4.5 * column, 2.25 + 4.5 * row];
                format!("m{x} {y}h3m-{} -{y}", x + 3.0)
            };
            return Some(
                DOTS.into_iter()
                    .enumerate()
                    .filter(|(bit, _)| dots >> bit & 1 == 1)
                    .map(dot)
                    .collect(),
            );
        }
    };
    Some(path.into())
}
