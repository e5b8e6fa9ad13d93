//! Each verdict in a few words.

use std::collections::BTreeSet;

use super::Judged;
use super::notation::symbol;
use crate::app::scene::{Role, Text, say};
use crate::app::stages::ceiling::{kind, qualifier};
use crate::engine::bounds::ThreatModel;
use crate::engine::design::{Design, Disclosure, Findings, Unstored};
use crate::engine::format::bits_in_brief;
use crate::engine::linear::Decoding;

/// One of the things on which a design gets a verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Criterion {
    Decoding,
    Privacy,
    Rate,
    /// Whether the servers can answer from what they store.
    Storage,
    /// What the user learns beyond the message.
    Extra,
}

impl Criterion {
    pub const ALL: [Self; 5] =
        [Self::Decoding, Self::Privacy, Self::Rate, Self::Storage, Self::Extra];
    /// Those that every design is held to.
    pub const BASIC: [Self; 3] = [Self::Decoding, Self::Privacy, Self::Rate];

    /// Those that the model of `design` holds it to.
    pub fn of(design: &Design) -> Vec<Self> {
        let storage = design.assumptions.stores.as_ref().map(|_| Self::Storage);
        let extra = (!design.assumptions.pads.is_empty()).then_some(Self::Extra);
        Self::BASIC.into_iter().chain(storage).chain(extra).collect()
    }
}

pub fn good(text: Text) -> Text {
    (Text::from("✓ ") + text).with_role(Role::Good)
}

pub fn bad(text: Text) -> Text {
    (Text::from("✗ ") + text).with_role(Role::Bad)
}

pub fn headline(judged: Judged, criterion: Criterion) -> Text {
    let Judged { design, verdicts } = judged;
    match criterion {
        Criterion::Decoding => decoding(judged),
        Criterion::Privacy => privacy(judged),
        Criterion::Rate => rate(judged),
        Criterion::Storage => storage(&verdicts.unstored),
        Criterion::Extra => extra(design, verdicts.most_extra().map(|(_, symbols)| symbols)),
    }
}

pub fn extra(design: &Design, symbols: Option<usize>) -> Text {
    match symbols {
        None => "? extra symbols undecided".into(),
        Some(0) => good("you learn nothing more".into()),
        Some(count) => learning(design, say!("you learn {count} more symbol(s)", count)),
    }
}

/// To learn more than the message is a fault only where the servers have pads to prevent it.
pub fn learning(design: &Design, words: Text) -> Text {
    if design.assumptions.pads.is_empty() { words } else { bad(words) }
}

pub fn storage(unstored: &[Unstored]) -> Text {
    match unstored.first() {
        None => good("stored".into()),
        Some(first) => bad(say!("not stored at {server}", server = first.at.server)),
    }
}

fn decoding(judged: Judged) -> Text {
    let Judged { design, verdicts } = judged;
    // A symbol counts once for each table of the file, however many values of the coins lose it.
    let of_table = |(table, own): (usize, &Decoding)| {
        let symbol = |&number: &u64| {
            (judged.written_table(table), design.tables[table].want.symbol(number, verdicts.length))
        };
        Vec::from_iter(own.missing.iter().map(symbol))
    };
    let missing: BTreeSet<_> = verdicts.decodings.iter().enumerate().flat_map(of_table).collect();
    let letters = BTreeSet::from_iter(missing.iter().map(|&(_, (message, _))| message));
    match (missing.first(), missing.len()) {
        (None, _) => good("decodes".into()),
        (Some(&(_, (message, index))), 1) => bad(say!("misses {it}", it = symbol(message, index))),
        (Some(&(_, (message, _))), all) if letters.len() == 1 => {
            bad(say!("misses {all} symbols of {message}", all, message))
        }
        (_, all) => bad(say!("misses {all} symbols", all)),
    }
}

fn privacy(Judged { verdicts, .. }: Judged) -> Text {
    let privacy = &verdicts.privacy;
    let model = qualifier(ThreatModel::colluding(verdicts.colluding));
    let discloses = privacy.disclosure.as_ref().is_some_and(Disclosure::depends_on_a_coin);
    match privacy.leak.as_ref().map(|leak| bits_in_brief(leak.bits)) {
        None if privacy.is_complete => good(say!("private{model}", model)),
        None => "? privacy undecided".into(),
        Some(bits) if !privacy.is_complete => bad(say!("leaks {bits} or more", bits)),
        Some(bits) if discloses => bad(say!("leaks {bits}, at times all of θ", bits)),
        Some(bits) => bad(say!("leaks {bits}", bits)),
    }
}

fn rate(Judged { design, verdicts }: Judged) -> Text {
    let own = verdicts
        .rate()
        .map_or("no rate yet".into(), |rate| say!("rate {rate}", rate = rate.to_string()));
    beside_the_bound(own, design, &verdicts.findings())
}

/// `own` says the design's rate. The best rate in its model is set beside it.
pub fn beside_the_bound(own: Text, design: &Design, findings: &Findings) -> Text {
    let Some((ceiling, figure)) = findings.ceiling.as_ref().zip(findings.upper_bound()) else {
        let cited = design.description.capacity.as_ref();
        return own + cited.map(|cited| format!(", cited capacity {cited}")).unwrap_or_default();
    };
    let (kind, model) = (kind(ceiling), qualifier(ceiling.model));
    match findings.rate.as_ref() == Some(figure) && findings.is_a_scheme() {
        true => good(own + format!(", the {kind}{model}")),
        false => own + format!(", {kind} {figure}{model}"),
    }
}
