//! The page that sets the schemes side by side, and says what each idea buys.

use super::{Page, comparison, contenders, theorem};
use crate::app::instance::Instance;
use crate::app::scene::{Main, Panel, Text, say};
use crate::app::stages::sums::TreeParties;
use crate::engine::bounds::ThreatModel;
use crate::engine::construction::Variant;
use crate::engine::protocol::Fraction;
use crate::engine::schemes::Scheme;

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
    } else if instance.threat_model() == ThreatModel::Symmetric {
        say!(
            "With the servers' common randomness, symmetric hides the other messages from you, and reaches {own}. \
             A scheme that lets you learn more has a different capacity.",
            own = rate(instance.scheme)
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
    let scenario = instance.scenario();
    (
        Main::Page(comparison(&contenders(instance, scenario), Some(instance))),
        Panel::new("What each idea buys").text(text),
        vec![theorem(scenario)],
    )
}
