//! Made-up data that is compiled in, so that it opens from any folder.

use std::sync::Arc;

use super::{Input, Settings};
use crate::app::data::{DataTable, Dialect, TableOptions};
use crate::engine::catalog::Source;
use crate::engine::choice::choice;
use crate::engine::error::Result;

choice! {
    pub enum Sample {
        /// A made-up table: a café's takings and costs over 16 days
        Cafe = "cafe",
        /// A source: two fair bits that differ with probability 0.1
        Bits = "bits",
        /// A made-up source with unequal entropies: the sky, and whether one takes an umbrella
        Sky = "sky",
        /// A source of three messages: two coins, and how many show heads
        Coins = "coins",
    }
}

impl Sample {
    pub fn input(self) -> Result<Input> {
        let source = |text: &str| {
            Ok(Input::Source(Arc::new(Source::read(text.as_bytes(), &Dialect::default())?)))
        };
        match self {
            Self::Cafe => {
                let mut table = DataTable::read(
                    include_bytes!("../../../assets/samples/cafe.csv"),
                    &TableOptions::default(),
                )?;
                table.notes.insert(0, "this sample is made up".into());
                Ok(Input::Table(Arc::new(table)))
            }
            Self::Bits => source(include_str!("../../../assets/samples/bits.csv")),
            Self::Sky => source(include_str!("../../../assets/samples/sky.csv")),
            Self::Coins => source(include_str!("../../../assets/samples/coins.csv")),
        }
    }

    /// The sample with a scheme and functions that suit it.
    pub fn settings(self) -> Result<Settings> {
        let input = self.input()?;
        let input_flags = Settings::flag("--sample", self.to_string());
        let mut settings =
            Settings { scheme: input.default_scheme(), input, input_flags, ..Settings::default() };
        if self == Self::Cafe {
            settings.functions =
                vec!["profit = takings - costs".into(), "taxed = 0.8*takings - costs".into()];
            settings.theta = "profit".into();
        }
        Ok(settings)
    }
}
