//! A column's numbers in fixed point.

use std::ops::Range;

use super::fast_parse::POWERS_OF_TEN;
use super::kept_rows::KeptRows;
use super::markers::is_missing;
use super::measure::Measure;
use super::number::{Decimal, is_number, parse, parse_rounded};
use super::values::{Chunk, Values};
use super::{DecimalMark, Sheet};
use crate::engine::error::{Error, Result};
use crate::engine::format::{counted, quoted};

pub const MOST_PLACES: i32 = 100;

/// A dataset: integers that count units of 10^−places.
#[derive(Debug)]
pub struct NumericColumn {
    pub name: String,
    pub places: u32,
    pub values: Values,
    /// The greatest magnitude among the values.
    pub largest: u64,
    /// How many cells were changed by rounding.
    pub(super) rounded: usize,
}

/// How the cells of a column are read. A missing one counts as zero.
pub struct ColumnReading<'a> {
    pub sheet: &'a Sheet<'a>,
    pub kept: &'a KeptRows,
    pub column: usize,
    /// What each cell has beside its number.
    pub unit: Option<&'a str>,
    pub mark: DecimalMark,
    pub round: Option<u8>,
}

/// What some rows of a column hold. It only tells that a cell is at fault, which is then looked for again.
#[derive(Default)]
pub struct Tile {
    /// The kept rows, at the tile's own places. `None` if one needs too many digits.
    chunk: Option<Chunk>,
    places: i32,
    /// The first currency or per cent sign.
    symbol: Option<char>,
    has_misfit: bool,
    rounded: usize,
}

/// `digits` · 10^`shift`, if that fits.
#[inline]
fn shifted(digits: i64, shift: i32) -> Option<i64> {
    match POWERS_OF_TEN.get(shift as usize) {
        Some(&power) => digits.checked_mul(power as i64),
        None => (digits == 0).then_some(0),
    }
}

fn at_places(number: Decimal, places: i32) -> Option<i64> {
    shifted(number.digits?, number.exponent + places)
}

