//! The user's side: agree on one catalog, ask every server once, and check the result.

use std::sync::{Arc, mpsc};

use super::link::{Connection, Link};
use super::manifest::{Attachment, Greeting, Manifest};
use super::wire::{self, HASH_BYTES};
use super::{ANSWER_PATH, CATALOG_PATH, LABELS_PATH};
use crate::catalog::Listing;
use crate::catalog::table::Labels;
use crate::error::{Error, Result};
use crate::instance::Fetched;
use crate::protocol::{Answer, Secret, User};
use crate::random::Randomness;
use crate::scheme::{Layout, Message, QueryTree, Scheme, Shape};

const LONGEST_GREETING: u64 = 1 << 19;

/// Distinct servers that hold the same catalog.
pub struct Replicas {
    links: Vec<Link>,
    manifest: Manifest,
    pub listing: Listing,
    pub traffic: Traffic,
}

/// The bytes in the bodies of requests and replies so far.
#[derive(Clone, Copy, Debug, Default)]
pub struct Traffic {
    pub sent: u64,
    pub answers: u64,
    /// The catalogs, and a table's labels.
    pub public: u64,
}

/// Asks all servers at once, and gives up at the first failure, which names its server.
fn from_each<T: Send + 'static>(
    links: &[Link],
    ask: impl Fn(usize, &Link) -> Result<T> + Send + Sync + 'static,
) -> Result<Vec<T>> {
    let (ask, (sender, results)) = (Arc::new(ask), mpsc::channel());
    for (at, link) in links.iter().cloned().enumerate() {
        let (ask, sender) = (ask.clone(), sender.clone());
        std::thread::spawn(move || {
            drop(sender.send(
                ask(at, &link).map(|value| (at, value)).map_err(|error| error.about(&link.url)),
            ))
        });
    }
    drop(sender);
    let mut values: Vec<_> = results.into_iter().collect::<Result<_>>()?;
    values.sort_by_key(|(at, _)| *at);
    Ok(values.into_iter().map(|(_, value)| value).collect())
}

fn check_distinct(links: &[Link], same: impl Fn(usize, usize) -> bool) -> Result<()> {
    match (0..links.len())
        .flat_map(|later| (0..later).map(move |earlier| (earlier, later)))
        .find(|&(earlier, later)| same(earlier, later))
    {
        None => Ok(()),
        Some((earlier, later)) => Err(Error::input(
            format!(
                "{} and {} are the same server, which would learn θ from two queries",
                links[earlier].url, links[later].url
            ),
            "Name each server once",
        )),
    }
}

impl Replicas {
    /// `warn` hears of links that an eavesdropper could read, before any is used.
    pub fn connect(
        urls: &[String],
        connection: &Connection,
        warn: impl Fn(String),
    ) -> Result<Self> {
        Shape::check_servers(urls.len())?;
        let links: Vec<_> =
            urls.iter().map(|url| Link::new(url, connection)).collect::<Result<_>>()?;
        check_distinct(&links, |x, y| {
            links[x].addresses.iter().any(|address| links[y].addresses.contains(address))
        })?;
        links.iter().filter_map(eavesdropping_warning).for_each(warn);
        let greetings = from_each(&links, |_, link| {
            let bytes = link.request(CATALOG_PATH, None, LONGEST_GREETING, &|_| ())?;
            let greeting = Greeting::read(&bytes)?;
            Ok((greeting.catalog.listing()?, greeting, bytes.len() as u64))
        })?;
        check_distinct(&links, |x, y| greetings[x].1.server_id == greetings[y].1.server_id)?;
        let (listing, Greeting { catalog: manifest, .. }, _) = &greetings[0];
        for (link, (_, greeting, _)) in links.iter().zip(&greetings) {
            if let Some(difference) = manifest.difference(&greeting.catalog) {
                return Err(Error::failure(format!(
                    "{} and {} hold different catalogs: {difference}. No query was sent",
                    links[0].url, link.url
                )));
            }
        }
        let traffic = Traffic {
            public: greetings.iter().map(|greeting| greeting.2).sum(),
            ..Traffic::default()
        };
        Ok(Self { manifest: manifest.clone(), listing: listing.clone(), links, traffic })
    }

