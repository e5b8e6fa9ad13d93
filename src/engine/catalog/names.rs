//! Finding a message by the name that a person typed.

use std::collections::{BTreeSet, HashMap, HashSet};

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::{Message, Size};
use crate::engine::format::{listed, printable, quoted};

/// The name of each message, where it has one beside its letter. All indexes are made at the start, so a
/// look-up takes next to no time whatever is looked up.
#[derive(Clone, Debug, Default)]
pub struct Names {
    messages: Vec<Option<String>>,
    /// A table's columns that are no datasets.
    left_out: HashSet<String>,
    loosely_left_out: HashSet<String>,
    /// The place of each name.
    exactly: HashMap<String, usize>,
    /// The places of the files that have each name without their folders.
    briefly: HashMap<String, Vec<usize>>,
    /// The places of each [`loose`] name, whole or brief.
    loosely: HashMap<String, Vec<usize>>,
    /// Of all names, in bytes.
    lengths: BTreeSet<usize>,
}

/// What a name stands for. Until a table's columns are chosen, there may be more places than letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ResolvedName {
    /// Counted from 0.
    pub place: usize,
    pub is_letter: bool,
}

impl ResolvedName {
    fn by_name(place: usize) -> Self {
        Self { place, is_letter: false }
    }
}

impl Names {
    pub fn new(messages: Vec<Option<String>>, left_out: &[String]) -> Self {
        let mut names = Self {
            left_out: left_out.iter().cloned().collect(),
            loosely_left_out: left_out.iter().map(|name| loose(name)).collect(),
            ..Self::default()
        };
        messages.into_iter().for_each(|name| names.push(name));
        names
    }

    /// The first `files` names are paths. Each file also goes by its bare name, and by its [`short_names`].
    pub fn with_files(mut self, files: usize) -> Self {
        let paths: Vec<_> = self.messages[..files].iter().flatten().cloned().collect();
        for (place, (path, short)) in paths.iter().zip(short_names(&paths)).enumerate() {
            for name in [bare_name(path), short].into_iter().filter(|name| name != path) {
                self.index_loosely(&name, place);
                add_place(&mut self.briefly, name, place);
            }
        }
        self
    }

    pub fn push(&mut self, name: Option<String>) {
        let place = self.messages.len();
        if let Some(name) = &name {
            self.exactly.entry(name.clone()).or_insert(place);
            self.index_loosely(name, place);
        }
        self.messages.push(name);
    }

    fn index_loosely(&mut self, name: &str, place: usize) {
        self.lengths.insert(name.len());
        add_place(&mut self.loosely, loose(name), place);
    }

    /// Whether the datasets have names that are more than their letters.
    pub fn are_words(&self) -> bool {
        self.named().take(1).any(|(place, name)| place == 0 && loose(name) != "a")
    }

    pub fn is_left_out(&self, text: &str) -> bool {
        self.left_out.contains(text)
    }

    /// Why `text` cannot be used, if it names a column that is no dataset.
    pub fn left_out(&self, text: &str) -> Option<String> {
        self.loosely_left_out.contains(&loose(text)).then(|| {
            format!(
                "the column {} is not a dataset, as it holds text or was not chosen",
                quoted(text)
            )
        })
    }

    fn named(&self) -> impl Iterator<Item = (usize, &str)> {
        self.messages.iter().enumerate().filter_map(|(at, name)| Some((at, name.as_deref()?)))
    }

    /// The places that have just this name. There are several only for the bare name of files.
    pub fn called(&self, text: &str) -> &[usize] {
        let whole = self.exactly.get(text).map(std::slice::from_ref);
        whole.or_else(|| self.briefly.get(text).map(Vec::as_slice)).unwrap_or_default()
    }

    /// The places whose names differ from `text` at most in what is [`loose`].
    pub fn like(&self, text: &str) -> &[usize] {
        self.loosely.get(&loose(text)).map(Vec::as_slice).unwrap_or_default()
    }

    pub fn has_name(&self, text: &str) -> bool {
        !self.called(text).is_empty()
    }

    /// The whole names of the files that share the bare name `text`, if several do.
    pub fn namesakes(&self, text: &str) -> Option<Vec<String>> {
        let places = Some(self.called(text)).filter(|places| places.len() > 1)?;
        Some(places.iter().filter_map(|&place| self.messages[place].clone()).collect())
    }

    /// A function as it is to be read. The form of its accents is kept if that alone tells two names apart.
    pub fn spelt(&self, function: &str) -> String {
        let (as_typed, composed) = (printable(function), typeable(function));
        let is_told_by_form = |(_, name): (usize, &str)| !is_nfc(name) && as_typed.contains(name);
        if as_typed != composed && self.named().any(is_told_by_form) { as_typed } else { composed }
    }

