//! The bodies of a request and its reply.

use crate::construction::Layout;
use crate::field::Field;
use crate::protocol::{Runs, decode_integers, encode_integers};
use crate::schemes::tree::TreeQuery;

/// A BLAKE3 hash. One starts a request, to name the catalog, and one ends an answer, to check it.
pub const HASH_BYTES: usize = 32;

pub fn request_bytes(layout: Layout) -> u128 {
    HASH_BYTES as u128 + layout.query_length() * layout.entry_bytes() as u128
}

pub fn answer_bytes(layout: Layout, runs: Runs, field: Field) -> u128 {
    layout.answered() * u128::from(runs.length) * field.wire_bytes() as u128 + HASH_BYTES as u128
}

pub fn encode_request(fingerprint: &[u8; HASH_BYTES], query: &TreeQuery) -> Vec<u8> {
    let mut bytes = fingerprint.to_vec();
    encode_integers(
        query.entries.iter().map(|entry| entry.0),
        query.layout.entry_bytes(),
        &mut bytes,
    );
    bytes
}

/// `entries` is a request of the right length, without its hash.
pub fn decode_query(layout: Layout, entries: &[u8]) -> std::result::Result<TreeQuery, String> {
    let query = TreeQuery::of(layout, decode_integers(entries, layout.entry_bytes()));
    query.check().map(|()| query)
}
