//! Theorem 1, and every scheme on one instance.

use clap::ValueEnum;

use super::{Page, decimal};
use crate::format::bytes;
use crate::instance::{Cost, Instance};
use crate::protocol::Runs;
use crate::scheme::{Family, Scheme, Shape};
use crate::walkthrough::notation::raised;
use crate::walkthrough::{Main, Panel, Role, Text, say, texts};

pub fn theorem(shape: Shape) -> Panel {
    let servers = shape.servers().to_string();
    let term = |power: usize| match power {
        0 => "1".to_owned(),
        1 => format!("1/{servers}"),
        _ => format!("1/{}", raised(&servers, power)),
    };
    let mut terms: Vec<_> = (0..shape.datasets()).map(term).collect();
    if terms.len() > 4 {
        terms.splice(2..terms.len() - 1, ["…".to_owned()]);
    }
    let capacity = shape.capacity();
    Panel::new("Theorem 1")
        .text(say!(
            "C = 1 / ({terms}) = {exact} ≈ {decimal}",
            terms = terms.join(" + "),
            exact = Text::from(capacity).tinted(Role::Good),
            decimal = decimal(capacity.approximate()),
        ))
        .text("It depends on N and K, and not on M: offering more linear functions costs nothing.")
}

/// The schemes that can run on this instance, and then fetching all datasets from one server.
pub fn contenders(instance: &Instance) -> Vec<(&'static str, Cost)> {
    let listing = instance.listing();
    let applies = |scheme: &&Scheme| match scheme.family() {
        Family::Sums => listing.linear().is_ok(),
        Family::Masked => instance.shape.servers() > 1,
        Family::Coded => false,
    };
    let everything = Cost {
        runs: Runs::new(1, listing.longest()),
        download: listing.total_symbols(),
        upload_bytes: 0,
    };
    Scheme::value_variants()
        .iter()
        .filter(applies)
        .map(|&scheme| (scheme.name(), instance.cost(scheme)))
        .chain([("everything", everything)])
        .collect()
}

pub fn comparison(instance: &Instance) -> Panel {
    let row = |(name, cost): (&'static str, Cost)| {
        let row = texts![
            name,
            cost.rate(),
            decimal(cost.rate().approximate()),
            cost.runs.positions,
            cost.download,
            bytes(cost.upload_bytes)
        ];
        row.into_iter()
            .map(|text| {
                text.tinted(if name == instance.scheme.name() {
                    Role::Current
                } else {
                    Role::Plain
                })
            })
            .collect()
    };
    Panel::new("The schemes side by side")
        .figures(texts!["scheme", "rate", "≈", "length", "download", "upload"], contenders(instance).into_iter().map(row))
        .then(say!(
            "The length is the shortest message that a scheme takes. The download is in symbols, for messages of {count}. \
             The scheme correlated is for sources only.",
            count = instance.listing().longest()
        ).tinted(Role::Muted))
}

pub fn page(instance: &Instance) -> Page {
    let rate = |scheme| instance.cost(scheme).rate();
    let text = match instance.listing().linear() {
        Ok(_) => say!(
            "Treating the messages as unrelated, pir1 reaches {pir1}. With shared indices, pir2 reaches {pir2}. With \
             signs as well, pc reaches {pc}. Only pc's rate is the capacity for every field and all functions.",
            pir1 = rate(Scheme::Pir1),
            pir2 = rate(Scheme::Pir2),
            pc = rate(Scheme::Pc),
        ),
        Err(_) => say!(
            "These functions are not all linear, so no sums cancel and pc is no use. Theorem 2's scheme reaches {rate} \
             regardless, and hiding the other messages from you costs no more download.",
            rate = rate(Scheme::Nonlinear)
        ),
    };
    (
        Main::Page(comparison(instance)),
        Panel::new("What each idea buys").text(text),
        vec![theorem(instance.shape)],
    )
}
