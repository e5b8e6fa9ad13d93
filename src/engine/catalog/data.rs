//! Where the datasets' symbols come from.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use rayon::prelude::*;

use super::{Listing, Message, Source};
use crate::engine::error::{Error, Result};
use crate::engine::field::{Element, Symbol, Symbols, for_symbol_type};
use crate::engine::random::KeyedFunction;

#[derive(Clone, Debug)]
pub enum Data {
    Stored(Arc<[Symbols]>),
    /// Uniform symbols, read at a position.
    Random(KeyedFunction),
    /// Symbols drawn from a joint distribution, read at a position.
    Drawn(Arc<Source>, KeyedFunction),
    Files(Arc<dyn Files>),
    /// Real servers hold it, and nothing may be read.
    Absent,
}

/// Datasets of bytes that the host keeps, and reads at a position.
pub trait Files: Debug + Send + Sync + RefUnwindSafe {
    /// Each file's name and its length. A name may hold folders, with `/` after each.
    fn described(&self) -> Vec<(String, u64)>;

    /// The file that was given as `path`.
    fn position(&self, path: &str) -> Option<usize>;

    /// Zero past the end. A failure is kept for [`Self::fault`], which the caller must check.
    fn byte(&self, file: usize, at: u64) -> u8;

    fn fault(&self) -> Option<&Error>;

    fn read_all(&self) -> Result<Vec<Symbols>>;
}

impl Data {
    #[inline]
    pub fn symbol(&self, listing: &Listing, dataset: Message, at: u64) -> Element {
        match self {
            Self::Stored(datasets) => datasets[dataset.offset()].padded(at as usize),
            Self::Random(function) => {
                function.below(listing.field.order(), dataset.offset() as u32, at)
            }
            Self::Drawn(source, function) => {
                source.draw(function, at).symbols[dataset.offset()].into()
            }
            Self::Files(files) => files.byte(dataset.offset(), at).into(),
            Self::Absent => panic!("the data of real servers is never read"),
        }
    }

    pub fn load(&self, listing: &Listing) -> Result<Self> {
        let draw = |dataset: Message| {
            let places = (0..listing.entry(dataset).length as usize).into_par_iter();
            for_symbol_type!(listing.field, S => {
                S::wrap(places.map(|at| S::of_element(self.symbol(listing, dataset, at as u64))).collect())
            })
        };
        Ok(match self {
            Self::Stored(_) | Self::Absent => self.clone(),
            Self::Random(_) | Self::Drawn(..) => {
                Self::Stored(Message::up_to(listing.datasets).map(draw).collect())
            }
            Self::Files(files) => Self::Stored(files.read_all()?.into()),
        })
    }
}
