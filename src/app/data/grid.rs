//! Rows of cells, as places in one text. A file is not copied, and a cell costs four bytes beside it.

use std::borrow::Cow;
use std::ops::Range;

/// Places in the text are kept in 32 bits. A file at the limit stays below this in any encoding.
const LONGEST_TEXT: usize = u32::MAX as usize - 1;

pub fn trimmed(cell: &str) -> &str {
    cell.trim_matches(|character: char| {
        character.is_whitespace() || matches!(character, '\0' | '\u{200b}' | '\u{feff}' | '\u{1a}')
    })
}

/// Whether `written` has neither quotes round it nor anything to trim, as far as its ends show at a glance.
#[inline]
pub fn is_bare(written: &[u8]) -> bool {
    matches!((written.first(), written.last()), (Some(b'#'..=b'~'), Some(b'!'..=b'~')))
}

/// What a cell that is written so holds, unless it is among a grid's exceptions.
pub fn unwrapped(written: &str) -> &str {
    let written = trimmed(written);
    written.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).map_or(written, trimmed)
}

/// Rows of one width on consecutive lines. Most tables are a single band.
#[derive(Debug)]
struct RowBand {
    row: u32,
    line: u32,
    /// The place of the band's first cell among the bounds.
    bound: u32,
    width: u32,
}

/// Where the cells of a text are. It is filled row by row.
#[derive(Debug, Default)]
pub struct CellIndex {
    /// A cell starts at its bound, and ends one byte before the next.
    bounds: Vec<u32>,
    bands: Vec<RowBand>,
    /// The cells that are no part of the text as they stand, such as those with a doubled quote, in order.
    exceptions: Vec<(u32, Box<str>)>,
    rows: usize,
}

impl CellIndex {
    /// An index with room for about so many cells, as a list that grows could take twice the memory.
    pub fn for_cells(cells: usize) -> Self {
        const SPARE: usize = 1 << 17;
        Self { bounds: Vec::with_capacity(cells + SPARE), ..Self::default() }
    }

    /// What uneven rows and exceptions take, which no count of cells foretells. Their lists may yet double.
    pub fn irregular_bytes(&self) -> u64 {
        2 * (size_of_val(&self.bands[..]) + size_of_val(&self.exceptions[..])) as u64
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    /// `bounds` has where each cell starts, and then where one more would. `exceptions` go by column.
    #[inline]
    pub fn push_row(&mut self, line: usize, bounds: &[u32], exceptions: &mut Vec<(u32, Box<str>)>) {
        let (row, line, width) = (self.rows as u32, line as u32, bounds.len() as u32 - 1);
        let adjoins = self.bounds.last() == bounds.first();
        if !adjoins {
            self.bounds.push(bounds[0]);
        }
        let bound = self.bounds.len() as u32 - 1;
        let continues =
            |band: &RowBand| band.width == width && line.wrapping_sub(band.line) == row - band.row;
        if !(adjoins && self.bands.last().is_some_and(continues)) {
            self.bands.push(RowBand { row, line, bound, width });
        }
        self.bounds.extend_from_slice(&bounds[1..]);
        if !exceptions.is_empty() {
            self.exceptions
                .extend(exceptions.drain(..).map(|(column, cell)| (bound + column, cell)));
        }
        self.rows += 1;
    }
}

/// The rows and cells of a table as text, before any of them is known to be a header or a number.
#[derive(Debug)]
pub struct CellGrid<'a> {
    text: Cow<'a, str>,
    index: CellIndex,
    /// Those of the index that count. Rows are numbered from the first of them.
    rows: Range<usize>,
}

impl<'a> CellGrid<'a> {
    pub fn new(text: Cow<'a, str>, index: CellIndex) -> Self {
        assert!(text.len() <= LONGEST_TEXT, "the limit on a table keeps its text short enough");
        Self { text, rows: 0..index.rows, index }
    }

    pub fn rows(&self) -> usize {
        self.rows.len()
    }

    pub fn keep(&mut self, rows: Range<usize>) {
        self.rows = self.rows.start + rows.start..self.rows.start + rows.end;
    }

