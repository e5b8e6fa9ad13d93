//! One progress bar for work that has several stages.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};

use indicatif::ProgressBar;

use super::output::{progress_bar, remark};
use crate::app::data::Meter;

const STEPS: u64 = 10_000;

/// There is no bar before the first stage begins, so none is drawn over a table that is being pasted.
#[derive(Default)]
pub struct StageBar(Arc<OnceLock<ProgressBar>>);

impl StageBar {
    pub fn begin(&self, stage: &'static str) {
        self.0.get_or_init(|| progress_bar(STEPS)).set_message(stage);
    }

    /// A meter for the whole of the work. The bar never moves back.
    pub fn meter(&self) -> Meter {
        let bar = self.0.clone();
        let furthest = AtomicU64::new(0);
        Meter::new(move |done| {
            let step = (done * STEPS as f64) as u64;
            if let Some(bar) = bar.get()
                && let gained @ 1.. =
                    step.saturating_sub(furthest.fetch_max(step, Ordering::Relaxed))
            {
                bar.inc(gained);
            }
        })
    }

    /// A [`remark`] above the bar.
    pub fn remark(&self, kind: &str, message: &str) {
        match self.0.get() {
            Some(bar) => bar.suspend(|| remark(kind, message)),
            None => remark(kind, message),
        }
    }

    pub fn finish(&self) {
        self.0.get().inspect(|bar| bar.finish_and_clear());
    }
}
