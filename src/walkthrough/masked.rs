//! The stages of Theorem 2's scheme: one table of coefficients, sent, answered and subtracted.

use std::sync::{Arc, OnceLock};

use super::notation::{digit_count, element, modulo, operand, positioned, reading, signed_terms};
use super::{
    Cell, Chapter, Expected, Grid, Hidden, Main, Mark, Middle, Panel, Question, Role, Row, Scene,
    Spot, Stage, Text, gauge, lab, say, texts,
};
use crate::catalog::Listing;
use crate::error::Result;
use crate::field::{Element, Sign, Symbols};
use crate::format::counted;
use crate::instance::{Cost, Instance, MaskedParties};
use crate::protocol::Position;
use crate::protocol::masked::Coefficients;
use crate::scheme::{Message, ServerId};

mod compress;

/// The most terms of an inner product that are written out.
const MOST_TERMS: usize = 8;

struct Live {
    instance: Arc<Instance>,
    parties: MaskedParties,
    queries: Vec<Coefficients>,
    /// The first symbol of each server's answer, once it has been needed.
    answers: Vec<OnceLock<Symbols>>,
    /// With a source: W_θ, from a whole run on the codes.
    decompressed: Option<Symbols>,
}

pub(super) fn middle(instance: &Arc<Instance>) -> Result<Middle> {
    let parties = instance.masked_parties(if instance.source.is_some() { u64::MAX } else { 1 })?;
    let queries: Vec<_> =
        instance.shape.server_ids().map(|server| parties.user.query(server)).collect();
    let whole_run = || {
        instance.decompressed(parties.user.decode(
            &queries.iter().map(|query| parties.server().answer(query)).collect::<Vec<_>>(),
        ))
    };
    let decompressed = instance.source.as_ref().map(|_| whole_run()).transpose()?;
    let runs = parties.user.runs;
    let cost = Cost {
        runs,
        download: u128::from(runs.length) * queries.len() as u128,
        ..instance.cost(instance.scheme)
    };
    let live = Arc::new(Live {
        instance: instance.clone(),
        answers: vec![OnceLock::new(); queries.len()],
        parties,
        queries,
        decompressed,
    });

    let mut chapters: Vec<(Stage, Box<dyn Chapter>)> = Vec::new();
    if let Some(source) = &instance.source {
        chapters.push((
            Stage::Compress,
            Box::new(compress::Compress { live: live.clone(), source: source.clone() }),
        ));
    }
    chapters.extend(
        [Stage::Send, Stage::Answers, Stage::Decode]
            .map(|stage| (stage, Box::new(Steps { live: live.clone(), stage }) as _)),
    );
    Ok(Middle { chapters, preview: live.preview(), cost, live: None })
}

impl Live {
    /// Of what the servers compute on, which with a source is the codes.
    fn listing(&self) -> &Listing {
        self.parties.catalog.listing()
    }

    fn answer(&self, server: ServerId) -> &Symbols {
        self.answers[server.offset()]
            .get_or_init(|| self.parties.server().answer_start(&self.queries[server.offset()], 1))
    }

    fn shown_answer(&self, server: ServerId) -> String {
        element(self.listing(), self.answer(server).padded(0))
    }

    /// The first symbol of the run that `server` gives away, as the user decodes it.
    fn decoded(&self, server: ServerId) -> Element {
        self.parties
            .user
            .decode(&[ServerId::FIRST, server].map(|server| self.answer(server).clone()))
            .padded(0)
    }

    fn stored(&self, message: Message, position: Position) -> Element {
        self.parties.catalog.symbol(message, self.parties.user.runs.start(position))
    }

    /// The symbol of W_θ that `server`, any but the first, gives away.
    fn wanted_symbol(&self, server: ServerId) -> Text {
        Text::styled(positioned(self.instance.theta, server.offset() as u64), Role::Desired)
    }

    fn preview(&self) -> Panel {
        let second = ServerId::at(1);
        let result = say!(
            "{symbol} = *{value}*{modulo}",
            symbol = self.wanted_symbol(second),
            value = element(self.listing(), self.decoded(second)),
            modulo = modulo(self.listing())
        );
        Panel::default().table(
            Vec::new(),
            [
                texts![
                    say!("  {server} answers", server = ServerId::FIRST),
                    say!("a random mix = {value}", value = self.shown_answer(ServerId::FIRST))
                        .tinted(Role::Side)
                ],
                texts![
                    say!("  {second} answers", second),
                    say!(
                        "that mix + {symbol} = {value}",
                        symbol = self.wanted_symbol(second),
                        value = self.shown_answer(second)
                    )
                ],
                texts!["  so you alone know", result],
            ],
        )
    }

