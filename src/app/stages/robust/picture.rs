//! Shares, liars and silence, in the picture and the tour.

use super::state::RobustScenes;
use crate::app::scene::notation::check;
use crate::app::scene::{Group, Panel, Place, Role, Stage, Text, say};
use crate::app::stages::picture::Phase;
use crate::app::stages::picture::one_sum::OneSumScheme;
use crate::engine::catalog::{Listing, ServerId};
use crate::engine::field::Element;
use crate::engine::schemes::robust::polynomial::point;

impl RobustScenes {
    fn example_polynomial(&self) -> Text {
        let coefficients = self.user.polynomial(self.example());
        Text::from("f(x) = ") + self.written(&coefficients, Some(coefficients.len() - 1))
    }

    /// What the user does with the answers, and what the user finds out about the servers.
    fn decoding(&self, part: Option<usize>) -> (Group, Group) {
        let Ok((recovery, polynomial)) = &self.outcome().decoded else {
            return (vec![Text::styled("give up: too many faults", Role::Bad)], Vec::new());
        };
        let power = part.map(|part| self.tolerance().colluding + part);
        let mut work = vec![Text::from("fit ") + self.written(polynomial, power)];
        work.extend(part.map(|part| {
            let value = recovery.message.padded(part);
            let is_true = value == self.stored(self.instance.theta, part);
            say!(
                "{symbol} = *{value}* {check}",
                symbol = self.wanted_symbol(part),
                value = self.shown(value),
                check = check(is_true)
            )
        }));
        let found = recovery.faults.in_words().map(|words| say!("find that {words}", words));
        (work, Vec::from_iter(found))
    }

    fn outcome_of_check(&self) -> Text {
        match &self.outcome().decoded {
            Err(_) => "More servers are at fault than you allowed for. Too few answers agree, so you give up.".into(),
            Ok((recovery, _)) => match (recovery.faults.in_words(), recovery.spare) {
                (Some(words), _) => say!("From the points that are off it or missing, you conclude that {words}.", words),
                (None, 0) => "Here no answer is left over, so a lie would go unnoticed.".into(),
                (None, _) => "The answers that are left over lie on it too, so you see no sign of a lie.".into(),
            },
        }
    }
}

impl OneSumScheme for RobustScenes {
    fn listing(&self) -> &Listing {
        self.listing()
    }

    fn factors(&self, server: ServerId) -> &[Element] {
        &self.queries[server.offset()].values
    }

    fn received(&self, server: ServerId) -> Option<Element> {
        self.outcome().received[server.offset()]
    }

    fn work(&self, place: Place) -> (Group, Group, Vec<ServerId>) {
        let server = ServerId::at(place.step.min(self.queries.len() as u128 - 1) as usize);
        match place.stage {
            Stage::Setup => Default::default(),
            Stage::Shares => (
                vec!["hide each factor in a polynomial".into()],
                vec![self.example_polynomial()],
                Vec::new(),
            ),
            Stage::Send => {
                let share = self.shown(self.factors(server)[self.example()]);
                (
                    vec![say!("send f({x}) = {share}", x = point(server), share)],
                    vec![self.example_polynomial()],
                    vec![server],
                )
            }
            Stage::Answers => {
                let heard =
                    self.received(server).map_or("nothing".into(), |value| self.shown(value));
                (
                    vec![say!("hear {heard}", heard = Text::styled(heard, Role::Side))],
                    Vec::new(),
                    vec![server],
                )
            }
            stage => {
                let part = if stage == Stage::Decode {
                    (place.step as usize).checked_sub(1)
                } else {
                    Some(0)
                };
                let (work, found) = self.decoding(part);
                (work, found, Vec::new())
            }
        }
    }

    fn stops(&self) -> Vec<(Phase, Place, Panel)> {
        let last = self.queries.len() as u128 - 1;
        let stop = |phase, stage, step, title: &'static str, text: Text| {
            (phase, Place { stage, step }, Panel::new(title).text(text))
        };
        let colluding = self.tolerance().colluding;
        let mut stops = vec![
            stop(Phase::Disguise, Stage::Shares, 0, "Hide your choice in polynomials", say!(
                "What you want is a sum of the lists, with a factor for each list. Those factors are your secret. Put \
                 each factor on top of a polynomial f, and fill the lowest {colluding} coefficient(s) at random.",
                colluding
            )),
            stop(Phase::Ask, Stage::Send, 0, "Each server gets one point", "Server 1 gets the value of every \
                polynomial at one point. The random coefficients make those values pure chance.".into()),
            stop(Phase::Ask, Stage::Send, last, "All the queries are sent", match colluding {
                1 => "Each other server gets the values at a point of its own. One point says nothing about the top of a \
                      polynomial, so no server's guess has moved.".into(),
                _ => say!(
                    "Each other server gets the values at a point of its own. Even {colluding} servers together have \
                     too few points to see past {colluding} random coefficients, so no guess has moved.",
                    colluding
                ),
            }),
            stop(Phase::Answer, Stage::Answers, 0, "A server answers", "A server multiplies each list by the value that \
                it got, and sends the total. A sum of polynomials is a polynomial, so every true answer is a point on \
                one curve.".into()),
            stop(Phase::Answer, Stage::Answers, last, "All the answers", "Now every server has had its turn. You \
                cannot tell a lie from one answer alone.".into()),
            stop(Phase::Decode, Stage::Decode, 0, "Fit the curve", say!(
                "Any {terms} true answers fix the curve. {outcome}",
                terms = self.user.decoder().terms,
                outcome = self.outcome_of_check()
            )),
        ];
        if self.outcome().decoded.is_ok() {
            stops.push(stop(Phase::Decode, Stage::Decode, 1, "Read off what you want", say!(
                "Your factors stood above the random coefficients. So at that power of x, the curve has your factors \
                 times the data. That is {symbol}, the number that we set out to follow.",
                symbol = self.wanted_symbol(0)
            )));
        }
        stops
    }
}
