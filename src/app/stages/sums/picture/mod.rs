//! The picture of a scheme that asks for the paper's table of sums.

mod moment;
mod narration;
mod stops;

use std::sync::Arc;

use super::visit_order::{Pick, VisitOrder};
use super::{TreeParties, identity, message};
use crate::app::scene::notation::{
    Piece, brief, check, compact, modulo, operand, reading, short_position, signed_terms,
};
use crate::app::scene::{Group, Place, Role, ServerActivity, Stage, Text, Wire, WireState, say};
use crate::app::stages::picture::{Illustrator, Phase, Sketch, TourStop, at_rest};
use crate::app::stages::{Chapter, ceiling};
use crate::engine::catalog::ServerId;
use crate::engine::construction::{Order, SumId, Vertex};
use crate::engine::protocol::{Cost, Position, SeenTerm};
use crate::engine::schemes::tree::QueryEntries;
use moment::Moment;
use stops::Stop;

/// What a scheme's servers send in place of plain sums, if they compress their answers.
pub trait CodedAnswers {
    /// The bytes that `vertex` is answered with.
    fn length(&self, vertex: Vertex) -> usize;

    /// The start of the run that comes out of the answer to `sum`, and whether all of it is true.
    fn decoded(&self, sum: SumId) -> (Text, bool);
}

pub struct TreeIllustrator {
    parties: Arc<TreeParties>,
    codes: Option<Arc<dyn CodedAnswers>>,
    cost: Cost,
    desired: VisitOrder,
    kept: VisitOrder,
    dropped: VisitOrder,
    /// The sum that holds the symbol which the tour follows.
    followed: SumId,
    stops: Vec<Stop>,
}

impl TreeIllustrator {
    pub fn new(
        parties: Arc<TreeParties>,
        cost: Cost,
        codes: Option<Arc<dyn CodedAnswers>>,
    ) -> Self {
        let [desired, kept, dropped] = [Pick::Desired, Pick::Kept, Pick::Dropped]
            .map(|pick| VisitOrder::new(parties.tree(), &[pick]));
        let followed = stops::sum_to_follow(&parties, &desired);
        let mut illustrator =
            Self { parties, codes, cost, desired, kept, dropped, followed, stops: Vec::new() };
        illustrator.stops = illustrator.plan_stops();
        illustrator
    }

    fn seen(&self, sum: SumId) -> Text {
        let piece = |term: SeenTerm| Piece {
            symbol: short_position(term.message, term.position),
            ..Piece::seen(term)
        };
        brief(self.parties.user.seen(sum).into_iter().map(piece))
    }

    fn unsigned(&self, sum: SumId) -> Text {
        self.parties.write().sum_in(Stage::Indices, sum)
    }

    /// The value of `sum`, or the size of its code.
    fn value(&self, sum: SumId) -> Text {
        match &self.codes {
            Some(codes) => say!("{count} byte(s)", count = codes.length(sum.vertex)),
            None => self.parties.shown(self.parties.value(sum, 0)),
        }
    }

    fn equation(&self, sum: SumId) -> Text {
        self.parties.write().sum(sum)
            + if self.codes.is_some() { " in " } else { " = " }
            + self.value(sum)
    }

    fn position_of(&self, sum: SumId) -> Text {
        let position = self.parties.user.recipe(sum).position;
        Text::styled(short_position(self.parties.tree().theta, position), Role::Desired)
    }

    /// What the user does at `moment`, and what the user alone knows about that.
    fn work(&self, moment: Moment) -> (Group, Group) {
        let write = self.parties.write();
        let Some(sum) = moment.sum else { return (self.work_done(moment.phase), Vec::new()) };
        let server = sum.vertex.server;
        match moment.phase {
            Phase::Plan => {
                let written =
                    |sum| if moment.is_signing { write.sum(sum) } else { self.unsigned(sum) };
                let side = moment.side().map(|side| {
                    say!(
                        "{side} comes from {parent}",
                        side = written(side).with_role(Role::Side),
                        parent = side.vertex.server
                    )
                });
                (
                    vec![
                        say!("plan for {server}:", server),
                        written(sum).with_default_role(Role::Current),
                    ],
                    Vec::from_iter(side),
                )
            }
            Phase::Disguise => {
                let tree = self.parties.tree();
                let message = if tree.is_desired(sum) {
                    tree.theta
                } else {
                    sum.messages.lowest().expect("a sum has a term")
                };
                let index = tree.term(sum, message).index;
                let secret = &self.parties.user.secret;
                let read = signed_terms([(
                    secret.sign(index),
                    short_position(message, secret.position(message, index)).into(),
                )]);
                (
                    vec![
                        Text::from("plan ") + write.sum(sum),
                        "but send".into(),
                        self.seen(sum).with_role(Role::Current),
                    ],
                    vec![say!("{symbol} is {read}", symbol = write.symbol(sum, message), read)],
                )
            }
            Phase::Drop if self.parties.layout().is_dropped(sum) => {
                (vec!["do without".into(), write.sum(sum)], Vec::new())
            }
            Phase::Drop => (vec!["still need".into(), write.sum(sum)], Vec::new()),
            Phase::Rebuild => {
                let [_, in_numbers] = identity::sides(&self.parties, sum);
                (
                    vec![
                        Text::from("rebuild ") + write.sum(sum),
                        Text::from("= ")
                            + in_numbers
                            + " = "
                            + self.value(sum).with_role(Role::Strong),
                    ],
                    Vec::new(),
                )
            }
            Phase::Decode => self.decoding(sum),
            _ => (vec!["hear".into(), self.equation(sum)], Vec::new()),
        }
    }

