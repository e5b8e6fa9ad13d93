//! Queries and answers as bytes. Every integer is little-endian, in as few whole bytes as its range needs.

use crate::catalog::Digest;
use crate::error::{Error, Result};
use crate::field::{Field, Symbol, Symbols};
use crate::protocol::{Query, Runs, SignedPosition};
use crate::scheme::Layout;

/// A BLAKE3 hash. One starts a request, to name the catalog, and one ends an answer, to check it.
pub const HASH_BYTES: usize = 32;

pub fn request_bytes(layout: Layout) -> u128 {
    HASH_BYTES as u128 + layout.query_length() * layout.entry_bytes() as u128
}

pub fn answer_bytes(layout: Layout, runs: Runs, field: Field) -> u128 {
    layout.answered() * u128::from(runs.length) * field.wire_bytes() as u128 + HASH_BYTES as u128
}

fn integers(bytes: &[u8], width: usize) -> impl Iterator<Item = u64> {
    bytes
        .chunks_exact(width)
        .map(|bytes| bytes.iter().rev().fold(0, |integer, &byte| integer << 8 | u64::from(byte)))
}

pub fn encode_symbols<S: Symbol>(field: Field, symbols: &[S], out: &mut Vec<u8>) {
    match field.wire_bytes() {
        1 => out.extend(symbols.iter().map(|&symbol| symbol.into() as u8)),
        width => {
            symbols.iter().for_each(|&symbol| out.extend(&symbol.into().to_le_bytes()[..width]))
        }
    }
}

pub fn decode_symbols(field: Field, bytes: Vec<u8>) -> Result<Symbols> {
    if field.is_bytes() {
        return Ok(Symbols::from_bytes(bytes));
    }
    Symbols::new(field, integers(&bytes, field.wire_bytes()).collect())
        .map_err(|_| Error::failure("its answer holds a number that is not in the field"))
}

pub fn encode_request(fingerprint: &[u8; HASH_BYTES], query: &Query) -> Vec<u8> {
    let mut bytes = fingerprint.to_vec();
    query
        .entries
        .iter()
        .for_each(|entry| bytes.extend(&entry.0.to_le_bytes()[..query.layout.entry_bytes()]));
    bytes
}

/// `entries` is a request of the right length, without its hash.
pub fn decode_query(
    layout: Layout,
    digest: Digest,
    entries: &[u8],
) -> std::result::Result<Query, String> {
    let entries: Vec<_> = integers(entries, layout.entry_bytes()).map(SignedPosition).collect();
    let mut used = vec![false; layout.shape.length() as usize];
    for position in entries.iter().map(|entry| entry.position()) {
        match used.get_mut(position.offset() as usize) {
            Some(used @ false) => *used = true,
            Some(true) => return Err(format!("position {} is named twice", position.number())),
            None => {
                return Err(format!(
                    "position {} is past the end, {}",
                    position.number(),
                    layout.shape.length()
                ));
            }
        }
    }
    Ok(Query { layout, digest, entries })
}
