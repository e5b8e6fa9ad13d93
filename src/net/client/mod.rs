//! The user's side: agree on one catalog, ask every server once, and check the result.

mod diagnosis;
mod link;
mod replica;
mod tls;
mod transport;

use std::sync::{Arc, mpsc};

use super::manifest::{Digest, Manifest};
use super::{LABELS_PATH, wire};
use crate::catalog::{Listing, Message, Size};
use crate::construction::{Layout, QueryTree, Shape, Variant};
use crate::error::{Error, Result};
use crate::import::Labels;
use crate::instance::Fetched;
use crate::protocol::decode_symbols;
use crate::random::Randomness;
use crate::schemes::Requester;
use crate::schemes::tree::TreeUser;
use link::Link;
use replica::Replica;

pub use self::link::LinkSettings;

/// Distinct servers that hold the same catalog.
pub struct Replicas {
    servers: Vec<Replica>,
    manifest: Manifest,
    pub listing: Listing,
    traffic: Traffic,
}

/// The bytes in the bodies of requests and replies so far.
#[derive(Clone, Copy, Debug, Default)]
pub struct Traffic {
    pub sent: u64,
    pub answers: u64,
    /// The catalogs, and a table's labels.
    pub public: u64,
}

/// Runs all `jobs` at once, and gives up at the first failure.
fn in_parallel<T: Send + 'static>(
    jobs: impl Iterator<Item = impl FnOnce() -> Result<T> + Send + 'static>,
) -> Result<Vec<T>> {
    let (sender, results) = mpsc::channel();
    for (at, job) in jobs.enumerate() {
        let sender = sender.clone();
        std::thread::spawn(move || drop(sender.send(job().map(|value| (at, value)))));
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
        settings: &LinkSettings,
        warn: impl Fn(String),
    ) -> Result<Self> {
        Size::check_servers(urls.len())?;
        let links: Vec<_> =
            urls.iter().map(|url| Link::new(url, settings)).collect::<Result<_>>()?;
        check_distinct(&links, |x, y| {
            links[x].addresses.iter().any(|address| links[y].addresses.contains(address))
        })?;
        links.iter().filter_map(eavesdropping_warning).for_each(warn);
        let servers = in_parallel(links.iter().cloned().map(|link| {
            move || Replica::meet(link.clone()).map_err(|error| error.about(&link.url))
        }))?;
        check_distinct(&links, |x, y| servers[x].id == servers[y].id)?;
        let first = &servers[0];
        for other in &servers[1..] {
            if let Some(difference) = first.manifest.difference(&other.manifest) {
                return Err(Error::failure(format!(
                    "{} and {} hold different catalogs: {difference}. No query was sent",
                    first.link.url, other.link.url
                )));
            }
        }
        let public = servers.iter().map(|server| server.catalog_bytes).sum();
        Ok(Self {
            manifest: first.manifest.clone(),
            listing: first.listing.clone(),
            traffic: Traffic { public, ..Traffic::default() },
            servers,
        })
    }

    /// A table's text columns. They are public, and asking for them says nothing about θ.
    pub fn labels(&mut self) -> Result<Option<Labels>> {
        let Some(expected) = &self.manifest.labels else { return Ok(None) };
        let link = &self.servers[0].link;
        let csv =
            link.get(LABELS_PATH, expected.bytes).map_err(|error| error.about(&link.url))?.body;
        self.traffic.public += csv.len() as u64;
        let labels = (Digest::of(&csv) == *expected).then(|| Labels::from_csv(&csv)).flatten();
        let labels = labels.filter(|labels| labels.results() as u64 == self.listing.longest());
        labels.map(Some).ok_or_else(|| {
            Error::failure("its row labels do not match the catalog").about(&link.url)
        })
    }

    pub fn layout(&self) -> Result<Layout> {
        Ok(Layout::new(
            Shape::new(self.servers.len(), self.listing.datasets(), self.listing.messages())?,
            Variant::Pc,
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
        let layout = self.layout()?;
        let field = self.listing.field();
        let user = TreeUser::shuffling(
            &self.listing,
            QueryTree::new(layout, theta),
            &Randomness::from_system()?,
        );
        let spare_randomness = Randomness::from_system()?;
        // All requests exist before any is sent, so that their timing owes nothing to θ either.
        let requests: Vec<_> = user
            .queries()
            .iter()
            .map(|query| wire::encode_request(&self.manifest.fingerprint(), query))
            .collect();
        let count = self.servers.len();
        let answer_bytes = wire::answer_bytes(layout, user.runs, field) as u64;
        let sent = requests.iter().map(|request| request.len() as u64).sum();
        let progress = Arc::new(progress);
        let answers =
            in_parallel(self.servers.into_iter().zip(requests).map(|(server, request)| {
                let progress = progress.clone();
                move || {
                    server
                        .ask(count, &request, answer_bytes, &*progress)
                        .and_then(|bytes| {
                            decode_symbols(field, bytes).map_err(|_| {
                                Error::failure("its answer holds a number that is not in the field")
                            })
                        })
                        .map_err(|error| error.about(&server.link.url))
                }
            }))?;
        let decoded = user.decode(&answers.iter().collect::<Vec<_>>());
        if !self.manifest.is_message(field, theta, &decoded) {
            return Err(Error::failure(
                "the result does not match the catalog's hash, so a server answered wrongly; the answers cannot \
                 tell which",
            ));
        }
        let traffic = Traffic { sent, answers: answer_bytes * count as u64, ..self.traffic };
        Ok((Fetched { user, answers, decoded, spare_randomness }, traffic))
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
