//! Theorem 1, and every scheme on one instance.

use super::Page;
use crate::choice::Choice;
use crate::construction::{Shape, Variant};
use crate::format::bytes;
use crate::instance::{Ground, Instance};
use crate::protocol::{Cost, Fraction, Runs};
use crate::scene::notation::raised;
use crate::scene::{Main, Panel, Role, Text, say, texts};
use crate::schemes::Scheme;
use crate::walkthrough::ceiling::{decimal, theorem_2};
use crate::walkthrough::sums::TreeParties;

pub fn theorem(instance: &Instance) -> Panel {
    let size = instance.size;
    let servers = size.servers().to_string();
    let term = |power: usize| match power {
        0 => "1".to_owned(),
        1 => format!("1/{servers}"),
        _ => format!("1/{}", raised(&servers, power)),
    };
    let mut terms: Vec<_> = (0..size.datasets()).map(term).collect();
    if terms.len() > 4 {
        terms.splice(2..terms.len() - 1, ["…".to_owned()]);
    }
    let ceiling = instance.ceiling();
    let panel = Panel::new("Theorem 1").text(say!(
        "C = 1 / ({terms}) = {exact} ≈ {decimal}",
        terms = terms.join(" + "),
        exact = Text::styled(ceiling.figure.to_string(), Role::Good),
        decimal = decimal(ceiling.figure.approximate()),
    ));
    let remark = match ceiling.ground {
        Ground::Linear(_) if instance.listing().linear().is_err() => {
            "These functions are linear but for constants, or powers that this field undoes. Written without \
             those, pc takes them."
        }
        Ground::Linear(_) | Ground::Independent => {
            "It depends on N and K, and not on M: offering more linear functions costs nothing."
        }
        Ground::Everything => {
            "That is for linear functions. Here it holds for all, as downloading everything reaches it."
        }
        Ground::OneFunction => {
            "For other than linear functions that is an upper bound. With only one function pir2 reaches it, so it \
             is the capacity here too. The paper does not state this case."
        }
        _ => {
            "That is the capacity for linear functions. For these it is only an upper bound, and the capacity is open."
        }
    };
    theorem_2(instance)
        .into_iter()
        .fold(panel.text(remark), |panel, text| panel.heading("Theorem 2").text(text))
}

/// The schemes that can run on this instance, and last, fetching all datasets from one server.
pub fn contenders(instance: &Instance) -> Vec<(&'static str, Cost)> {
    let listing = instance.listing();
    let everything = Cost {
        runs: Runs::new(1, listing.longest()),
        download: listing.total_symbols(),
        upload_bytes: 0,
    };
    let able = Scheme::ALL.iter().filter(|&&scheme| instance.admits(scheme));
    able.map(|&scheme| (scheme.name(), instance.cost(scheme)))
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
                text.with_default_role(if name == instance.scheme.name() {
                    Role::Current
                } else {
                    Role::Plain
                })
            })
            .collect()
    };
    let too_long = Shape::of(instance.size)
        .map_or(" pc, pir2 and pir1 need M at most 26, and N^M below 2^63.", |_| "");
    let header = texts!["scheme", "rate", "≈", "length", "download", "upload"];
    Panel::new("The schemes side by side")
        .figures(header, contenders(instance).into_iter().map(row))
        .then(say!(
            "Each rate is achieved, and counts symbols. The length is the shortest message that a scheme takes. \
             The download is for messages of {count} symbol(s), padded to a multiple of that length. The scheme correlated \
             is for sources only.{too_long}",
            too_long = too_long,
            count = instance.listing().longest()
        ).with_default_role(Role::Muted))
}

/// What shared indices alone would allow, where that is more than pir2 takes.
fn unused_redundancy(instance: &Instance, parties: Option<&TreeParties>) -> Option<Text> {
    let rank = parties?.rank(Variant::Pir2).ok()?;
    let layout = Scheme::Pir2.layout(instance.problem()).ok()?;
    let sent = layout.answered();
    let rate = Fraction::new(layout.shape.length(), rank * layout.shape.servers() as u128);
    (rank < sent).then(|| {
        say!(
            " Of the {sent} sums that a server sends under pir2, {rank} are independent, which would allow \
             {rate}.",
            sent,
            rank,
            rate
        )
    })
}

pub fn page(instance: &Instance, parties: Option<&TreeParties>) -> Page {
    let rate = |scheme| instance.cost(scheme).rate();
    let masked = || {
        say!(
            "Theorem 2's scheme, from Sun and Jafar's earlier work, reaches {rate} for any functions",
            rate = rate(Scheme::Nonlinear)
        )
    };
    let text = if let Some(tolerance) = instance.tolerance() {
        let paper = match instance.admits(Scheme::Pc) {
            true => say!("pc reaches {pc}", pc = rate(Scheme::Pc)),
            false => say!("these messages are too many for pc"),
        };
        say!(
            "For {tolerance}, {scheme} reaches {own}. On the same servers {paper}; it falls to two servers that collude, \
             one that lies or one that is silent. Fetching everything hides θ from all, at a rate that sinks as 1/K.",
            tolerance = tolerance.to_string(),
            scheme = instance.scheme,
            own = rate(instance.scheme),
            paper
        )
    } else if instance.admits(Scheme::Pc) && instance.size.messages() == instance.size.datasets() {
        say!(
            "With no functions nothing is redundant, so pir1, pir2 and pc all reach the capacity, {pc}.",
            pc = rate(Scheme::Pc)
        )
    } else if instance.admits(Scheme::Pc) {
        say!(
            "Treating the messages as unrelated, pir1 reaches {pir1}. With shared indices, pir2 drops {blocks} and \
             reaches {pir2}. With signs as well, pc reaches the capacity, {pc}.",
            pir1 = rate(Scheme::Pir1),
            blocks = if instance.listing().field().ignores_signs() {
                "what pc drops, as here −x = x,"
            } else {
                "sums in block 1"
            },
            pir2 = rate(Scheme::Pir2),
            pc = rate(Scheme::Pc),
        ) + unused_redundancy(instance, parties).unwrap_or_default()
    } else if instance.admits(Scheme::Pir2) {
        say!(
            "As written, these functions are not all linear, so pc does not take them. Still, pir1 reaches {pir1}, \
             and pir2, which drops the functions in block 1, {pir2}.{masked}",
            pir1 = rate(Scheme::Pir1),
            pir2 = rate(Scheme::Pir2),
            masked = if instance.admits(Scheme::Nonlinear) {
                Text::from(" ") + masked() + ", on far shorter messages."
            } else {
                Text::default()
            },
        )
    } else {
        Text::from("These messages are too many for a tree, which has N^M positions. ")
            + masked()
            + "."
    };
    (
        Main::Page(comparison(instance)),
        Panel::new("What each idea buys").text(text),
        vec![theorem(instance)],
    )
}
