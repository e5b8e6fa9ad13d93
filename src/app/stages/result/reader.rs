//! Any stretch of the wanted message, as decoded: from a whole computation if that is small, and else on its own.

use std::ops::Range;
use std::sync::Arc;

use super::text::{TextLine, lines_of};
use super::whole::{WholeMessage, work};
use crate::app::instance::Instance;
use crate::app::jobs::{Memo, Worker};
use crate::app::stages::guide::{RunDecoder, Undecoded};
use crate::engine::catalog::DataKind;
use crate::engine::error::Error;
use crate::engine::field::Element;
use crate::engine::protocol::{Position, Runs};

/// Up to this much work a whole computation is made in the background, and up to the second within a frame.
const MOST_WORK: u128 = 1 << 25;
const INSTANT_WORK: u128 = 1 << 16;
/// Beyond this the explorer's π is keyed, and a whole computation would have other answers than those shown.
const MOST_POSITIONS: u64 = 1 << 16;

pub struct WholeResult {
    pub message: WholeMessage,
    /// If the message is a file that reads as text.
    pub lines: Option<Vec<TextLine>>,
}

#[derive(Clone)]
pub struct Stretch {
    pub symbols: Vec<Element>,
    pub is_true: bool,
}

/// How much of the message is at hand.
#[derive(Clone)]
pub enum ResultExtent {
    Working,
    Whole(Arc<WholeResult>),
    /// Too long for that, so each stretch is decoded when it is asked for.
    OnDemand,
    Failed(Error),
}

pub struct MessageReader {
    pub instance: Arc<Instance>,
    runs: Runs,
    /// `None` where the message is decoded whole.
    decoder: Option<Arc<dyn RunDecoder>>,
    whole: Memo<(), ResultExtent>,
    stretches: Memo<Range<u64>, Result<Stretch, Undecoded>>,
}

impl MessageReader {
    pub fn new(
        instance: Arc<Instance>,
        decoder: Option<Arc<dyn RunDecoder>>,
        worker: &Worker,
    ) -> Self {
        let runs = instance.cost(instance.scheme).runs;
        let is_long = work(&instance) > MOST_WORK || runs.positions > MOST_POSITIONS;
        let decoder = decoder.filter(|_| is_long);
        Self { instance, runs, decoder, whole: Memo::new(worker), stretches: Memo::new(worker) }
    }

    /// In symbols, without padding.
    pub fn length(&self) -> u64 {
        self.instance.listing().entry(self.instance.theta).length
    }

    pub fn extent(&self) -> ResultExtent {
        if self.decoder.is_some() {
            return ResultExtent::OnDemand;
        }
        let instance = self.instance.clone();
        let decode = move || match WholeMessage::decode(&instance) {
            Ok(message) => {
                let is_file = instance.listing().content == DataKind::Bytes;
                let lines = message.symbols.as_bytes().filter(|_| is_file).and_then(lines_of);
                ResultExtent::Whole(Arc::new(WholeResult { message, lines }))
            }
            Err(error) => ResultExtent::Failed(error),
        };
        self.whole
            .get((), work(&self.instance) <= INSTANT_WORK, decode)
            .unwrap_or(ResultExtent::Working)
    }

    /// The symbols in `range`, cut short where the message ends. `None` while they are being worked out.
    pub fn stretch(&self, range: Range<u64>) -> Option<Result<Stretch, Undecoded>> {
        let range = range.start.min(self.length())..range.end.min(self.length());
        let Some(decoder) = self.decoder.clone() else {
            let ResultExtent::Whole(whole) = self.extent() else { return None };
            let WholeMessage { symbols, is_true, .. } = &whole.message;
            let symbols: Vec<_> = range.clone().map(|at| symbols.padded(at as usize)).collect();
            let is_true = *is_true || is_the_truth(&self.instance, range, &symbols);
            return Some(Ok(Stretch { symbols, is_true }));
        };
        let (instance, runs) = (self.instance.clone(), self.runs);
        let is_quick = range.end - range.start == 1 && instance.is_small();
        self.stretches.get(range.clone(), is_quick, move || {
            let symbols = across_runs(&*decoder, runs, range.clone())?;
            let is_true = is_the_truth(&instance, range, &symbols);
            match instance.catalog.fault() {
                Some(unreadable) => Err(Undecoded::Failed(unreadable.clone())),
                None => Ok(Stretch { symbols, is_true }),
            }
        })
    }
}

pub(super) fn across_runs(
    decoder: &dyn RunDecoder,
    runs: Runs,
    range: Range<u64>,
) -> Result<Vec<Element>, Undecoded> {
    let mut symbols = Vec::new();
    let mut at = range.start;
    while at < range.end {
        let (position, offset) = (Position::at(at / runs.length), at % runs.length);
        let count = (runs.length - offset).min(range.end - at);
        symbols.extend(decoder.decode_run(position, offset..offset + count)?);
        at += count;
    }
    Ok(symbols)
}

/// The only place where the data is read, and it gives no symbol away.
fn is_the_truth(instance: &Instance, range: Range<u64>, symbols: &[Element]) -> bool {
    let truth = |at| match instance.fetched() {
        Some(fetched) => fetched.decoded.padded(at as usize),
        None => instance.catalog.symbol(instance.theta, at),
    };
    range.map(truth).eq(symbols.iter().copied())
}