    /// A row for each coefficient and a column for each server, of which `sent` have their query and `answered` have answered.
    fn grid(
        &self,
        current: ServerId,
        sent: usize,
        answered: usize,
        used: Option<ServerId>,
    ) -> Main<'_> {
        let (count, listing) = (self.queries[0].values.len(), self.listing());
        let width = 1 + digit_count(listing.field().order() - 1);
        let row = move |row: u128| {
            let (message, position) = self.queries[0].target(row as usize);
            let label = match row as usize == count {
                true => "answer".to_owned(),
                // The data is shown while the servers work on it, and is not the user's to see after that.
                false if answered == 0 || used.is_some() => positioned(message, position.number()),
                false => format!(
                    "{} = {}",
                    positioned(message, position.number()),
                    element(listing, self.stored(message, position))
                ),
            };
            Row {
                labels: vec![label],
                ruled: row == 0 || row as usize == count,
                widths: [width; 2],
            }
        };
        let cell = move |Spot { row, column }| {
            let (server, place) = (ServerId::at(column), row as usize);
            let (mark, role) = match server {
                _ if server == current => (Mark::Current, Role::Current),
                _ if Some(server) == used => (Mark::Used, Role::Side),
                _ => (Mark::None, Role::Plain),
            };
            let marked = self.parties.user.marked_place(server) == Some(place);
            let (mark, text) = match self.queries[column].values.get(place) {
                Some(&value) if column < sent && marked => (
                    Mark::None,
                    Text::styled(
                        element(listing, value),
                        if server == current { Role::Changed } else { Role::Desired },
                    ) + Text::styled(" (+1)", Role::Desired),
                ),
                Some(&value) if column < sent => {
                    (Mark::None, Text::styled(element(listing, value), role))
                }
                None if column < answered => (mark, Text::styled(self.shown_answer(server), role)),
                _ => return Cell::waiting(),
            };
            Cell { mark, text: Text::from("\u{a0}") + text, ..Cell::default() }
        };
        let focus_row =
            if answered > 0 { count } else { self.parties.user.marked_place(current).unwrap_or(0) };
        Main::Grid(Grid {
            title: "The coefficient that each server gets for each symbol".into(),
            label_headings: texts!["symbol"],
            headings: self.instance.shape.server_ids().map(Text::from).collect(),
            inseparable: false,
            rows: count as u128 + 1,
            focus: Spot { row: focus_row as u128, column: current.offset() },
            value_width: 0,
            row: Box::new(row),
            cell: Box::new(cell),
            caption: Box::new(|_| Text::default()),
        })
    }

    fn send(&self, server: ServerId) -> Scene<'_> {
        let count = self.queries[0].values.len();
        let text = match server {
            ServerId::FIRST => say!(
                "Cut each message into N − 1 = {parts}, and draw a random coefficient for each: {count} in all. This \
                 list is the *mask*. {server} gets it as it is, so it learns nothing.",
                parts = counted(self.parties.user.runs.positions, "part"),
                count,
                server
            ),
            _ => say!(
                "{server} gets the same mask, with 1 added to the coefficient of {symbol}. A random number plus 1 is just \
                 as random, so this server learns nothing either.",
                server,
                symbol = self.wanted_symbol(server)
            ),
        };
        Scene {
            main: self.grid(server, server.number(), 0, None),
            note: Panel::new(say!("{server} · query", server)).text(text),
            details: vec![Panel::new("Why any function will do").text(
                "Nothing here relies on how the messages depend on each other. Each is simply computed by the server, and treated as data.",
            )],
            status: gauge("queries sent", server.number() as u128, self.queries.len() as u128, Role::Current),
        }
    }

    fn reply(&self, server: ServerId) -> Scene<'_> {
        let (listing, query, servers) =
            (self.listing(), &self.queries[server.offset()], self.queries.len());
        let product = |(message, position, factor)| {
            (
                Sign::Plus,
                format!(
                    "{}·{}",
                    operand(listing, factor),
                    operand(listing, self.stored(message, position))
                )
                .into(),
            )
        };
        let shown = if listing.field().order() > 1 << 20 { 2 } else { MOST_TERMS };
        let mut sum = signed_terms(query.terms().take(shown).map(product))
            + if query.values.len() > shown { " + …" } else { "" };
        let mut text = say!(
            "{server} works out every message, multiplies each symbol by its coefficient, and sends the total.",
            server
        );
        if let Some(pad) = &self.parties.pad {
            sum += Text::from(" + ") + Text::styled(operand(listing, pad.padded(0)), Role::Side);
            text += say!(
                " It adds a random {pad} that all servers share and you never see.",
                pad = Text::styled("pad", Role::Side)
            );
        }
        let mut note = Panel::new(say!("{server} · answer", server)).text(text).item(
            "  ",
            sum + say!(
                " = *{total}*{modulo}",
                total = self.shown_answer(server),
                modulo = modulo(listing)
            ),
        );
        let run = self.parties.user.runs.length;
        if run > 1 {
            note = note.text(say!("Each part is a *run* of {run} symbols, and gets {run} such answers. The first is shown.", run));
        }
        let formulas =
            listing.all().iter().filter(|&message| listing.entry(message).formula.is_some());
        let formulas = Panel::new("The functions")
            .table(Vec::new(), formulas.map(|message| texts![listing.describe(message)]));
        Scene {
            main: self.grid(server, servers, server.number(), None),
            note,
            details: (listing.messages() > listing.datasets())
                .then_some(formulas)
                .into_iter()
                .collect(),
            status: gauge(
                "downloaded",
                server.number() as u128 * u128::from(run),
                servers as u128 * u128::from(run),
                Role::Side,
            ) + " symbols",
        }
    }

    fn subtract(&self, server: ServerId) -> Scene<'_> {
        let (listing, theta, servers) = (self.listing(), self.instance.theta, self.queries.len());
        let (symbol, value) = (self.wanted_symbol(server), self.decoded(server));
        let answer = |server| operand(listing, self.answer(server).padded(0));
        let units =
            Some(reading(listing, theta, value)).filter(|text| *text != element(listing, value));
        let note = Panel::new(say!("{server} · decode", server))
            .text(say!(
                "The queries of {server} and {first} differ only at {symbol}. So in the difference of their answers everything else cancels{pad}.",
                server, first = ServerId::FIRST, symbol, pad = if self.parties.pad.is_some() { ", the pad included" } else { "" }
            ))
            .item("  ", say!(
                "{symbol} = {own} − {first} = *{value}*{modulo}{units} {check}",
                symbol,
                own = answer(server),
                first = Text::styled(answer(ServerId::FIRST), Role::Side),
                value = element(listing, value),
                modulo = modulo(listing),
                units = units.map_or(String::new(), |units| format!(", which stands for {units}")),
                check = super::notation::check(value == self.stored(theta, Position::at(server.offset() as u64 - 1))),
            ));
        Scene {
            main: self.grid(server, servers, servers, Some(ServerId::FIRST)),
            note,
            details: vec![lab::what_the_user_learns(&self.parties)],
            status: gauge("decoded", server.offset() as u128, servers as u128 - 1, Role::Desired),
        }
    }
}

