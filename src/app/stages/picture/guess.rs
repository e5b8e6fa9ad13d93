//! Each server's best guess of θ, worked out from its query as the audit does.

use std::sync::Arc;

use crate::app::instance::Instance;
use crate::app::jobs::{Memo, Worker};
use crate::app::scene::{Group, Role, Text, say};
use crate::engine::catalog::{Message, ServerId};
use crate::engine::error::Result;
use crate::engine::protocol::{Flaw, SeenSum};
use crate::engine::schemes::Effort;

pub struct Guess {
    /// The values of θ that could have made what the server, or its coalition, sees. All are equally likely.
    pub possible: Vec<Message>,
    /// The first sums of its query.
    pub start: Vec<SeenSum>,
}

/// The guess of each server.
pub struct ServerGuesses(Vec<Guess>);

impl ServerGuesses {
    pub fn of(&self, server: ServerId) -> &Guess {
        &self.0[server.offset()]
    }
}

pub struct Guesses {
    instance: Arc<Instance>,
    known: Memo<Option<Flaw>, Result<Arc<ServerGuesses>>>,
}

/// How many of the first servers put their queries together: T, or under collusion one more.
pub fn coalition_size(instance: &Instance, flaw: Option<Flaw>) -> usize {
    instance.size.tolerance().colluding + usize::from(flaw == Some(Flaw::Collusion))
}

impl Guesses {
    pub fn new(instance: Arc<Instance>, worker: &Worker) -> Self {
        Self { instance, known: Memo::new(worker) }
    }

    /// With the safeguard of `flaw` switched off. `None` while they are being worked out.
    pub fn under(&self, flaw: Option<Flaw>) -> Option<Result<Arc<ServerGuesses>>> {
        const MOST_QUICK_VIEWS: usize = 16;
        let instance = self.instance.clone();
        let is_quick = instance.size.servers() * instance.size.messages() <= MOST_QUICK_VIEWS;
        self.known.get(flaw, is_quick, move || work_out(&instance, flaw).map(Arc::new))
    }
}

fn work_out(instance: &Instance, flaw: Option<Flaw>) -> Result<ServerGuesses> {
    const SHOWN_SUMS: usize = 2;
    let observer = instance.observer(flaw, Effort::Glance)?;
    observer.coverage()?;
    let servers: Vec<_> = instance.size.server_ids().collect();
    let (coalition, others) = servers.split_at(coalition_size(instance, flaw));
    let mut guesses = Vec::new();
    for watchers in std::iter::once(coalition).chain(others.chunks(1)) {
        let (view, possible) = observer.possible_wishes(watchers, instance.theta);
        guesses.extend(watchers.iter().map(|&server| Guess {
            possible: possible.clone(),
            start:
                view.iter().filter(|sum| sum.server == server).take(SHOWN_SUMS).cloned().collect(),
        }));
    }
    Ok(ServerGuesses(guesses))
}

/// A guess in words. `names` has the name of every message.
pub fn guess_lines(names: &[String], possible: &[Message]) -> Group {
    const CHANCES: [&str; 3] = ["½", "⅓", "¼"];
    let name = |message: &Message| names[message.offset()].clone();
    let odds = match possible {
        [only] if names.len() > 1 => say!("{name}, for certain", name = name(only)),
        [only] => name(only).into(),
        _ if let Some(chance) = CHANCES.get(possible.len() - 2) => {
            Text::joined(possible.iter().map(|own| format!("{}\u{a0}{chance}", name(own))), " ")
        }
        _ => say!("any of {count}", count = possible.len()),
    };
    let role = if possible.len() < names.len() { Role::Bad } else { Role::Plain };
    vec![Text::styled("thinks you want", Role::Muted), odds.with_role(role)]
}
