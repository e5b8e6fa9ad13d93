//! Numbers as bytes. Every integer is little-endian, in as few whole bytes as its range needs.

use crate::engine::error::Result;
use crate::engine::field::{Field, Symbol, Symbols};

/// The bytes that an integer below `bound` takes.
pub fn width_below(bound: u64) -> usize {
    (bound - 1).max(1).ilog2() as usize / 8 + 1
}

pub fn encode_integers(integers: impl IntoIterator<Item = u64>, width: usize, out: &mut Vec<u8>) {
    integers.into_iter().for_each(|integer| out.extend(&integer.to_le_bytes()[..width]));
}

pub fn decode_integers(bytes: &[u8], width: usize) -> impl Iterator<Item = u64> {
    let integer =
        |bytes: &[u8]| bytes.iter().rev().fold(0, |integer, &byte| integer << 8 | u64::from(byte));
    bytes.chunks_exact(width).map(integer)
}

pub fn encode_symbols<S: Symbol>(field: Field, symbols: &[S], out: &mut Vec<u8>) {
    match field.wire_bytes() {
        1 => out.extend(symbols.iter().map(|&symbol| symbol.into() as u8)),
        width => encode_integers(symbols.iter().map(|&symbol| symbol.into()), width, out),
    }
}

/// Refuses a number that is not in the field.
pub fn decode_symbols(field: Field, bytes: Vec<u8>) -> Result<Symbols> {
    if field.is_bytes() {
        return Ok(Symbols::from_bytes(bytes));
    }
    Symbols::new(field, decode_integers(&bytes, field.wire_bytes()).collect())
}
