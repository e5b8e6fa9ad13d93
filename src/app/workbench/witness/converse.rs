//! The converse on a design's own ranks, and why a step of it is not tight.

use std::cmp::Ordering;
use std::ops::Range;

use super::Judged;
use crate::app::scene::{Mark, Panel, Role, Text, say, texts};
use crate::engine::bounds::{ConverseRule, ConverseStep};
use crate::engine::catalog::Message;

/// Every step from the download to the bound.
pub fn converse(judged: Judged) -> Panel {
    with_steps(judged, 0..usize::MAX)
}

/// The few steps of the converse that lead up to its notable one.
pub fn converse_excerpt(judged: Judged) -> Panel {
    const SHOWN: usize = 6;
    let first = judged.verdicts.notable_step().map_or(0, |at| (at + 1).saturating_sub(SHOWN));
    with_steps(judged, first..first + SHOWN)
}

fn with_steps(judged: Judged, wanted: Range<usize>) -> Panel {
    let verdicts = judged.verdicts;
    let note = Panel::new(say!(
        "{length} symbol(s) for a download of {download}",
        length = verdicts.length,
        download = verdicts.download.to_string()
    ));
    let Some(steps) = &verdicts.converse else {
        return note.text("The ranks of the converse are too large to find.");
    };
    let notable = verdicts.notable_step();
    let tight = || {
        "In any scheme, each line is at least the next. Here all are equal, so none downloads less."
            .into()
    };
    let note = note.text(notable_step(judged).unwrap_or_else(tight));
    let row = |at: usize| {
        let step = &steps[at];
        let (relation, role) = match step.relation() {
            Ordering::Equal => ("=", Role::Plain),
            Ordering::Greater => (">", Role::Current),
            Ordering::Less => ("<", Role::Bad),
        };
        let mark = if notable == Some(at) { Mark::Current } else { Mark::None };
        let line = match step.line.rule {
            ConverseRule::Size | ConverseRule::Rest => format!("{relation} {}", step.after),
            _ => format!("{relation} {} + {}", step.settled, &step.after - &step.settled),
        };
        let line = Text::styled(line.replace(' ', "\u{a0}"), role);
        texts![mark.text(), line, described(step, verdicts.colluding).with_default_role(role)]
    };
    // A last step with no slack says nothing that the one before has not.
    let end = steps.len() - usize::from(steps[steps.len() - 1].relation().is_eq());
    let shown = wanted.start..end.min(wanted.end);
    let start = match shown.start {
        0 => texts!["", format!("  {}", verdicts.download), "your download"],
        first => texts!["", format!("  {}", steps[first].before), "the steps so far"],
    };
    let rest = (shown.end < end).then(|| {
        texts!["", format!("… {}", steps[end - 1].after), "and so on, to the least download"]
    });
    note.table(Vec::new(), std::iter::once(start).chain(shown.map(row)).chain(rest))
}

/// Why the step that says most is not tight, unless all are.
pub fn notable_step(Judged { verdicts, .. }: Judged) -> Option<Text> {
    Some(explained(&verdicts.converse.as_ref()?[verdicts.notable_step()?], verdicts.colluding))
}

fn described(step: &ConverseStep, colluding: usize) -> Text {
    let wanted = step.line.dataset();
    let next = Message::at(wanted.number());
    match step.line.rule {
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

/// How far `step` is from tight, and why.
fn explained(step: &ConverseStep, colluding: usize) -> Text {
    let ConverseStep { before, after, .. } = step;
    let gap = if before > after { before - after } else { after - before }.to_string();
    let wanted = step.line.dataset();
    let next = Message::at(wanted.number());
    let known = match wanted.offset() {
        0 => Text::from(wanted),
        _ => say!("a to {wanted}", wanted),
    };
    let marked = Mark::Used.text();
    let why = match step.line.rule {
        ConverseRule::Size => say!(
            "Only the answers with {marked} are independent. Servers repeat each other, or another message \
             costs more than a.",
            marked
        ),
        ConverseRule::Decoding => say!("Not all of {wanted} comes out of its answers.", wanted),
        ConverseRule::Part if colluding > 1 => say!(
            "To one who knows {known}, the servers together tell more than the average {colluding} neighbours.",
            known,
            colluding
        ),
        ConverseRule::Privacy if colluding > 1 => say!(
            "Given {known}, the answers of {colluding} servers tell {more} when you want {next} than when you want \
             {wanted}. Together they can count that, so it is a leak.",
            known,
            colluding,
            more = if before > after { "less" } else { "more" },
            next,
            wanted
        ),
        ConverseRule::Part => say!(
            "To one who knows {known}, the servers together tell more than the average one ({marked}). Let all \
             of them tell the same of what you do not want.",
            known,
            marked
        ),
        ConverseRule::Privacy => say!(
            "Given {known}, a server's answers tell {more} when you want {next} than when you want {wanted}. It \
             can count that itself, so it is a leak.",
            known,
            more = if before > after { "less" } else { "more" },
            next,
            wanted
        ),
        ConverseRule::Whole => say!(
            "When you want {next} and know {known}, servers repeat each other. Only the answers with {marked} \
             are independent.",
            next,
            known,
            marked
        ),
        ConverseRule::Rest => say!(
            "The answers with {marked} go beyond the datasets. With a shuffle for each letter, no function \
             lines up with them.",
            marked
        ),
    };
    match before > after {
        true => say!("One step wastes {gap} symbol(s). {why}", gap, why),
        false => say!("One step goes up by {gap}, as it does in no scheme. {why}", gap, why),
    }
}
