//! Holds the source to its layers, which are the folders of `src`.

#![allow(clippy::unwrap_used)]

mod paths;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use paths::{Crate, Module, Name};

/// Each may import only from those before it.
const LAYERS: [&str; 3] = ["engine", "app", "hosts"];

/// What only a host may name.
const THE_HOSTS_OWN: [&str; 16] = [
    "fs",
    "net",
    "thread",
    "env",
    "process",
    "Path",
    "PathBuf",
    "Instant",
    "SystemTime",
    "stdin",
    "stdout",
    "stderr",
    "crossterm",
    "clap",
    "tokio",
    "tempfile",
];

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn source() -> Crate {
    Crate::read(&root().join("src"))
}

/// The files and folders that import each other, directly or not, beside one another in a folder.
/// A folder's own `mod.rs` is one unit with what it holds.
fn in_cycles(source: &Crate) -> BTreeSet<String> {
    let mut edges = BTreeMap::<String, BTreeSet<String>>::new();
    for (from, to) in source.edges() {
        if let Some(depth) = from.iter().zip(&to).position(|(x, y)| x != y) {
            edges.entry(from[..=depth].join("/")).or_default().insert(to[..=depth].join("/"));
        }
    }
    let returns = |start: &&String| {
        let mut reached = BTreeSet::new();
        let mut waiting = vec![*start];
        while let Some(node) = waiting.pop() {
            waiting
                .extend(edges.get(node).into_iter().flatten().filter(|&next| reached.insert(next)));
        }
        reached.contains(start)
    };
    edges.keys().filter(returns).cloned().collect()
}

fn hosts_own(module: &Module) -> Vec<String> {
    let named = module
        .paths
        .iter()
        .filter(|path| path.iter().any(|part| THE_HOSTS_OWN.contains(&part.as_str())));
    named
        .map(|path| path.join("::"))
        .chain(module.code.contains("println!").then(|| "println!".into()))
        .collect()
}

#[test]
fn every_module_is_in_a_layer_and_imports_from_no_later_one() {
    let rank = |module: &Name| {
        let rank = LAYERS.iter().position(|layer| *layer == module[0]);
        rank.unwrap_or_else(|| panic!("{module:?} is in no layer"))
    };
    let source = source();
    assert!(source.edges().count() > 1000);
    for (from, to) in source.edges() {
        assert!(rank(&to) <= rank(from), "{from:?} imports from {to:?}");
    }
}

#[test]
fn there_is_no_cycle_at_any_depth() {
    assert_eq!(in_cycles(&source()), BTreeSet::new());
}

#[test]
fn only_the_hosts_touch_the_operating_system() {
    for (name, module) in source().0.iter().filter(|(name, _)| name[0] != "hosts") {
        assert_eq!(hosts_own(module), [""; 0], "in {name:?}");
    }
}

#[test]
fn the_engine_gives_no_advice_about_the_command_line() {
    let is_advice = |text: &&String| {
        text.contains("privcomp ")
            || text.split("--").skip(1).any(|rest| rest.starts_with(char::is_alphabetic))
    };
    for (name, module) in source().0.iter().filter(|(name, _)| name[0] == "engine") {
        assert_eq!(module.strings.iter().find(is_advice), None, "in {name:?}");
    }
}

/// Protocol 1 is defined for one scheme, so the wire format must name it.
#[test]
fn the_engine_and_the_network_ask_what_a_scheme_can_do_and_not_which_it_is() {
    let names_a_scheme = |module: &Module| {
        let is_variant = |name: &str| name.starts_with(char::is_uppercase) && name != "ALL";
        module.paths.iter().any(
            |path| matches!(&path[..], [.., kind, name] if kind == "Scheme" && is_variant(name)),
        )
    };
    let source = source();
    let naming = source.0.iter().filter(|(_, module)| names_a_scheme(module));
    let outside = naming.map(|(name, _)| name.join("/")).filter(|name| {
        name.starts_with("engine") && !name.starts_with("engine/schemes") || name.contains("/net")
    });
    assert_eq!(Vec::from_iter(outside), ["hosts/native/net/wire"]);
}

#[test]
fn the_checks_see_what_they_are_for() {
    let files = [
        ("net", "mod reply; mod serve; mod wire; pub use serve::{Shared, serve};"),
        ("net/reply", "use super::{Shared, wire::{self, put}}; // use super::none;"),
        ("net/serve", "fn serve() { crate::net::reply::reply('\"', \"\\\"super::wire::put\"); }"),
        ("net/wire", "use std::{fmt, time::{Duration, Instant}};"),
    ];
    let source = Crate(
        files
            .map(|(name, text)| (name.split('/').map(String::from).collect(), Module::parse(text)))
            .into(),
    );
    assert_eq!(in_cycles(&source), ["net/reply", "net/serve"].map(String::from).into());
    assert_eq!(hosts_own(source.0.values().last().unwrap()), ["std::time::Instant"]);
}
