//! The user's side: agree on one catalog, ask every server once, and check the result.

mod asking;
mod diagnosis;
mod fault;
mod link;
mod replica;
mod roster;
mod tls;
mod transport;

use std::sync::{Arc, mpsc};
use std::time::Instant;

use super::manifest::Digest;
use super::{LABELS_PATH, Terms};
use crate::catalog::{Content, Listing, Message, Size};
use crate::error::{Error, Result};
use crate::format::quoted;
use crate::import::{Labels, with_unlisted};
use fault::Fault;
use link::Link;
use replica::Replica;
use roster::{GRACE, Roster, Standing, same_server};

pub use self::asking::Fetch;
pub use self::link::LinkSettings;

/// Distinct servers, of which enough hold the same catalog. Others may still be on their way.
pub struct Replicas {
    pub terms: Terms,
    roster: Roster,
    /// One of those that agree.
    model: Arc<Replica>,
    listing: Listing,
    /// Whether enough of them gave the same folders for their files, which the listing then has.
    has_paths: bool,
    label_bytes: u64,
}

impl Replicas {
    /// `warn` hears of links that an eavesdropper could read, before any is used.
    pub fn connect(
        urls: &[String],
        terms: Terms,
        settings: &LinkSettings,
        warn: impl Fn(String),
    ) -> Result<Self> {
        Size::check_servers(urls.len())?;
        let mut roster = Roster::new(urls.to_vec());
        let mut links: Vec<(usize, Link)> = Vec::new();
        for (place, url) in urls.iter().enumerate() {
            match Link::new(url, settings) {
                Err(error) if error.is_input() => return Err(error),
                Err(error) => roster.standings[place] = Standing::AtFault(Fault::silence(error)),
                Ok(link) => {
                    let is_same = |other: &Link| {
                        other.addresses.iter().any(|own| link.addresses.contains(own))
                    };
                    if let Some((_, earlier)) = links.iter().find(|(_, other)| is_same(other)) {
                        return Err(same_server(&earlier.url, &link.url));
                    }
                    roster.urls[place].clone_from(&link.url);
                    links.push((place, link));
                }
            }
        }
        roster.check(terms.tolerance)?;
        links.iter().filter_map(|(_, link)| eavesdropping_warning(link)).for_each(warn);
        for (place, link) in links {
            roster.start(place, move || {
                Ok(Standing::Met(Replica::meet(link, terms.protocol())?.into()))
            });
        }
        let model = agree(&mut roster, terms)?;
        let mut listing = model.listing.clone();
        let paths = agreed_paths(&roster, &model, terms);
        for (entry, path) in listing.entries.iter_mut().zip(paths.into_iter().flatten()) {
            entry.name = Some(path.clone());
        }
        let has_paths = paths.is_some();
        let mut replicas = Self { terms, roster, model, listing, has_paths, label_bytes: 0 };
        replicas.set_dissenters_aside();
        replicas.roster.check(terms.tolerance).map(|_| replicas)
    }

    pub fn listing(&self) -> &Listing {
        &self.listing
    }

    /// Without folders, the second file called `x` is listed as `x_2`, and whoever asks for `x` gets the first.
    fn namesake_warning(&self, wanted: Message) -> Option<String> {
        let is_file =
            self.listing.content == Content::Bytes && wanted.offset() < self.listing.datasets();
        let name = (is_file && !self.has_paths).then(|| self.listing.name(wanted))?;
        let second = format!("{name}_2");
        self.listing.all().any(|other| self.listing.name(other) == second).then(|| {
            format!(
                "the servers do not agree on their files' folders, or are too old to give them. If several files \
                 are called {}, this is the first, and the second is {}",
                quoted(&name),
                quoted(&second)
            )
        })
    }

    /// The listing with the user's own `functions` after the servers'.
    pub fn listing_with(&self, functions: &[String]) -> Result<Listing> {
        if functions.is_empty() {
            return Ok(self.listing().clone());
        }
        self.terms.on(self.listing())?;
        with_unlisted(self.listing(), &self.model.manifest.largest(), functions)
    }

    /// Another catalog than the agreed one is a lie.
    fn set_dissenters_aside(&mut self) {
        for standing in &mut self.roster.standings {
            if let Standing::Met(replica) = standing
                && let Some(difference) = difference(&self.model, replica)
            {
                *standing = Standing::AtFault(Fault::lie(Error::failure(difference)));
            }
        }
    }

