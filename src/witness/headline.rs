//! Each verdict in a few words.

use super::Judged;
use super::notation::symbol;
use crate::scene::{Role, Text, say};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Decoding,
    Privacy,
    Rate,
}

impl Verdict {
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

pub fn headline(Judged { design, verdicts }: Judged, verdict: Verdict) -> Text {
    let good = |text: Text| (Text::from("✓ ") + text).with_role(Role::Good);
    let bad = |text: Text| (Text::from("✗ ") + text).with_role(Role::Bad);
    match verdict {
        Verdict::Decoding => {
            let mut tables = design.tables.iter().zip(&verdicts.reaches);
            let first =
                tables.find_map(|(table, reach)| Some((table.want, *reach.missing.first()?)));
            match (first, verdicts.reaches.iter().map(|reach| reach.missing.len()).sum::<usize>()) {
                (None, _) => good("decodes".into()),
                (Some((want, index)), 1) => bad(say!("misses {it}", it = symbol(want, index))),
                (_, all) => bad(say!("misses {all} symbols", all)),
            }
        }
        Verdict::Privacy => match (&verdicts.privacy.leak, verdicts.privacy.is_complete) {
            (None, true) => good("private".into()),
            (None, false) => "? privacy undecided".into(),
            (Some(leak), true) => bad(say!("leaks {bits}", bits = bits(leak.bits))),
            (Some(leak), false) => bad(say!("leaks {bits} or more", bits = bits(leak.bits))),
        },
        Verdict::Rate => {
            let capacity = verdicts.capacity.to_string();
            match verdicts.rate() {
                None => say!("no rate yet, capacity {capacity}", capacity),
                Some(rate) if rate == verdicts.capacity && verdicts.is_a_scheme() => {
                    good(say!("rate {capacity}, the capacity", capacity))
                }
                Some(rate) => {
                    say!("rate {rate}, capacity {capacity}", rate = rate.to_string(), capacity)
                }
            }
        }
    }
}