    /// Takes out `rows`, which are in order. The others keep their lines.
    pub fn remove(&mut self, rows: &[usize]) {
        let (mut bands, mut kept) = (Vec::new(), 0);
        let starts = [0].into_iter().chain(rows.iter().map(|row| row + 1));
        let between = starts.zip(rows.iter().copied().chain([self.rows()]));
        for (band, below) in between.flat_map(|(start, end)| self.bands(start..end)) {
            let (skipped, width) = (below.start as u32, band.width);
            let (line, bound) = (band.line + skipped, band.bound + skipped * width);
            bands.extend((!below.is_empty()).then_some(RowBand { row: kept, line, bound, width }));
            kept += below.len() as u32;
        }
        (self.index.bands, self.rows) = (bands, 0..kept as usize);
    }

    /// Counted from 1.
    pub fn line(&self, row: usize) -> usize {
        let (band, below) = self.band_of(row);
        band.line as usize + below
    }

    pub fn width(&self, row: usize) -> usize {
        let (band, _) = self.band_of(row);
        band.width as usize
    }

    /// The rows whose count of cells is wanted. The others cost next to nothing.
    pub fn rows_of_width(&self, is_wanted: impl Fn(usize) -> bool) -> impl Iterator<Item = usize> {
        self.bands(0..self.rows()).filter(move |(band, _)| is_wanted(band.width as usize)).flat_map(
            |(band, below)| below.map(|below| band.row as usize + below - self.rows.start),
        )
    }

    /// Trimmed, and empty where a row ends early.
    #[inline]
    pub fn cell(&self, row: usize, column: usize) -> &str {
        let (band, below) = self.band_of(row);
        self.cell_in(band, below, column)
    }

    /// Visits the cells of `column` in `rows`, each with its row.
    #[inline]
    pub fn down<'g>(
        &'g self,
        column: usize,
        rows: Range<usize>,
        mut visit: impl FnMut(usize, &'g str),
    ) {
        let mut row = rows.start;
        for (band, below) in self.bands(rows) {
            for below in below {
                visit(row, self.cell_in(band, below, column));
                row += 1;
            }
        }
    }

    /// Whether a cell is written in quotes. The row must have that cell.
    pub fn is_quoted(&self, row: usize, column: usize) -> bool {
        let (band, below) = self.band_of(row);
        self.written(band.bound as usize + below * band.width as usize + column).starts_with('"')
    }

    fn band_number(&self, row: usize) -> usize {
        let row = self.rows.start + row;
        self.index.bands.partition_point(|band| band.row as usize <= row).saturating_sub(1)
    }

    /// The band that holds `row`, and how far `row` is below the band's first row.
    fn band_of(&self, row: usize) -> (&RowBand, usize) {
        let band = &self.index.bands[self.band_number(row)];
        (band, self.rows.start + row - band.row as usize)
    }

    /// The bands that `rows` touch, each with its part of `rows`, counted from the band's first row.
    fn bands(&self, rows: Range<usize>) -> impl Iterator<Item = (&RowBand, Range<usize>)> {
        let (start, end) = (self.rows.start + rows.start, self.rows.start + rows.end);
        let bands = &self.index.bands;
        (self.band_number(rows.start)..bands.len()).map_while(move |number| {
            let first = bands[number].row as usize;
            let next = bands.get(number + 1).map_or(end, |next| end.min(next.row as usize));
            (first < end).then(|| (&bands[number], start.saturating_sub(first)..next - first))
        })
    }

    #[inline]
    fn written(&self, at: usize) -> &str {
        &self.text[self.index.bounds[at] as usize..self.index.bounds[at + 1] as usize - 1]
    }

    #[inline]
    fn cell_in(&self, band: &RowBand, below: usize, column: usize) -> &str {
        if column >= band.width as usize {
            return "";
        }
        let at = band.bound as usize + below * band.width as usize + column;
        let written = self.written(at);
        if is_bare(written.as_bytes()) { written } else { self.wrapped_cell(at, written) }
    }

    fn wrapped_cell<'g>(&'g self, at: usize, written: &'g str) -> &'g str {
        let exceptions = &self.index.exceptions;
        match exceptions.binary_search_by_key(&at, |&(place, _)| place as usize) {
            Ok(found) => &exceptions[found].1,
            Err(_) => unwrapped(written),
        }
    }
}
