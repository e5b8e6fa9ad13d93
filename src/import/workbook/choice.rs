//! Which sheet of a workbook is the table.

use calamine::{Sheet, SheetVisible};

use super::book::Book;
use super::layout::{Gathered, SheetColumn};
use crate::catalog::names::{listed_briefly, nearest, position, typeable};
use crate::error::{Error, Result};
use crate::format::quoted;
use crate::import::grid::{Grid, trimmed};
use crate::import::number::is_number;
use crate::import::{DecimalMark, Meter};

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
    largest: u64,
    meter: &Meter,
    notes: &mut Vec<String>,
) -> Result<Chosen> {
    let tally = meter.tally(2 * bytes.len() as u64);
    let mut book = Book::open(bytes, largest, &tally)?;
    let sheets = book.sheets();
    let (sheet, others) = match wanted {
        Some(wanted) => (named(&sheets, wanted)?, Vec::new()),
        None => likeliest(&mut book, &sheets)?,
    };
    let mut subject = format!("the sheet {}", quoted(&sheet.name));
    if !others.is_empty() {
        let others = format!("--sheet chooses another: {}", listed(others));
        notes.push(format!("read {subject}; {others}"));
        subject = format!("{subject} ({others})");
    }
    let gathered = Gathered::of(&mut book, &sheet.name, mark, largest)
        .map_err(|error| error.about(&subject))?;
    drop(book);
    if gathered.is_empty() {
        return Err(Error::input(
            format!("{subject} is empty"),
            format!("The sheets are {}", listed(&sheets)),
        ));
    }
    notes.extend(gathered.note());
    let (grid, columns) = gathered.laid_out(largest).map_err(|error| error.about(&subject))?;
    Ok(Chosen { grid, columns, subject })
}

fn is_hidden(sheet: &Sheet) -> bool {
    sheet.visible != SheetVisible::Visible
}

fn listed<'a>(sheets: impl IntoIterator<Item = &'a Sheet>) -> String {
    let name =
        |sheet: &Sheet| quoted(&sheet.name) + if is_hidden(sheet) { " (hidden)" } else { "" };
    listed_briefly(&Vec::from_iter(sheets.into_iter().map(name)))
}

/// A name comes before a number, as sheets are often called after years.
fn named<'a>(sheets: &'a [Sheet], wanted: &str) -> Result<&'a Sheet> {
    let names: Vec<_> = sheets.iter().map(|sheet| typeable(&sheet.name)).collect();
    let by_name = position(&Vec::from_iter(names.iter().map(String::as_str)), wanted);
    let place = by_name.or_else(|| wanted.parse::<usize>().ok()?.checked_sub(1));
    place.and_then(|place| sheets.get(place)).ok_or_else(|| {
        let hint =
            nearest(&names, wanted).map_or(String::new(), |name| format!("Did you mean {name}? "));
        Error::input(
            format!("it has no sheet {}", quoted(wanted)),
            format!("{hint}The sheets are {}", listed(sheets)),
        )
    })
}

/// The first visible sheet with a number, so that a cover of words is passed over. With it, the others that hold
/// anything.
fn likeliest<'a>(book: &mut Book, sheets: &'a [Sheet]) -> Result<(&'a Sheet, Vec<&'a Sheet>)> {
    let mut has = |sheet: &Sheet, is_wanted: fn(&str) -> bool| {
        book.search(&sheet.name, |_, content| {
            Ok(is_wanted(trimmed(&content.text(DecimalMark::Point))))
        })
    };
    let mut filled = Vec::new();
    for sheet in sheets {
        if has(sheet, |cell| !cell.is_empty())? {
            filled.push(sheet);
        }
    }
    if filled.is_empty() {
        return Err(Error::input(
            "the workbook is empty",
            "Give one with a header and rows of numbers",
        ));
    }
    filled.sort_by_key(|sheet| is_hidden(sheet));
    for place in 0..filled.iter().filter(|sheet| !is_hidden(sheet)).count() {
        if has(filled[place], is_number)? {
            return Ok((filled.remove(place), filled));
        }
    }
    Ok((filled.remove(0), filled))
}
