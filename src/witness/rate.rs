//! Why a sum need not be sent, and where the converse has slack.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use super::notation::{combination_text, operand, sum_text, symbol};
use super::{Focus, Judged, Witness};
use crate::catalog::Message;
use crate::design::{Reason, Step, SumAt};
use crate::field::span::Sparse;
use crate::scene::{Mark, Panel, Role, Text, say, texts};

pub fn witness(judged: Judged, focus: Focus) -> Witness {
    let verdicts = judged.verdicts;
    if verdicts.reaches[focus.table].is_redundant(focus.at) {
        return cancellation(judged, focus);
    }
    let mut note = converse(judged, false);
    if verdicts.reaches[focus.table].redundant().next().is_some() {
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
    let equals = verdicts.reaches[number].identity(design, table, at);
    sum_text(table.sum(at), table.want) + " = " + combination_text(design, number, &equals)
}

/// A row for each sum, and a column for each symbol of the datasets.
fn cancellation(judged: Judged, Focus { table: number, at }: Focus) -> Witness {
    const MOST_COLUMNS: usize = 12;
    const MOST_ROWS: usize = 8;
    let design = judged.design;
    let field = design.field();
    let table = &design.tables[number];
    let equals = judged.verdicts.reaches[number].identity(design, table, at);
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
    let tight = || "No step of the bound has slack: no scheme can download less.".into();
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
            Reason::Size | Reason::Rest => format!("{relation} {}", step.lines[1]),
            _ => format!("{relation} {} + {}", step.settled, &step.lines[1] - &step.settled),
        };
        let line = Text::styled(line.replace(' ', "\u{a0}"), role);
        texts![mark.text(), line, described(step).with_default_role(role)]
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
    Some(explained(&verdicts.chain.as_ref()?[verdicts.notable_step()?]))
}

fn described(step: &Step) -> Text {
    let known = step.dataset;
    let next = Message::at(known.number());
    match step.reason {
        Reason::Size => say!("what the answers hold when you want {known}", known),
        Reason::Decoding if known == Message::FIRST => {
            "a itself + what they still say once you know a".into()
        }
        Reason::Decoding => {
            say!("… and {known} + what those still say once you know {known} too", known)
        }
        Reason::Part => "… + what one server's answers still say, on average".into(),
        Reason::Privacy => say!("… + the same when you want {next}, as it cannot tell", next),
        Reason::Whole => say!("… + its share of what all answers for {next} still say", next),
        Reason::Rest => "… + nothing: the least download".into(),
    }
}

/// For a step that is not tight.
fn explained(step: &Step) -> Text {
    let [before, after] = step.parts.each_ref().map(ToString::to_string);
    let dataset = step.dataset;
    let next = Message::at(dataset.number());
    let known = match dataset.offset() {
        0 => Text::from(dataset),
        _ => say!("a to {dataset}", dataset),
    };
    let marked = Mark::Used.text();
    match step.reason {
        Reason::Size => say!(
            "You download up to {before}, but the answers for {dataset} hold only {after} ({marked}). Servers \
             repeat each other, or another message costs more.",
            before,
            dataset,
            after,
            marked
        ),
        Reason::Decoding => say!(
            "The bound counts on all of {dataset} coming out of its answers, and it does not.",
            dataset
        ),
        Reason::Part => say!(
            "Once you know {known}, the answers still say {before}, but the average server's only {after} \
             ({marked}). The servers should all say the same of what you do not want.",
            known,
            before,
            after,
            marked
        ),
        Reason::Privacy => say!(
            "To one who knows {known}, the servers, each alone, say {before} in all when you want {dataset}, but \
             {after} when you want {next}. Privacy would make those equal.",
            known,
            before,
            dataset,
            after,
            next
        ),
        Reason::Whole => say!(
            "When you want {next} and know {known}, the servers say {before} apart, but only {after} together \
             ({marked}). They overlap.",
            next,
            known,
            before,
            after,
            marked
        ),
        Reason::Rest => say!(
            "The datasets say everything, yet {before} more is sent ({marked}). With a shuffle for each letter, \
             no function lines up with the datasets.",
            before,
            marked
        ),
    }
}
