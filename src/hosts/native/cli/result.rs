//! A decoded message, written to a file or summed up in a line.

use serde::Serialize;

use super::output::remark;
use crate::app::data::{Meter, RowLabels, write_result};
use crate::engine::catalog::{Listing, Message, Unit};
use crate::engine::error::Result;
use crate::engine::field::Symbols;
use crate::hosts::native::disk::Destination;

/// What was asked for, as `fetch --list` gives it.
#[derive(Serialize)]
pub struct WantedFields {
    name: String,
    formula: Option<String>,
}

impl WantedFields {
    pub fn of(listing: &Listing, theta: Message) -> Self {
        Self { name: listing.name(theta), formula: listing.entry(theta).formula.clone() }
    }
}

pub fn write(
    output: &Destination,
    listing: &Listing,
    labels: Option<RowLabels>,
    theta: Message,
    decoded: &Symbols,
    meter: &Meter,
) -> Result<()> {
    output.write(|out| write_result(out, listing, labels, theta, decoded, meter))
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