impl ColumnReading<'_> {
    pub fn tile(&self, rows: Range<usize>) -> Tile {
        let mut tile = Tile::default();
        let mut integers = Vec::with_capacity(rows.len());
        let mut fits = true;
        let mut symbols = self.kept.symbols_from(rows.start);
        self.sheet.values_down(self.column, rows, |_, cell| {
            let number = match self.number(cell) {
                Some((number, is_rounded)) => {
                    tile.rounded += usize::from(is_rounded);
                    number
                }
                None => {
                    tile.has_misfit |= !is_missing(cell);
                    Decimal { digits: Some(0), ..Decimal::default() }
                }
            };
            if let Some(symbol) = number.symbol {
                tile.has_misfit |= *tile.symbol.get_or_insert(symbol) != symbol;
            }
            if symbols.next().flatten().is_none() {
                return;
            }
            let mut or_note = |integer: Option<i64>| {
                fits &= integer.is_some();
                integer.unwrap_or(0)
            };
            if -number.exponent > tile.places {
                let shift = -number.exponent - tile.places;
                integers
                    .iter_mut()
                    .for_each(|earlier| *earlier = or_note(shifted(*earlier, shift)));
                tile.places = -number.exponent;
            }
            integers.push(or_note(at_places(number, tile.places)));
        });
        tile.chunk = fits.then(|| Chunk::new(&integers));
        tile
    }

    /// Refuses a cell that is neither missing nor a number like the others, and says what was done to the rest.
    pub fn check(&self, tiles: &[Tile], notes: &mut Vec<String>) -> Result<()> {
        let symbol = tiles.iter().find_map(|tile| tile.symbol);
        if tiles.iter().any(|tile| tile.has_misfit || tile.symbol.or(symbol) != symbol) {
            (0..self.sheet.rows()).try_for_each(|row| self.check_cell(row, symbol))?;
        }
        let name = || quoted(&self.sheet.names[self.column]);
        for unit in symbol.map(String::from).into_iter().chain(self.unit.map(String::from)) {
            notes.push(match unit.as_str() {
                "%" => format!("the column {} was read with 50% as 0.5", name()),
                _ => format!("the column {} was read without its {unit}", name()),
            });
        }
        let rounded: usize = tiles.iter().map(|tile| tile.rounded).sum();
        if let (Some(places), 1..) = (self.round, rounded) {
            notes.push(format!(
                "rounded {} of the column {} to {}",
                counted(rounded as u64, "number"),
                name(),
                counted(places, "decimal place")
            ));
        }
        Ok(())
    }

    /// Brings `tiles` to the same places.
    pub fn joined(&self, tiles: Vec<Tile>) -> Result<NumericColumn> {
        let name = self.sheet.names[self.column].clone();
        let places = tiles.iter().map(|tile| tile.places).max().unwrap_or(0);
        if places > MOST_PLACES {
            return Err(Error::input(
                format!("the column {} has a number with {places} decimal places", quoted(&name)),
                format!(
                    "Round it with --round {MOST_PLACES} or less, or leave it out with --columns"
                ),
            ));
        }
        let rounded = tiles.iter().map(|tile| tile.rounded).sum();
        let chunk = |tile: Tile| match places - tile.places {
            0 => tile.chunk,
            shift => {
                let integers: Option<Vec<_>> =
                    tile.chunk?.iter().map(|integer| shifted(integer, shift)).collect();
                Some(Chunk::new(&integers?))
            }
        };
        let chunks: Option<_> = tiles.into_iter().map(chunk).collect();
        let values = Values::new(chunks.ok_or_else(|| self.too_long(places))?);
        let [least, greatest] = values.extremes().map(i64::unsigned_abs);
        Ok(NumericColumn {
            name,
            places: places as u32,
            values,
            largest: least.max(greatest),
            rounded,
        })
    }

    #[inline]
    fn without_unit<'c>(&self, cell: &'c str) -> Option<&'c str> {
        let Some(unit) = self.unit else { return Some(cell) };
        Measure::of(cell).filter(|measure| measure.unit == unit).map(|measure| measure.number)
    }

    /// The number in `cell`, and whether rounding changed it.
    #[inline(always)]
    fn number(&self, cell: &str) -> Option<(Decimal, bool)> {
        let written = self.without_unit(cell)?;
        let exact = parse(written, self.mark)?;
        match self.round {
            Some(places) if -exact.exponent > places.into() => {
                let rounded =
                    exact.rounded(places).or_else(|| parse_rounded(written, self.mark, self.round));
                Some((rounded?, true))
            }
            _ => Some((exact, false)),
        }
    }

    fn check_cell(&self, row: usize, symbol: Option<char>) -> Result<()> {
        let cell = self.sheet.value(row, self.column);
        let found = quoted(cell);
        let one_unit = || "Use one unit in a column".to_owned();
        let (cause, cure) = match (self.number(cell), self.unit) {
            (Some((number, _)), _) if number.symbol.or(symbol) == symbol => return Ok(()),
            (None, _) if is_missing(cell) => return Ok(()),
            (Some(_), _) => {
                (format!("{found} has another unit than the cells above it"), one_unit())
            }
            (None, _) if self.without_unit(cell).is_some_and(is_number) => (
                format!("{found} has another decimal mark than the rest"),
                "Correct the cell, or use --decimal".to_owned(),
            ),
            (None, Some(unit)) if is_number(cell) || Measure::of(cell).is_some() => (
                format!("{found} is not in {}, the first unit of its column", quoted(unit)),
                one_unit(),
            ),
            (None, _) if self.sheet.is_workbook() && cell.starts_with('=') => (
                format!("{found} is a formula without a result"),
                "Recalculate the workbook in a spreadsheet, and save it".to_owned(),
            ),
            (None, _) => (
                format!("{found} is not a number"),
                format!(
                    "Correct or empty the cell, leave the column out with --columns, or add --na {found} if it stands \
                     for a missing value"
                ),
            ),
        };
        Err(Error::input(format!("{}: {cause}", self.sheet.place(row, self.column)), cure))
    }

    fn too_long(&self, places: i32) -> Error {
        let is_too_long = |&row: &usize| {
            let number = self.number(self.sheet.value(row, self.column));
            number.is_some_and(|(number, _)| at_places(number, places).is_none())
        };
        let rows = (0..self.sheet.rows()).zip(self.kept.symbols_from(0));
        let row = rows.filter_map(|(row, symbol)| symbol.and(Some(row))).find(is_too_long);
        let row = row.expect("a tile had a number that did not fit");
        Error::input(
            format!(
                "{}: {} needs more than 18 digits, at the {places} decimal places of its column",
                self.sheet.place(row, self.column),
                quoted(self.sheet.cell(row, self.column)),
            ),
            if places > 0 {
                "Round it, as with --round 6, or leave it out with --columns"
            } else {
                "Correct the cell, or leave the column out with --columns"
            },
        )
    }
}
