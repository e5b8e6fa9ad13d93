//! Why a sum need not be sent, or else where the converse has slack.

use std::collections::BTreeSet;

use super::converse::converse_excerpt;
use super::notation::{combination_text, operand, sum_text, symbol, table_name};
use super::{FocusedSum, Judged, Witness};
use crate::app::scene::{Mark, Panel, Role, Text, say};
use crate::engine::field::span::Sparse;
use crate::engine::linear::{SumAt, amount};

pub fn witness(judged: Judged, focus: FocusedSum) -> Witness {
    let verdicts = judged.verdicts;
    if verdicts.decodings[focus.table].is_redundant(focus.at) {
        return cancellation(judged, focus);
    }
    let mut note = worst_download(judged).into_iter().fold(converse_excerpt(judged), Panel::text);
    if verdicts.decodings[focus.table].redundant().next().is_some() {
        let cross = Mark::Dropped.text();
        note = note.text(say!("A sum with {cross} is not sent. Select one to see why.", cross));
    }
    match verdicts.converse.as_ref().zip(verdicts.notable_step()).map(|(steps, at)| &steps[at]) {
        Some(step) => Witness {
            note,
            table: step.ranks.table,
            sums: step.ranks.independent.clone(),
            ..Witness::default()
        },
        None => Witness { note, table: focus.table, ..Witness::default() },
    }
}

/// The largest download, where the rate counts another.
pub fn worst_download(Judged { design, verdicts }: Judged) -> Option<Text> {
    let (table, most) = verdicts.worst_download();
    (amount(most as u64) != verdicts.costliest.download).then(|| {
        say!(
            "The rate counts the expected download. The worst is {most} symbol(s), when you want {name}. Counted at the worst \
             download, the rate is {rate}.",
            most,
            rate = verdicts.worst_rate.as_ref().expect("it downloads something").to_string(),
            name = table_name(design, table)
        )
    })
}

/// `c₁ = a₁ + b₁`.
pub fn identity(Judged { design, verdicts }: Judged, number: usize, at: SumAt) -> Text {
    let table = &design.tables[number];
    let equals = verdicts.decodings[number].identity(design.unknowns(), table, at);
    sum_text(table.sum(at), &table.want) + " = " + combination_text(design, table, &equals)
}

/// A row for each sum, and a column for each symbol of the datasets.
fn cancellation(judged: Judged, FocusedSum { table: number, at }: FocusedSum) -> Witness {
    const MOST_COLUMNS: usize = 12;
    const MOST_ROWS: usize = 8;
    let design = judged.design;
    let field = design.field();
    let table = &design.tables[number];
    let equals = judged.verdicts.decodings[number].identity(design.unknowns(), table, at);
    let forms =
        equals.iter().take(MOST_ROWS + 1).map(|&(at, _)| design.unknowns().form(table.sum(at)));
    let forms: Vec<_> = forms.collect();
    let columns: BTreeSet<_> = forms.iter().flat_map(Sparse::keys).copied().collect();
    let number_text = |value| field.balanced(value).to_string().replace('-', "−");
    let note = Panel::new(say!("Why {server} need not send this sum", server = at.server));
    let note = if forms.len() > MOST_ROWS || !(1..=MOST_COLUMNS).contains(&columns.len()) {
        note.text(identity(judged, number, at))
    } else {
        let heading = |&column| {
            let (message, index) = design.unknowns().symbol_in(column);
            Text::from(symbol(message, index))
        };
        let row = |(&(at, factor), form): (&(SumAt, u64), &Sparse)| {
            let entry =
                |column| form.get(column).map(|&entry| number_text(field.mul(factor, entry)));
            let label = Text::from(format!("{:+} × ", field.balanced(factor)).replace('-', "−"))
                + operand(table.sum(at), &table.want);
            let entries = columns.iter().map(|column| entry(column).unwrap_or_default().into());
            std::iter::once(label).chain(entries).collect()
        };
        let own = design.unknowns().form(table.sum(at));
        let total = |column| match own.get(column) {
            Some(&entry) => Text::styled(number_text(entry), Role::Strong),
            None => Text::styled("0", Role::Good),
        };
        let label = Text::from("= ") + sum_text(table.sum(at), &table.want).with_role(Role::Strong);
        let totals = std::iter::once(label).chain(columns.iter().map(total)).collect();
        let header = std::iter::once(Text::default()).chain(columns.iter().map(heading));
        note.figures(header.collect(), equals.iter().zip(&forms).map(row).chain([totals]))
    };
    let sums = equals.into_iter().map(|(at, _)| at).collect();
    Witness { note, table: number, sums, ..Witness::default() }
}
