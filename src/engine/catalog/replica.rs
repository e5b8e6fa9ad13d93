//! A listing with the data behind it.

use std::ops::Range;
use std::sync::Arc;

use rayon::prelude::*;

use super::{Data, Functions, LinearFunctions, Listing, Message, Size, Source};
use crate::engine::error::{Error, Result};
use crate::engine::field::{Element, Field, Scaled, Symbol, Symbols, for_symbol_type};

/// The datasets, and the functions of them that a user may ask for. Every server has a copy.
#[derive(Clone, Debug)]
pub struct Catalog {
    listing: Listing,
    data: Data,
    source: Option<Arc<Source>>,
}

impl Catalog {
    /// A catalog whose messages 1 to K are the `datasets`, followed by one message for each of the
    /// `functions`: a list of K coefficients, one for each dataset.
    ///
    /// Datasets may differ in length. A shorter one counts as padded with zeros. There are at most
    /// 65,536 of them, and 256 functions.
    pub fn new(field: Field, datasets: Vec<Symbols>, functions: &[Vec<u64>]) -> Result<Self> {
        Size::new(1, datasets.len(), datasets.len() + functions.len())?;
        datasets.iter().try_for_each(|dataset| dataset.check_in(field))?;
        for function in functions {
            Symbols::new(field, function.clone())?;
            if function.len() != datasets.len() {
                return Err(Error::input(
                    format!(
                        "a function has {} coefficients for {} datasets",
                        function.len(),
                        datasets.len()
                    ),
                    "Give one coefficient for each dataset",
                ));
            }
        }
        let lengths: Vec<_> = datasets.iter().map(|dataset| dataset.len() as u64).collect();
        let functions = LinearFunctions::new(field, datasets.len(), functions.iter().cloned());
        Ok(Self::of(Listing::of_linear(functions, &lengths), Data::Stored(datasets.into())))
    }

    pub(crate) fn of(listing: Listing, data: Data) -> Self {
        let source = if let Data::Drawn(source, _) = &data { Some(source.clone()) } else { None };
        Self { listing, data, source }
    }

    /// What is public about the catalog, which is all that a [`User`](crate::User) needs.
    pub fn listing(&self) -> &Listing {
        &self.listing
    }

    /// The distribution that the messages are drawn from, if they are.
    pub(crate) fn source(&self) -> Option<&Arc<Source>> {
        self.source.as_ref()
    }

    pub(crate) fn has_data(&self) -> bool {
        !matches!(self.data, Data::Absent)
    }

    /// This catalog with every symbol in memory, as a whole computation needs it.
    pub(crate) fn load(&self) -> Result<Self> {
        Ok(Self { data: self.data.load(&self.listing)?, ..self.clone() })
    }

    pub(crate) fn is_loaded(&self) -> bool {
        matches!(self.data, Data::Stored(_))
    }

    /// The datasets, which must be in memory.
    #[inline]
    pub(crate) fn stored(&self) -> &[Symbols] {
        let Data::Stored(datasets) = &self.data else { panic!("the catalog has not been loaded") };
        datasets
    }

    /// The first failure to read a file at a position, if there was one.
    pub(crate) fn fault(&self) -> Option<&Error> {
        match &self.data {
            Data::Files(files) => files.fault(),
            _ => None,
        }
    }

    /// One symbol of a message, computed from the datasets. Past its end lies padding.
    pub(crate) fn symbol(&self, message: Message, at: u64) -> Element {
        self.listing.symbol(message, at, |dataset| self.data.symbol(&self.listing, dataset, at))
    }

    /// The stored symbols of a dataset in `range`, cut short where the dataset ends.
    #[inline]
    pub(crate) fn run<S: Symbol>(&self, dataset: Message, range: Range<usize>) -> &[S] {
        let symbols = S::slice(&self.stored()[dataset.offset()]);
        &symbols[range.start.min(symbols.len())..range.end.min(symbols.len())]
    }

    /// Fills `out` with the symbols of a message from `start` on.
    pub(crate) fn evaluate<S: Symbol>(&self, message: Message, start: u64, out: &mut [S]) {
        if let (Functions::Linear(functions), Data::Stored(_)) =
            (&self.listing.functions, &self.data)
        {
            let range = start as usize..start as usize + out.len();
            let term = |(dataset, factor)| Scaled { factor, run: self.run(dataset, range.clone()) };
            S::combine(functions.field(), out, &mut functions.support(message).map(term).collect());
        } else {
            for (symbol, at) in out.iter_mut().zip(start..) {
                *symbol = S::of_element(self.symbol(message, at));
            }
        }
    }

    /// Whether `symbols` is the message, computed directly.
    pub(crate) fn is_message(&self, message: Message, symbols: &Symbols) -> bool {
        const PIECE: usize = 1 << 14;
        symbols.len() as u64 == self.listing.entry(message).length
            && for_symbol_type!(self.listing.field, S => {
                let pieces = S::slice(symbols).par_chunks(PIECE).enumerate();
                let matches = |direct: &mut Vec<S>, (number, piece): (usize, &[S])| {
                    direct.resize(piece.len(), 0);
                    self.evaluate(message, (number * PIECE) as u64, direct);
                    direct == piece
                };
                pieces.map_init(Vec::new, matches).all(|same| same)
            })
    }
}
