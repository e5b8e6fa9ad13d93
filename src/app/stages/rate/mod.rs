//! Stage 8: what was downloaded, against the capacity and the other schemes.

mod compare;
mod contenders;
mod count;
mod plots;
mod source;
mod theorem;

use std::sync::Arc;

use super::Chapter;
use super::ceiling;
use super::guide::DownloadCount;
use super::sums::TreeParties;
use crate::app::instance::Instance;
use crate::app::scene::{Main, Panel, Role, Scene, Text};
use crate::engine::protocol::Cost;
use plots::Axis;

pub use contenders::{Contender, comparison, contenders, shortfalls};
pub use source::measured;
pub use theorem::theorem;

/// A scene without its status line, which is the same throughout.
type Page = (Main<'static>, Panel, Vec<Panel>);

pub struct Rate {
    pub instance: Arc<Instance>,
    pub cost: Cost,
    pub tally: DownloadCount,
    /// For finding ranks.
    pub parties: Option<Arc<TreeParties>>,
}

/// Labelled bars, the longest of them as wide as a small screen allows.
fn bars(panel: Panel, bars: &[(&'static str, u128, Role)]) -> Panel {
    let longest = bars.iter().map(|bar| bar.1).max().unwrap_or(1).max(1);
    let bar = |&(label, count, role): &(&'static str, u128, Role)| {
        (
            label.into(),
            Text::styled("■".repeat((count * 30).div_ceil(longest) as usize), role) + " " + count,
        )
    };
    panel.gap().facts(bars.iter().map(bar))
}

impl Rate {
    fn pages(&self) -> &'static [&'static str] {
        if self.instance.source().is_some() {
            &["count", "servers"]
        } else {
            &["count", "schemes", "messages", "servers", "datasets"]
        }
    }
}

impl Chapter for Rate {
    fn steps(&self) -> u128 {
        self.pages().len() as u128
    }

    fn named_step(&self, name: &str) -> Option<u128> {
        self.pages().iter().position(|page| *page == name).map(|step| step as u128)
    }

    fn scene(&self, step: u128) -> Scene<'_> {
        let instance = &self.instance;
        let (main, note, details) = match (instance.source(), step) {
            (Some(source), 0) => source::count(instance, source, self.cost),
            (Some(source), _) => {
                plots::of_source(source, instance.size.servers(), instance.threat_model())
            }
            (None, 0) => count::page(instance, self.cost, &self.tally),
            (None, 1) => compare::page(instance, self.parties.as_deref()),
            (None, 2) => plots::against(instance, Axis::Messages),
            (None, 3) => plots::against(instance, Axis::Servers),
            (None, _) => plots::against(instance, Axis::Datasets),
        };
        Scene { main, note, details, status: ceiling::beside_rate(instance, self.cost) }
    }
}
