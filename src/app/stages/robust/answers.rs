//! Stage 6: the answers arrive as points, and any server can be made to lie.

use std::sync::Arc;

use super::points::{Dot, Plane};
use super::state::RobustScenes;
use crate::app::keys::{Action, Direction};
use crate::app::scene::notation::{modulo, operand, signed_terms};
use crate::app::scene::{Panel, Role, Scene, Text, say};
use crate::app::stages::Chapter;
use crate::engine::catalog::{Message, ServerId};
use crate::engine::field::Sign;
use crate::engine::protocol::{Conduct, Position};

pub struct RobustAnswers(pub Arc<RobustScenes>);

impl RobustAnswers {
    /// With the data, if that is a few symbols.
    fn title(&self) -> Text {
        let scenes = &self.0;
        let datasets = scenes.listing().datasets();
        if scenes.parts() > 1 || datasets > 4 || scenes.field().order() > 256 {
            return "The answers, as points".into();
        }
        let held = (0..datasets).map(Message::at).map(|dataset| {
            say!("{dataset} = {value}", dataset, value = scenes.shown(scenes.stored(dataset, 0)))
        });
        say!("The answers, as points. The data is {held}", held = Text::joined(held, ", "))
    }

    fn inner_product(&self, server: ServerId) -> Text {
        let scenes = &self.0;
        let listing = scenes.listing();
        let query = &scenes.queries[server.offset()];
        let product = |(dataset, part, share): (_, Position, _)| {
            let symbol = scenes.stored(dataset, part.offset() as usize);
            (Sign::Plus, format!("{}·{}", operand(listing, share), operand(listing, symbol)).into())
        };
        let shown = if scenes.field().order() > 1 << 20 { 1 } else { 8 };
        say!(
            "{terms}{more} = *{total}*{modulo}",
            terms = signed_terms(query.terms().take(shown).map(product)),
            more = if query.values.len() > shown { " + …" } else { "" },
            total = scenes.shown(scenes.outcome().honest[server.offset()]),
            modulo = modulo(listing)
        )
    }
}

impl Chapter for RobustAnswers {
    fn steps(&self) -> u128 {
        self.0.queries.len() as u128
    }

    fn scene(&self, step: u128) -> Scene<'_> {
        let (scenes, server) = (&self.0, ServerId::at(step as usize));
        let received = &scenes.outcome().received;
        let dot = |own: ServerId| {
            Some((
                own,
                received[own.offset()]?,
                if own == server { Dot::Current } else { Dot::Plain },
            ))
        };
        let dots = (0..=server.offset()).map(ServerId::at).filter_map(dot).collect();
        let plane = Plane { title: self.title(), dots, focus: server, takes_faults: true };
        let text = say!(
            "{server} multiplies each symbol by its secret share, and adds up. A sum of \
             polynomials is a polynomial. So all true answers are points of one polynomial.",
            server
        );
        let sent = match (scenes.instance.settings.faults.of(server), received[server.offset()]) {
            (Conduct::Lying, Some(lie)) => say!(", but it sends {lie}", lie = scenes.shown(lie)),
            (Conduct::Silent, _) => say!(", but it sends nothing"),
            _ => Text::default(),
        };
        let note = Panel::new(say!("{server} · answer", server))
            .text(text)
            .item("  ", self.inner_product(server) + sent.with_default_role(Role::Bad));
        let run = scenes.user.runs.length;
        let runs = Panel::new("With longer data").text(say!(
            "Each part is a *run* of {run} symbols, and gets {run} such answers. The first is shown.",
            run
        ));
        let details = Vec::from_iter((run > 1).then_some(runs));
        Scene { main: plane.drawn(scenes), note, details, status: scenes.planted() }
    }
}

impl RobustScenes {
    /// What the learner has planted, and how to plant more.
    pub fn planted(&self) -> Text {
        let [enter, next] = [Action::Open, Action::Server(Direction::Forward)].map(Text::key);
        match self.instance.settings.faults.in_words() {
            Some(words) => say!(
                "planted: {words} · {enter} changes it · {next} picks another",
                words = Text::styled(words, Role::Bad),
                enter,
                next
            ),
            None => {
                say!("{enter} makes a server lie, then fall silent · {next} picks one", enter, next)
            }
        }
    }
}