    pub fn find(&self, text: &str) -> Option<Message> {
        self.resolve(text).map(|reference| Message::at(reference.place))
    }

    /// An exact name, else the only name that differs just in case and spacing, else a letter.
    /// A column that was left out hands its name on to neither: `a` is then not the first dataset.
    pub fn resolve(&self, text: &str) -> Option<ResolvedName> {
        match (self.called(text), self.like(text)) {
            (&[place], _) => Some(ResolvedName::by_name(place)),
            ([_, _, ..], _) => None,
            _ if self.is_left_out(text) => None,
            (_, &[place]) => Some(ResolvedName::by_name(place)),
            _ => Message::lettered(text, self.messages.len())
                .filter(|_| self.left_out(text).is_none())
                .map(|message| ResolvedName { place: message.offset(), is_letter: true }),
        }
    }

    /// The longest name that `text` starts with, so that `Body Mass (g)` needs no quotes.
    pub fn longest_prefix<'a>(&self, text: &'a str) -> Option<&'a str> {
        let is_name = |&(start, rest): &(&str, &str)| {
            let splits_word = start.ends_with(is_word_part) && rest.starts_with(is_word_part);
            !start.is_empty()
                && !splits_word
                && self.has_name(start)
                && start.parse::<f64>().is_err()
        };
        let lengths = self.lengths.range(..=text.len()).rev();
        let mut splits = lengths.filter_map(|&length| text.split_at_checked(length));
        splits.find(is_name).map(|(name, _)| name)
    }

    /// Each message's name, or else its letter.
    pub fn all(&self) -> Vec<String> {
        let label = |(at, name): (usize, &Option<String>)| {
            name.clone().or_else(|| (at < Size::MOST_MESSAGES).then(|| Message::at(at).to_string()))
        };
        self.messages.iter().enumerate().filter_map(label).collect()
    }
}

/// Keeps the places of a name in order, each once.
fn add_place(index: &mut HashMap<String, Vec<usize>>, name: String, place: usize) {
    let places = index.entry(name).or_default();
    if let Err(at) = places.binary_search(&place) {
        places.insert(at, place);
    }
}

/// A file's name without its folders.
fn bare_name(path: &str) -> String {
    typeable(path.rsplit_once('/').map_or(path, |(_, name)| name))
}

/// Files' names without their folders, and with the repeats numbered. A catalog on the wire has these.
pub fn short_names(paths: &[String]) -> Vec<String> {
    let mut names: Vec<_> = paths.iter().map(|path| bare_name(path)).collect();
    make_distinct(&mut names);
    names
}

/// A table may have thousands of names, which no message should spell out.
pub fn listed_briefly(names: &[String]) -> String {
    const MOST: usize = 40;
    let rest = (names.len() > MOST).then(|| format!("{} more", names.len() - MOST));
    listed(names.iter().take(MOST).chain(&rest))
}

pub fn is_word_part(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// A name without what people type differently: case, spacing, the form of its accents, a last full stop.
pub fn loose(name: &str) -> String {
    let name = name.trim_end_matches('.');
    let lower = match name.is_ascii() {
        true => name.to_ascii_lowercase(),
        false => name.nfkc().collect::<String>().to_lowercase(),
    };
    lower.replace([' ', '_'], "")
}

/// A name from a file as a keyboard would type it. macOS stores an accent apart from its letter.
pub fn typeable(name: &str) -> String {
    let name = printable(name);
    if name.is_ascii() { name } else { name.nfc().collect() }
}

/// Where `text` stands in `names`: exactly, or as the only match but for case and spacing.
pub fn position(names: &[&str], text: &str) -> Option<usize> {
    names.iter().position(|name| *name == text).or_else(|| {
        let mut matches = (0..names.len()).filter(|&at| loose(names[at]) == loose(text));
        matches.next().filter(|_| matches.next().is_none())
    })
}

/// The name that `text` most resembles, if it looks like a slip of the keyboard.
pub fn nearest<'a>(names: &'a [String], text: &str) -> Option<&'a String> {
    let scored = names.iter().map(|name| (strsim::jaro_winkler(name, text), name));
    scored
        .filter(|(score, name)| *score > 0.85 && name.len() > 1)
        .max_by(|x, y| x.0.total_cmp(&y.0))
        .map(|(_, name)| name)
}

/// Makes every name distinct by numbering the repeats: `x`, `x_2`.
pub fn make_distinct(names: &mut [String]) {
    let mut taken: HashSet<String> = names.iter().cloned().collect();
    let mut seen = HashMap::new();
    for name in names {
        let repeats = seen.entry(name.clone()).or_insert(0);
        *repeats += 1;
        if *repeats > 1 {
            let free = (*repeats..)
                .map(|number| format!("{name}_{number}"))
                .find(|new| taken.insert(new.clone()));
            *name = free.expect("the numbers never end");
        }
    }
}
