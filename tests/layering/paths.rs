//! Reads which modules each source file names. It knows only as much Rust as this crate's imports use.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

/// A module or an item, from the crate's root.
pub type Name = Vec<String>;

pub struct Module {
    /// Without comments or the contents of strings.
    pub code: String,
    pub strings: Vec<String>,
    /// Every path that it imports or spells out, as written.
    pub paths: Vec<Name>,
    /// Those that follow a `use`.
    imports: Vec<Name>,
}

pub struct Crate(pub BTreeMap<Name, Module>);

impl Module {
    pub fn parse(source: &str) -> Self {
        let product = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let (code, strings) = without_text(product);
        let mut paths = Vec::new();
        let mut rest = code.as_str();
        while let Some(start) = rest.find(is_word_part) {
            rest = read_paths(&rest[start..], &[], &mut paths);
        }
        paths.retain(|path| path.len() > 1);
        let mut imports = Vec::new();
        for (start, _) in
            code.match_indices("use ").filter(|(start, _)| !code[..*start].ends_with(is_word_part))
        {
            read_paths(&code[start + 4..], &[], &mut imports);
        }
        Self { code, strings, paths, imports }
    }
}

fn is_word_part(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn without_text(mut source: &str) -> (String, Vec<String>) {
    let mut code = String::new();
    let mut strings = Vec::new();
    while let Some(first) = source.chars().next() {
        let length = if source.starts_with("//") {
            source.find('\n').unwrap_or(source.len())
        } else if let Some(quote) =
            ["'\"'", "'\\\"'"].iter().find(|quote| source.starts_with(**quote))
        {
            quote.len()
        } else if first == '"' {
            let mut escaped = false;
            let closes = |byte: u8| {
                let closes = byte == b'"' && !escaped;
                escaped = byte == b'\\' && !escaped && !code.ends_with('r');
                closes
            };
            let length = source[1..].bytes().position(closes).unwrap();
            strings.push(source[1..=length].to_owned());
            length + 2
        } else {
            code.push(first);
            first.len_utf8()
        };
        source = &source[length..];
    }
    (code, strings)
}

/// Reads `a::b` or `a::{b, c::d}` from the start of `text`, and returns what follows it.
fn read_paths<'a>(text: &'a str, prefix: &[String], paths: &mut Vec<Name>) -> &'a str {
    if let Some(mut rest) = text.strip_prefix('{') {
        loop {
            rest = &rest[rest.find(|next| is_word_part(next) || next == '}').unwrap()..];
            match rest.strip_prefix('}') {
                Some(after) => return after,
                None => rest = read_paths(rest, prefix, paths),
            }
        }
    }
    let (word, rest) = text.split_at(text.find(|next| !is_word_part(next)).unwrap_or(text.len()));
    let path = [prefix, &[word.to_owned()]].concat();
    match rest.strip_prefix("::") {
        Some(rest) => read_paths(rest, &path, paths),
        None => {
            paths.push(path);
            rest
        }
    }
}

impl Crate {
    /// All of `folder` but its tests.
    pub fn read(folder: &Path) -> Self {
        let mut modules = Self(BTreeMap::new());
        modules.add(folder, &[]);
        modules
    }

    fn add(&mut self, folder: &Path, parent: &[String]) {
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let stem = path.file_stem().unwrap().to_str().unwrap().to_owned();
            let name = if stem == "mod" {
                parent.to_vec()
            } else {
                [parent, std::slice::from_ref(&stem)].concat()
            };
            if stem.ends_with("tests")
                || ["lib", "main", "testing", "fuzzing"].contains(&stem.as_str())
            {
                continue;
            } else if path.is_dir() {
                self.add(&path, &name);
            } else if path.extension().is_some_and(|extension| extension == "rs") {
                self.0.insert(name, Module::parse(&fs::read_to_string(path).unwrap()));
            }
        }
    }

    /// The module that defines what `path` names in `from`, through any re-exports. `None` outside the crate.
    pub fn home(&self, from: &[String], path: &[String]) -> Option<Name> {
        let (first, rest) = path.split_first()?;
        let child = [from, std::slice::from_ref(first)].concat();
        let within = |module: &[String]| self.home(module, rest).or(Some(module.to_vec()));
        match first.as_str() {
            "crate" => self.home(&[], rest),
            "self" => within(from),
            "super" => within(&from[..from.len() - 1]),
            _ if self.0.contains_key(&child) => within(&child),
            _ => {
                let is_source =
                    |import: &&Name| import.last() == Some(first) && import[0] != *first;
                let import = self.0.get(from)?.imports.iter().find(is_source)?;
                self.home(from, &[import, rest].concat())
            }
        }
    }

    /// Each module, with each that it depends on.
    pub fn edges(&self) -> impl Iterator<Item = (&Name, Name)> {
        let homes = move |(name, module): (_, &Module)| {
            let name: &Name = name;
            module
                .paths
                .iter()
                .filter_map(|path| Some((name, self.home(name, path)?)))
                .collect::<Vec<_>>()
        };
        self.0.iter().flat_map(homes)
    }
}
