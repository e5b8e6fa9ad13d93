//! Where the datasets' symbols come from.

use std::sync::Arc;

use rayon::prelude::*;

use super::{Files, Listing, Source};
use crate::error::Result;
use crate::field::{Element, Symbol, Symbols, for_symbol_type};
use crate::random::KeyedFunction;
use crate::scheme::Message;

#[derive(Clone, Debug)]
pub enum Data {
    Stored(Arc<[Symbols]>),
    /// Uniform symbols, read at a position.
    Random(KeyedFunction),
    /// Symbols drawn from a joint distribution, read at a position.
    Drawn(Arc<Source>, KeyedFunction),
    /// Files on disk, read at a position.
    Files(Arc<Files>),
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
            Self::Stored(_) => self.clone(),
            Self::Random(_) | Self::Drawn(..) => {
                Self::Stored(listing.dataset_messages().iter().map(draw).collect())
            }
            Self::Files(files) => Self::Stored(files.read_all()?.into()),
        })
    }
}
