//! Everything about one sum or one term: where it came from, and what becomes of it.

use super::{TreeParties, decode, identity, lemma, vertex_name};
use crate::app::scene::notation::{Piece, element, letters, positioned, signed_terms, written};
use crate::app::scene::{Link, Panel, Place, Role, Text, say, texts};
use crate::engine::catalog::Message;
use crate::engine::construction::{SignStep, Subsets, SumId};
use crate::engine::field::Sign;
use crate::engine::schemes::tree::QueryEntries;

/// How many items of a list that can be endless are written.
const MOST: usize = 8;

/// `places` finds the steps that are about a sum. `None` for a link that leads to a view and not to a story.
pub fn story(
    parties: &TreeParties,
    link: Link,
    places: impl Fn(SumId) -> Vec<Place>,
) -> Option<Panel> {
    match link {
        Link::Sum(sum) => Some(of_sum(parties, sum, places(sum))),
        Link::Term(sum, message, _) => Some(of_term(parties, sum, message)),
        _ => None,
    }
}

fn of_sum(parties: &TreeParties, sum: SumId, places: Vec<Place>) -> Panel {
    let tree = parties.tree();
    let write = parties.write();
    let term = |message| {
        let symbol = Text::from(tree.term(sum, message).sign) + write.symbol(sum, message);
        texts![symbol, why_index(parties, sum, message), why_sign(parties, sum, message)]
    };
    let mut panel = Panel::new("The story of a sum")
        .text(
            written(write.pieces(sum).map(|piece| Piece { link: None, ..piece }), None)
                .with_default_role(Role::Current),
        )
        .gap()
        .facts(whereabouts(parties, sum))
        .heading("Its terms")
        .table(texts!["term", "why this index", "why this sign"], sum.messages.iter().map(term))
        .section(at_the_server(parties, sum));
    if let Some(identity) = parties.identity(sum.messages)
        && parties.layout().is_redundant_in_pc(sum)
        && parties.layout().shares_positions()
    {
        let minors = identity::worked(Panel::new("Its identity"), parties, sum).then(say!(
            "Let v(x,y) be the amount of dataset y in function x. Each coefficient is a \
             determinant of such entries, a *minor*, with a sign."
        ));
        panel = panel
            .section(identity::minors(
                minors,
                parties,
                identity,
                sum,
                (60 / sum.vertex.level).max(2),
            ))
            .section(lemma::argument(parties, sum))
            .section(lemma::why_not_group_2(parties));
    }
    let leading_to = |place: Place| Text::from(place.stage.title()).linked(Link::Place(place));
    panel
        .section(later_uses(parties, sum))
        .heading("Go to its step in")
        .text(Text::joined(places.into_iter().map(leading_to), " · "))
}

fn whereabouts(parties: &TreeParties, sum: SumId) -> [(Text, Text); 4] {
    let tree = parties.tree();
    let write = parties.write();
    let vertex = sum.vertex;
    let sub_block = tree.sub_block(sum.messages);
    let desired = write.desired();
    let routine = match tree.side_information(sum) {
        Some((side, _)) => say!(
            "adding a new {desired} to {parent}'s {side}. The paper calls this *Exploit-SI*",
            desired,
            parent = side.vertex.server,
            side = write.sum(side)
        ),
        None if vertex.level == 1 => {
            say!("asking for one symbol of each message. This is block 1 of the paper's Q-Gen")
        }
        None => say!(
            "adding the sums without {desired}, so that {desired} does not stand out. The paper \
             calls this *M-Sym*",
            desired
        ),
    };
    let place = match sub_block.delta {
        0 => {
            say!("{number}, with Δ = 0: it holds no {desired}", number = sub_block.number, desired)
        }
        delta => say!(
            "{number}, with Δ = {delta}: {desired} is term {delta}",
            number = sub_block.number,
            delta,
            desired
        ),
    };
    let name = Text::from(vertex_name(tree.shape(), vertex)).linked(Link::Vertex(vertex));
    [
        ("made by".into(), routine),
        ("vertex".into(), say!("{name}, at {server}", name, server = vertex.server)),
        ("block".into(), vertex.level.into()),
        ("sub-block".into(), place),
    ]
}

fn why_index(parties: &TreeParties, sum: SumId, message: Message) -> Text {
    let tree = parties.tree();
    let write = parties.write();
    // A long sum is named by its one symbol that matters, which leads to it.
    let source = |sum: SumId, message| {
        if sum.vertex.level > 5 {
            write.symbol(sum, message).linked(Link::Sum(sum)) + "'s sum"
        } else {
            write.sum(sum)
        }
    };
    match tree.side_information(sum) {
        _ if sum.vertex.level == 1 => say!("block 1 uses the server's own number"),
        _ if message == tree.theta => say!("new: the next one not yet used"),
        Some((side, _)) => say!("kept from {side}", side = source(side, message)),
        None => say!(
            "the index of {desired} in {donor}",
            desired = write.desired(),
            donor = source(tree.index_donor(sum, message), tree.theta)
        ),
    }
}

