//! A decoded message, written to a file or summed up in a line.

use super::output::remark;
use crate::catalog::{Content, Listing, Message, Unit};
use crate::disk::Destination;
use crate::error::Result;
use crate::field::Symbols;
use crate::import::Labels;

pub fn write(
    output: &Destination,
    listing: &Listing,
    labels: Option<Labels>,
    theta: Message,
    decoded: &Symbols,
) -> Result<()> {
    if let (Content::Bytes, Some(bytes)) = (listing.content, decoded.as_bytes()) {
        return output.write(|out| out.write_all(bytes));
    }
    let entry = listing.entry(theta);
    let labels = labels.unwrap_or_else(|| Labels::none(decoded.len()));
    let mut name = entry.name.clone().or(entry.formula.clone()).unwrap_or(theta.to_string());
    while labels.names.contains(&name) {
        name.push_str("_result");
    }
    output.write(|out| {
        labels.write_beside(out, &name, decoded.iter().map(|symbol| listing.reading(theta, symbol)))
    })
}

pub fn remark_on_rounding(listing: &Listing, theta: Message) {
    if let Some(places) = listing.entry(theta).unit.as_ref().and_then(Unit::rounding) {
        remark(
            "note",
            format!(
                "the function divides by a number that leaves endless decimals; its exact results are written to \
                 {places} places"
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
