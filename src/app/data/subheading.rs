//! Lines between the names and the numbers: units, years, or the columns' own numbers.

use super::dates::is_year;
use super::line::{LeadingLine, is_number, is_word};
use super::markers::{is_blank, is_missing};

/// More lines of words than this are rather rows of a table.
const MOST_LINES: usize = 4;

/// How many lines below `lines[0]`, which has the names, hold no data. Each gets a note.
pub fn count(lines: &[LeadingLine], numeric: &[usize], notes: &mut Vec<String>) -> usize {
    let names = lines[0].number;
    let mut skipped = 0;
    while let Some(line) = lines.get(skipped + 1).filter(|_| skipped < MOST_LINES) {
        let below = &lines[skipped + 2..];
        let above = &lines[skipped];
        // A word that comes again in the same column marks a missing value.
        let repeats = skipped > 0
            && numeric.iter().any(|&at| is_word(line.cell(at)) && line.cell(at) == above.cell(at));
        if holds_units(line, numeric) && !repeats {
            notes.push(format!("skipped line {}, which holds units and no numbers", line.number));
        } else if let Some(content) = heading_of_numbers(line, &lines[0], below, numeric) {
            notes.push(format!(
                "skipped line {}, which holds {content} and seems part of the header; if it is data, use \
                 --header-row {names}-{}",
                line.number, above.number
            ));
        } else {
            let is_suspect =
                line.cell(0).is_empty() || numeric.len() > 1 && !has_years(below, numeric);
            if is_suspect && holds_years(line, below, numeric) {
                notes.push(format!(
                    "line {0} holds years, and was read as data; if it is part of the header, use --header-row \
                     {names}-{0}",
                    line.number
                ));
            }
            break;
        }
        skipped += 1;
    }
    skipped
}

/// Whether the line is surely no header, as it is called "units" or has only well-known ones.
pub fn is_surely_units(line: &LeadingLine, numeric: &[usize]) -> bool {
    const UNITS: [&str; 20] = [
        "mm", "cm", "m", "km", "m2", "m²", "m3", "m³", "mg", "g", "kg", "ms", "s", "min", "m/s",
        "km/h", "kWh", "hPa", "EUR", "USD",
    ];
    let is_unit = |cell: &str| {
        UNITS.contains(&cell) || cell.starts_with('°') || ["%", "$", "€", "£"].contains(&cell)
    };
    is_called_units(line) || numeric.iter().all(|&column| is_unit(line.cell(column)))
}

fn is_called_units(line: &LeadingLine) -> bool {
    is_one_of(line.cell(0), &["unit", "units", "einheit", "unité", "unidad"])
}

fn is_one_of(cell: &str, words: &[&str]) -> bool {
    words.contains(&cell.trim_end_matches(':').to_lowercase().as_str())
}

/// Words without digits above the numbers, and nothing that could be a row's own label.
fn holds_units(line: &LeadingLine, numeric: &[usize]) -> bool {
    let above_numbers =
        || numeric.iter().map(|&column| line.cell(column)).filter(|cell| !is_blank(cell));
    // A dash says that a column has no unit. A row with missing values would still have its label.
    let is_dash = |cell: &str| cell.chars().all(|character| "-–—".contains(character));
    if line.cells.len() > numeric.len() && !numeric.is_empty() && line.filled().all(is_dash) {
        return true;
    }
    let is_value = |cell: &str| is_number(cell) || cell.starts_with('=');
    if above_numbers().all(is_missing) || above_numbers().any(is_value) {
        return false;
    }
    let labels_are_empty = (0..line.cells.len())
        .all(|column| numeric.contains(&column) || is_blank(line.cell(column)));
    let is_set_apart = line.is_bracketed()
        || above_numbers().count() > 1
        || labels_are_empty && line.cells.len() > numeric.len();
    is_called_units(line)
        || is_set_apart
            && !above_numbers().any(|cell| cell.starts_with(|c: char| c.is_ascii_digit()))
}

/// What a line holds that passes for numbers, if it lacks the label that every row below it has.
fn heading_of_numbers(
    line: &LeadingLine,
    names: &LeadingLine,
    below: &[LeadingLine],
    numeric: &[usize],
) -> Option<&'static str> {
    let label = line.cell(0);
    if below.is_empty() || below.iter().any(|row| row.cell(0).is_empty()) {
        return None;
    }
    let has_no_label = label.is_empty()
        || is_word(label) && label == names.cell(0)
        || is_one_of(label, &["year", "jahr", "année", "año"]);
    // A single 2020 above amounts of its own size may well be one of them.
    let is_near_years =
        |cell: &str| cell.parse::<f64>().is_ok_and(|number| (1000.0..4000.0).contains(&number));
    let years: Vec<_> =
        numeric.iter().copied().filter(|&column| is_year(line.cell(column))).collect();
    let could_be_amount =
        matches!(years[..], [column] if below.iter().any(|row| is_near_years(row.cell(column))));
    if has_no_label && holds_years(line, below, numeric) && !could_be_amount {
        return Some("years");
    }
    let counts_up = line
        .filled()
        .zip(1..)
        .all(|(cell, number)| cell.trim_matches(['(', ')']).parse() == Ok(number));
    let spans_labels = line.filled().count() > 2
        && !label.is_empty()
        && below.iter().all(|row| is_word(row.cell(0)));
    (counts_up && (spans_labels || label.is_empty() && line.is_bracketed()))
        .then_some("the columns' numbers")
}

/// Whether the only numbers in `line` are years, which the rows below could not pass for.
fn holds_years(line: &LeadingLine, below: &[LeadingLine], numeric: &[usize]) -> bool {
    let numbers = || numeric.iter().copied().filter(|&column| is_number(line.cell(column)));
    let is_unlike_column = |column: usize| {
        2 * below.iter().filter(|row| is_year(row.cell(column))).count() < below.len()
    };
    numbers().next().is_some()
        && numbers().all(|column| is_year(line.cell(column)) && is_unlike_column(column))
}

fn has_years(lines: &[LeadingLine], numeric: &[usize]) -> bool {
    lines.iter().any(|line| numeric.iter().any(|&column| is_year(line.cell(column))))
}
