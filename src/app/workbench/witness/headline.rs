//! Each verdict in a few words.

use super::Judged;
use super::notation::symbol;
use crate::app::scene::{Role, Text, say};
use crate::app::stages::ceiling::{kind, qualifier};
use crate::engine::design::Disclosure;
use crate::engine::format::bits_in_brief;

/// One of the three things on which a design gets a verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Criterion {
    Decoding,
    Privacy,
    Rate,
}

impl Criterion {
    pub const ALL: [Self; 3] = [Self::Decoding, Self::Privacy, Self::Rate];
}

pub fn headline(Judged { design, verdicts }: Judged, criterion: Criterion) -> Text {
    let good = |text: Text| (Text::from("✓ ") + text).with_role(Role::Good);
    let bad = |text: Text| (Text::from("✗ ") + text).with_role(Role::Bad);
    let model = qualifier(verdicts.ceiling.model);
    match criterion {
        Criterion::Decoding => {
            let mut tables = design.tables.iter().zip(&verdicts.decodings);
            let first =
                tables.find_map(|(table, decoding)| Some((table.want, *decoding.missing.first()?)));
            match (
                first,
                verdicts.decodings.iter().map(|decoding| decoding.missing.len()).sum::<usize>(),
            ) {
                (None, _) => good("decodes".into()),
                (Some((want, index)), 1) => bad(say!("misses {it}", it = symbol(want, index))),
                (_, all) => bad(say!("misses {all} symbols", all)),
            }
        }
        Criterion::Privacy => {
            let privacy = &verdicts.privacy;
            let discloses = privacy.disclosure.as_ref().is_some_and(Disclosure::depends_on_a_coin);
            match privacy.leak.as_ref().map(|leak| bits_in_brief(leak.bits)) {
                None if privacy.is_complete => good(say!("private{model}", model)),
                None => "? privacy undecided".into(),
                Some(bits) if !privacy.is_complete => bad(say!("leaks {bits} or more", bits)),
                Some(bits) if discloses => bad(say!("leaks {bits}, at times all", bits)),
                Some(bits) => bad(say!("leaks {bits}", bits)),
            }
        }
        Criterion::Rate => {
            let bound = say!(
                "{kind} {figure}{model}",
                kind = kind(&verdicts.ceiling),
                figure = verdicts.upper_bound().to_string(),
                model
            );
            match verdicts.rate() {
                None => say!("no rate yet, {bound}", bound),
                Some(rate) if rate == *verdicts.upper_bound() && verdicts.is_a_scheme() => {
                    good(say!(
                        "rate {rate}, the {kind}{model}",
                        kind = kind(&verdicts.ceiling),
                        rate = rate.to_string(),
                        model
                    ))
                }
                Some(rate) => say!("rate {rate}, {bound}", rate = rate.to_string(), bound),
            }
        }
    }
}
