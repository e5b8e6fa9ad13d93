//! A decoded message as a file.

use std::io::{self, Write};

use super::{Meter, RowLabels};
use crate::engine::catalog::{DataKind, Listing, Message};
use crate::engine::field::Symbols;

const BYTES_AT_ONCE: usize = 1 << 22;

/// The bytes of a file as they are, and anything else as CSV.
pub fn write_result(
    out: &mut dyn Write,
    listing: &Listing,
    labels: Option<RowLabels>,
    theta: Message,
    decoded: &Symbols,
    meter: &Meter,
) -> io::Result<()> {
    if let (DataKind::Bytes, Some(bytes)) = (listing.content, decoded.as_bytes()) {
        let counter = meter.counter(bytes.len() as u64);
        let mut pieces = bytes.chunks(BYTES_AT_ONCE);
        return pieces
            .try_for_each(|piece| out.write_all(piece).map(|()| counter.add(piece.len() as u64)));
    }
    let entry = listing.entry(theta);
    let labels = labels.unwrap_or_else(|| RowLabels::none(decoded.len()));
    let mut name = entry.name.clone().or(entry.formula.clone()).unwrap_or(theta.to_string());
    while labels.names.contains(&name) {
        name.push_str("_result");
    }
    labels.write_beside(out, &name, |at| listing.reading(theta, decoded.padded(at)), meter)
}
