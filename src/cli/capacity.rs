//! `privcomp capacity`: rates and bounds.

use clap::Args;
use serde::Serialize;

use super::instance::InstanceFlags;
use super::output::{Format, remark, report};
use crate::catalog::Size;
use crate::error::Result;
use crate::instance::{Instance, Settings};
use crate::scene::Panel;
use crate::schemes::Scheme;
use crate::walkthrough::ceiling::{self, CapacityFields};
use crate::walkthrough::rate;

#[derive(Args)]
#[command(
    after_help = "Examples:\n  privcomp capacity -N 3 -K 4 -M 8\n  privcomp capacity --sample bits"
)]
pub struct Capacity {
    /// How to report the rates
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    instance: InstanceFlags,
}

#[derive(Serialize)]
struct Rates {
    #[serde(flatten)]
    capacity: CapacityFields,
    schemes: Vec<SchemeRate>,
    source: Option<Entropies>,
}

#[derive(Serialize)]
struct SchemeRate {
    scheme: &'static str,
    rate: String,
    least_length: u64,
    message_length: u64,
    downloaded: u128,
    upload_bytes: u128,
}

#[derive(Serialize)]
struct Entropies {
    entropies: Vec<f64>,
    joint_entropy: f64,
    /// The same number as the next, under its first name.
    general_bound: f64,
    achievable_rate: f64,
}

impl Capacity {
    pub fn execute(self) -> Result<()> {
        let settings = self.instance.settings()?;
        settings.input.notes().iter().for_each(|note| remark("note", note));
        let instance =
            settings.build().or_else(|mistake| whatever_the_scheme(&settings).ok_or(mistake))?;
        instance.listing().repetitions().iter().for_each(|note| remark("note", note));
        let page = Panel::default().text(instance.parameters());
        let servers = instance.size.servers();
        let mut rates =
            Rates { capacity: CapacityFields::of(&instance), schemes: Vec::new(), source: None };
        let page = match instance.source() {
            Some(source) => {
                let entropies =
                    instance.listing().all().map(|message| source.entropy(message)).collect();
                rates.source = Some(Entropies {
                    entropies,
                    joint_entropy: source.joint_entropy(),
                    general_bound: source.general_bound(servers),
                    achievable_rate: source.general_bound(servers),
                });
                page.section(ceiling::entropies(source, servers))
            }
            None => {
                rates.schemes.extend(rate::contenders(&instance).into_iter().map(
                    |(scheme, cost)| SchemeRate {
                        scheme,
                        rate: cost.rate().to_string(),
                        least_length: cost.runs.positions,
                        message_length: cost.runs.padded(),
                        downloaded: cost.download,
                        upload_bytes: cost.upload_bytes,
                    },
                ));
                page.section(rate::theorem(&instance)).section(rate::comparison(&instance))
            }
        };
        report(self.format, &rates, &page)
    }
}

/// The capacity belongs to the problem, so the limits of a scheme are no reason to refuse. Between them,
/// these two read any functions and data, the second only with more than one server.
fn whatever_the_scheme(settings: &Settings) -> Option<Instance> {
    let under = |scheme, servers| Settings { scheme, servers, ..settings.clone() }.build().ok();
    let read = under(Scheme::Pir2, settings.servers)
        .or_else(|| under(Scheme::Nonlinear, settings.servers.max(2)))?;
    let size = Size::new(settings.servers, read.size.datasets(), read.size.messages()).ok()?;
    Some(Instance { size, ..read })
}
