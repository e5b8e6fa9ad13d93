//! The picture of the whole protocol at any step, and the tour that goes through it.
//!
//! A scheme's [`Illustrator`] says what each party is doing. What every scheme has in common is added here: what the
//! user wants, what the servers hold, and what each of them can guess.

mod guess;
pub mod one_sum;
mod safeguard;
mod tour;

pub use guess::{Guesses, guess_lines};
pub use tour::{Phase, Tour, TourStop};

use std::sync::Arc;

use super::Chapter;
use crate::app::instance::Instance;
use crate::app::jobs::Worker;
use crate::app::scene::notation::reading;
use crate::app::scene::notation::seen_sum;
use crate::app::scene::{
    Group, Map, Panel, Picture, Place, Role, ServerActivity, ServerBox, SumState, Text, say,
};
use crate::engine::catalog::Message;
use crate::engine::format::{listed, printable};
use crate::engine::protocol::{Flaw, Position};

/// A scheme's part in the picture and the tour.
pub trait Illustrator {
    /// What the parties do at `place`, whose stage is `chapter`.
    fn sketch(&self, place: Place, chapter: &dyn Chapter) -> Sketch;

    /// The position of the symbol that the tour follows, from its list to the result.
    fn followed(&self) -> Position;

    /// The phase of each of the scheme's own stops, which come between what is wanted and the count.
    fn phases(&self) -> Vec<Phase>;

    /// The stop at this place among those.
    fn stop(&self, at: usize) -> TourStop;
}

/// The part of a picture that depends on the scheme.
pub struct Sketch {
    /// What the user is doing.
    pub work: Group,
    /// What the user knows about that, and no server does.
    pub secret: Group,
    /// One for each server.
    pub servers: Vec<ServerActivity>,
    /// Whether the servers have their queries, and so something to guess from.
    pub is_asked: bool,
    pub map: Map,
    pub tally: Vec<Text>,
}

impl Sketch {
    pub fn is_before_the_plan(&self) -> bool {
        self.map.cells.cell(0, 0, 0..1).state == SumState::Unplanned
    }
}

pub struct Pictures {
    instance: Arc<Instance>,
    pub illustrator: Box<dyn Illustrator>,
    guesses: Guesses,
}

impl Pictures {
    pub fn new(
        instance: Arc<Instance>,
        illustrator: Box<dyn Illustrator>,
        worker: &Worker,
    ) -> Self {
        Self { guesses: Guesses::new(instance.clone(), worker), instance, illustrator }
    }

    /// With a `flaw`, the servers' boxes show the queries that they would get with that safeguard off.
    pub fn finish(&self, sketch: Sketch, flaw: Option<Flaw>) -> Picture {
        let instance = &self.instance;
        let listing = instance.listing();
        let names: Vec<_> = listing.all().map(|message| message.to_string()).collect();
        let guesses = sketch.is_asked.then(|| self.guesses.under(flaw));
        let server_box = |(server, mut activity): (_, ServerActivity)| {
            let guess = match &guesses {
                None => guess_lines(&names, &Vec::from_iter(listing.all())),
                Some(None) => vec![Text::styled("its guess: …", Role::Muted)],
                Some(Some(Err(_))) => {
                    vec![Text::styled("its guess is too large to work out", Role::Muted)]
                }
                Some(Some(Ok(guesses))) => {
                    let own = guesses.of(server);
                    if flaw.is_some_and(|flaw| flaw != Flaw::Collusion) {
                        let start = own
                            .start
                            .iter()
                            .map(|sum| seen_sum(sum, |_| None).with_default_role(Role::Bad));
                        activity.doing = std::iter::once("would get".into()).chain(start).collect();
                    }
                    guess_lines(&names, &own.possible)
                }
            };
            let conduct = instance.settings.faults.of(server);
            ServerBox { server, conduct, holds: self.holdings(), activity, guess }
        };
        let wanted = Text::styled(printable(&listing.describe(instance.theta)), Role::Desired);
        let secret = match flaw {
            Some(flaw) => vec![Text::styled(safeguard::careless_deed(flaw), Role::Bad)],
            None => sketch.secret,
        };
        Picture {
            you: vec![vec![Text::from("want ") + wanted], sketch.work, secret],
            servers: instance.size.server_ids().zip(sketch.servers).map(server_box).collect(),
            coalition: guess::coalition_size(instance, flaw),
            map: Some(sketch.map),
            tally: sketch.tally,
        }
    }

    /// What to say in place of the step's own note, while the safeguard of `flaw` is off.
    pub fn without_safeguard(&self, flaw: Flaw, is_asked: bool) -> Panel {
        let size = self.instance.size;
        let guesses = self.guesses.under(Some(flaw)).and_then(Result::ok).filter(|_| is_asked);
        let is_narrowed =
            |server| guesses.iter().any(|all| all.of(server).possible.len() < size.messages());
        safeguard::explanation(flaw, size.server_ids().any(is_narrowed))
    }

    fn holdings(&self) -> Group {
        let datasets = self.instance.size.datasets();
        let held = match datasets {
            ..=2 => listed((0..datasets).map(Message::at)),
            _ => format!("a to {}", Message::at(datasets - 1)),
        };
        vec![say!("holds {held}", held)]
    }
}

/// What every server does before it is asked: it has the datasets, whose first symbols are shown.
pub fn at_rest(instance: &Instance) -> Vec<ServerActivity> {
    const MOST_DATASETS: usize = 3;
    const LONGEST: usize = 12;
    let listing = instance.listing();
    let start = |dataset: Message| {
        let mut line = String::new();
        for at in 0..listing.entry(dataset).length {
            let symbol =
                printable(&reading(listing, dataset, instance.catalog.symbol(dataset, at)));
            if at > 0 && line.chars().count() + symbol.chars().count() >= LONGEST {
                line += " …";
                break;
            }
            line = format!("{line} {symbol}");
        }
        Text::styled(format!("{dataset}:{line}"), Role::Muted)
    };
    let doing = match instance.fetched() {
        Some(_) => vec![Text::styled("a real server", Role::Muted)],
        None => listing.all().take(listing.datasets().min(MOST_DATASETS)).map(start).collect(),
    };
    vec![ServerActivity { doing, ..ServerActivity::default() }; instance.size.servers()]
}
