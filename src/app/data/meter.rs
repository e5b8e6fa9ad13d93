//! How far a long piece of work has come, for a host that shows it.

use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

/// A share of some work. The default tells nobody.
#[derive(Clone, Default)]
pub struct Meter {
    listener: Option<Arc<dyn Fn(f64) + Send + Sync>>,
    share: Range<f64>,
}

impl Meter {
    /// `listener` hears how much of the whole is done, from 0 to 1. Parallel work may report out of order.
    pub fn new(listener: impl Fn(f64) + Send + Sync + 'static) -> Self {
        Self { listener: Some(Arc::new(listener)), share: 0.0..1.0 }
    }

    /// Divides this share into steps that follow one another, and take time in proportion to `weights`.
    pub fn split<const STEPS: usize>(&self, weights: [u32; STEPS]) -> [Self; STEPS] {
        let total = f64::from(weights.iter().sum::<u32>());
        let mut passed = 0;
        weights.map(|weight| {
            let start = self.at(f64::from(passed) / total);
            passed += weight;
            let share = start..self.at(f64::from(passed) / total);
            Self { listener: self.listener.clone(), share }
        })
    }

    /// A counter for work that is done once `total` has been added up.
    pub fn counter(&self, total: u64) -> WorkCounter {
        WorkCounter { meter: self.clone(), done: AtomicU64::new(0), total: total.max(1) }
    }

    fn at(&self, fraction: f64) -> f64 {
        self.share.start + (self.share.end - self.share.start) * fraction
    }
}

/// Adds up work from any thread, and reports it to a [`Meter`].
pub struct WorkCounter {
    meter: Meter,
    done: AtomicU64,
    total: u64,
}

impl WorkCounter {
    /// Work beyond the total stays within the meter's share.
    pub fn add(&self, amount: u64) {
        let Some(listener) = &self.meter.listener else { return };
        let done = self.done.fetch_add(amount, Ordering::Relaxed) + amount;
        listener(self.meter.at(done.min(self.total) as f64 / self.total as f64));
    }

    /// `stream`, with the bytes that are read from it added here.
    pub fn counting<R>(&self, stream: R) -> Counted<'_, R> {
        Counted { stream, counter: self }
    }
}

pub struct Counted<'a, R> {
    stream: R,
    counter: &'a WorkCounter,
}

impl<R: Read> Read for Counted<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.stream.read(buffer).inspect(|&count| self.counter.add(count as u64))
    }
}

impl<R: Seek> Seek for Counted<'_, R> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.stream.seek(to)
    }
}
