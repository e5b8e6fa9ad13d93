//! Why a sum need not be sent, and where the converse has slack.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use super::notation::{combination_text, operand, sum_text, symbol};
use super::{FocusedSum, Judged, Witness};
use crate::app::scene::{Mark, Panel, Role, Text, say, texts};
use crate::engine::catalog::Message;
use crate::engine::design::{ConverseRule, ConverseStep};
use crate::engine::field::span::Sparse;
use crate::engine::linear::SumAt;

pub fn witness(judged: Judged, focus: FocusedSum) -> Witness {
    let verdicts = judged.verdicts;
    if verdicts.decodings[focus.table].is_redundant(focus.at) {
        return cancellation(judged, focus);
    }
    let mut note = converse(judged, false);
    if verdicts.decodings[focus.table].redundant().next().is_some() {
        let cross = Mark::Dropped.text();
        note = note.text(say!("A sum with {cross} is not sent. Select one to see why.", cross));
    }
    match verdicts.chain.as_ref().zip(verdicts.notable_step()).map(|(chain, at)| &chain[at]) {
        Some(step) => {
            Witness { note, table: step.table, sums: step.counted.clone(), ..Witness::default() }
        }
        None => Witness { note, table: focus.table, ..Witness::default() },
    }
}

/// `c₁ = a₁ + b₁`.
pub fn identity(Judged { design, verdicts }: Judged, number: usize, at: SumAt) -> Text {
    let table = &design.tables[number];
    let equals = verdicts.decodings[number].identity(design, table, at);
    sum_text(table.sum(at), table.want) + " = " + combination_text(design, number, &equals)
}

/// A row for each sum, and a column for each symbol of the datasets.
fn cancellation(judged: Judged, FocusedSum { table: number, at }: FocusedSum) -> Witness {
    const MOST_COLUMNS: usize = 12;
    const MOST_ROWS: usize = 8;
    let design = judged.design;
    let field = design.field();
    let table = &design.tables[number];
    let equals = judged.verdicts.decodings[number].identity(design, table, at);
    let forms = equals.iter().take(MOST_ROWS + 1).map(|&(at, _)| design.form(table.sum(at)));
    let forms: Vec<_> = forms.collect();
    let columns: BTreeSet<_> = forms.iter().flat_map(Sparse::keys).copied().collect();
    let number_text = |value| field.balanced(value).to_string().replace('-', "−");
    let note = Panel::new(say!("Why {server} need not send it", server = at.server));
    let note = if forms.len() > MOST_ROWS || !(1..=MOST_COLUMNS).contains(&columns.len()) {
        note.text(identity(judged, number, at))
    } else {
        let heading = |&column| {
            let (message, index) = design.symbol_in(column);
            Text::from(symbol(message, index))
        };
        let row = |(&(at, factor), form): (&(SumAt, u64), &Sparse)| {
            let entry =
                |column| form.get(column).map(|&entry| number_text(field.mul(factor, entry)));
            let label = Text::from(format!("{:+} × ", field.balanced(factor)).replace('-', "−"))
                + operand(table.sum(at), table.want);
            let entries = columns.iter().map(|column| entry(column).unwrap_or_default().into());
            std::iter::once(label).chain(entries).collect()
        };
        let own = design.form(table.sum(at));
        let total = |column| match own.get(column) {
            Some(&entry) => Text::styled(number_text(entry), Role::Strong),
            None => Text::styled("0", Role::Good),
        };
        let label = Text::from("= ") + sum_text(table.sum(at), table.want).with_role(Role::Strong);
        let totals = std::iter::once(label).chain(columns.iter().map(total)).collect();
        let header = std::iter::once(Text::default()).chain(columns.iter().map(heading));
        note.figures(header.collect(), equals.iter().zip(&forms).map(row).chain([totals]))
    };
    let sums = equals.into_iter().map(|(at, _)| at).collect();
    Witness { note, table: number, sums, ..Witness::default() }
}