/// Send and Answers have a step for each server, and Decode one for each but the first.
struct Steps {
    live: Arc<Live>,
    stage: Stage,
}

impl Chapter for Steps {
    fn steps(&self) -> u128 {
        let decompresses = self.live.decompressed.is_some();
        self.live.queries.len() as u128 - u128::from(self.stage == Stage::Decode && !decompresses)
    }

    fn asks(&self) -> bool {
        self.stage == Stage::Decode
    }

    fn question(&self, step: u128) -> Option<Question> {
        let (live, server) = (&self.live, ServerId::at(step as usize + 1));
        (self.stage == Stage::Decode && server.offset() < live.queries.len()).then(|| Question {
            prompt: say!(
                "From the answers, what is {symbol}{modulo}?",
                symbol = live.wanted_symbol(server),
                modulo = modulo(live.listing())
            ),
            hint: say!(
                "Subtract {first}'s answer from {server}'s.",
                first = ServerId::FIRST,
                server
            ),
            expected: Expected::value(live.listing(), live.decoded(server)),
            hidden: Hidden::Nothing,
        })
    }

    fn scene(&self, step: u128) -> Scene<'_> {
        let (live, step) = (&self.live, step as usize);
        match (self.stage, &live.decompressed) {
            (Stage::Send, _) => live.send(ServerId::at(step)),
            (Stage::Answers, _) => live.reply(ServerId::at(step)),
            (_, Some(message)) if step + 1 == live.queries.len() => compress::undone(live, message),
            _ => live.subtract(ServerId::at(step + 1)),
        }
    }
}
