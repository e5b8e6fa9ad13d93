//! Which columns become datasets. It is every numeric one, unless the table would then be refused.

use std::cell::LazyCell;
use std::collections::{HashMap, HashSet};

use super::datasets::{DatasetReader, Datasets, names_beside};
use super::survey::Survey;
use super::{DecimalMark, Sheet, TableOptions};
use crate::engine::catalog::Message;
use crate::engine::catalog::expression::Mentions;
use crate::engine::catalog::names::{listed_briefly, loose, nearest};
use crate::engine::error::{Error, Result};
use crate::engine::format::{listed, quoted};

/// Columns of the sheet, in the order of their letters.
pub struct ColumnSelection {
    pub columns: Vec<usize>,
    pub reason: SelectionReason,
}

/// Why these columns were chosen as the datasets.
pub enum SelectionReason {
    /// The columns that were named, or else the numeric ones.
    Usual,
    /// A function names a column that would have counted as text.
    Widened,
    /// These are too long for the field.
    WithoutIdentifiers(Vec<usize>),
    /// All of them together were refused, for this.
    OnlyThoseUsed(Error),
}

impl ColumnSelection {
    pub fn note(&self, sheet: &Sheet) -> Option<String> {
        let lettered = |(at, &column): (usize, &usize)| {
            format!("{} = {}", Message::at(at), sheet.names[column])
        };
        let datasets =
            listed_briefly(&Vec::from_iter(self.columns.iter().enumerate().map(lettered)));
        Some(match &self.reason {
            SelectionReason::Usual => return None,
            SelectionReason::Widened => {
                format!("with the columns that the functions name, the datasets are {datasets}")
            }
            SelectionReason::WithoutIdentifiers(identifiers) => format!(
                "left out, as they look like identifiers and no function uses them: {}; the datasets are {datasets}",
                listed_briefly(&sheet.names_of(identifiers))
            ),
            SelectionReason::OnlyThoseUsed(refusal) => format!(
                "the datasets are only the columns that the functions use, {datasets}. With all of them: {refusal}"
            ),
        })
    }
}

pub struct Candidates {
    /// The datasets, if nothing stands in the way.
    pub columns: Vec<usize>,
    is_widened: bool,
    /// Those that were chosen by name, or that a function uses.
    asked_for: HashSet<usize>,
    /// Those that the functions need to keep their meaning, or why the functions could not be read.
    needed: Result<Vec<usize>>,
}

impl Candidates {
    pub fn new(sheet: &Sheet, surveys: &[Survey], options: &TableOptions) -> Result<Self> {
        if !options.columns.is_empty() {
            let columns = find_columns(sheet, &options.columns)?;
            return Ok(Self {
                is_widened: false,
                asked_for: columns.iter().copied().collect(),
                needed: Ok(columns.clone()),
                columns,
            });
        }
        let mut columns = numeric_columns(sheet, surveys, options.dialect.decimal)?;
        let numeric = columns.len();
        if mentions(sheet, &columns, options.functions()).is_err() {
            columns.extend(named_among_text(sheet, surveys, &columns, options.functions()));
        }
        let mentions = mentions(sheet, &columns, options.functions());
        let those = |is_wanted: fn(&Mentions, usize) -> bool| {
            let mentions = mentions.as_ref().map_err(Error::clone)?;
            Ok((0..columns.len())
                .filter(|&at| is_wanted(mentions, at))
                .map(|at| columns[at])
                .collect())
        };
        Ok(Self {
            is_widened: columns.len() > numeric,
            asked_for: HashSet::from_iter(those(Mentions::uses).unwrap_or_else(|_| Vec::new())),
            needed: those(Mentions::needs),
            columns,
        })
    }

    pub fn is_asked_for(&self, column: usize) -> bool {
        self.asked_for.contains(&column)
    }

    /// The first choice of columns that fits: all of them, or all but identifiers, or those that the functions need.
    pub fn first_that_fits(&self, reader: &DatasetReader) -> Result<(ColumnSelection, Datasets)> {
        let attempt = |columns: Vec<usize>, reason| {
            reader.fitted(&columns).map(|datasets| (ColumnSelection { columns, reason }, datasets))
        };
        let reason =
            if self.is_widened { SelectionReason::Widened } else { SelectionReason::Usual };
        let mut refusal = match attempt(self.columns.clone(), reason) {
            Err(refusal) if reader.options.demand.is_some() => refusal,
            outcome => return outcome,
        };
        let needed = self.needed.clone()?;
        let spared: HashSet<_> = needed.iter().collect();
        let is_identifier = |column: &usize| {
            reader.surveys[*column].looks_like_identifiers() && !spared.contains(column)
        };
        let (identifiers, rest): (Vec<_>, Vec<_>) =
            self.columns.iter().copied().partition(is_identifier);
        let tried = rest.len();
        if !identifiers.is_empty() && !rest.is_empty() {
            match attempt(rest, SelectionReason::WithoutIdentifiers(identifiers)) {
                Err(another) => refusal = another,
                success => return success,
            }
        }
        if needed.is_empty() || needed.len() == tried {
            return Err(refusal);
        }
        attempt(needed, SelectionReason::OnlyThoseUsed(refusal))
    }
}

