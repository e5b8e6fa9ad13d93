//! What `run` and `fetch` report of servers that lied or were silent.

use serde::Serialize;

use crate::app::instance::Instance;
use crate::app::scene::Text;
use crate::app::stages::ceiling::rate_with_silence;
use crate::engine::protocol::Faults;

/// The servers' numbers, counted from 1.
#[derive(Serialize)]
pub struct FaultFields {
    liars: Vec<usize>,
    silent: Vec<usize>,
}

impl FaultFields {
    pub fn of(faults: Faults) -> Self {
        Self { liars: faults.liars(), silent: faults.silent() }
    }
}

/// Whether servers that might have lied were silent, which makes the download less than any bound allows for.
pub fn is_cheapened(instance: &Instance, found: Faults) -> bool {
    found.silent().len() > instance.size.tolerance().silent
}

pub fn facts(instance: &Instance, found: Faults) -> Vec<(&'static str, Text)> {
    let Some(tolerance) = instance.tolerance() else { return Vec::new() };
    let remark = match () {
        () if is_cheapened(instance, found) => Some((
            "counting",
            "More than U servers were silent, so less was received. A capacity or bound is for the worst case, in \
             which a faulty server sends a wrong answer."
                .into(),
        )),
        () if tolerance.is_default() => Some((
            "price",
            "Needing no list of functions, it stays below the capacity for any finite K.".into(),
        )),
        () => rate_with_silence(instance).map(|text| ("counting", text)),
    };
    [("faults", found.in_words().unwrap_or("none was found".into()).into())]
        .into_iter()
        .chain(remark)
        .collect()
}
