//! Which of the first rows names the columns, among titles, export details and units.

use std::collections::HashSet;
use std::fmt;
use std::str::FromStr;

use super::dates::is_year;
use super::line::{LeadingLine, is_number, is_word};
use super::markers::is_missing;
use super::records::SAMPLE;
use super::subheading;
use crate::engine::error::{Error, Result};
use crate::engine::format::{counted, quoted};

/// Where a person says that the header is: `3`, or `3-4` with the lines that belong to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct HeaderLines {
    /// The line with the columns' names, or 0 for none.
    names: usize,
    /// The data starts below this line. Without it, lines of units and the like are looked for.
    last: Option<usize>,
}

impl HeaderLines {
    /// Whether it says where the data starts, too.
    pub(super) fn is_exact(self) -> bool {
        self.last.is_some()
    }
}

impl FromStr for HeaderLines {
    type Err = &'static str;

    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        const FORM: &str =
            "give a line's number, 0 for no header, or its first and last line, as in 1-2";
        let line = |text: &str| text.parse::<usize>().map_err(|_| FORM);
        let Some((names, last)) = text.split_once('-') else {
            return Ok(Self { names: line(text)?, last: None });
        };
        let names = line(names)?;
        let last = line(last)?;
        (1..=last).contains(&names).then_some(Self { names, last: Some(last) }).ok_or(FORM)
    }
}

impl fmt::Display for HeaderLines {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}", self.names)?;
        self.last.map_or(Ok(()), |last| write!(formatter, "-{last}"))
    }
}

/// Places among the rows given.
pub struct Header {
    pub names: Option<usize>,
    /// A row with headings that span several columns. With the row below it, it makes the names.
    pub headings: Option<usize>,
    /// The first row of data.
    pub body: usize,
}

pub fn find(
    lines: &[LeadingLine],
    stated: Option<HeaderLines>,
    notes: &mut Vec<String>,
) -> Result<Header> {
    let numeric = numeric_columns(lines);
    let names = match stated.map(|stated| stated.names) {
        Some(0) => return Ok(Header { names: None, headings: None, body: 0 }),
        Some(number) => lines.iter().position(|line| line.number == number).ok_or_else(|| {
            Error::input(
                format!("line {number} is empty, or too far down to be the header"),
                "Check --header-row",
            )
        })?,
        None => likeliest(lines, &numeric)?,
    };
    let likeliest_names = names;
    let names = match names.checked_sub(1) {
        Some(upper) if stated.is_none() && completes(&lines[upper], &lines[names]) => upper,
        _ => names,
    };
    if names > 0 {
        let first = quoted(lines[0].filled().next().unwrap_or_default());
        let above = &lines[names - 1];
        let could_be_names =
            stated.is_none() && !above.cell(0).is_empty() && is_all_years(above, &numeric);
        let cure = format!("; if line {0} has the names, use --header-row {0}", above.number);
        notes.push(format!(
            "skipped {} above the header, from {first} on{}",
            counted(names as u64, "line"),
            if could_be_names { &cure } else { "" }
        ));
    }
    let mut on_subheadings = Vec::new();
    let body = match stated.and_then(|stated| stated.last) {
        Some(last) => lines.partition_point(|line| line.number <= last),
        None => {
            let below = subheading::count(&lines[names..], &numeric, &mut on_subheadings);
            (names + 1 + below).max(likeliest_names + 1)
        }
    };
    if body == SAMPLE && stated.is_some_and(|stated| stated.last > Some(lines[body - 1].number)) {
        return Err(Error::input(
            format!("a header ends within the first {SAMPLE} rows"),
            "Check --header-row",
        ));
    }
    let headings =
        Some(names).filter(|_| names + 1 < body && spans(&lines[names], &lines[names + 1]));
    if headings.is_some() {
        let [upper, lower] = [names, names + 1].map(|row| lines[row].number);
        notes.push(format!("joined the headings on line {upper} to the names on line {lower}"));
    }
    notes.extend(on_subheadings.into_iter().skip(usize::from(headings.is_some())));
    Ok(Header { names: Some(names), headings, body })
}

/// Whether a heading has an empty cell after it, and a name below both. That is how a merged cell is saved.
fn spans(upper: &LeadingLine, lower: &LeadingLine) -> bool {
    (2..lower.cells.len()).any(|column| {
        upper.cell(column).is_empty()
            && [upper.cell(column - 1), lower.cell(column - 1), lower.cell(column)]
                .iter()
                .all(|cell| !cell.is_empty())
    })
}

/// Whether `names` lack something that the headings above them have: a name, or the difference between two.
fn completes(upper: &LeadingLine, names: &LeadingLine) -> bool {
    let mut seen = HashSet::new();
    let lacks = |column: usize| match names.cell(column) {
        "" => !upper.cell(column).is_empty(),
        name => !seen.insert(name),
    };
    upper.number + 1 == names.number
        && upper.cells.iter().skip(1).filter(|cell| !cell.is_empty()).count() > 1
        && spans(upper, names)
        && (1..upper.cells.len().max(names.cells.len())).any(lacks)
}

