//! A sheet's cells, gathered from anywhere in it, as rows of one width.

use std::collections::{BTreeMap, HashSet};
use std::ops::{ControlFlow, Range, RangeInclusive};

use calamine::Data;

use super::cell::{self, cell_name, column_name};
use super::format::{Book, CellAddress, CellContent, HiddenRanges, too_many_cells};
use crate::app::data::archive::too_large;
use crate::app::data::footprint::Footprint;
use crate::app::data::grid::{CellGrid, CellIndex, trimmed};
use crate::app::data::number::is_number;
use crate::app::data::{Allowance, DecimalMark};
use crate::engine::catalog::names::listed_briefly;
use crate::engine::error::Result;
use crate::engine::format::counted;

/// What a cell of the grid is counted as against the limit, empty or not.
const BYTES_IN_A_CELL: u64 = 16;

/// A column that holds something. The others are no part of the table.
#[derive(Debug)]
pub struct SheetColumn {
    /// 0 for the column A.
    pub offset: u32,
    /// What its stored numbers were written with, if any of them needed a mark.
    pub mark: Option<DecimalMark>,
}

/// A count of formulas, for a note that names the first of them.
#[derive(Default)]
struct Formulas {
    count: u64,
    first: Option<CellAddress>,
}

impl Formulas {
    fn add(&mut self, address: CellAddress) {
        self.count += 1;
        self.first = Some(self.first.map_or(address, |first| first.min(address)));
    }

    fn described(&self) -> Option<String> {
        let CellAddress { row, column } = self.first?;
        let first = cell_name(u64::from(row) + 1, column);
        Some(format!("{}, the first in {first}", counted(self.count, "formula")))
    }
}

struct FilledCell {
    address: CellAddress,
    /// Where its text is in the text of the whole sheet.
    span: Range<u32>,
}

/// The cells of a sheet that hold something, wherever they are.
#[derive(Default)]
pub struct SparseSheet {
    /// Each cell as a grid takes it. Text that looks like a number is in quotes, unlike a stored number.
    text: String,
    /// In order, once all are there.
    cells: Vec<FilledCell>,
    marks: BTreeMap<u32, Option<DecimalMark>>,
    uncalculated: Formulas,
    placeholder_zeros: Formulas,
}

impl SparseSheet {
    pub fn of(
        book: &mut dyn Book,
        tab: usize,
        mark: DecimalMark,
        allowance: &Allowance,
    ) -> Result<Self> {
        let mut sheet = Self::default();
        let (mut calculated, mut placeholders, mut placeholder_bytes) =
            (HashSet::new(), Vec::new(), 0);
        book.search(tab, &mut |address, content| {
            match content {
                CellContent::Constant(value) => sheet.add(address, value, mark),
                CellContent::Calculated(value) => {
                    calculated.insert(address.column);
                    sheet.add(address, value, mark);
                }
                CellContent::Uncalculated(formula) => sheet.add_uncalculated(address, &formula),
                CellContent::Placeholder(formula, value) => {
                    placeholder_bytes +=
                        (size_of::<(CellAddress, String, Data)>() + formula.len()) as u64;
                    placeholders.push((address, formula, value));
                }
            }
            // Many cells can share one long text.
            if sheet.text.len() as u64 > allowance.largest {
                return Err(too_large(allowance.largest));
            }
            allowance.check(sheet.bytes() + 2 * placeholder_bytes).map(ControlFlow::Continue)
        })?;
        // A result that may be none is believed if another formula of its column has a real one.
        for (address, formula, value) in placeholders {
            if !calculated.contains(&address.column) {
                sheet.add_uncalculated(address, &formula);
            } else if value != Data::Empty {
                sheet.placeholder_zeros.add(address);
                sheet.add(address, value, mark);
            }
        }
        sheet.cells.sort_by_key(|cell| cell.address);
        sheet.cells.dedup_by_key(|cell| cell.address);
        Ok(sheet)
    }

    fn bytes(&self) -> u64 {
        (self.text.len() + size_of_val(&self.cells[..])) as u64
    }

    fn add_uncalculated(&mut self, address: CellAddress, formula: &str) {
        self.uncalculated.add(address);
        self.add(address, Data::String(format!("={formula}")), DecimalMark::Point);
    }