    /// A table's text columns. They are public, and asking for them says nothing about θ. If one server fails
    /// or is slow, and it may be done without, the next is asked.
    pub fn labels(&mut self) -> Result<Option<Labels>> {
        let Some(expected) = self.model.manifest.labels.clone() else { return Ok(None) };
        let rows = self.listing().longest();
        let tolerance = self.terms.tolerance;
        let (sender, replies) = mpsc::channel();
        let mut outcome = None;
        for (_, replica) in self.roster.met().take(1 + tolerance.lying + tolerance.silent) {
            let (sender, link, expected) = (sender.clone(), replica.link.clone(), expected.clone());
            std::thread::spawn(move || {
                drop(sender.send(
                    labels_at(&link, &expected, rows).map_err(|error| error.about(&link.url)),
                ));
            });
            outcome = replies.recv_timeout(GRACE).ok().or(outcome);
            if matches!(outcome, Some(Ok(_))) {
                break;
            }
        }
        drop(sender);
        while !matches!(outcome, Some(Ok(_)))
            && let Ok(reply) = replies.recv()
        {
            outcome = Some(reply);
        }
        self.label_bytes = expected.bytes;
        outcome.expect("a server was asked").map(Some)
    }
}

fn labels_at(link: &Link, expected: &Digest, rows: u64) -> Result<Labels> {
    let csv = link.get(LABELS_PATH, expected.bytes).map_err(|fault| fault.error)?.body;
    let labels = (Digest::of(&csv) == *expected).then(|| Labels::from_csv(&csv)).flatten();
    let labels = labels.filter(|labels| labels.results() as u64 == rows);
    labels.ok_or_else(|| Error::failure("its row labels do not match the catalog"))
}

fn difference(one: &Replica, other: &Replica) -> Option<String> {
    let difference = one.manifest.difference(&other.manifest)?;
    Some(format!("{} and {} hold different catalogs: {difference}", one.link.url, other.link.url))
}

/// N − B − U. They are more than B, so an honest one is among them.
fn quorum(terms: Terms) -> usize {
    terms.servers.saturating_sub(terms.tolerance.lying + terms.tolerance.silent).max(1)
}

/// Paths decide which file a name means, so they need as many servers behind them as the catalog does.
fn agreed_paths<'a>(roster: &'a Roster, model: &Replica, terms: Terms) -> Option<&'a Vec<String>> {
    let agreeing = roster.met().filter(|(_, replica)| replica.manifest == model.manifest);
    let given: Vec<_> = agreeing.filter_map(|(_, replica)| replica.paths.as_ref()).collect();
    let backing = |own| given.iter().filter(|&&other| other == own).count();
    given.iter().copied().find(|&own| backing(own) >= quorum(terms))
}

/// Waits for a [`quorum`] of catalogs that are the same.
fn agree(roster: &mut Roster, terms: Terms) -> Result<Arc<Replica>> {
    let needed = quorum(terms);
    let mut deadline = None;
    loop {
        roster.check(terms.tolerance)?;
        let met = || roster.met().map(|(_, replica)| replica);
        let backing = |own: &Replica| met().filter(|other| other.manifest == own.manifest).count();
        let leader = met().min_by_key(|own| std::cmp::Reverse(backing(own))).cloned();
        let agreeing = leader.as_deref().map_or(0, backing);
        let awaited = roster.count(|standing| matches!(standing, Standing::Awaited));
        if agreeing + awaited < needed {
            let dissent =
                leader.and_then(|leader| met().find_map(|other| difference(&leader, other)));
            let cause = dissent
                .or_else(|| roster.faults().next().map(|(_, fault)| fault.error.to_string()));
            return Err(Error::failure(
                cause.expect("a server is at fault") + ". No query was sent",
            ));
        }
        if agreeing >= needed {
            deadline.get_or_insert_with(|| Instant::now() + GRACE);
        }
        if awaited == 0 || !roster.wait(deadline)? {
            return Ok(leader.expect("enough servers agree"));
        }
    }
}

fn eavesdropping_warning(link: &Link) -> Option<String> {
    const RISK: &str = "whoever can read two servers' links learns θ";
    (!link.encrypted && link.addresses.iter().any(|address| !address.ip().is_loopback()))
        .then(|| format!("{} is plain HTTP beyond this machine; {RISK}", link.url))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Making a link sends nothing, and a numeric address needs no look-up.
    #[test]
    fn only_plain_http_beyond_loopback_is_warned_of() {
        let settings =
            LinkSettings { timeout: std::time::Duration::from_secs(1), authorities: None };
        let warned = |url| eavesdropping_warning(&Link::new(url, &settings).unwrap()).is_some();
        assert_eq!(
            ["http://192.0.2.1:1", "https://192.0.2.1:1", "127.0.0.2:1", "http://[::1]:1"]
                .map(warned),
            [true, false, false, false]
        );
    }
}