/// `Sales` above `Q1` and `Q2` makes `Sales Q1` and `Sales Q2`. A heading of one column stays as it is.
pub fn joined(mut headings: Vec<String>, names: &[String]) -> Vec<String> {
    headings.resize(headings.len().max(names.len()), String::new());
    let mut start = 0;
    while start < names.len() {
        let is_spanned = |&column: &usize| headings[column].is_empty() && !names[column].is_empty();
        let end = start + 1 + (start + 1..names.len()).take_while(is_spanned).count();
        let heading = if names[start].is_empty() { String::new() } else { headings[start].clone() };
        for column in start..end {
            if !names[column].is_empty() && (end > start + 1 || heading.is_empty()) {
                headings[column] = format!("{heading} {}", names[column]).trim_start().to_owned();
            }
        }
        start = end;
    }
    headings
}

fn is_all_years(line: &LeadingLine, numeric: &[usize]) -> bool {
    !numeric.is_empty() && numeric.iter().all(|&column| is_year(line.cell(column)))
}

/// Judged from the first number down, so that a long preamble does not outvote a short table.
fn numeric_columns(lines: &[LeadingLine]) -> Vec<usize> {
    let width = lines.iter().map(|line| line.cells.len()).max().unwrap_or(0);
    // A header that comes again has no more say than if it came once.
    let opening = lines.iter().take_while(|line| !line.filled().any(is_number)).count();
    let is_repeat =
        |line: &&LeadingLine| lines[..opening].iter().any(|above| above.cells == line.cells);
    let rest = lines[opening..].iter().filter(|line| !is_repeat(line));
    let lines = Vec::from_iter(lines[..opening].iter().chain(rest));
    let is_numeric = |&column: &usize| {
        let cells = lines.iter().map(|line| line.cell(column)).skip_while(|cell| !is_number(cell));
        let (numbers, words): (Vec<_>, Vec<_>) =
            cells.filter(|cell| !is_missing(cell)).partition(|cell| is_number(cell));
        let above = lines
            .iter()
            .take_while(|line| !is_number(line.cell(column)))
            .filter(|line| is_word(line.cell(column)));
        // One stray number far down a column of text does not make it numeric.
        !numbers.is_empty()
            && numbers.len() >= words.len()
            && above.count() <= 3 * numbers.len() + 2
    };
    (0..width).filter(is_numeric).collect()
}

/// The header has words above the most numeric columns, and comes before the data.
fn likeliest(lines: &[LeadingLine], numeric: &[usize]) -> Result<usize> {
    let words =
        |line: &LeadingLine| numeric.iter().filter(|&&column| is_word(line.cell(column))).count();
    let fullest = lines.iter().map(|line| line.filled().count()).max().unwrap_or(0);
    let is_data = |line: &LeadingLine| {
        let numbers = numeric.iter().filter(|&&column| is_number(line.cell(column))).count();
        words(line) == 0 && 2 * numbers > numeric.len() && 2 * line.filled().count() > fullest
    };
    // Two rows of data in a row, as an export detail such as `Year,2024` looks like one.
    let settled = lines
        .windows(2)
        .position(|pair| pair.iter().all(is_data) && pair[1].number == pair[0].number + 1);
    let first_data = settled.or_else(|| lines.iter().position(is_data)).unwrap_or(lines.len());
    let score =
        |at: usize| (words(&lines[at]), lines[at].filled().count(), !lines[at].is_bracketed());
    let Some(best) = (0..first_data)
        .map(score)
        .max()
        .filter(|&(words, filled, _)| words > 0 && 2 * filled > fullest || numeric.is_empty())
    else {
        let first = lines.iter().position(|line| 2 * line.filled().count() > fullest).unwrap_or(0);
        return numeric_header(&lines[first], numeric).map(|()| first);
    };
    let tied: Vec<_> = (0..first_data).filter(|&at| score(at) == best).collect();
    match tied[..] {
        [.., above, below]
            if !numeric.is_empty() && lines[below].number == lines[above].number + 1 =>
        {
            let is_above_units = |pair: &&[usize]| {
                pair[0] + 1 == pair[1] && subheading::is_surely_units(&lines[pair[1]], numeric)
            };
            tied.windows(2).find(is_above_units).map(|pair| pair[0]).ok_or_else(|| Error::input(
                format!(
                    "line {} and line {} ({}) both hold words where the numbers are, so either could be the header",
                    lines[above].number,
                    lines[below].number,
                    quoted(&lines[below].cells.join(", ")),
                ),
                format!(
                    "Correct the cell, or name the header's line with --header-row, or all its lines, as in \
                     --header-row {}-{}",
                    lines[tied[0]].number, lines[below].number
                ),
            ))
        }
        [.., last] if !numeric.is_empty() => Ok(last),
        _ => Ok(tied.first().copied().unwrap_or(0)),
    }
}

/// A first row with no word above any numbers is a header only if it counts years.
fn numeric_header(line: &LeadingLine, numeric: &[usize]) -> Result<()> {
    let year = |&column: &usize| {
        line.cell(column).parse::<u16>().ok().filter(|year| (1800..2200).contains(year))
    };
    let years: Vec<_> =
        numeric.iter().filter(|&&column| is_number(line.cell(column))).map(year).collect();
    let counts_up =
        years.windows(2).all(|pair| pair[0].is_some() && pair[0].map(|year| year + 1) == pair[1]);
    if years.is_empty() || years.len() > 1 && counts_up {
        return Ok(());
    }
    Err(Error::input(
        format!("line {} holds numbers, so the table seems to have no header", line.number),
        format!(
            "Use --header-row 0 if it has none, or --header-row {} if these are the names",
            line.number
        ),
    ))
}
