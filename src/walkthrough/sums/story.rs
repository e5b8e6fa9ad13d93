//! Everything about one sum or one term: where it came from, and what becomes of it.

use super::{Live, decode, identity, lemma};
use crate::field::Sign;
use crate::protocol::Asked;
use crate::scheme::{Message, SignStep, Subsets, SumId};
use crate::walkthrough::notation::{
    Piece, element, letters, positioned, signed_terms, vertex_name, written,
};
use crate::walkthrough::{Link, Panel, Place, Role, Stage, Text, Walk, say, texts};

/// How many items of a list that can be endless are written.
const MOST: usize = 8;

/// `None` for a link that leads to a view and not to a story.
pub fn story(walk: &Walk, link: Link) -> Option<Panel> {
    let live = walk.live.as_deref()?;
    match link {
        Link::Sum(sum) => Some(of_sum(walk, live, sum)),
        Link::Term(sum, message, _) => Some(of_term(live, sum, message)),
        Link::Vertex(_) | Link::Place(_) | Link::Lesson(_) => None,
    }
}

fn of_sum(walk: &Walk, live: &Live, sum: SumId) -> Panel {
    let (tree, write) = (live.tree(), live.write());
    let term = |message| {
        let symbol = Text::from(tree.term(sum, message).sign) + write.symbol(sum, message);
        texts![symbol, why_index(live, sum, message), why_sign(live, sum, message)]
    };
    let mut panel = Panel::new("The story of a sum")
        .text(
            written(write.pieces(sum).map(|piece| Piece { link: None, ..piece }), None)
                .tinted(Role::Current),
        )
        .gap()
        .facts(whereabouts(live, sum))
        .heading("Its terms")
        .table(texts!["term", "why this index", "why this sign"], sum.messages.iter().map(term))
        .section(at_the_server(live, sum));
    if let Some(identity) = live.identity(sum.messages)
        && live.layout().is_redundant_in_pc(sum)
        && live.layout().shares_positions()
    {
        let minors = identity::worked(Panel::new("Its identity"), live, sum).then(say!(
            "Each coefficient is a signed *minor*: a determinant of the entries v(x,y), the amount of y in x."
        ));
        panel = panel
            .section(identity::minors(minors, live, identity, sum, (60 / sum.vertex.level).max(2)))
            .section(lemma::argument(live, sum))
            .section(lemma::why_not_group_2(live));
    }
    let step_in = |stage: Stage| {
        let step = walk
            .chapter(stage)
            .step_for(sum, 0)
            .filter(|&step| walk.chapter(stage).subject(step) == Some(sum))?;
        Some(Text::from(stage.title()).linked(Link::Place(Place { stage, step })))
    };
    panel
        .section(later_uses(live, sum))
        .heading("Go to its step in")
        .text(Text::joined(walk.stages().filter_map(step_in), " · "))
}

fn whereabouts(live: &Live, sum: SumId) -> [(Text, Text); 4] {
    let (tree, write, vertex) = (live.tree(), live.write(), sum.vertex);
    let (sub_block, desired) = (tree.sub_block(sum.messages), write.desired());
    let routine = match tree.side_information(sum) {
        Some((side, _)) => say!(
            "*Exploit-SI*: a new {desired} added to {parent}'s {side}",
            desired,
            parent = side.vertex.server,
            side = write.sum(side)
        ),
        None if vertex.level == 1 => {
            say!("the first block of Q-Gen, which asks for one symbol of each message")
        }
        None => say!("*M-Sym*, so that sums with {desired} do not stand out", desired),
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

fn why_index(live: &Live, sum: SumId, message: Message) -> Text {
    let (tree, write) = (live.tree(), live.write());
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
            "{desired} has it in {donor}",
            desired = write.desired(),
            donor = source(tree.index_donor(sum, message), tree.theta)
        ),
    }
}

fn why_sign(live: &Live, sum: SumId, message: Message) -> Text {
    let tree = live.tree();
    let (place, sign) = (sum.messages.place(message) + 1, tree.term(sum, message).sign);
    let parity = if place % 2 == 0 { "even" } else { "odd" };
    match () {
        () if !live.layout().has_signs() => {
            say!("{scheme} has no signs", scheme = live.layout().scheme)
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

fn at_the_server(live: &Live, sum: SumId) -> Panel {
    let (listing, seen) = (live.listing(), live.user.seen(sum));
    let value = if live.layout().is_dropped(sum) {
        let rebuilt = live.value(sum, 0).map_or_else(identity::excuse, |value| {
            say!("you rebuild *{value}*", value = element(listing, value))
        });
        Text::from("none, as the sum holds no dataset; ") + rebuilt
    } else {
        live.arithmetic(sum)
    };
    Panel::new(say!("At {server}", server = sum.vertex.server)).facts([
        ("it sees".into(), written(seen.into_iter().map(Piece::seen), None)),
        ("answer".into(), value),
    ])
}

fn later_uses(live: &Live, sum: SumId) -> Panel {
    let (tree, write, shape) = (live.tree(), live.write(), live.tree().shape());
    let most = (MOST * 2 / sum.vertex.level).clamp(1, MOST);
    let list = |sums: Vec<SumId>| {
        Text::sample(sums.iter().map(|&sum| write.sum(sum)), sums.len() as u128, most, ",  ")
    };
    let mut panel = Panel::new("What uses it later");
    if tree.is_desired(sum) {
        panel = decode::worked(
            panel.text("Decoding takes a symbol that you want out of it."),
            live,
            &live.user.recipe(sum),
        );
        let slot = sum.messages.without(tree.theta);
        let borrowers: Vec<_> = (tree.undesired() - slot)
            .iter()
            .map(|message| sum.vertex.sum(slot.with(message)))
            .collect();
        if !borrowers.is_empty() {
            panel = panel.text(say!("Its new index is reused in {sums}.", sums = list(borrowers)));
        }
    } else if shape.servers() > 1 {
        panel = panel.text(say!(
            "It is the side information in {sums}.",
            sums = list(tree.exploiters(sum).collect())
        ));
    } else {
        panel = panel.text("It hides what you want.");
    }
    // The dropped sums whose identity it is in: those that hold all of its functions.
    let functions = sum.messages & shape.function_messages();
    let completions =
        Subsets::new(shape.function_messages() - functions, sum.vertex.level - functions.size());
    if live.layout().is_dropped(sum)
        || !live.is_linear()
        || live.layout().dropped(sum.vertex.level) == 0
        || completions.count() == 0
    {
        return panel;
    }
    let dropped = completions.iter().map(|more| write.sum(sum.vertex.sum(functions | more)));
    panel.text(say!(
        "It is in the identity of {sums}.",
        sums = Text::sample(dropped, completions.count() as u128, most, ",  ")
    ))
}

fn of_term(live: &Live, sum: SumId, message: Message) -> Panel {
    const MOST_USES: usize = 24;
    let (tree, write, secret) = (live.tree(), live.write(), &live.user.secret);
    let index = tree.term(sum, message).index;
    let (position, sigma) = (secret.position(message, index), secret.sign(index));
    let stored = Text::from(positioned(message, position.number()));
    let value = live
        .at_server(sum, 0)
        .map(|(symbols, _)| element(live.listing(), symbols[sum.messages.place(message)]));
    let facts = [
        ("in".into(), write.sum(sum)),
        ("message".into(), live.listing().describe(message).into()),
        ("index".into(), why_index(live, sum, message)),
        ("sign".into(), why_sign(live, sum, message)),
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
        more => panel.text(say!("… and {more} more.", more).tinted(Role::Muted)),
    }
}
