//! A sheet's cells, gathered from anywhere in it, as rows of one width.

use std::collections::BTreeMap;
use std::ops::Range;

use calamine::Data;

use super::book::{Book, Content, Position, too_many_cells};
use super::cell::{self, cell_name};
use crate::error::Result;
use crate::format::counted;
use crate::import::DecimalMark;
use crate::import::archive::too_large;
use crate::import::grid::{Grid, Index, trimmed};

/// What a cell of the grid is counted as against the limit, empty or not.
const BYTES_IN_A_CELL: u64 = 16;

/// A column that holds something. The others are no part of the table.
#[derive(Debug)]
pub struct SheetColumn {
    /// 0 for the column A.
    pub offset: u32,
    /// What its numbers were written with, if it has any that are not whole.
    pub mark: Option<DecimalMark>,
}

#[derive(Default)]
pub struct Gathered {
    text: String,
    cells: Vec<(Position, Range<u32>)>,
    marks: BTreeMap<u32, Option<DecimalMark>>,
    uncalculated: u64,
    first_uncalculated: Option<Position>,
}

impl Content {
    pub fn text(self, mark: DecimalMark) -> String {
        match self {
            Self::Value(value) => cell::text(value, mark),
            Self::Uncalculated(formula) => format!("={formula}"),
        }
    }
}

impl Gathered {
    pub fn of(book: &mut Book, sheet: &str, mark: DecimalMark, largest: u64) -> Result<Self> {
        let mut gathered = Self::default();
        book.search(sheet, |position, content| {
            gathered.add(position, content, mark);
            // Many cells can share one long text.
            if gathered.text.len() as u64 > largest { Err(too_large(largest)) } else { Ok(false) }
        })?;
        Ok(gathered)
    }

    fn add(&mut self, position: Position, content: Content, mark: DecimalMark) {
        if matches!(content, Content::Uncalculated(_)) {
            self.uncalculated += 1;
            self.first_uncalculated.get_or_insert(position);
        }
        let has_mark = matches!(content, Content::Value(Data::Float(float)) if float.fract() != 0.0 || float.abs() >= cell::LEAST_WITH_EXPONENT);
        let text = content.text(mark);
        let text = trimmed(&text);
        if !text.is_empty() {
            let start = self.text.len() as u32;
            self.text.push_str(text);
            self.cells.push((position, start..self.text.len() as u32));
            let own = self.marks.entry(position.1).or_default();
            *own = own.or(has_mark.then_some(mark));
        }
    }

    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    pub fn note(&self) -> Option<String> {
        let (row, column) = self.first_uncalculated?;
        Some(format!(
            "the workbook has no result for {}, the first in {}; a spreadsheet adds them when it saves the file",
            counted(self.uncalculated, "formula"),
            cell_name(u64::from(row) + 1, column)
        ))
    }

    /// A row's line is its number in the sheet.
    pub fn laid_out(mut self, largest: u64) -> Result<(Grid<'static>, Vec<SheetColumn>)> {
        self.cells.sort_by_key(|&(position, _)| position);
        self.cells.dedup_by_key(|&mut (position, _)| position);
        let rows = || self.cells.chunk_by(|(left, _), (right, _)| left.0 == right.0);
        let columns: Vec<_> =
            self.marks.iter().map(|(&offset, &mark)| SheetColumn { offset, mark }).collect();
        let most = largest / BYTES_IN_A_CELL;
        if rows().count() as u64 * columns.len() as u64 > most {
            return Err(too_many_cells(most));
        }
        let mut text = String::new();
        let mut index = Index::default();
        let mut bounds = Vec::new();
        for row in rows() {
            let line = (row[0].0.0 as usize).saturating_add(1);
            let mut cells = row.iter().peekable();
            bounds.clear();
            for column in &columns {
                bounds.push(text.len() as u32);
                if let Some((_, span)) = cells.next_if(|((_, offset), _)| *offset == column.offset)
                {
                    let cell = &self.text[span.start as usize..span.end as usize];
                    // A grid takes one pair of quotes off.
                    let quote = if cell.starts_with('"') { "\"" } else { "" };
                    text.extend([quote, cell, quote]);
                }
                text.push('\t');
            }
            bounds.push(text.len() as u32);
            index.push_row(line, &bounds, &mut Vec::new());
        }
        Ok((Grid::new(text.into(), index), columns))
    }
}
