//! The large table of a scene.

use super::{Link, Mark, Role, Text};

/// A table of any height, of which only the rows on screen are ever computed.
pub struct Grid<'a> {
    pub title: Text,
    /// The headings of the narrow columns that label the rows.
    pub label_headings: Vec<Text>,
    pub headings: Vec<Text>,
    /// Whether the columns only make sense together, so that they wrap and are never paged.
    pub inseparable: bool,
    pub rows: u128,
    pub focus: Spot,
    /// A row above the focus that stays in view.
    pub pinned: Option<u128>,
    /// The width to keep free after each sum for its value.
    pub value_width: usize,
    pub row: Box<dyn Fn(u128) -> Row + 'a>,
    pub cell: Box<dyn Fn(Spot) -> Cell + 'a>,
    /// What the rule above a row says in one column.
    pub caption: Box<dyn Fn(Spot) -> Text + 'a>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Spot {
    pub row: u128,
    pub column: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Row {
    pub labels: Vec<String>,
    pub ruled: bool,
    /// The width of its first cell and of the others once they are filled in, so that columns hold
    /// still as the table grows.
    pub widths: [usize; 2],
}

#[derive(Clone, Debug, Default)]
pub struct Cell {
    pub mark: Mark,
    pub text: Text,
    pub value: Text,
    pub link: Option<Link>,
}

impl Cell {
    /// A cell whose turn has not come.
    pub fn waiting() -> Self {
        Self { text: Text::styled("\u{a0}·", Role::Muted), ..Self::default() }
    }
}
