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
    /// A few sums of its query.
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

/// The first sums of `server` that can show `flaw`. Only their order shows in single symbols.
fn telling_sums(view: &[SeenSum], server: ServerId, flaw: Option<Flaw>) -> Vec<SeenSum> {
    const SHOWN: usize = 2;
    let mut own: Vec<_> = view.iter().filter(|sum| sum.server == server).collect();
    if flaw != Some(Flaw::Unsorted) {
        own.sort_by_key(|sum| sum.terms.len() == 1);
    }
    own.into_iter().take(SHOWN).cloned().collect()
}

fn work_out(instance: &Instance, flaw: Option<Flaw>) -> Result<ServerGuesses> {
    let observer = instance.observer(flaw, Effort::Glance)?;
    observer.coverage()?;
    let servers: Vec<_> = instance.size.server_ids().collect();
    let (coalition, others) = servers.split_at(coalition_size(instance, flaw));
    let mut guesses = Vec::new();
    for watchers in std::iter::once(coalition).chain(others.chunks(1)) {
        let (view, possible) = observer.possible_wishes(watchers, instance.theta);
        guesses.extend(watchers.iter().map(|&server| Guess {
            possible: possible.clone(),
            start: telling_sums(&view, server, flaw),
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
