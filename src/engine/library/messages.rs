//! What passes between a user and a server.

use super::bytes::{ByteFormat, ListingDigest};
use crate::engine::catalog::{Listing, Size, Tolerance};
use crate::engine::choice::Choice;
use crate::engine::error::{Error, ErrorKind, Result};
use crate::engine::field::{Field, Symbol, Symbols, for_symbol_type};
use crate::engine::protocol::{decode_integers, decode_symbols, encode_integers, encode_symbols};
use crate::engine::schemes::tree::SignedPosition;
use crate::engine::schemes::{QueryForm, Scheme};

const QUERY: ByteFormat = ByteFormat { tag: b"PCQ", noun: "a query" };
const ANSWER: ByteFormat = ByteFormat { tag: b"PCA", noun: "an answer" };

/// All that one server is sent: a list of numbers, in an order that is public. The list has the same
/// distribution whatever θ is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Query {
    pub(super) scheme: Scheme,
    pub(super) size: Size,
    /// Of the listing that it was made for.
    pub(super) digest: ListingDigest,
    pub(super) form: QueryForm,
    pub(super) entries: Vec<u64>,
}

pub fn check_digest(digest: &[u8], listing: &Listing) -> Result<()> {
    if digest == listing.digest() {
        return Ok(());
    }
    let cause = "the query was made for another catalog";
    Err(Error::new(ErrorKind::Mismatch, cause, "Make the user from this catalog's listing"))
}

impl Query {
    /// The positions, counted from 1, each negated if its sign is minus. There are none under a scheme
    /// whose queries are coefficients.
    pub fn signed_positions(&self) -> impl ExactSizeIterator<Item = i64> + '_ {
        let positions = if self.scheme.tree().is_some() { &self.entries[..] } else { &[] };
        positions.iter().map(|&packed| SignedPosition { packed }.as_integer())
    }

    /// The query as bytes, for a server in another program. Their number says nothing about θ.
    pub fn to_bytes(&self) -> Vec<u8> {
        let name = self.scheme.name();
        let mut bytes = QUERY.start([self.size.servers() as u64, name.len() as u64]);
        bytes.extend(name.bytes().chain(self.digest));
        if self.scheme.takes_faults() {
            let Tolerance { colluding, lying, silent } = self.size.tolerance();
            encode_integers([colluding, lying, silent].map(|count| count as u64), 8, &mut bytes);
        }
        if !self.form.has_one_length() {
            encode_integers([self.entries.len() as u64], 8, &mut bytes);
        }
        encode_integers(self.entries.iter().copied(), self.form.entry_bytes(), &mut bytes);
        bytes
    }

    /// Reads what [`Query::to_bytes`] made, for the catalog with this `listing`. The bytes need not be trusted.
    pub fn from_bytes(bytes: &[u8], listing: &Listing) -> Result<Self> {
        let mut reader = QUERY.open(bytes)?;
        let servers = reader.count()?;
        let name = reader.count().and_then(|length| reader.take(length))?;
        let scheme = str::from_utf8(name)
            .ok()
            .and_then(|name| name.parse().ok().filter(|scheme: &Scheme| scheme.name() == name));
        let scheme =
            scheme.ok_or_else(|| reader.malformed("they name no scheme that this version has"))?;
        check_digest(reader.take(size_of::<ListingDigest>())?, listing)?;
        let tolerance = match scheme.takes_faults() {
            true => Tolerance {
                colluding: reader.count()?,
                lying: reader.count()?,
                silent: reader.count()?,
            },
            false => Tolerance::default(),
        };
        let problem = listing.problem(servers, scheme, tolerance)?;
        let parties = scheme.parties()?;
        let form = parties.query_form(problem);
        let count = if form.has_one_length() { form.most_entries } else { reader.number()?.into() };
        if !(form.fewest_entries..=form.most_entries).contains(&count) {
            return Err(reader.malformed(format!("no query has {count} entries")));
        }
        reader.check_left(form.bytes(count))?;
        let entries: Vec<_> = decode_integers(reader.rest, form.entry_bytes()).collect();
        if entries.iter().any(|&entry| entry >= form.bound) {
            return Err(reader.malformed("an entry is out of range"));
        }
        parties.check_query(problem, &entries).map_err(|why| reader.malformed(why))?;
        Ok(Self { scheme, size: problem.size, digest: listing.digest(), form, entries })
    }
}

/// One server's reply: a run of symbols for each sum that is not dropped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    pub(super) field: Field,
    pub(super) symbols: Symbols,
}

impl Answer {
    /// The symbols sent. Their number is this server's share of the download.
    pub fn symbols(&self) -> &Symbols {
        &self.symbols
    }

    /// The answer as bytes, for a user in another program.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = ANSWER.start([self.field.order(), self.symbols.len() as u64]);
        for_symbol_type!(self.field, S => encode_symbols(self.field, S::slice(&self.symbols), &mut bytes));
        bytes
    }

    /// Reads what [`Answer::to_bytes`] made. The bytes need not be trusted, but wrong symbols go unnoticed.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let mut reader = ANSWER.open(bytes)?;
        let field = reader.field()?;
        let count = reader.number()?;
        reader.check_left(u128::from(count) * field.wire_bytes() as u128)?;
        let symbols = decode_symbols(field, reader.rest.to_vec());
        Ok(Self {
            field,
            symbols: symbols.map_err(|_| reader.malformed("a symbol is not in the field"))?,
        })
    }
}
