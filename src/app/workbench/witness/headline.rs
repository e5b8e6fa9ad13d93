//! Each verdict in a few words.

use super::Judged;
use super::notation::symbol;
use crate::app::scene::{Role, Text, say};
use crate::app::stages::ceiling::{kind, qualifier};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Criterion {
    Decoding,
    Privacy,
    Rate,
}

impl Criterion {
    pub const ALL: [Self; 3] = [Self::Decoding, Self::Privacy, Self::Rate];
}

/// To three figures.
pub fn bits(bits: f64) -> String {
    if bits < 0.0001 {
        return "under 0.0001 bits".into();
    }
    let places = (2.0 - bits.log10().floor()) as usize;
    match format!("{bits:.places$}").trim_end_matches('0').trim_end_matches('.') {
        "1" => "1 bit".into(),
        figure => format!("{figure} bits"),
    }
}

pub fn headline(Judged { design, verdicts }: Judged, verdict: Criterion) -> Text {
    let good = |text: Text| (Text::from("✓ ") + text).with_role(Role::Good);
    let bad = |text: Text| (Text::from("✗ ") + text).with_role(Role::Bad);
    let model = qualifier(verdicts.ceiling.model);
    match verdict {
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
            let more = match &privacy.disclosure {
                Some(disclosure) if disclosure.depends_on_a_coin() => ", at times all",
                _ => "",
            };
            match (&privacy.leak, privacy.is_complete) {
                (None, true) => good(say!("private{model}", model)),
                (None, false) => "? privacy undecided".into(),
                (Some(leak), true) => bad(say!("leaks {bits}{more}", bits = bits(leak.bits), more)),
                (Some(leak), false) => bad(say!("leaks {bits} or more", bits = bits(leak.bits))),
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
