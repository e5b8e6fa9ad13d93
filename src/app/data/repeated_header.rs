//! A header that comes again further down: on each page of one table, or above a second table.

use std::ops::Range;

use rayon::prelude::*;

use super::HeaderLines;
use super::dates::is_year;
use super::grid::CellGrid;
use super::line::{is_number, is_word};
use super::tiles::row_ranges;
use crate::engine::error::{Error, Result};
use crate::engine::format::counted;

enum HeaderMatch {
    /// The header itself.
    Same,
    /// The header of another table.
    Other,
}

/// Leaves no header among the rows below `header`, which are the names and any lines that belong to them.
pub fn drop_headers(
    grid: &mut CellGrid,
    header: Range<usize>,
    stated: Option<HeaderLines>,
    notes: &mut Vec<String>,
) -> Result<()> {
    let names = header.start;
    let Some(last) = (0..grid.width(names)).rfind(|&at| !grid.cell(names, at).is_empty()) else {
        return Ok(());
    };
    let key = grid.cell(names, last);
    let heeds_years = is_year(key) && !stated.is_some_and(HeaderLines::is_exact);
    let within = |rows: Range<usize>| {
        let mut found = Vec::new();
        grid.down(last, rows, |row, cell| {
            if row >= header.end && (cell == key || heeds_years && is_year(cell)) {
                found.extend(header_match(grid, names, row, heeds_years).map(|like| (row, like)));
            }
        });
        found
    };
    let found: Vec<_> = row_ranges(grid.rows()).flat_map_iter(within).collect();
    let mut repeats = Vec::new();
    for (row, header_match) in found {
        if let HeaderMatch::Other = header_match {
            let (first, second) = (grid.line(names), grid.line(row));
            if stated.is_none() {
                return Err(second_table(first, second, grid.line(header.end - 1)));
            }
            notes
                .push(format!("stopped above line {second}, which is the header of another table"));
            grid.keep(0..row);
            break;
        }
        let lines = header.clone().zip(row..grid.rows());
        repeats
            .extend(lines.take_while(|&(own, row)| agree(grid, own, row, 0)).map(|(_, row)| row));
    }
    repeats.sort_unstable();
    repeats.dedup();
    repeats.retain(|&row| row < grid.rows());
    if let Some(&first) = repeats.first() {
        notes.push(format!(
            "skipped {} on which the header is repeated, from line {} on",
            counted(repeats.len() as u64, "line"),
            grid.line(first)
        ));
        grid.remove(&repeats);
    }
    Ok(())
}

fn agree(grid: &CellGrid, one: usize, other: usize, first_column: usize) -> bool {
    (first_column..grid.width(one).max(grid.width(other)))
        .all(|column| grid.cell(one, column) == grid.cell(other, column))
}

/// Names that are numbers may come again as data, so it takes a word or years to tell a header.
fn header_match(
    grid: &CellGrid,
    names: usize,
    row: usize,
    heeds_years: bool,
) -> Option<HeaderMatch> {
    let cells = |row: usize| (1..grid.width(row)).map(move |column| grid.cell(row, column));
    let corner = grid.cell(row, 0);
    let is_set_off = grid.line(row) > grid.line(row - 1) + 1
        || cells(row - 1).all(str::is_empty) && !is_number(grid.cell(row - 1, 0));
    let years = cells(row).filter(|cell| is_year(cell)).count();
    let has_only_years = heeds_years && cells(row).all(|cell| is_year(cell) || !is_number(cell));
    let is_telling = cells(row).any(is_word) || has_only_years && (years > 1 || is_set_off);
    if agree(grid, names, row, 0) {
        return (is_telling || is_word(corner)).then_some(HeaderMatch::Same);
    }
    let is_like_names = match agree(grid, names, row, 1) {
        true => is_telling,
        false => has_only_years && is_set_off && years > 1 && counts_up(cells(row)),
    };
    (is_like_names && (corner.is_empty() || is_word(corner))).then_some(HeaderMatch::Other)
}

fn counts_up<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    cells.filter(|cell| is_year(cell)).is_sorted_by(|earlier, later| earlier < later)
}

fn second_table(first: usize, second: usize, end_of_first: usize) -> Error {
    Error::input(
        format!(
            "line {second} is like the header on line {first}, so a second table seems to start there"
        ),
        format!(
            "Choose a table with --header-row {first} or --header-row {second}. If the line is a row of numbers, \
             use --header-row {first}-{end_of_first}"
        ),
    )
}
