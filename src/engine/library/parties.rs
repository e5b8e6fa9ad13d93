//! The user and the server, under any scheme.

use std::sync::{Arc, OnceLock};

use super::messages::check_digest;
use super::{Answer, Query};
use crate::engine::catalog::{Catalog, Listing, ServerId, Tolerance};
use crate::engine::error::{Error, ErrorKind, Result};
use crate::engine::field::Symbols;
use crate::engine::format::listed;
use crate::engine::privacy::Audit;
use crate::engine::protocol::{Conduct, Faults, Flaw, Problem};
use crate::engine::random::Randomness;
use crate::engine::schemes::{Effort, Scheme, SchemeUser, ServerInputs, recover};

/// One private computation, from the user's side.
///
/// Make a new `User` for every computation: queries made from the same secrets for two values of θ, or
/// two queries shown to one server, would give θ away.
#[derive(Clone)]
pub struct User {
    user: Arc<dyn SchemeUser>,
    /// What all of its queries have in common.
    blank: Query,
    listing: Listing,
    /// The symbols that each server owes. They follow from the queries, which are slow to make twice.
    answer_lengths: OnceLock<Vec<u128>>,
}

impl User {
    /// A user of the paper's scheme, who wants message `theta`, counted from 1, from `servers` servers.
    /// π and σ are drawn from the operating system's randomness. M may be at most 26, and N^M at most 2^26.
    pub fn new(listing: &Listing, servers: usize, theta: usize) -> Result<Self> {
        Self::with_scheme(listing, servers, theta, Scheme::default())
    }

    /// A user of `scheme`, who wants message `theta`, counted from 1, from `servers` servers. The limits that
    /// [`User::new`] states hold for the schemes with a tree.
    pub fn with_scheme(
        listing: &Listing,
        servers: usize,
        theta: usize,
        scheme: Scheme,
    ) -> Result<Self> {
        let problem = listing.problem(servers, scheme, Tolerance::default())?;
        Self::drawing_on(Randomness::from_system()?, problem, theta, scheme)
    }

    /// A user of [`Scheme::Robust`] who is prepared for servers that collude, lie or fall silent. There must be
    /// more than T + 2B + U of them. Give their answers to [`User::correct`].
    pub fn tolerating(
        listing: &Listing,
        servers: usize,
        theta: usize,
        tolerance: Tolerance,
    ) -> Result<Self> {
        let scheme = Scheme::for_faults();
        let problem = listing.problem(servers, scheme, tolerance)?;
        Self::drawing_on(Randomness::from_system()?, problem, theta, scheme)
    }

    /// Like [`User::with_scheme`], with secrets from your own generator.
    /// `fill` is called once, to fill a key with random
    /// bytes, as in `|key| rng.fill_bytes(key)`. Whoever can guess those bytes can tell θ.
    pub fn with_generator(
        listing: &Listing,
        servers: usize,
        theta: usize,
        scheme: Scheme,
        fill: impl FnOnce(&mut [u8]),
    ) -> Result<Self> {
        let mut key = [0; 32];
        fill(&mut key);
        let problem = listing.problem(servers, scheme, Tolerance::default())?;
        Self::drawing_on(Randomness::from_key(key), problem, theta, scheme)
    }

    fn drawing_on(
        randomness: Randomness,
        problem: Problem,
        theta: usize,
        scheme: Scheme,
    ) -> Result<Self> {
        let listing = problem.listing;
        let parties = scheme.parties()?;
        let form = parties.query_form(problem);
        Ok(Self {
            user: parties.user(problem, listing.numbered(theta as i128)?, randomness)?,
            blank: Query {
                scheme,
                size: problem.size,
                digest: listing.digest(),
                form,
                entries: Vec::new(),
            },
            listing: listing.clone(),
            answer_lengths: OnceLock::new(),
        })
    }

    /// The query for each server, in the servers' order.
    pub fn queries(&self) -> Vec<Query> {
        let queries = self.user.entries();
        self.answer_lengths.get_or_init(|| self.lengths_asked_by(&queries));
        queries.into_iter().map(|entries| Query { entries, ..self.blank }).collect()
    }

    /// The desired message, from the answer of each server in the servers' order.
    ///
    /// Servers are trusted to answer correctly: only the answers' lengths and field are checked.
    pub fn decode(&self, answers: &[Answer]) -> Result<Symbols> {
        self.check(answers.len(), answers)?;
        Ok(self.user.decode(&answers.iter().map(Answer::symbols).collect::<Vec<_>>()))
    }

    /// The desired message, and the servers that lied, counted from 1. `answers` has a place for each server,
    /// with `None` for one that gave no answer, or one that could not be read.
    ///
    /// It fails if it can tell that more servers are at fault than the user's [`Tolerance`] allows for.
    pub fn correct(&self, answers: &[Option<&Answer>]) -> Result<(Symbols, Vec<usize>)> {
        self.check(answers.len(), &[])?;
        let mut known = Faults::default();
        let mut usable = Vec::new();
        for (server, answer) in self.blank.size.server_ids().zip(answers) {
            let fitting = answer.filter(|answer| self.fits(server, answer));
            match (answer, fitting) {
                (None, _) => known = known.with(server, Conduct::Silent),
                (_, None) => known = known.with(server, Conduct::Lying),
                _ => {}
            }
            usable.push(fitting.map(Answer::symbols));
        }
        let recovery = recover(&*self.user, self.blank.size.tolerance(), &usable, known)?;
        Ok((recovery.message, recovery.faults.liars()))
    }

