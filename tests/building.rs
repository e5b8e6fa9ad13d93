//! The repository builds on other people's machines.

#![cfg(unix)]
#![cfg(feature = "cli")]
#![allow(clippy::unwrap_used, reason = "a test may")]

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::{Path, PathBuf};
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn manifests_in(folder: &Path) -> Vec<PathBuf> {
    let of_entry = |entry: fs::DirEntry| match entry.file_name().to_str().unwrap() {
        "Cargo.toml" => vec![entry.path()],
        "node_modules" => Vec::new(),
        _ if entry.file_type().unwrap().is_dir() => manifests_in(&entry.path()),
        _ => Vec::new(),
    };
    fs::read_dir(folder).unwrap().map(Result::unwrap).flat_map(of_entry).collect()
}

/// `cargo install --git` searches the whole repository, and will not choose between two packages.
#[test]
fn there_is_no_second_package() {
    for folder in ["assets", "benches", "docs", "examples", "src", "tests"] {
        assert_eq!(manifests_in(&Path::new(ROOT).join(folder)), [] as [PathBuf; 0]);
    }
}

#[test]
fn the_pages_build_adds_its_target_where_there_is_no_timeout() {
    let tools = tempfile::tempdir().unwrap();
    let path = std::env::var_os("PATH").unwrap();
    let bash =
        std::env::split_paths(&path).map(|folder| folder.join("bash")).find(|bash| bash.exists());
    symlink(bash.unwrap(), tools.path().join("bash")).unwrap();
    for name in ["rustc", "rustup", "cargo"] {
        let tool = tools.path().join(name);
        fs::write(&tool, format!("#!/bin/sh\necho {name} \"$@\"\n")).unwrap();
        fs::set_permissions(&tool, fs::Permissions::from_mode(0o755)).unwrap();
    }
    let mut build = Command::new(Path::new(ROOT).join("assets/web/cargo-for"));
    let output = build.args(["wasm", "check"]).env("PATH", tools.path()).output().unwrap();
    assert_eq!(
        String::from_utf8(output.stdout).unwrap(),
        "rustup target add wasm\ncargo check --target wasm\n"
    );
}
