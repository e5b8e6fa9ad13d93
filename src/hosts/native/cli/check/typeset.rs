//! A design's tables and verdicts, to paste into a document.

use crate::app::print::{DAGGER, PrintBlock, Rule, Tabular, TabularRow, TabularStyle};
use crate::app::scene::{Panel, Text, say};
use crate::app::workbench::witness::{self, Judged, chance, factored_text, wish};
use crate::engine::design::{Design, Ruling};
use crate::engine::linear::SumAt;

const LEGEND: &str =
    "† marks a sum that its server does not send, as it follows from the server's other sums.";

fn tables(design: &Design, ruling: &Ruling) -> Tabular {
    let mut rows = Vec::new();
    for (number, table) in design.tables.iter().enumerate() {
        let label = wish(table)
            + &chance(design, number)
                .map(|chance| format!(", chance {chance}"))
                .unwrap_or_default();
        let decoding = ruling
            .exhaustive()
            .map(|own| &own.decodings[Judged::new(design, own).typical_table(number)]);
        for row in 0..table.servers.iter().map(Vec::len).fold(1, usize::max) {
            let cell = |server| {
                let at = SumAt { server, row };
                let Some(sum) = table.servers[at.server.offset()].get(row) else {
                    return Text::default();
                };
                factored_text(design, sum, &table.want)
                    + if decoding.is_some_and(|own| own.is_redundant(at)) { DAGGER } else { "" }
            };
            let cells = std::iter::once(label.clone().into()).chain(design.server_ids().map(cell));
            rows.push(TabularRow {
                rule: if row == 0 { Rule::Full } else { Rule::None },
                ..TabularRow::of(cells)
            });
        }
    }
    let legend = if rows.iter().any(TabularRow::has_dagger) { LEGEND } else { "" };
    let head =
        std::iter::once("Wanted".into()).chain(design.server_ids().map(Text::from)).collect();
    Tabular { legend: legend.into(), ..Tabular::new(head, TabularStyle::Ruled, rows.into_iter()) }
}

pub fn design_with_verdicts(design: &Design, ruling: &Ruling) -> Vec<PrintBlock> {
    let findings = ruling.findings();
    let listing = &design.messages.listing;
    let functions = design
        .messages
        .all()
        .skip(listing.datasets())
        .map(|own| say!(" {function}.", function = listing.describe(own)));
    let Panel { title, blocks } = witness::described(&design.description);
    let heading = (!title.is_empty()).then_some(PrintBlock::Heading(title));
    let mut blocks: Vec<_> = heading.into_iter().chain(PrintBlock::of_blocks(blocks)).collect();
    blocks.extend([
        PrintBlock::Paragraph(
            witness::parameters(design, &findings) + "." + Text::joined(functions, ""),
        ),
        PrintBlock::Paragraph(Text::joined(witness::model(design, findings.colluding), " ")),
        PrintBlock::Table(tables(design, ruling)),
    ]);
    blocks.extend(PrintBlock::of_panel(witness::verdict_table(design, &findings)));
    blocks.push(PrintBlock::Paragraph(witness::capacity(design, findings.ceiling.as_ref())));
    blocks
}
