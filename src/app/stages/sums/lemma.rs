//! The paper's own argument for redundancy (Lemma 1), and why a server must not act on it.

use super::{TreeParties, identity};
use crate::app::scene::notation::{letters, scaled, signed_terms};
use crate::app::scene::{Panel, Role, Text, say, texts};
use crate::engine::catalog::Message;
use crate::engine::construction::{Basis, Identity, MessageSet, Subsets, SumId, Vertex};

const MOST_LISTED: usize = 6;

/// The messages of which Group 2's sums are made, when `theta` is wanted.
pub fn group_2(parties: &TreeParties, theta: Message) -> Option<(Basis, MessageSet)> {
    let basis = Basis::of_lemma(parties.listing().linear().ok()?, theta)?;
    let outside = parties.tree().shape().all().without(theta) - basis.members;
    Some((basis, outside))
}

pub fn argument(parties: &TreeParties, sum: SumId) -> Panel {
    let tree = parties.tree();
    let write = parties.write();
    let vertex = sum.vertex;
    let panel = Panel::new("The paper's argument: Lemma 1");
    let desired = write.desired();
    let Some((basis, outside)) = group_2(parties, tree.theta) else {
        return panel.text(say!(
            "The lemma needs a basis that contains {desired}, and {desired} is zero. Only the identity above \
             applies.",
            desired
        ));
    };
    let panel = panel.text(say!(
        "The lemma treats {desired} as known, because side information gives it. Then the lemma \
         writes every message in the basis {basis}.",
        desired,
        basis = Text::joined(std::iter::once(tree.theta).chain(basis.members.iter()), ", "),
    ));
    let rewritten = |message: Message| {
        let along = std::iter::once(tree.theta)
            .chain(basis.members.iter())
            .filter(|&along| basis.coordinate(message, along) != 0);
        Text::from(message)
            + "\u{a0}=\u{a0}"
            + signed_terms(along.map(|along| {
                scaled(parties.field(), basis.coordinate(message, along), "", along.into())
            }))
    };
    let panel = panel
        .item(
            "  ",
            Text::sample(outside.iter().map(rewritten), outside.size() as u128, MOST_LISTED, ";  "),
        )
        .text(say!(
            "The sums without {desired} now fall into two groups. Each sum of Group 2 follows \
             from the sums of Group 1.",
            desired
        ))
        .facts(groups(parties, vertex, &basis, outside));

    let target = if sum.messages - outside == MessageSet::EMPTY {
        sum.messages
    } else {
        Subsets::new(outside, vertex.level).at(0)
    };
    let lemma = Identity { basis: &basis, target };
    let example = vertex.sum(target);
    let panel = panel.text(say!("With every {desired} set to zero:", desired));
    let panel =
        panel.item("  ", write.sum(example) + " = " + identity::in_sums(parties, lemma, example));
    if !parties.is_small() {
        return panel;
    }
    panel.text(match lemma.holds(parties.layout()) {
        true => Text::styled("✓ Expanded symbol by symbol, both sides agree.", Role::Good),
        false => Text::styled(
            "✗ Expanded symbol by symbol, the sides differ: the lemma needs the signs.",
            Role::Bad,
        ),
    })
}

fn groups(
    parties: &TreeParties,
    vertex: Vertex,
    basis: &Basis,
    outside: MessageSet,
) -> [(Text, Text); 2] {
    let undesired = Subsets::new(parties.tree().undesired(), vertex.level);
    let second = Subsets::new(outside, vertex.level);
    let most = (MOST_LISTED * 2 / vertex.level).clamp(1, MOST_LISTED);
    let list = |sets: &mut dyn Iterator<Item = MessageSet>, count: usize| match count {
        0 => "none".into(),
        _ => Text::sample(
            sets.map(|set| parties.write().sum(vertex.sum(set))),
            count as u128,
            most.min(count),
            ",  ",
        ),
    };
    let mut first = undesired.iter().filter(|&set| set & basis.members != MessageSet::EMPTY);
    let members = if basis.members == MessageSet::EMPTY {
        String::new()
    } else {
        format!(" (any of {})", letters(basis.members))
    };
    [
        (format!("Group 1{members}").into(), list(&mut first, undesired.count() - second.count())),
        ("Group 2 (the rest)".into(), list(&mut second.iter(), second.count())),
    ]
}

pub fn why_not_group_2(parties: &TreeParties) -> Panel {
    let shape = parties.tree().shape();
    let row = |theta: Message| {
        let role = if theta == parties.tree().theta { Role::Desired } else { Role::Plain };
        let outside = group_2(parties, theta)
            .map_or("(no basis)".to_owned(), |(_, outside)| letters(outside));
        texts![Text::styled(theta.to_string(), role), outside, letters(shape.function_messages())]
    };
    // Group 2 is the same for all datasets, so the last of them and the first functions show it best.
    let thetas = shape.all().iter().skip(shape.datasets().saturating_sub(2)).take(MOST_LISTED);
    Panel::new("Why the server may not drop Group 2")
        .text(
            "Group 2 depends on what you want. A server that was told to drop Group 2 would learn \
             about θ. So we drop the sums that hold only functions. There are just as many of \
             those sums, and they are the same for every θ.",
        )
        .table(texts!["wanted", "Group 2 is made of", "dropped sums are made of"], thetas.map(row))
}
