//! With a source, Theorem 2's scheme runs on each message's code.

use std::sync::Arc;

use super::state::MaskedScenes;
use crate::app::scene::notation::{bytes_start, check, reading, values_start};
use crate::app::scene::{Main, Mark, Panel, Role, Scene, Text, gauge, say, texts};
use crate::app::stages::{Chapter, ceiling};
use crate::engine::catalog::{Message, Source};
use crate::engine::field::{Symbol, Symbols};

pub struct Compress {
    pub(super) scenes: Arc<MaskedScenes>,
    pub source: Arc<Source>,
}

fn code_of(scenes: &MaskedScenes, message: Message) -> &[u8] {
    u8::slice(&scenes.parties.catalog.stored()[message.offset()])
}

impl Chapter for Compress {
    fn steps(&self) -> u128 {
        self.source.names.len() as u128
    }

    fn scene(&self, step: u128) -> Scene<'_> {
        let scenes = &*self.scenes;
        let current = Message::at(step as usize);
        let catalog = &scenes.instance.catalog;
        let listing = scenes.instance.listing();
        let row = |message: Message| {
            let mark = if message == current { Mark::Current } else { Mark::None };
            let size = if message <= current {
                code_of(scenes, message).len().into()
            } else {
                Text::from("·")
            };
            texts![
                mark.text() + " " + listing.describe(message),
                format!("{:.4}", self.source.entropy(message)),
                size
            ]
        };
        let table =
            Panel::new(say!("{count} symbol(s) of each message", count = listing.longest()))
                .figures(
                    texts!["  message", "bits a symbol", "code, in bytes"],
                    listing.all().map(row),
                )
                .gap()
                .facts([
                    (
                        "symbols".into(),
                        values_start(
                            listing,
                            current,
                            (0..listing.longest()).map(|at| catalog.symbol(current, at)),
                        ),
                    ),
                    (
                        "code".into(),
                        bytes_start(code_of(scenes, current)).with_default_role(Role::Current),
                    ),
                ]);
        let note = Panel::new(say!("Compress {name}", name = listing.name(current))).text(say!(
            "To send less, every server compresses {current} to about its *entropy*: {size} \
             bytes. A short answer would show what you want. So every code is then padded to the \
             longest, {longest} bytes.",
            current,
            size = code_of(scenes, current).len(),
            longest = scenes.listing().longest(),
        ));
        Scene {
            main: Main::Page(table),
            note,
            details: vec![ceiling::entropies(
                &self.source,
                scenes.queries.len(),
                scenes.instance.threat_model(),
            )],
            status: gauge("compressed", step + 1, self.steps(), Role::Current),
        }
    }
}

/// The last step of Decode.
pub(super) fn undone<'a>(scenes: &'a MaskedScenes, message: &Symbols) -> Scene<'a> {
    const SHOWN: usize = 100;
    let instance = &scenes.instance;
    let theta = scenes.instance.theta;
    let symbols = message
        .iter()
        .map(|symbol| Text::styled(reading(instance.listing(), theta, symbol), Role::Desired));
    let table = Panel::new(say!(
        "What you wanted: {name}",
        name = Text::styled(instance.listing().name(theta), Role::Desired)
    ))
    .text(Text::sample(symbols, message.len() as u128, SHOWN, " "));
    let note = Panel::new("Decompress").text(say!(
        "Repeat the subtraction for every byte, and you have the whole code of {theta}. \
         Decompress that code, and you have {count} symbol(s). {check}",
        theta,
        count = message.len(),
        check = check(instance.catalog.is_message(theta, message)),
    ));
    let parts = scenes.queries.len() as u128 - 1;
    Scene {
        main: Main::Page(table),
        note,
        details: Vec::new(),
        status: gauge("decoded", parts, parts, Role::Desired),
    }
}
