//! The mask, in the picture and the tour.

use super::state::MaskedScenes;
use crate::app::scene::notation::{check, element, modulo, operand};
use crate::app::scene::{Group, Panel, Place, Role, Stage, Text, say};
use crate::app::stages::picture::Phase;
use crate::app::stages::picture::one_sum::{OneSumScheme, factor_list};
use crate::engine::catalog::{Listing, ServerId};
use crate::engine::field::Element;
use crate::engine::protocol::Position;

impl MaskedScenes {
    /// The subtraction that gives the symbol which `server` gives away.
    fn subtraction(&self, server: ServerId) -> Group {
        let listing = self.listing();
        let [own, first] =
            [server, ServerId::FIRST].map(|server| operand(listing, self.answer(server).padded(0)));
        let value = self.decoded(server);
        let truth = self.stored(self.instance.theta, Position::at(server.offset() as u64 - 1));
        vec![
            say!("{symbol} = {own} − {first}", symbol = self.wanted_symbol(server), own, first),
            say!(
                "= *{value}* {check}",
                value = element(listing, value),
                check = check(value == truth)
            ),
        ]
    }
}

impl OneSumScheme for MaskedScenes {
    fn listing(&self) -> &Listing {
        self.listing()
    }

    fn factors(&self, server: ServerId) -> &[Element] {
        &self.queries[server.offset()].values
    }

    fn received(&self, server: ServerId) -> Option<Element> {
        Some(self.answer(server).padded(0))
    }

    fn work(&self, place: Place) -> (Group, Group, Vec<ServerId>) {
        let last = self.queries.len() - 1;
        let server = ServerId::at(place.step.min(last as u128) as usize);
        match place.stage {
            Stage::Setup => Default::default(),
            Stage::Compress => {
                (vec!["wait for the servers to compress".into()], Vec::new(), Vec::new())
            }
            Stage::Send => {
                let mask = Text::from("mask ")
                    + factor_list(self.listing(), self.factors(ServerId::FIRST));
                let added = (server != ServerId::FIRST)
                    .then(|| say!("add 1 at {symbol}", symbol = self.wanted_symbol(server)));
                (vec![mask], Vec::from_iter(added), vec![server])
            }
            Stage::Answers => {
                let value = Text::styled(self.shown_answer(server), Role::Side);
                (vec![say!("hear {value}", value)], Vec::new(), vec![server])
            }
            Stage::Decode => {
                let server = ServerId::at((server.offset() + 1).min(last));
                (self.subtraction(server), Vec::new(), vec![ServerId::FIRST, server])
            }
            _ => (vec!["have all of it".into()], Vec::new(), Vec::new()),
        }
    }

    fn stops(&self) -> Vec<(Phase, Place, Panel)> {
        let last = self.queries.len() as u128 - 1;
        let second = ServerId::at(1);
        let symbol = self.wanted_symbol(second);
        let stop = |phase, stage, step, title: &'static str, text: Text| {
            (phase, Place { stage, step }, Panel::new(title).text(text))
        };
        let pad = match self.parties.pad {
            Some(_) => {
                " It also adds a random number that all servers share, which hides the other lists from you."
            }
            None => "",
        };
        let mut stops = vec![
            stop(
                Phase::Disguise,
                Stage::Send,
                0,
                "A mask",
                say!(
                    "Cut every list that you might want into {parts} part(s), and draw a random factor for each part. These \
                 factors are the *mask*. Server 1 gets the mask, which has nothing to do with your choice.",
                    parts = last
                ),
            ),
            stop(
                Phase::Ask,
                Stage::Send,
                1,
                "The mask, plus one",
                say!(
                    "Server 2 gets the same mask, with 1 added to the factor of {symbol}. A random number plus 1 is just as \
                 random. So Server 2 also sees nothing but chance.",
                    symbol
                ),
            ),
            stop(
                Phase::Answer,
                Stage::Answers,
                0,
                "Server 1 answers",
                say!(
                    "Server 1 multiplies each part by its factor, and sends the total, {value}.{pad}",
                    value = self.shown_answer(ServerId::FIRST),
                    pad = pad
                ),
            ),
            stop(
                Phase::Answer,
                Stage::Answers,
                1,
                "Server 2 answers",
                say!(
                    "Server 2 does the same with its own factors, and sends {value}. Its total holds {symbol} once more \
                 than Server 1's total does.",
                    value = self.shown_answer(second),
                    symbol
                ),
            ),
            stop(
                Phase::Decode,
                Stage::Decode,
                0,
                "Subtract",
                say!(
                    "Subtract Server 1's answer from Server 2's answer{modulo}. Everything else cancels, and {symbol} is \
                 left. That is the number that we set out to follow.",
                    modulo = modulo(self.listing()),
                    symbol
                ),
            ),
        ];
        if last > 1 {
            let others =
                "Each further server gets the mask with 1 added at another part of what you want.";
            stops
                .insert(2, stop(Phase::Ask, Stage::Send, last, "The other servers", others.into()));
            let rest = "Each further answer, less Server 1's answer, gives one more part. Only Server 1's answer is waste.";
            stops.push(stop(
                Phase::Decode,
                Stage::Decode,
                last - 1,
                "The other parts",
                rest.into(),
            ));
        }
        stops
    }
}
