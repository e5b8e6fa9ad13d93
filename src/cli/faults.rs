//! What `run` and `fetch` report of servers that lied or were silent.

use serde::Serialize;

use crate::instance::Instance;
use crate::protocol::Faults;
use crate::scene::Text;
use crate::walkthrough::ceiling::price_of_tolerance;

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

pub fn facts(instance: &Instance, found: Faults) -> Vec<(&'static str, Text)> {
    let Some(price) = price_of_tolerance(instance) else { return Vec::new() };
    vec![("faults", found.in_words().unwrap_or("none was found".into()).into()), ("price", price)]
}