    fn add(&mut self, address: CellAddress, value: Data, mark: DecimalMark) {
        let is_stored = matches!(value, Data::Float(_) | Data::Int(_));
        let text = cell::text(value, mark);
        let text = trimmed(&text);
        if text.is_empty() {
            return;
        }
        // A grid takes one pair of quotes off.
        let quote =
            if !is_stored && (text.starts_with('"') || is_number(text)) { "\"" } else { "" };
        let start = self.text.len() as u32;
        self.text.extend([quote, text, quote]);
        self.cells.push(FilledCell { address, span: start..self.text.len() as u32 });
        let own = self.marks.entry(address.column).or_default();
        *own = own.or((is_stored && text.contains(['.', ','])).then_some(mark));
    }

    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    /// The formulas that are no numbers, as a clause.
    pub fn uncalculated(&self) -> Option<String> {
        Some(format!("no result was ever calculated for {}", self.uncalculated.described()?))
    }

    pub fn notes(&self, hidden: &HiddenRanges) -> impl Iterator<Item = String> {
        const CURE: &str = "recalculate the workbook in a spreadsheet, and save it";
        let lines = self.rows().map(|row| row[0].address.row);
        let rows = among(lines, &hidden.rows).map(|row| (u64::from(row) + 1).to_string());
        let columns = among(self.marks.keys().copied(), &hidden.columns).map(column_name);
        let on_hidden = |kind: &str, names: Vec<String>| {
            let count = counted(names.len() as u64, &format!("hidden {kind}"));
            (!names.is_empty())
                .then(|| format!("read {count} like the others: {}", listed_briefly(&names)))
        };
        let zeros = self.placeholder_zeros.described();
        [
            self.uncalculated().map(|cause| format!("{cause}; to use such cells, {CURE}")),
            zeros.map(|zeros| {
                format!("read a 0 that may be no result for {zeros}; to be sure, {CURE}")
            }),
            on_hidden("column", columns.collect()),
            on_hidden("row", rows.collect()),
        ]
        .into_iter()
        .flatten()
    }

    fn rows(&self) -> impl Iterator<Item = &[FilledCell]> {
        self.cells.chunk_by(|left, right| left.address.row == right.address.row)
    }

    /// A row's line is its number in the sheet.
    pub fn laid_out(&self, allowance: &Allowance) -> Result<(CellGrid<'static>, Vec<SheetColumn>)> {
        let columns: Vec<_> =
            self.marks.iter().map(|(&offset, &mark)| SheetColumn { offset, mark }).collect();
        let rows = self.rows().count() as u64;
        let (cells, most) = (rows * columns.len() as u64, allowance.largest / BYTES_IN_A_CELL);
        if cells > most {
            return Err(too_many_cells(most));
        }
        let length = self.text.len() as u64 + cells;
        Footprint { rows, cells, text: length }.check(allowance, self.bytes() + length)?;
        let mut text = String::with_capacity(length as usize);
        let mut index = CellIndex::for_cells(cells as usize);
        let mut bounds = Vec::new();
        for row in self.rows() {
            let line = (row[0].address.row as usize).saturating_add(1);
            let mut cells = row.iter().peekable();
            bounds.clear();
            for column in &columns {
                bounds.push(text.len() as u32);
                if let Some(FilledCell { span, .. }) =
                    cells.next_if(|cell| cell.address.column == column.offset)
                {
                    text.push_str(&self.text[span.start as usize..span.end as usize]);
                }
                text.push('\t');
            }
            bounds.push(text.len() as u32);
            index.push_row(line, &bounds, &mut Vec::new());
        }
        Ok((CellGrid::new(text.into(), index), columns))
    }
}

/// Those of `places` that lie in one of `ranges`. Both are in order.
fn among(
    places: impl Iterator<Item = u32>,
    ranges: &[RangeInclusive<u32>],
) -> impl Iterator<Item = u32> {
    places.filter(|place| {
        let first = ranges.partition_point(|range| range.end() < place);
        ranges.get(first).is_some_and(|range| range.contains(place))
    })
}
