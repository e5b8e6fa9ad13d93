//! A decoded message, written to a file or summed up in a line.

use super::output::remark;
use crate::catalog::table::{Table, write_result};
use crate::catalog::{Content, Listing, Unit};
use crate::disk::Destination;
use crate::error::Result;
use crate::field::Symbols;
use crate::scheme::Message;

pub fn write(
    output: &Destination,
    listing: &Listing,
    table: Option<&Table>,
    theta: Message,
    decoded: &Symbols,
) -> Result<()> {
    let entry = listing.entry(theta);
    let mut name = entry.name.clone().or(entry.formula.clone()).unwrap_or(theta.to_string());
    while table.is_some_and(|table| table.left_out().contains(&name)) {
        name.push_str("_result");
    }
    output.write(|out| match (listing.content, decoded.as_bytes()) {
        (Content::Bytes, Some(bytes)) => out.write_all(bytes),
        _ => write_result(
            out,
            table,
            &name,
            decoded.iter().map(|symbol| listing.reading(theta, symbol)),
        ),
    })
}

pub fn remark_on_rounding(listing: &Listing, theta: Message) {
    if let Some(places) = listing.entry(theta).unit.as_ref().and_then(Unit::rounding) {
        remark(
            "note",
            format!(
                "the function divides by a number that leaves endless decimals; its exact results are written to {places} places"
            ),
        );
    }
}

pub fn start_of(listing: &Listing, theta: Message, decoded: &Symbols) -> String {
    let shown = if listing.field().order() > 256 { 6 } else { 16 };
    let start: Vec<_> =
        decoded.iter().take(shown).map(|symbol| listing.reading(theta, symbol)).collect();
    start.join(" ") + if decoded.len() > shown { " …" } else { "" }
}
