//! `privcomp audit`: what a server can learn.

use std::sync::Arc;

use clap::Args;
use serde::Serialize;

use super::output::{Format, progress_bar, report};
use crate::app::jobs::Worker;
use crate::app::scene::Panel;
use crate::app::stages::{lab, stages_of};
use crate::engine::choice::Choice;
use crate::engine::error::Result;
use crate::engine::protocol::Flaw;
use crate::hosts::launch::{InstanceFlags, one_of};

/// A source's length changes no query, and this is enough to measure its answers.
const SOURCE_SYMBOLS: u64 = 10_000;

#[derive(Args)]
#[command(
    after_help = "Examples:\n  privcomp audit -N 3 -M 5\n  privcomp audit --flaw no-signs\n  \
        privcomp audit -K 2 -M 2      also enumerates every π and σ"
)]
pub struct AuditFlags {
    /// Switch one safeguard off, to see what it prevents
    #[arg(long, value_parser = one_of::<Flaw>())]
    flaw: Option<Flaw>,
    /// How to report the findings
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    instance: InstanceFlags,
}

#[derive(Serialize)]
struct Findings {
    private: bool,
    leaked_bits: f64,
    scheme: &'static str,
    flaw: Option<String>,
    /// The values of θ, in groups that the most successful server cannot tell apart.
    classes: Vec<Vec<usize>>,
    exhaustive: bool,
    checked: String,
    enumeration: Option<Enumerated>,
    /// Under Theorem 2's schemes: what the user learns beyond W_θ, at each offset of a run.
    extra_symbols_learned: Option<usize>,
}

#[derive(Serialize)]
struct Enumerated {
    cases: u64,
    identical: bool,
    leaked_bits: f64,
}

impl AuditFlags {
    pub fn execute(self) -> Result<()> {
        let instance = Arc::new(self.instance.instance()?.shortened(SOURCE_SYMBOLS)?);
        let bar = progress_bar(instance.size.messages() as u64).with_message("auditing");
        let audit = instance.audit(self.flaw, &|done| bar.inc(done))?;
        bar.finish_and_clear();
        let enumeration = instance.enumerate(self.flaw)?;
        let (stages, _) = stages_of(&instance, &Worker::default())?;
        let extra = stages.lab.what_the_user_learns();

        let flaw = self.flaw.map(|value| value.to_string());
        let facts =
            [("instance", instance.summary()), ("flaw", flaw.clone().unwrap_or("none".into()))];
        let mut page = Panel::default()
            .facts(facts.map(|(label, fact)| (label.into(), fact.into())))
            .section(lab::audit_report(&instance, &audit));
        if let Some(enumeration) = &enumeration {
            page = page.heading("An independent check").text(lab::enumeration_verdict(enumeration));
        }
        if let Some(extra) = &extra {
            page = page.section(extra.panel.clone());
        }
        let findings = Findings {
            private: audit.is_private(),
            leaked_bits: audit.leaked_bits(),
            scheme: instance.scheme.name(),
            flaw,
            classes: audit
                .classes()
                .0
                .iter()
                .map(|class| class.iter().map(|theta| theta.number()).collect())
                .collect(),
            exhaustive: audit.is_exhaustive(),
            checked: audit.checked,
            enumeration: enumeration.map(|found| Enumerated {
                cases: found.cases,
                identical: found.identical,
                leaked_bits: found.leaked_bits,
            }),
            extra_symbols_learned: extra.map(|extra| extra.symbols),
        };
        report(self.format, &findings, &page)
    }
}
