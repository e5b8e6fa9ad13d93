//! What a scheme would cost on an instance, counted from its layout without running it.

use super::Instance;
use crate::protocol::Runs;
use crate::scheme::{Family, Fraction, Scheme, Shape};

#[derive(Clone, Copy, Debug)]
pub struct Cost {
    pub runs: Runs,
    /// In symbols, from all servers, padding included.
    pub download: u128,
    pub upload_bytes: u128,
}

impl Cost {
    pub fn rate(&self) -> Fraction {
        Fraction::new(self.runs.padded(), self.download)
    }
}

/// The fewest symbols that `scheme` can work on.
pub fn positions(shape: Shape, scheme: Scheme) -> u64 {
    if scheme.family() == Family::Masked {
        (shape.servers() as u64 - 1).max(1)
    } else {
        shape.length()
    }
}

impl Instance {
    /// For a source this is the cost before compression, which only a run can tell.
    pub fn cost(&self, scheme: Scheme) -> Cost {
        let (layout, servers) =
            (self.listing().layout(self.shape, scheme), self.shape.servers() as u128);
        let runs = Runs::new(positions(self.shape, scheme), self.listing().longest());
        let (sums, upload_bytes) = match scheme.family() {
            Family::Masked => (
                servers,
                servers
                    * u128::from(runs.positions)
                    * (self.shape.messages() * self.listing().field().wire_bytes()) as u128,
            ),
            Family::Sums | Family::Coded => (layout.download(), layout.upload_bytes()),
        };
        Cost { runs, download: sums * u128::from(runs.length), upload_bytes }
    }

    /// What the rate counts as wanted: the padded message, or from a source the bytes of information
    /// in its least informative message, since a rate has to hold for every θ.
    pub fn wanted(&self) -> u64 {
        match &self.source {
            Some(source) => {
                (source.entropy_range().0 * self.listing().longest() as f64 / 8.0).round() as u64
            }
            None => self.cost(self.scheme).runs.padded(),
        }
    }

    pub fn rate(&self, downloaded: u128) -> Fraction {
        Fraction::new(self.wanted(), downloaded)
    }

    /// About how many bytes of memory a whole run needs.
    pub fn memory_needed(&self) -> u128 {
        let (layout, cost) = (self.layout(), self.cost(self.scheme));
        if self.scheme.family() != Family::Sums {
            // The data, the answers, the pad and the result. A decoder of codes works in whole words.
            let copies = if self.source.is_some() { 12 } else { 2 };
            let symbols = self.listing().total_symbols()
                + cost.download
                + copies * u128::from(cost.runs.padded());
            return symbols * self.listing().field().memory_bytes() as u128;
        }
        let (servers, positions) = (self.shape.servers() as u128, u128::from(cost.runs.positions));
        let in_flight = layout.asked()
            * servers
            * cost.runs.stripe_width() as u128
            * cost.runs.stripe_count().min(2) as u128;
        let symbols = self.listing().total_symbols() + u128::from(cost.runs.padded()) + in_flight;
        let secret = 4 * crate::protocol::Secret::permutations(layout) as u128 + 1;
        let pieces = 16 * (cost.runs.stripe_count() as u128 + 1);
        symbols * self.listing().field().memory_bytes() as u128
            + positions * (secret + pieces)
            + 8 * servers * layout.query_length()
    }
}
