//! Where each server stands. Every request runs on a thread of its own, and reports here.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use super::fault::Fault;
use super::replica::Replica;
use crate::catalog::{ServerId, Tolerance};
use crate::error::{Error, Result};
use crate::field::Symbols;
use crate::protocol::Faults;

/// How long the others have once enough servers have replied, so that the merely unlucky are still heard.
pub const GRACE: Duration = Duration::from_secs(1);

pub enum Standing {
    /// Its catalog has not come.
    Awaited,
    Met(Arc<Replica>),
    Asked,
    Answered(Symbols),
    AtFault(Fault),
}

pub struct Roster {
    pub urls: Vec<String>,
    pub standings: Vec<Standing>,
    /// The `server_id` of each that was met, with its place.
    ids: Vec<(ureq::http::HeaderValue, usize)>,
    pub catalog_bytes: u64,
    sender: Sender<(usize, Standing)>,
    reports: Receiver<(usize, Standing)>,
}

impl Roster {
    pub fn new(urls: Vec<String>) -> Self {
        let (sender, reports) = mpsc::channel();
        let standings = urls.iter().map(|_| Standing::Awaited).collect();
        Self { urls, standings, ids: Vec::new(), catalog_bytes: 0, sender, reports }
    }

    /// Nobody waits for the thread, so a server that hangs holds up nothing else.
    pub fn start(
        &self,
        place: usize,
        request: impl FnOnce() -> std::result::Result<Standing, Fault> + Send + 'static,
    ) {
        let (sender, url) = (self.sender.clone(), self.urls[place].clone());
        let named =
            move |fault: Fault| Standing::AtFault(Fault { error: fault.error.about(url), ..fault });
        std::thread::spawn(move || drop(sender.send((place, request().unwrap_or_else(named)))));
    }

    /// Takes in one report. `false` if none came before `deadline`.
    pub fn wait(&mut self, deadline: Option<Instant>) -> Result<bool> {
        let report = match deadline {
            Some(deadline) => {
                self.reports.recv_timeout(deadline.saturating_duration_since(Instant::now())).ok()
            }
            None => self.reports.recv().ok(),
        };
        let Some((place, standing)) = report else { return Ok(false) };
        if let Standing::Met(replica) = &standing {
            if let Some(&(_, twin)) = self.ids.iter().find(|(id, _)| *id == replica.id) {
                return Err(same_server(&self.urls[twin.min(place)], &self.urls[twin.max(place)]));
            }
            self.ids.push((replica.id.clone(), place));
            self.catalog_bytes += replica.catalog_bytes;
        }
        self.standings[place] = standing;
        Ok(true)
    }

    pub fn count(&self, is_counted: impl Fn(&Standing) -> bool) -> usize {
        self.standings.iter().filter(|standing| is_counted(standing)).count()
    }

    pub fn met(&self) -> impl Iterator<Item = (usize, &Arc<Replica>)> {
        self.standings.iter().enumerate().filter_map(|(place, standing)| match standing {
            Standing::Met(replica) => Some((place, replica)),
            _ => None,
        })
    }

    pub fn faults(&self) -> impl Iterator<Item = (ServerId, &Fault)> {
        self.standings.iter().enumerate().filter_map(|(place, standing)| match standing {
            Standing::AtFault(fault) => Some((ServerId::at(place), fault)),
            _ => None,
        })
    }

    /// The faults so far, unless they are too many.
    pub fn check(&self, tolerance: Tolerance) -> Result<Faults> {
        let known = self
            .faults()
            .fold(Faults::default(), |known, (server, own)| known.with(server, own.conduct));
        known.suspects(tolerance).map(|_| known).map_err(|excess| {
            let causes = self.faults().map(|(_, fault)| fault.error.to_string());
            match tolerance.lying + tolerance.silent {
                0 => Error::failure(causes.collect::<Vec<_>>().join("; ")),
                _ => Error::failure(
                    causes.fold(excess.to_string(), |all, cause| all + "; " + &cause),
                ),
            }
        })
    }
}

pub fn same_server(first: &str, second: &str) -> Error {
    Error::input(
        format!("{first} and {second} are the same server, which would learn θ from two queries"),
        "Name each server once",
    )
}
