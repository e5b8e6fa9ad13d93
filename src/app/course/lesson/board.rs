//! A page's own figure: a title, lines of text, and tables as in Markdown.

use toml::Spanned;

use super::placeholders::Context;
use super::source::LessonText;
use crate::app::scene::{Block, Panel, Table};
use crate::engine::error::{Error, Result};

/// The cells of a line that starts with a bar. `\|` is a plain bar.
fn cells(line: &str) -> Option<Vec<String>> {
    let mut cells: Vec<String> = Vec::new();
    for piece in line.strip_prefix('|')?.split('|') {
        match cells.last_mut().filter(|cell| cell.ends_with('\\')) {
            Some(cell) => cell.replace_range(cell.len() - 1.., &format!("|{piece}")),
            None => cells.push(piece.to_owned()),
        }
    }
    cells.pop_if(|last| last.is_empty());
    Some(cells)
}

/// Whether the row is the `|---|--:|` under a header.
fn is_rule(cells: &[String]) -> bool {
    let is_dashes =
        |cell: &String| cell.contains("--") && cell.chars().all(|own| "-: ".contains(own));
    !cells.is_empty() && cells.iter().all(is_dashes)
}

impl LessonText<'_> {
    pub fn board(self, board: &Spanned<String>, context: Context) -> Result<Panel> {
        let fill = |text: &str| self.fill(text, board.span(), context);
        let mut lines = board.get_ref().trim().lines().map(str::trim);
        let title = lines.next().filter(|title| !title.starts_with('|')).ok_or_else(|| {
            self.blame(
                board.span(),
                Error::input("the board has no title", "Give one as its first line"),
            )
        })?;
        let mut panel = Panel::new(fill(title)?);
        for line in lines {
            let Some(cells) = cells(line) else {
                panel = if line.is_empty() { panel.gap() } else { panel.text(fill(line)?) };
                continue;
            };
            let mut table = match panel.blocks.pop_if(|last| matches!(last, Block::Table(_))) {
                Some(Block::Table(table)) => table,
                _ => Table::default(),
            };
            if is_rule(&cells) && table.header.is_empty() && table.rows.len() == 1 {
                table.header = table.rows.remove(0);
                table.numbers_from = cells.iter().position(|cell| cell.trim().ends_with(':'));
            } else {
                table.rows.push(cells.iter().map(|cell| fill(cell)).collect::<Result<_>>()?);
            }
            // Print needs every row as long as the longest.
            let columns = table.rows.iter().map(Vec::len).fold(table.header.len(), usize::max);
            let header = Some(&mut table.header).filter(|header| !header.is_empty());
            for row in table.rows.iter_mut().chain(header) {
                row.resize(columns, Default::default());
            }
            panel = panel.with(Block::Table(table));
        }
        Ok(panel)
    }
}
