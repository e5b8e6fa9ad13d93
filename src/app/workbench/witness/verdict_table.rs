//! Every verdict that has a single value, as a table for a paper.

use super::leakage::figure;
use crate::app::scene::{Panel, Text};
use crate::engine::choice::Choice;
use crate::engine::design::{Design, Finding, Findings, VerdictName};

pub fn verdict_table(design: &Design, findings: &Findings) -> Panel {
    let has_capacity = findings.named(VerdictName::Capacity) != Finding::Unknown;
    let row = |&name: &VerdictName| {
        let value = match (name, findings.named(name)) {
            (VerdictName::UpperBound, _) if has_capacity => return None,
            (VerdictName::WorstRate, _) if findings.worst_rate == findings.rate => return None,
            (VerdictName::Rate, _) if findings.worst_download == Some(0) => return None,
            (VerdictName::Capacity | VerdictName::UpperBound, Finding::Unknown) => return None,
            (VerdictName::Rate, Finding::Unknown) if let Some(least) = &findings.worst_rate => {
                format!("{least} or more")
            }
            (_, Finding::Unknown) => "undecided".into(),
            (_, Finding::Truth(holds)) => if holds { "yes" } else { "no" }.into(),
            (_, Finding::Exact(amount)) => amount.to_string(),
            (_, Finding::Real(value)) => figure(value),
        };
        Some(vec![name.help().into(), Text::from(value)])
    };
    let cited = design
        .description
        .capacity
        .iter()
        .map(|cited| vec!["capacity, as cited".into(), cited.to_string().into()]);
    Panel::new("Verdicts").table(Vec::new(), VerdictName::ALL.iter().filter_map(row).chain(cited))
}
