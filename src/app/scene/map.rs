//! A small cell for each sum, by server and block, which shows how far the protocol has come.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use super::{Link, Role, Text};

#[derive(Clone)]
pub struct Map {
    /// The label of each row.
    pub rows: Vec<Text>,
    /// The row that must stay in view.
    pub focus_row: usize,
    /// What a block is called, in front of its number.
    pub block_noun: &'static str,
    pub blocks: Vec<MapBlock>,
    pub cells: Arc<dyn MapCells>,
}

#[derive(Clone, Debug)]
pub struct MapBlock {
    /// How many sums each row has in it.
    pub sums: u128,
    /// The places at which a further sub-block begins. It is empty for a block too long to draw sum by sum.
    pub breaks: Vec<u128>,
}

/// Works out only the cells that are drawn, so a map of 10^18 sums costs no more than one of thirty.
pub trait MapCells: Send + Sync {
    /// The cell for `sums` of one block and row. All three are counted from 0.
    fn cell(&self, row: usize, block: usize, sums: Range<u128>) -> MapCell;
}

#[derive(Clone, Copy, Debug)]
pub struct MapCell {
    pub state: SumState,
    /// The place among the cell's sums of the one that this moment is about, if it is here.
    pub cursor: Option<u128>,
    pub holds_wanted_symbol: bool,
    /// Where a click leads.
    pub link: Link,
}

/// In the order in which a sum goes through them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SumState {
    Unplanned,
    Planned,
    Disguised,
    Dropped,
    /// Of a cell for many sums, some of which are dropped.
    PartlyDropped,
    Answered,
    Rebuilt,
    Decoded,
    /// Side information for the sum that this moment is about.
    UsedNow,
    Lie,
    Silence,
}

impl SumState {
    /// Its shape, its colour, and its words in a legend.
    pub fn look(self) -> (&'static str, Role, &'static str) {
        match self {
            Self::Unplanned => ("∙", Role::Muted, "still to plan"),
            Self::Planned => ("□", Role::Plain, "planned"),
            Self::Disguised => ("▣", Role::Plain, "disguised"),
            Self::Dropped => ("✗", Role::Bad, "left out"),
            Self::PartlyDropped => ("◩", Role::Bad, "some left out"),
            Self::Answered => ("■", Role::Plain, "answered"),
            Self::Rebuilt => ("↺", Role::Plain, "rebuilt"),
            Self::Decoded => ("★", Role::Desired, "decoded"),
            Self::UsedNow => ("◆", Role::Side, "used now"),
            Self::Lie => ("✗", Role::Bad, "a lie"),
            Self::Silence => ("○", Role::Bad, "no answer"),
        }
    }
}

impl fmt::Debug for Map {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Map").field("blocks", &self.blocks).finish_non_exhaustive()
    }
}
