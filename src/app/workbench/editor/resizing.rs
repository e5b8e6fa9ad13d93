//! Changing the number of servers or of messages, with all that must follow.

use std::sync::Arc;

use crate::engine::catalog::{Message, Size};
use crate::engine::design::{Design, Messages, Shuffle, StoredFunction};
use crate::engine::error::Result;
use crate::engine::field::Field;
use crate::engine::linear::{LinearSum, SumTable};

/// A new server is asked nothing. Where storage is stated, it stores nothing yet.
pub fn set_servers(design: &mut Design, count: usize) -> Result<()> {
    Size::check_servers(count)?;
    design
        .tables
        .iter_mut()
        .for_each(|table| Arc::make_mut(table).servers.resize(count, Vec::new()));
    design.assumptions.stores.iter_mut().for_each(|stores| stores.resize(count, Vec::new()));
    design.assumptions.colluding = design.assumptions.colluding.min(count);
    Ok(())
}

/// A message that is gone takes its tables and its terms with it. Where each table wants one message, a new message
/// gets an empty table.
pub fn set_messages(design: &mut Design, messages: Messages) -> Result<()> {
    let (servers, count, earlier) = (design.servers(), messages.count(), design.messages.count());
    let is_gone = |message: &Message| (count..earlier).contains(&message.offset());
    if count < earlier {
        design.tables.retain(|table| !table.want.messages().iter().any(is_gone));
        for table in design.tables.iter_mut().map(Arc::make_mut) {
            table.knows.retain(|known| !is_gone(known));
            for sums in &mut table.servers {
                sums.iter_mut().for_each(|sum| sum.terms.retain(|term| !is_gone(&term.message)));
                sums.retain(|sum| !sum.terms.is_empty());
            }
        }
    }
    if design.field().is_bytes() != messages.field().is_bytes() {
        multiply_again(design, messages.field())?;
    }
    if design.tables.iter().all(|table| table.want.only().is_some()) {
        let added = messages.all().skip(if design.tables.is_empty() { 0 } else { earlier });
        design.tables.extend(added.map(|want| Arc::new(SumTable::empty(want, servers))));
    }
    if let Shuffle::Groups(groups) = &mut design.shuffle {
        let kept = messages.datasets().min(design.messages.datasets());
        groups.iter_mut().for_each(|group| group.retain(|own| own.offset() < kept));
        groups.retain(|group| !group.is_empty());
        groups.extend(
            messages.all().take(messages.datasets()).skip(kept).map(|dataset| vec![dataset]),
        );
    }
    for stored in design.assumptions.stores.iter_mut().flatten() {
        stored.retain(|function| !function.parts.iter().any(|(part, _)| is_gone(part)));
        *stored = stored
            .iter()
            .map(|own| StoredFunction::read(&own.formula, &messages))
            .collect::<Result<_>>()?;
    }
    design.messages = Arc::new(messages);
    Ok(())
}

/// GF(2^8) has other products than a prime field, so `(3r)(a1 + 3b1)` must be multiplied out anew.
fn multiply_again(design: &mut Design, new: Field) -> Result<()> {
    let old = design.field();
    let tables = design.tables.iter_mut().map(Arc::make_mut);
    for sum in tables.flat_map(|table| table.servers.iter_mut().flatten()) {
        *sum = LinearSum::parse_in(&sum.factored(old), new)?;
    }
    Ok(())
}