    fn work_done(&self, phase: Phase) -> Group {
        let layout = self.parties.layout();
        let count = |count: u128| compact(count);
        vec![match phase {
            Phase::Want => return Vec::new(),
            Phase::Plan => {
                say!("plan {count} sum(s) for each server", count = count(layout.asked()))
            }
            Phase::Disguise => "disguise every sum, and sort them".into(),
            Phase::Ask => "send each server its query".into(),
            Phase::Drop => {
                say!("expect {count} answer(s) from each", count = count(layout.answered()))
            }
            Phase::Answer | Phase::Rebuild => "have every answer".into(),
            Phase::Decode | Phase::Count => {
                say!("have all of {wanted}", wanted = self.parties.write().desired())
            }
        }]
    }

    fn decoding(&self, sum: SumId) -> (Group, Group) {
        let parties = &*self.parties;
        let (listing, theta) = (parties.listing(), parties.tree().theta);
        let recipe = parties.user.recipe(sum);
        let symbol = parties.write().symbol(sum, theta);
        let mut work = vec![self.equation(sum)];
        work.extend(recipe.side.map(|(side, _)| self.equation(side).with_role(Role::Side)));
        let (result, is_true) = match (&self.codes, parties.decoded(&recipe, 0)) {
            (Some(codes), _) => codes.decoded(sum),
            (None, Err(unknown)) => return (work, vec![identity::excuse(unknown)]),
            (None, Ok(value)) => {
                let own = operand(listing, parties.field().signed(recipe.sigma, value));
                work.extend(recipe.side.map(|_| say!("so {symbol} = *{own}*", symbol, own)));
                (reading(listing, theta, value).into(), parties.truth(&recipe, 0) == value)
            }
        };
        let place = self.position_of(sum);
        let meaning = say!(
            "{symbol} is {place}",
            symbol,
            place = signed_terms([(recipe.sigma, place.clone())])
        );
        (work, vec![meaning, place + " = " + result.with_role(Role::Strong) + " " + check(is_true)])
    }

    /// How many of its sums `server` has answered at `moment`.
    fn answered_by(&self, server: ServerId, moment: Moment) -> u128 {
        let layout = self.parties.layout();
        let shape = layout.shape;
        match (moment.phase.cmp(&Phase::Answer), moment.sum) {
            (std::cmp::Ordering::Less, _) => 0,
            (std::cmp::Ordering::Equal, Some(current)) => {
                let level = current.vertex.level;
                let earlier =
                    shape.per_server(|own| if own < level { layout.kept(own) } else { 0 });
                let in_block = u128::from(shape.branches(level)) * layout.kept(level) as u128;
                let done = self.kept.count_through(current) - earlier * shape.servers() as u128;
                earlier + done.saturating_sub(server.offset() as u128 * in_block).min(in_block)
            }
            _ => layout.answered(),
        }
    }

    fn activity(&self, server: ServerId, moment: Moment) -> ServerActivity {
        let layout = self.parties.layout();
        let own =
            moment.sum.into_iter().chain(moment.side()).find(|sum| sum.vertex.server == server);
        let answered = self.answered_by(server, moment);
        let doing = match own {
            Some(sum) if layout.is_dropped(sum) => {
                let verb = if moment.phase == Phase::Drop { "leaves out" } else { "left out" };
                vec![verb.into(), self.seen(sum).with_role(Role::Dropped)]
            }
            Some(sum) if moment.phase == Phase::Drop => vec!["must answer".into(), self.seen(sum)],
            Some(sum) => vec![
                "is asked for".into(),
                self.seen(sum).with_role(Role::Current),
                Text::from("replies ") + self.value(sum).with_role(Role::Side),
            ],
            None => {
                let first = layout.shape.server_sums(server).next().expect("a query has a sum");
                let more = (layout.asked() > 1)
                    .then(|| say!("and {count} more", count = compact(layout.asked() - 1)));
                ["is asked for".into(), self.seen(first)].into_iter().chain(more).collect()
            }
        };
        let state = |is_now| if is_now { WireState::Carrying } else { WireState::Used };
        let is_answering = moment.phase == Phase::Answer
            && (moment.sum.is_none() || own.is_some_and(|sum| !layout.is_dropped(sum)));
        ServerActivity {
            doing,
            query: Wire::new(
                state(moment.phase == Phase::Ask),
                say!("{count} sum(s)", count = compact(layout.asked())),
            ),
            answer: match answered {
                0 => Wire::default(),
                count => Wire::new(
                    state(is_answering),
                    say!("{count} answer(s)", count = compact(count)),
                ),
            },
            is_involved: own.is_some(),
        }
    }

