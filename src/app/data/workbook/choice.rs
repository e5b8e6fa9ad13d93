//! Which sheet of a workbook is the table.

use std::collections::HashMap;
use std::ops::ControlFlow;

use super::format::{Book, Content, Tab};
use super::layout::{Gathered, SheetColumn};
use super::{book, cell};
use crate::app::data::grid::{Grid, trimmed};
use crate::app::data::markers::is_missing;
use crate::app::data::number::is_number;
use crate::app::data::{Allowance, DecimalMark, Meter};
use crate::engine::catalog::names::{listed_briefly, nearest, position, typeable};
use crate::engine::error::{Error, Result};
use crate::engine::format::quoted;

pub struct Chosen {
    pub grid: Grid<'static>,
    pub columns: Vec<SheetColumn>,
    /// What an error in it is said to be about.
    pub subject: String,
}

/// The sheet that is `wanted`, or else the likeliest. Its numbers are written with `mark`.
pub fn open(
    bytes: &[u8],
    wanted: Option<&str>,
    mark: DecimalMark,
    mut allowance: Allowance,
    meter: &Meter,
    notes: &mut Vec<String>,
) -> Result<Chosen> {
    let tally = meter.tally(3 * bytes.len() as u64);
    let mut book = book::open(bytes, &mut allowance, &tally)?;
    let tabs = book.tabs();
    let (tab, on_choice) = match wanted {
        Some(wanted) => named(&tabs, wanted)?,
        None => likeliest(&mut *book, &tabs)?,
    };
    let sheet = format!("the sheet {}", quoted(&tabs[tab].name));
    notes.extend(on_choice.iter().map(|remark| format!("read {sheet}; {remark}")));
    let with_remark = |subject: String, remark: Option<String>| match remark {
        Some(remark) => format!("{subject} ({remark})"),
        None => subject,
    };
    let subject = with_remark(sheet, on_choice);
    let gathered =
        Gathered::of(&mut *book, tab, mark, &allowance).map_err(|error| error.about(&subject))?;
    if gathered.is_empty() {
        return Err(Error::input(
            format!("{subject} is empty"),
            format!("The sheets are {}", listed(&tabs)),
        ));
    }
    notes.extend(gathered.notes(&book.hidden(tab)?));
    // A refusal comes without the notes, and such formulas are its likeliest cause.
    let subject = with_remark(subject, gathered.uncalculated());
    let (grid, columns) = gathered.laid_out(&allowance).map_err(|error| error.about(&subject))?;
    Ok(Chosen { grid, columns, subject })
}

fn listed<'a>(tabs: impl IntoIterator<Item = &'a Tab>) -> String {
    let name = |tab: &Tab| quoted(&tab.name) + if tab.is_hidden { " (hidden)" } else { "" };
    listed_briefly(&Vec::from_iter(tabs.into_iter().map(name)))
}

/// With what there is to say about the choice. A name comes before a number, as sheets are often called after years.
fn named(tabs: &[Tab], wanted: &str) -> Result<(usize, Option<String>)> {
    const COUNTING: &str = "--sheet counts the tabs from 1, with hidden sheets and without charts";
    let names: Vec<_> = tabs.iter().map(|tab| typeable(&tab.name)).collect();
    if let Some(tab) = position(&Vec::from_iter(names.iter().map(String::as_str)), wanted) {
        return Ok((tab, None));
    }
    if let Some(number) = wanted.parse().ok().filter(|number| (1..=tabs.len()).contains(number)) {
        return Ok((number - 1, Some(COUNTING.into())));
    }
    let hint =
        nearest(&names, wanted).map_or(String::new(), |name| format!("Did you mean {name}? "));
    Err(Error::input(
        format!("it has no sheet {}", quoted(wanted)),
        format!("{hint}The sheets are {}", listed(tabs)),
    ))
}

/// What a sheet holds, from the least like a table to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Holding {
    Nothing,
    Words,
    /// As a cover has in its version or its year.
    StrayNumbers,
    /// A column has no fewer numbers than words, from its first number down.
    Table,
}

/// Looks no further than it takes to find `enough`.
fn holding(book: &mut dyn Book, tab: usize, enough: Holding) -> Result<Holding> {
    /// So many more numbers than words leave no doubt.
    const CLEAR_LEAD: i64 = 8;
    let mut found = Holding::Nothing;
    let mut leads = HashMap::new();
    book.search(tab, &mut |(_, column), content| {
        let text = match content {
            Content::Constant(value) | Content::Calculated(value) => {
                cell::text(value, DecimalMark::Point)
            }
            // It stands where a number would.
            Content::Uncalculated(_) | Content::Doubtful(..) => "0".into(),
        };
        let text = trimmed(&text);
        if is_number(text) {
            let lead = leads.entry(column).or_insert(0);
            *lead += 1;
            found = if *lead < CLEAR_LEAD { Holding::StrayNumbers } else { Holding::Table };
        } else if !text.is_empty() {
            leads.entry(column).and_modify(|lead| *lead -= i64::from(!is_missing(text)));
            found = found.max(Holding::Words);
        }
        Ok(if found < enough { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
    })?;
    Ok(if leads.values().any(|&lead| lead >= 0) { Holding::Table } else { found })
}

/// The first visible sheet with a table, so that a cover is passed over. With it, a remark on the others.
fn likeliest(book: &mut dyn Book, tabs: &[Tab]) -> Result<(usize, Option<String>)> {
    let mut order = Vec::from_iter(0..tabs.len());
    order.sort_by_key(|&tab| tabs[tab].is_hidden);
    let (mut best, mut most, mut filled) = (None, Holding::Nothing, Vec::new());
    for tab in order {
        let competes = best.is_none() || most < Holding::Table && !tabs[tab].is_hidden;
        let held = match competes {
            true => holding(book, tab, Holding::Table)?,
            // A fault in a sheet that is only listed does not matter.
            false => holding(book, tab, Holding::Words).unwrap_or(Holding::Words),
        };
        filled.extend((held > Holding::Nothing).then_some(tab));
        if competes && held > most {
            (best, most) = (Some(tab), held);
        }
    }
    let best = best.ok_or_else(|| {
        Error::input("the workbook is empty", "Give one with a header and rows of numbers")
    })?;
    let others =
        Vec::from_iter(filled.into_iter().filter(|&tab| tab != best).map(|tab| &tabs[tab]));
    Ok((best, (!others.is_empty()).then(|| format!("--sheet chooses another: {}", listed(others)))))
}