    fn lengths_asked_by(&self, queries: &[Vec<u64>]) -> Vec<u128> {
        let parties = self.blank.scheme.parties().expect("the parties made this user");
        let problem = Problem { listing: &self.listing, size: self.blank.size };
        queries.iter().map(|entries| parties.answer_length(problem, entries)).collect()
    }

    fn answer_lengths(&self) -> &[u128] {
        self.answer_lengths.get_or_init(|| self.lengths_asked_by(&self.user.entries()))
    }

    fn fits(&self, server: ServerId, answer: &Answer) -> bool {
        answer.field == self.listing.field()
            && answer.symbols.len() as u128 == self.answer_lengths()[server.offset()]
    }

    fn check(&self, count: usize, answers: &[Answer]) -> Result<()> {
        let (size, field) = (self.blank.size, self.listing.field());
        let servers = size.servers();
        if count == servers
            && size.server_ids().zip(answers).all(|(server, own)| self.fits(server, own))
        {
            return Ok(());
        }
        let lengths = self.answer_lengths();
        let cure = match lengths.iter().all(|&length| length == lengths[0]) {
            true => format!("Give {servers} answers of {} symbols of {field} each", lengths[0]),
            false => format!("Give {servers} answers, of {} symbols of {field}", listed(lengths)),
        };
        Err(Error::new(
            ErrorKind::Mismatch,
            "the answers do not belong to this user's queries",
            cure,
        ))
    }
}

/// Shows nothing, because everything that a user holds is secret.
impl std::fmt::Debug for User {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.debug_struct("User").finish_non_exhaustive()
    }
}

/// One of the N servers. It is given a catalog and a query, and neither has a place for θ.
#[derive(Clone, Copy, Debug)]
pub struct Server<'a> {
    catalog: &'a Catalog,
    common: Option<Randomness>,
}

impl<'a> Server<'a> {
    /// A server that holds `catalog`. It answers every scheme that needs no common randomness.
    pub fn new(catalog: &'a Catalog) -> Self {
        Self { catalog, common: None }
    }

    /// A server for [`Scheme::Symmetric`]. It answers no other scheme, as any other tells the user more
    /// than one message. All servers take the same `key`, keep it from the user, and use it for one query each.
    pub fn with_common_randomness(catalog: &'a Catalog, key: [u8; 32]) -> Self {
        Self { catalog, common: Some(Randomness::from_key(key)) }
    }

    /// Computes every sum that the query describes and that is not redundant. A query that was made
    /// for another field, other functions or other lengths is refused.
    pub fn answer(&self, query: &Query) -> Result<Answer> {
        self.answer_in(query, None)
    }

    /// Like [`Server::answer`], but into the memory of an answer that is no longer needed. For long
    /// data that is faster, as fresh memory costs more than the arithmetic.
    pub fn answer_reusing(&self, query: &Query, spent: Answer) -> Result<Answer> {
        self.answer_in(query, Some(spent.symbols))
    }

    fn answer_in(&self, query: &Query, spent: Option<Symbols>) -> Result<Answer> {
        let Self { catalog, common } = *self;
        check_digest(&query.digest, catalog.listing())?;
        let parties = query.scheme.parties()?;
        if parties.needs_common_randomness() != common.is_some() {
            let has = if common.is_some() { "with" } else { "without" };
            let cause = format!(
                "a server {has} common randomness does not answer the scheme {}",
                query.scheme
            );
            return Err(Error::new(
                ErrorKind::Unsupported,
                cause,
                "Have the user and the servers agree on a scheme",
            ));
        }
        let symbols = parties.answer(
            ServerInputs { catalog, size: query.size, common },
            &query.entries,
            spent,
        );
        Ok(Answer { field: catalog.listing().field(), symbols })
    }
}

/// Has the real user make its queries for every θ, and finds what each of the `servers` can tell from
/// its own. With a `flaw`, one safeguard is switched off.
///
/// ```
/// use privcomp::{Catalog, Field, Flaw, Scheme, Symbols, audit};
///
/// let field = Field::new(7)?;
/// let datasets = vec![Symbols::new(field, vec![1; 16])?; 2];
/// let catalog = Catalog::new(field, datasets, &[vec![1, 1], vec![1, 2]])?;
/// assert!(audit(&catalog, 2, Scheme::Pc, None)?.is_private());
/// assert_eq!(audit(&catalog, 2, Scheme::Pc, Some(Flaw::NoSigns))?.leaked_bits(), 1.5);
/// # Ok::<(), privcomp::Error>(())
/// ```
pub fn audit(
    catalog: &Catalog,
    servers: usize,
    scheme: Scheme,
    flaw: Option<Flaw>,
) -> Result<Audit> {
    let problem = catalog.listing().problem(servers, scheme, Tolerance::default())?;
    let observer = scheme.observer(problem, flaw, Effort::Thorough, Randomness::from_system()?)?;
    crate::engine::privacy::audit(scheme.definition(), catalog, observer, &|_| ())
}
