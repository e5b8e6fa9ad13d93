//! Columns with spaces between them, told apart from one column of numbers like `1 200`.

use std::collections::HashMap;

use super::NO_DELIMITER;
use super::grid::trimmed;
use super::number::is_number;
use super::records::SAMPLE;
use crate::engine::catalog::names::loose;
use crate::engine::error::{Error, Result};
use crate::engine::format::quoted;

const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// What stands between one blank and the next. Quotes hold a piece together.
fn pieces(line: &str) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    line.split(move |character: char| {
        is_quoted ^= character == '"';
        !is_quoted && matches!(character, ' ' | '\t')
    })
}

/// A leading `#` only marks a line as no data, as NumPy does with its header.
fn words(line: &str) -> impl Iterator<Item = &str> {
    pieces(line.strip_prefix("# ").unwrap_or(line)).filter(|word| !word.is_empty())
}

/// The text with one space between cells, and every line where it was.
pub fn without_padding(text: &str) -> String {
    let mut tight = String::with_capacity(text.len());
    for line in text.split_inclusive(LINE_ENDS) {
        let content = line.trim_end_matches(LINE_ENDS);
        for (number, word) in words(content).enumerate() {
            tight.extend((number > 0).then_some(' '));
            tight.push_str(word);
        }
        tight.push_str(&line[content.len()..]);
    }
    tight
}

fn has_number(line: &str) -> bool {
    words(line).any(|word| is_number(word.trim_matches('"')))
}

/// The first lines of a file, as they would be if spaces set its columns apart.
pub struct SpacedSample<'a> {
    heading: Option<&'a str>,
    /// The lines below the heading that have a number.
    body: Vec<&'a str>,
    /// How many words most of them have.
    width: usize,
}

impl<'a> SpacedSample<'a> {
    pub fn of(text: &'a str) -> Self {
        let lines: Vec<_> =
            text.split(LINE_ENDS).filter(|line| !trimmed(line).is_empty()).take(SAMPLE).collect();
        let mut counter = HashMap::new();
        for line in lines.iter().filter(|line| has_number(line)) {
            *counter.entry(words(line).count()).or_insert(0) += 1;
        }
        let width = counter
            .into_iter()
            .map(|(width, count)| (count, width))
            .max()
            .map_or(0, |(_, width)| width);
        let is_row = |line: &str| has_number(line) && words(line).count() == width;
        let heading = lines.windows(2).position(|pair| !has_number(pair[0]) && is_row(pair[1]));
        let body = lines[heading.map_or(0, |at| at + 1)..]
            .iter()
            .copied()
            .filter(|line| has_number(line))
            .collect();
        Self { heading: heading.map(|at| lines[at]), body, width }
    }

    /// Whether runs of spaces line the columns up. Otherwise two spaces have an empty cell between them.
    pub fn is_padded(&self) -> bool {
        let Some(first) = self.heading.or(self.body.first().copied()) else { return false };
        let cells = |line: &str| pieces(line).count();
        let all_alike = self.body.iter().all(|line| cells(line) == cells(first));
        let none_longer = self.body.iter().all(|line| cells(line.trim_end()) <= cells(first));
        let has_gaps = pieces(first.trim()).any(str::is_empty);
        let is_marked = first.starts_with("# ") && words(first).count() == self.width;
        is_marked || !(all_alike || none_longer && !has_gaps)
    }

    /// Whether the spaces separate columns, given the `likely` delimiter among the others. `typed` is what a person
    /// wrote in functions and choices of columns, where the whole heading would be the name of a single column.
    pub fn separates(&self, likely: u8, typed: &[String], notes: &mut Vec<String>) -> Result<bool> {
        let full_rows = self.body.iter().filter(|line| words(line).count() == self.width).count();
        let has_rival =
            likely != NO_DELIMITER && !(likely == b',' && self.has_only_decimal_commas());
        if has_rival
            || self.width < 2
            || 2 * full_rows <= self.body.len()
            || self.names_one_column(typed)
        {
            return Ok(false);
        }
        if !self.body.iter().all(|line| is_number(trimmed(line))) {
            notes.push("the columns were split at spaces, which --delimiter changes".to_owned());
            return Ok(true);
        }
        // `$ 5` is one number, and so is `1 200 000` below a heading of two words.
        let splits_into_numbers = self.body.iter().flat_map(|line| words(line)).all(is_number);
        if !splits_into_numbers
            || self.heading.is_some_and(|line| words(line).count() != self.width)
        {
            return Ok(false);
        }
        let example = self
            .body
            .iter()
            .find(|line| words(line).count() == self.width)
            .expect("most rows are full");
        let doubt = format!("{} could be one number or {}", quoted(trimmed(example)), self.width);
        if full_rows < self.body.len() {
            notes.push(format!("{doubt}; it was read as one, which --delimiter space changes"));
            return Ok(false);
        }
        Err(Error::input(
            doubt,
            "Use --delimiter space if spaces separate columns, or --delimiter none for one column",
        ))
    }

    fn has_only_decimal_commas(&self) -> bool {
        self.heading.is_some_and(|line| !line.contains(','))
            && self
                .body
                .iter()
                .flat_map(|line| words(line))
                .all(|word| !word.contains(',') || is_decimal(word))
    }

    fn names_one_column(&self, typed: &[String]) -> bool {
        let Some(heading) = self.heading.map(trimmed) else { return false };
        let mut later_words = words(heading).skip(1).peekable();
        let is_one_word = later_words.peek().is_none();
        // R leaves out the name above its rows' names, and quotes them.
        let has_row_names = self.body.iter().all(|line| line.starts_with('"'));
        is_one_word && !has_row_names
            || self.width == 2
                && later_words.all(|word| word.starts_with(['(', '[']))
                && !is_one_word
            || !is_one_word && typed.iter().any(|text| names_in_full(text, heading))
    }
}

fn is_decimal(word: &str) -> bool {
    is_number(word) && !word.starts_with(',') && !word.ends_with(',')
}

/// `--columns` may differ in case and spacing, and a function holds the name as it is.
fn names_in_full(typed: &str, name: &str) -> bool {
    loose(typed) == loose(name) || typed.to_lowercase().contains(&name.to_lowercase())
}