    fn tally(&self, moment: Moment) -> Vec<Text> {
        let parties = &*self.parties;
        let decoded = match (moment.phase, moment.sum) {
            (Phase::Decode, Some(sum)) => self.desired.count_through(sum),
            (Phase::Rebuild, Some(sum)) => {
                let first =
                    sum.vertex.sum(parties.tree().sum_at(Order::SubBlocks, sum.vertex.level, 0));
                self.desired.count_through(first) - 1
            }
            (Phase::Decode | Phase::Count, None) => self.desired.steps(),
            _ => 0,
        };
        let current = moment
            .sum
            .filter(|_| moment.phase == Phase::Decode)
            .map(|sum| parties.user.recipe(sum));
        let result = message::so_far(parties, &self.desired, decoded, current.as_ref());
        let answers: u128 = parties
            .tree()
            .shape()
            .server_ids()
            .map(|server| self.answered_by(server, moment))
            .sum();
        let count = match moment.phase {
            Phase::Count => ceiling::beside_rate(&parties.instance, self.cost),
            // Codes are counted in bytes, and only once all have come.
            _ if self.codes.is_some() => return vec![result],
            _ => say!("{count} downloaded", count = answers * u128::from(parties.user.runs.length)),
        };
        vec![result, count]
    }

    fn drawn(&self, moment: Moment) -> Sketch {
        let (mut work, secret) = self.work(moment);
        if matches!(moment.phase, Phase::Rebuild | Phase::Decode)
            && moment.sum.is_some()
            && self.codes.is_none()
        {
            let note = modulo(self.parties.listing());
            work.last_mut()
                .filter(|_| note.len() <= 10)
                .into_iter()
                .for_each(|line| *line += Text::styled(note.clone(), Role::Muted));
        }
        let is_asked = moment.phase >= Phase::Ask;
        let servers = match is_asked {
            true => self
                .parties
                .tree()
                .shape()
                .server_ids()
                .map(|server| self.activity(server, moment))
                .collect(),
            false => at_rest(&self.parties.instance),
        };
        Sketch { work, secret, servers, is_asked, map: moment.map(), tally: self.tally(moment) }
    }
}

impl Illustrator for TreeIllustrator {
    fn sketch(&self, place: Place, chapter: &dyn Chapter) -> Sketch {
        let tree = self.parties.tree();
        let sum = chapter.subject(place.step);
        let at = |phase, sum| Moment::new(tree, phase, sum);
        self.drawn(match place.stage {
            Stage::Setup => at(Phase::Want, None),
            Stage::Indices => at(Phase::Plan, sum),
            Stage::Signs | Stage::Compress => Moment { is_signing: true, ..at(Phase::Plan, sum) },
            // A query leaves only once it is whole.
            Stage::Send if place.step + 1 == chapter.steps() => at(Phase::Ask, None),
            Stage::Send => at(Phase::Disguise, sum),
            Stage::Redundancy => at(Phase::Drop, sum),
            Stage::Answers => at(Phase::Answer, sum),
            // A dropped sum that holds a wanted symbol has two steps, and the second decodes it.
            Stage::Decode => match sum
                .filter(|&sum| tree.is_desired(sum))
                .and_then(|sum| chapter.step_for(sum, 0))
            {
                Some(step) if step == place.step => at(Phase::Decode, sum),
                _ => at(Phase::Rebuild, sum),
            },
            _ => at(Phase::Count, None),
        })
    }

    fn followed(&self) -> Position {
        self.parties.user.recipe(self.followed).position
    }

    fn phases(&self) -> Vec<Phase> {
        self.stops.iter().map(|&stop| self.moment_of(stop).phase.max(Phase::Plan)).collect()
    }

    fn stop(&self, at: usize) -> TourStop {
        let stop = self.stops[at];
        let moment = self.moment_of(stop);
        let stage = match moment.phase {
            _ if moment.is_signing => Stage::Signs,
            Phase::Want | Phase::Plan => Stage::Indices,
            Phase::Disguise | Phase::Ask => Stage::Send,
            Phase::Drop => Stage::Redundancy,
            Phase::Answer => Stage::Answers,
            Phase::Rebuild | Phase::Decode | Phase::Count => Stage::Decode,
        };
        let mut sketch = self.drawn(moment);
        if matches!(stop, Stop::Names) {
            let symbol = self.parties.write().symbol(self.followed, self.parties.tree().theta);
            sketch.work = vec![say!(
                "name for {position}: {symbol}",
                position = self.position_of(self.followed),
                symbol
            )];
        }
        TourStop {
            note: self.narration(stop),
            sketch,
            place: Place { stage, step: Place::LAST },
            sum: moment.sum,
        }
    }
}