/// The chain from the download to the bound: `whole`, or else the round that holds its notable step.
pub fn converse(judged: Judged, whole: bool) -> Panel {
    const SHOWN: usize = 6;
    let verdicts = judged.verdicts;
    let note = Panel::new(say!(
        "{length} symbol(s) for a download of {download}",
        length = verdicts.length,
        download = verdicts.download.to_string()
    ));
    let Some(chain) = &verdicts.chain else {
        return note.text("The ranks of the converse are too large to find.");
    };
    let notable = verdicts.notable_step();
    let tight = || {
        "In any scheme, each line is at least the next. Here all are equal, so none downloads less."
            .into()
    };
    let note = note.text(notable_step(judged).unwrap_or_else(tight));
    let row = |at: usize| {
        let step = &chain[at];
        let (relation, role) = match step.relation() {
            Ordering::Equal => ("=", Role::Plain),
            Ordering::Greater => (">", Role::Current),
            Ordering::Less => ("<", Role::Bad),
        };
        let mark = if notable == Some(at) { Mark::Current } else { Mark::None };
        let line = match step.reason {
            ConverseRule::Size | ConverseRule::Rest => format!("{relation} {}", step.lines[1]),
            _ => format!("{relation} {} + {}", step.settled, &step.lines[1] - &step.settled),
        };
        let line = Text::styled(line.replace(' ', "\u{a0}"), role);
        texts![mark.text(), line, described(step, verdicts.colluding).with_default_role(role)]
    };
    // A last step with no slack says nothing that the one before has not.
    let end = chain.len() - usize::from(chain[chain.len() - 1].relation().is_eq());
    let first = if whole { 0 } else { notable.map_or(0, |at| (at + 1).saturating_sub(SHOWN)) };
    let shown = first..if whole { end } else { end.min(first + SHOWN) };
    let start = match first {
        0 => texts!["", format!("  {}", verdicts.download), "your download"],
        _ => texts!["", format!("  {}", chain[first].lines[0]), "the steps so far"],
    };
    let rest = (shown.end < end).then(|| {
        texts!["", format!("… {}", chain[end - 1].lines[1]), "and so on, to the least download"]
    });
    note.table(Vec::new(), std::iter::once(start).chain(shown.map(row)).chain(rest))
}

/// Why the step that says most is not tight, unless all are.
pub fn notable_step(Judged { verdicts, .. }: Judged) -> Option<Text> {
    Some(explained(&verdicts.chain.as_ref()?[verdicts.notable_step()?], verdicts.colluding))
}

fn described(step: &ConverseStep, colluding: usize) -> Text {
    let wanted = step.dataset;
    let next = Message::at(wanted.number());
    match step.reason {
        ConverseRule::Size => say!("independent answers when you want {wanted}", wanted),
        ConverseRule::Decoding if wanted == Message::FIRST => {
            "all of a + the answers still independent if you knew a".into()
        }
        ConverseRule::Decoding => {
            say!("{wanted} joins the left + the rest, if you knew {wanted} too", wanted)
        }
        ConverseRule::Part if colluding > 1 => {
            say!("the same, for the average {colluding} neighbouring servers", colluding)
        }
        ConverseRule::Privacy if colluding > 1 => {
            say!("the same when you want {next}, as those servers cannot tell", next)
        }
        ConverseRule::Whole if colluding > 1 => {
            say!("the same, as {colluding} servers' share of all together", colluding)
        }
        ConverseRule::Part => "the same, counting the average server alone".into(),
        ConverseRule::Privacy => {
            say!("the same when you want {next}, as a server cannot tell", next)
        }
        ConverseRule::Whole => "the same, as one server's share of all together".into(),
        ConverseRule::Rest => "without the rest: the least download".into(),
    }
}

/// For a step that is not tight.
fn explained(step: &ConverseStep, colluding: usize) -> Text {
    let [before, after] = &step.lines;
    let gap = if before > after { before - after } else { after - before }.to_string();
    let wanted = step.dataset;
    let next = Message::at(wanted.number());
    let known = match wanted.offset() {
        0 => Text::from(wanted),
        _ => say!("a to {wanted}", wanted),
    };
    let marked = Mark::Used.text();
    let why = match step.reason {
        ConverseRule::Size => say!(
            "only the answers with {marked} are independent. Servers repeat each other, or another message \
             costs more than a.",
            marked
        ),
        ConverseRule::Decoding => say!("not all of {wanted} comes out of its answers.", wanted),
        ConverseRule::Part if colluding > 1 => say!(
            "to one who knows {known}, the servers together tell more than the average {colluding} neighbours.",
            known,
            colluding
        ),
        ConverseRule::Privacy if colluding > 1 => say!(
            "given {known}, the answers of {colluding} servers tell {more} when you want {next} than when you want \
             {wanted}. Together they can count that, so it is a leak.",
            known,
            colluding,
            more = if before > after { "less" } else { "more" },
            next,
            wanted
        ),
        ConverseRule::Part => say!(
            "to one who knows {known}, the servers together tell more than the average one ({marked}). Let all \
             of them tell the same of what you do not want.",
            known,
            marked
        ),
        ConverseRule::Privacy => say!(
            "given {known}, a server's answers tell {more} when you want {next} than when you want {wanted}. It \
             can count that itself, so it is a leak.",
            known,
            more = if before > after { "less" } else { "more" },
            next,
            wanted
        ),
        ConverseRule::Whole => say!(
            "when you want {next} and know {known}, servers repeat each other. Only the answers with {marked} \
             are independent.",
            next,
            known,
            marked
        ),
        ConverseRule::Rest => say!(
            "the answers with {marked} go beyond the datasets. With a shuffle for each letter, no function \
             lines up with them.",
            marked
        ),
    };
    match before > after {
        true => say!("One step wastes {gap} symbol(s): {why}", gap, why),
        false => say!("One step goes up by {gap}, as it does in no scheme: {why}", gap, why),
    }
}
