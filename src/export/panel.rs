//! Panels and grids as Markdown or LaTeX.

use super::{latex, markdown};
use crate::error::{Error, Result};
use crate::format::grouped;
use crate::scene::{Block, Grid, Main, Mark, Panel, Role, Scene, Span, Spot, Table, Text};

const MOST_CELLS: u128 = 5000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Markup {
    Markdown,
    Latex,
}

/// The whole of `grid`, with marks that a screen reader can say.
pub fn flattened(grid: &Grid) -> Result<Panel> {
    let cells = grid.rows * grid.headings.len() as u128;
    if cells > MOST_CELLS {
        let cause = format!(
            "the table has {} cells, and the limit is {}",
            grouped(cells),
            grouped(MOST_CELLS)
        );
        return Err(Error::input(cause, "Use `privcomp queries`, or a smaller instance"));
    }
    let row = |row: u128| {
        let cell = |column| {
            let cell = (grid.cell)(Spot { row, column });
            let remark = if cell.mark == Mark::Dropped { " (dropped)" } else { "" };
            cell.text + if cell.value.is_empty() { "" } else { " " } + cell.value + remark
        };
        (grid.row)(row)
            .labels
            .into_iter()
            .map(Text::from)
            .chain((0..grid.headings.len()).map(cell))
            .collect()
    };
    Ok(Panel::new(grid.title.clone())
        .table([&grid.label_headings[..], &grid.headings].concat(), (0..grid.rows).map(row)))
}

/// The scene's table, or for a plot or a form the figures beside it.
pub fn table_of(scene: &Scene, markup: Markup) -> Result<String> {
    let panel = match &scene.main {
        Main::Grid(grid) => flattened(grid)?,
        Main::Page(panel) => panel.clone(),
        Main::Plot(_) | Main::Form => scene.details.first().cloned().unwrap_or_default(),
    };
    Ok(written(&Panel::default().section(panel), markup))
}

/// The panel's blocks without its title. Paragraphs that tell which key to press are left out.
pub fn written(panel: &Panel, markup: Markup) -> String {
    let line = |text: &Text| match markup {
        Markup::Markdown => markdown::paragraph(text),
        Markup::Latex => format!("\\noindent {}", latex::inline(text)),
    };
    let table = |table: &Table| {
        if markup == Markup::Markdown { markdown::table(table) } else { latex::table(table) }
    };
    let block = |block: &Block| match block {
        Block::Paragraph { lead, text } if text.spans.iter().any(is_key) => {
            Some(without_keys(text))
                .filter(|text| !text.is_empty())
                .map(|text| line(&(lead.clone() + text)))
        }
        Block::Paragraph { lead, text } => Some(line(&(lead.clone() + text.clone()))),
        Block::Heading(text) => Some(line(&text.clone().with_role(Role::Strong))),
        Block::Table(own) => Some(table(own)),
        Block::Strip(strip) => Some(table(&Table {
            header: strip.labels.clone(),
            rows: strip.columns.clone(),
            numbers_from: Some(0),
        })),
        Block::Gap => None,
    };
    panel.blocks.iter().filter_map(block).map(|block| block + "\n\n").collect()
}

fn is_key(span: &Span) -> bool {
    span.role == Role::Key
}

/// Paper has no keys, so the sentences that name one are left out.
fn without_keys(text: &Text) -> Text {
    let pieces: Vec<_> = (text.spans.iter())
        .flat_map(|span| {
            span.text
                .split_inclusive(' ')
                .map(|word| Span { text: word.to_owned().into(), ..span.clone() })
        })
        .collect();
    let sentences = pieces.chunk_by(|word, _| !word.text.trim_end().ends_with(['.', '?']));
    let mut kept = Text::default();
    for word in sentences.filter(|sentence| !sentence.iter().any(is_key)).flatten() {
        match kept.spans.last_mut().filter(|last| (last.role, last.link) == (word.role, word.link))
        {
            Some(last) => last.text.to_mut().push_str(&word.text),
            None => kept.spans.push(word.clone()),
        }
    }
    kept
}
