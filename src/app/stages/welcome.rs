//! The first screen: a reason to care and one trick, on a real run that is small enough to check by eye.

use std::sync::{Arc, LazyLock};

use super::picture::{Guesses, guess_lines};
use super::sums::TreeParties;
use crate::app::instance::Settings;
use crate::app::jobs::Worker;
use crate::app::scene::{Picture, Role, ServerActivity, ServerBox, Text, Wire, WireState, say};
use crate::engine::catalog::{Message, ServerId};
use crate::engine::construction::{MessageSet, SumId, Vertex};
use crate::engine::error::Result;
use crate::engine::field::Field;
use crate::engine::protocol::{Conduct, SeenTerm};
use crate::engine::schemes::Scheme;
use crate::engine::schemes::tree::QueryEntries;

/// The sum in this run stays below the field's order, so it reads as a plain sum.
const SEED: u64 = 179;
const GOODS: [&str; 2] = ["oats", "corn"];
const MONTHS: [&str; 4] = ["Jan", "Feb", "Mar", "Apr"];

pub struct Welcome {
    pub reason: Text,
    pub picture: Picture,
    pub trick: Text,
}

pub fn welcome() -> &'static Welcome {
    static WELCOME: LazyLock<Welcome> =
        LazyLock::new(|| of_a_real_run().expect("its settings are valid"));
    &WELCOME
}

/// `Feb corn`.
fn price(term: &SeenTerm) -> String {
    format!("{}\u{a0}{}", MONTHS[term.position.offset() as usize], GOODS[term.message.offset()])
}

fn of_a_real_run() -> Result<Welcome> {
    let settings = Settings {
        messages: Some(GOODS.len()),
        scheme: Scheme::Pir2,
        field: Some(Field::new(101)?),
        seed: Some(SEED),
        ..Settings::default()
    };
    let instance = Arc::new(settings.build()?);
    let worker = Worker::default();
    let parties = TreeParties::new(instance.clone(), &worker)?;
    let guesses = Guesses::new(instance.clone(), &worker)
        .under(None)
        .expect("this worker works on the spot")?;
    let sum = Vertex { level: 2, server: ServerId::FIRST, branch: 0 }.sum(MessageSet::first(2));
    let (side, _) = parties.tree().side_information(sum).expect("block 2 builds on block 1");
    let terms = parties.user.seen(sum);
    let answer = |sum| parties.shown(parties.value(sum, 0));
    let list = |(offset, name): (usize, &&str)| {
        let prices = (0..MONTHS.len() as u64)
            .map(|at| format!("{:>2}", instance.catalog.symbol(Message::at(offset), at)));
        Text::styled(format!("{name} {}", Vec::from_iter(prices).join(" ")), Role::Muted)
    };
    let server_box = |asked: SumId| {
        let server = asked.vertex.server;
        let prices = Text::joined(parties.user.seen(asked).iter().map(price), " +\u{a0}");
        let activity = ServerActivity {
            doing: vec!["is asked for".into(), prices.with_role(Role::Current)],
            query: Wire::new(WireState::Used, "you ask"),
            answer: Wire::new(WireState::Carrying, answer(asked)),
            is_involved: false,
        };
        let guess = guess_lines(&GOODS.map(String::from), &guesses.of(server).possible);
        ServerBox {
            server,
            conduct: Conduct::Honest,
            holds: GOODS.iter().enumerate().map(list).collect(),
            activity,
            guess,
        }
    };
    let decoded = parties.shown(parties.decoded(&parties.user.recipe(sum), 0));
    let wanted = Text::styled(price(&terms[0]), Role::Desired);
    let you = vec![
        vec![say!("want the prices of {goods}", goods = Text::styled(GOODS[0], Role::Desired))],
        vec![
            "subtract:".into(),
            say!("{sum} − {side} = *{decoded}*", sum = answer(sum), side = answer(side), decoded),
        ],
        vec![say!("so {wanted} is *{decoded}*", wanted, decoded)],
    ];
    Ok(Welcome {
        reason: say!(
            "You plan to buy a great deal of {wanted}. If the servers that hold the prices see you look up {wanted} and \
             not {other}, the price will rise. *Can you get one list without any server learning which?*",
            wanted = GOODS[0],
            other = GOODS[1]
        ),
        picture: Picture { you, servers: [sum, side].map(server_box).into(), coalition: 1, map: None, tally: Vec::new() },
        trick: "Server 1 cannot tell which of the two prices you already knew. Ask both servers in this way, and neither \
                learns anything, yet you need not download everything."
            .into(),
    })
}
