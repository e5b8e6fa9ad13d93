//! What a scheme would cost on an instance, counted from its layout without running it.

use super::Instance;
use crate::protocol::Runs;
use crate::scheme::{Fraction, Layout, Scheme};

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

impl Instance {
    pub fn cost(&self, scheme: Scheme) -> Cost {
        let layout = Layout::new(self.shape, scheme, self.listing().field());
        let runs = Runs::new(self.shape.length(), self.listing().longest());
        Cost {
            runs,
            download: layout.download() * u128::from(runs.length),
            upload_bytes: layout.upload_bytes(),
        }
    }

    /// A warning, if `downloaded` symbols and `upload_bytes` come to more than all the datasets.
    pub fn dearer_than_everything(&self, downloaded: u128, upload_bytes: u128) -> Option<String> {
        use crate::format::bytes;
        let width = self.listing().field().wire_bytes() as u128;
        let (download, everything) = (downloaded * width, self.listing().total_symbols() * width);
        let culprit = if download > everything { "padding" } else { "the upload" };
        (download + upload_bytes > everything).then(|| {
            format!(
                "{culprit} makes this dearer than fetching every dataset, which is just as private: \
                 {} down and {} up, against {}",
                bytes(download),
                bytes(upload_bytes),
                bytes(everything),
            )
        })
    }

    /// About how many bytes of memory a whole run needs.
    pub fn memory_needed(&self) -> u128 {
        let (layout, cost) = (self.layout(), self.cost(self.scheme));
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