    /// A table's text columns. They are public, and asking for them says nothing about θ.
    pub fn labels(&mut self) -> Result<Option<Labels>> {
        let (Some(expected), link) = (&self.manifest.labels, &self.links[0]) else {
            return Ok(None);
        };
        let bytes = link
            .request(LABELS_PATH, None, expected.bytes, &|_| ())
            .map_err(|error| error.about(&link.url))?;
        self.traffic.public += bytes.len() as u64;
        let labels =
            (Attachment::of(&bytes) == *expected).then(|| Labels::from_csv(&bytes)).flatten();
        let labels = labels.filter(|labels| labels.results() as u64 == self.listing.longest());
        labels.map(Some).ok_or_else(|| {
            Error::failure("its row labels do not match the catalog").about(&link.url)
        })
    }

    pub fn layout(&self) -> Result<Layout> {
        Ok(Layout::new(
            Shape::new(self.links.len(), self.listing.datasets(), self.listing.messages())?,
            Scheme::Pc,
            self.listing.field(),
        ))
    }

    /// One private computation, with secrets from the operating system. It uses the replicas up, so
    /// that nothing is ever asked again. The caller must have checked that it fits in memory.
    pub fn fetch(
        self,
        theta: Message,
        progress: impl Fn(u64) + Send + Sync + 'static,
    ) -> Result<(Fetched, Traffic)> {
        let (layout, field) = (self.layout()?, self.listing.field());
        let user = User::with_secret(
            &self.listing,
            QueryTree::new(layout, theta),
            Secret::shuffled(layout, &Randomness::from_system()?),
        )?;
        // All requests exist before any is sent, so that their timing owes nothing to θ either.
        let requests: Vec<_> = user
            .queries()
            .iter()
            .map(|query| wire::put_request(&self.manifest.fingerprint(), query))
            .collect();
        let sent = requests.iter().map(|request| request.len() as u64).sum();
        let (expected, path) = (
            wire::answer_bytes(layout, user.runs, field) as u64,
            format!("{ANSWER_PATH}{}", self.links.len()),
        );
        let replies = from_each(&self.links, move |at, link| {
            let mut bytes = link.request(&path, Some(&requests[at]), expected, &progress)?;
            let received = bytes.len() as u64;
            if received != expected {
                return Err(Error::failure(format!(
                    "its answer has {received} bytes and should have {expected}"
                )));
            }
            let stated = bytes.split_off(bytes.len() - HASH_BYTES);
            if blake3::hash(&bytes) != stated[..] {
                return Err(Error::failure(
                    "its answer is corrupt: it does not match the hash at its end",
                ));
            }
            Ok((Answer { symbols: wire::take_symbols(field, bytes)? }, received))
        })?;
        let (answers, received): (Vec<_>, Vec<u64>) = replies.into_iter().unzip();
        let decoded = user.decode(&answers)?;
        if !self.manifest.is_message(field, theta, &decoded) {
            return Err(Error::failure(
                "the result does not match the catalog's hash, so a server answered wrongly; the answers cannot tell which",
            ));
        }
        let traffic = Traffic { sent, answers: received.iter().sum(), ..self.traffic };
        Ok((Fetched { listing: self.listing, user, answers, decoded }, traffic))
    }
}

fn eavesdropping_warning(link: &Link) -> Option<String> {
    (!link.encrypted && link.addresses.iter().any(|address| !address.ip().is_loopback()))
        .then(|| format!("{} is plain HTTP beyond this machine; whoever can read two servers' links learns θ", link.url))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Making a link sends nothing, and a numeric address needs no look-up.
    #[test]
    fn only_plain_http_beyond_loopback_is_warned_of() {
        let connection =
            Connection { timeout: std::time::Duration::from_secs(1), authorities: None };
        let warned = |url| eavesdropping_warning(&Link::new(url, &connection).unwrap()).is_some();
        assert_eq!(
            ["http://192.0.2.1:1", "https://192.0.2.1:1", "127.0.0.2:1", "http://[::1]:1"]
                .map(warned),
            [true, false, false, false]
        );
    }
}
