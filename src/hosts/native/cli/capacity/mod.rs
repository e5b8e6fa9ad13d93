//! `privcomp capacity`: rates and bounds, for one instance or for ranges of N, K and M.

mod case;
mod rates;
mod sweep;

use clap::Args;

use super::output::{print, print_panel, print_pieces, remark, write_json};
use crate::app::print::{Markup, fragment};
use crate::engine::error::Result;
use crate::hosts::launch::{InstanceFlags, NumberList};
use rates::{Rates, page};
use sweep::{Ranges, Sweep};

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
enum CapacityFormat {
    /// For people
    #[default]
    Text,
    /// For programs
    Json,
    /// For a spreadsheet or a plot
    Csv,
    /// A table to paste into a document
    Latex,
    /// A table for a web page, or for pandoc
    Markdown,
}

#[derive(Args)]
#[command(
    after_help = "-N, -K and -M also take a range such as 2..5, with both ends, or a list such as 2,4,8. Here they have no upper limit.\n\n\
        Examples:\n  privcomp capacity -N 3 -K 4 -M 8\n  privcomp capacity -N 2..5 -K 2,3 --format csv\n  \
        privcomp capacity -N 3 -M 2 --colluding 2\n  privcomp capacity --sample bits"
)]
pub struct CapacityFlags {
    /// How to report the rates
    #[arg(long, value_enum, default_value_t)]
    format: CapacityFormat,
    #[command(flatten)]
    instance: InstanceFlags<NumberList>,
}

impl CapacityFlags {
    pub fn execute(self) -> Result<()> {
        let InstanceFlags { servers, datasets, messages, .. } = self.instance.clone();
        let ranges = Ranges { servers, datasets, messages };
        let settings = self.instance.at_largest().settings()?;
        settings.input.notes().iter().for_each(|note| remark("note", note));
        let sweep = Sweep::new(&settings, &ranges)?;
        let single = sweep.cases.first().filter(|_| !ranges.has_any());
        single
            .and_then(|case| case.listing()?.repetitions())
            .iter()
            .for_each(|note| remark("note", note));
        let pasted = |markup| print_pieces(fragment(sweep.elements(), markup));
        match (self.format, single) {
            (CapacityFormat::Text, Some(case)) => print_panel(&page(case)),
            (CapacityFormat::Json, Some(case)) => print(|out| write_json(out, &Rates::of(case))),
            (CapacityFormat::Text, None) => print_panel(&sweep.panel()),
            (CapacityFormat::Json, None) => print(|out| write_json(out, &sweep.json())),
            (CapacityFormat::Csv, _) => print_pieces(sweep.csv()),
            (CapacityFormat::Latex, _) => pasted(Markup::Latex),
            (CapacityFormat::Markdown, _) => pasted(Markup::Markdown),
        }
    }
}
