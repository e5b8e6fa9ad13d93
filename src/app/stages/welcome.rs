//! The first screen: the problem and one trick, on a real run that is small enough to check by eye.

use std::sync::{Arc, LazyLock};

use super::sums::TreeParties;
use crate::app::instance::Settings;
use crate::app::jobs::Worker;
use crate::app::keys::Action;
use crate::app::scene::{Link, Panel, Role, Text, say, texts};
use crate::engine::catalog::{Message, ServerId};
use crate::engine::construction::{MessageSet, Vertex};
use crate::engine::error::Result;
use crate::engine::field::Field;
use crate::engine::schemes::Scheme;
use crate::engine::schemes::tree::QueryEntries;

/// The sum in this run stays below the field's order, so it reads as a plain sum.
const SEED: u64 = 179;

pub fn welcome() -> Panel {
    static PAGE: LazyLock<Panel> = LazyLock::new(|| page().expect("its settings are valid"));
    PAGE.clone()
}

fn page() -> Result<Panel> {
    let settings = Settings {
        messages: Some(2),
        scheme: Scheme::Pir2,
        field: Some(Field::new(101)?),
        seed: Some(SEED),
        ..Settings::default()
    };
    let instance = Arc::new(settings.build()?);
    let parties = TreeParties::new(instance.clone(), &Worker::default())?;
    let sum = Vertex { level: 2, server: ServerId::FIRST, branch: 0 }.sum(MessageSet::first(2));
    let (side, _) = parties.tree().side_information(sum).expect("block 2 builds on block 1");
    let places =
        parties.user.seen(sum).iter().map(|term| term.position.offset()).collect::<Vec<_>>();
    let roles = [Role::Current, Role::Side];
    let list = |number: usize| {
        let message = Message::at(number);
        let entry = |at| {
            let role = if at == places[number] { roles[number] } else { Role::Plain };
            Text::from(instance.catalog.symbol(message, at)).with_role(role)
        };
        std::iter::once(say!("  list {message}", message)).chain((0..4).map(entry)).collect()
    };
    let ordinals = ["1st", "2nd", "3rd", "4th"];
    let [wanted, known] = [0, 1].map(|number| {
        Text::styled(
            format!("{}'s {}", Message::at(number), ordinals[places[number] as usize]),
            roles[number],
        )
    });
    let answer = |sum| parties.shown(parties.value(sum, 0));
    let decoded = parties.shown(parties.decoded(&parties.user.recipe(sum), 0));
    let trick = [
        texts![say!("  Ask Server 2 for {known} number:", known), answer(side).with_role(roles[1])],
        texts![say!("  Ask Server 1 for {wanted} plus {known}:", wanted, known), answer(sum)],
        texts![say!("  Subtract, and you have {wanted}:", wanted), decoded.with_role(roles[0])],
    ];
    let ways = [
        texts![
            Text::key(Action::Open),
            Text::from("lesson 1 of a course that goes on to functions such as a + 2b")
                .linked(Link::Lesson(0))
        ],
        texts![
            Text::key(Action::STEP_ON),
            "I know Sun and Jafar's paper: step through its Example A"
        ],
        texts![Text::key(Action::Close), "choose my own servers, lists and functions"],
    ];
    Ok(Panel::new("Private computation")
        .text("Two servers hold the same two lists. You want list a, and neither server may learn which list you want.")
        .gap()
        .figures(std::iter::once("").chain(ordinals).map(Text::from).collect(), [0, 1].map(list))
        .then("Downloading both lists would hide it, but wastes half. Here is a trick:")
        .gap()
        .figures(Vec::new(), trick)
        .then("Server 1 cannot tell which of the two numbers you already knew.")
        .gap()
        .table(Vec::new(), ways))
}