fn mentions(sheet: &Sheet, columns: &[usize], functions: &[String]) -> Result<Mentions> {
    Mentions::of(functions, sheet.names_of(columns), &names_beside(sheet, columns))
}

/// Columns with units or with many placeholders would shift the letters of those after them. So they count only
/// in a table that has no other numbers, or whose other numbers have placeholders too.
fn numeric_columns(
    sheet: &Sheet,
    surveys: &[Survey],
    stated: Option<DecimalMark>,
) -> Result<Vec<usize>> {
    let those = |is_wanted: &dyn Fn(&Survey) -> bool| -> Vec<usize> {
        let is_date = |survey: &Survey| {
            stated == Some(DecimalMark::Comma) && survey.holds_dates_with_points()
        };
        let columns = usize::from(sheet.has_row_names)..surveys.len();
        columns
            .filter(|&column| is_wanted(&surveys[column]) && !is_date(&surveys[column]))
            .collect()
    };
    let mut columns = those(&Survey::is_numeric);
    if columns.is_empty() {
        columns =
            those(&|survey| survey.is_numeric_between_placeholders() || survey.has_one_unit());
    } else if columns.iter().any(|&column| surveys[column].has_placeholders()) {
        columns = those(&Survey::is_numeric_between_placeholders);
    }
    if !columns.is_empty() {
        return Ok(columns);
    }
    if let Some(column) = surveys.iter().position(Survey::has_units) {
        // Reading it will name the cell that stands in the way.
        return Ok(vec![column]);
    }
    Err(Error::input(
        format!(
            "no column holds numbers (the columns are {})",
            listed(sheet.names.iter().take(30).map(|name| quoted(name)))
        ),
        "Check the file, or name its separator with --delimiter, or its word for a missing value with --na",
    ))
}

/// The columns with units or with many placeholders that the functions name. `numeric` is in order.
fn named_among_text(
    sheet: &Sheet,
    surveys: &[Survey],
    numeric: &[usize],
    functions: &[String],
) -> Vec<usize> {
    let is_readable = |&column: &usize| {
        (surveys[column].has_units() || surveys[column].is_numeric_between_placeholders())
            && numeric.binary_search(&column).is_err()
    };
    let readable = (usize::from(sheet.has_row_names)..surveys.len()).filter(is_readable);
    let all: Vec<_> = numeric.iter().copied().chain(readable.clone()).collect();
    match mentions(sheet, &all, functions) {
        // A letter past the numeric columns would come to mean another message.
        Ok(mentions) if mentions.needs_letter(numeric.len()) => Vec::new(),
        Ok(mentions) => {
            (numeric.len()..all.len()).filter(|&at| mentions.uses(at)).map(|at| all[at]).collect()
        }
        // The functions will be refused, which should be for their real mistake.
        Err(_) => readable
            .filter(|&column| functions.iter().any(|text| text.contains(&sheet.names[column])))
            .collect(),
    }
}

/// Each of `lists` is a name, or several with commas between.
fn find_columns(sheet: &Sheet, lists: &[String]) -> Result<Vec<usize>> {
    let exact: HashMap<_, _> = sheet.names.iter().map(String::as_str).zip(0..).collect();
    // A spelling that two columns share means neither.
    let alike = LazyCell::new(|| {
        let mut alike = HashMap::new();
        for (column, name) in sheet.names.iter().enumerate() {
            alike.entry(loose(name)).and_modify(|only| *only = None).or_insert(Some(column));
        }
        alike
    });
    let position = |name: &str| exact.get(name).copied().or_else(|| *alike.get(&loose(name))?);
    let most_parts =
        sheet.names.iter().map(|name| name.split([',', '，']).count()).max().unwrap_or(1);
    let mut chosen = Vec::new();
    let mut taken = HashSet::new();
    for list in lists {
        let parts: Vec<_> = list.split(',').collect();
        let mut rest = &parts[..];
        while let Some(first) = rest.first() {
            // The longest match comes first, as a name may itself hold a comma.
            let joined = |count: usize| Some((count, position(rest[..count].join(",").trim())?));
            let (count, column) =
                (1..=rest.len().min(most_parts)).rev().find_map(joined).ok_or_else(|| {
                    let hint = nearest(&sheet.names, first)
                        .map_or(String::new(), |name| format!("Did you mean {name}? "));
                    Error::input(
                        format!("it has no column {}", quoted(first)),
                        format!("{hint}The columns are {}", listed_briefly(&sheet.names)),
                    )
                })?;
            if !taken.insert(column) {
                return Err(Error::input(
                    format!("the column {} is chosen twice", quoted(first)),
                    "Name it once",
                ));
            }
            chosen.push(column);
            rest = &rest[count..];
        }
    }
    Ok(chosen)
}
