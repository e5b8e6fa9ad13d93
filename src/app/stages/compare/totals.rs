//! For a step that is about no query: what is wanted on each side, and what it costs.

use super::Compared;
use super::sides::Side;
use crate::app::instance::Instance;
use crate::app::scene::{Cell, Grid, Reading, Role, Row, Spot, Text, say, texts};
use crate::engine::catalog::ServerId;
use crate::engine::format::{bytes, grouped, listed};

const FIGURES: [&str; 6] = ["message", "length", "padded length", "upload", "download", "rate"];

fn figures(instance: &Instance) -> [String; 6] {
    let cost = instance.cost(instance.scheme);
    [
        instance.listing().name(instance.theta),
        grouped(instance.listing().entry(instance.theta).length),
        grouped(cost.runs.padded()),
        bytes(cost.upload_bytes),
        grouped(cost.download),
        cost.rate().to_string(),
    ]
}

pub fn compared<'a>(sides: &[Side; 2]) -> Compared<'a> {
    let columns = sides.each_ref().map(|side| figures(&side.instance));
    let differs: [bool; 6] = std::array::from_fn(|row| columns[0][row] != columns[1][row]);
    let names = FIGURES.iter().zip(differs).filter(|&(_, differs)| differs);
    let summary = match listed(names.map(|(name, _)| format!("the {name}"))) {
        none if none.is_empty() => say!("No figure differs."),
        names => say!("The sides differ only in {names}.", names),
    };
    let width = |column: &[String; 6]| column.iter().map(|own| own.chars().count() + 1).max();
    let widths = columns.each_ref().map(|column| width(column).unwrap_or(0));
    let cell = move |Spot { row, column }: Spot| {
        let role = if differs[row as usize] { Role::Changed } else { Role::Plain };
        let figure = Text::styled(columns[column][row as usize].clone(), role);
        Cell { text: Text::from("\u{a0}") + figure, ..Cell::default() }
    };
    let title = match sides[0].instance.source() {
        Some(_) => "The totals in symbols, before compression",
        None => "The totals, in symbols",
    };
    let grid = Grid {
        title: title.into(),
        // As wide as the widest label, which the layout does not look at.
        label_headings: texts![format!("{:\u{a0}<13}", "figure")],
        headings: sides.iter().map(|side| side.heading.clone()).collect(),
        inseparable: true,
        reading: Reading::default(),
        rows: FIGURES.len() as u128,
        focus: Spot::default(),
        value_width: 0,
        row: Box::new(move |row| Row {
            labels: vec![FIGURES[row as usize].into()],
            ruled: false,
            widths,
        }),
        cell: Box::new(cell),
        caption: Box::new(|_| Text::default()),
    };
    Compared { grid, summary, server: ServerId::FIRST, legend: Text::default() }
}
