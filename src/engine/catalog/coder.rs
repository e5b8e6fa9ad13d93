//! Entropy coding of a source's symbols, with a range coder.

use std::collections::HashMap;

use constriction::stream::model::DefaultContiguousCategoricalEntropyModel as Model;
use constriction::stream::queue::{DefaultRangeDecoder, DefaultRangeEncoder};
use constriction::stream::{Decode, Encode};

use super::{Message, Source};
use crate::engine::error::{Error, Result};

/// Codes one message by its own distribution, or all of them together by the joint one.
pub struct Coder {
    /// `None` for a constant, which takes no bytes.
    model: Option<Model>,
}

fn failed() -> Error {
    Error::failure("the entropy coder was given symbols or bytes that its model cannot have made")
}

impl Coder {
    fn new(probabilities: &[f64]) -> Result<Self> {
        let model = (probabilities.len() > 1)
            .then(|| Model::from_floating_point_probabilities_fast(probabilities, None));
        Ok(Self { model: model.transpose().map_err(|()| failed())? })
    }

    pub fn of_message(source: &Source, message: Message) -> Result<Self> {
        Self::new(&source.marginal(message))
    }

    /// Its symbols are the source's outcomes, by their place.
    pub fn joint(source: &Source) -> Result<Self> {
        Self::new(&source.outcomes.iter().map(|outcome| outcome.probability).collect::<Vec<_>>())
    }

    pub fn encode<T: Into<usize>>(&self, symbols: impl IntoIterator<Item = T>) -> Result<Vec<u8>> {
        let Some(model) = &self.model else { return Ok(Vec::new()) };
        let mut encoder = DefaultRangeEncoder::new();
        encoder
            .encode_iid_symbols(symbols.into_iter().map(Into::into), model)
            .map_err(|_| failed())?;
        let Ok(words) = encoder.into_compressed();
        Ok(words.into_iter().flat_map(u32::to_be_bytes).collect())
    }

    /// The first `count` symbols. A code decodes the same whatever follows it, so padding does no harm.
    pub fn decode(&self, code: &[u8], count: usize) -> Result<Vec<usize>> {
        let Some(model) = &self.model else { return Ok(vec![0; count]) };
        let words: Vec<u32> = code.as_chunks().0.iter().copied().map(u32::from_be_bytes).collect();
        let Ok(mut decoder) = DefaultRangeDecoder::from_compressed(words);
        decoder
            .decode_iid_symbols(count, model)
            .map(|symbol| symbol.map_err(|_| failed()))
            .collect()
    }
}

/// The outcome behind each pair of symbols of two messages.
pub fn outcomes_of(source: &Source, first: &[u8], second: &[u8]) -> Result<Vec<usize>> {
    let places: HashMap<&[u8], usize> =
        source.outcomes.iter().map(|outcome| &outcome.symbols[..]).zip(0..).collect();
    first
        .iter()
        .zip(second)
        .map(|(&x, &y)| places.get(&[x, y][..]).copied().ok_or_else(failed))
        .collect()
}