fn why_sign(parties: &TreeParties, sum: SumId, message: Message) -> Text {
    let tree = parties.tree();
    let place = sum.messages.place(message) + 1;
    let sign = tree.term(sum, message).sign;
    let parity = if place.is_multiple_of(2) { "even" } else { "odd" };
    match () {
        () if !parties.layout().has_signs() => {
            say!("{scheme} has no signs", scheme = parties.instance.scheme)
        }
        () if sum.vertex.level == 1 => say!("block 1 gets no signs"),
        () if !tree.is_desired(sum) => {
            say!("Step 1: place {place} is {parity}, so {sign}", place, parity = parity, sign)
        }
        () if message == tree.theta => {
            say!("Step 4: Δ = {place} is {parity}, so {sign}", place, parity = parity, sign)
        }
        () => say!(
            "Step 2 brings {carried}; Step 3 {flips} sub-block {number}",
            carried = tree.sign_after(Some(SignStep::Propagate), sum, message),
            flips = if Sign::alternating(tree.flip_exponent(sum)) == Sign::Minus {
                "negates"
            } else {
                "leaves"
            },
            number = tree.sub_block(sum.messages).number,
        ),
    }
}

fn at_the_server(parties: &TreeParties, sum: SumId) -> Panel {
    let listing = parties.listing();
    let seen = parties.user.seen(sum);
    let value = if parties.layout().is_dropped(sum) {
        let rebuilt = parties.value(sum, 0).map_or_else(identity::excuse, |value| {
            say!("you rebuild *{value}*", value = element(listing, value))
        });
        Text::from("none, as the sum holds only functions; ") + rebuilt
    } else {
        parties.arithmetic(sum)
    };
    Panel::new(say!("At {server}", server = sum.vertex.server)).facts([
        ("it sees".into(), written(seen.into_iter().map(Piece::seen), None)),
        ("answer".into(), value),
    ])
}

fn later_uses(parties: &TreeParties, sum: SumId) -> Panel {
    let tree = parties.tree();
    let write = parties.write();
    let shape = parties.tree().shape();
    let most = (MOST * 2 / sum.vertex.level).clamp(1, MOST);
    let list = |sums: Vec<SumId>| {
        Text::sample(sums.iter().map(|&sum| write.sum(sum)), sums.len() as u128, most, ",  ")
    };
    let mut panel = Panel::new("What uses it later");
    if tree.is_desired(sum) {
        panel = decode::worked(
            panel.text("This sum gives you a symbol that you want."),
            parties,
            &parties.user.recipe(sum),
        );
        let slot = sum.messages.without(tree.theta);
        let borrowers: Vec<_> = (tree.undesired() - slot)
            .iter()
            .map(|message| sum.vertex.sum(slot.with(message)))
            .collect();
        if !borrowers.is_empty() {
            panel = panel.text(say!(
                "The index of that symbol is used again in {sums}.",
                sums = list(borrowers)
            ));
        }
    } else if shape.servers() > 1 {
        panel = panel.text(say!(
            "This sum is the side information in {sums}.",
            sums = list(tree.exploiters(sum).collect())
        ));
    } else {
        panel = panel.text("This sum only hides what you want.");
    }
    // The dropped sums whose identity it is in: those that hold all of its functions.
    let functions = sum.messages & shape.function_messages();
    let completions =
        Subsets::new(shape.function_messages() - functions, sum.vertex.level - functions.size());
    if parties.layout().is_dropped(sum)
        || !parties.is_linear()
        || parties.layout().dropped(sum.vertex.level) == 0
        || completions.count() == 0
    {
        return panel;
    }
    let dropped = completions.iter().map(|more| write.sum(sum.vertex.sum(functions | more)));
    panel.text(say!(
        "This sum is in the identity that rebuilds {sums}.",
        sums = Text::sample(dropped, completions.count() as u128, most, ",  ")
    ))
}

fn of_term(parties: &TreeParties, sum: SumId, message: Message) -> Panel {
    const MOST_USES: usize = 24;
    let tree = parties.tree();
    let write = parties.write();
    let secret = &parties.user.secret;
    let index = tree.term(sum, message).index;
    let position = secret.position(message, index);
    let sigma = secret.sign(index);
    let stored = Text::from(positioned(message, position.number()));
    let value = parties
        .at_server(sum, 0)
        .map(|(symbols, _)| element(parties.listing(), symbols[sum.messages.place(message)]));
    let facts = [
        ("in".into(), write.sum(sum)),
        ("message".into(), parties.listing().describe(message).into()),
        ("index".into(), why_index(parties, sum, message)),
        ("sign".into(), why_sign(parties, sum, message)),
        (
            "disguise".into(),
            say!(
                "π({index}) = {position} and σ = {sigma}1, so it is {seen}",
                index,
                position = position.number().to_string(),
                sigma,
                seen = signed_terms([(sigma, stored.clone())])
            ),
        ),
        (
            "at the server".into(),
            say!(
                "{stored} = {value}",
                stored,
                value = value.unwrap_or("a value that the real server keeps".into())
            ),
        ),
    ];
    let uses = tree.uses(index);
    let row = |&(sum, message): &(SumId, Message)| {
        texts![
            write.symbol(sum, message).linked(Link::Sum(sum)),
            sum.vertex.server,
            sum.vertex.level,
            letters(sum.messages)
        ]
    };
    let panel = Panel::new(say!("The story of {symbol}", symbol = write.symbol(sum, message)))
        .facts(facts)
        .heading(say!("Every use of index {index}", index))
        .table(
            texts!["symbol", "at", "block", "in the sum of"],
            uses.iter().take(MOST_USES).map(row),
        );
    match uses.len().saturating_sub(MOST_USES) {
        0 => panel,
        more => panel.text(say!("… and {more} more.", more).with_default_role(Role::Muted)),
    }
}
