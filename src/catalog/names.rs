//! Finding a message by the name that a person typed.

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};

use unicode_normalization::UnicodeNormalization;

use super::{Message, Size};
use crate::format::{listed, printable, quoted};

/// The name of each message, where it has one beside its letter.
#[derive(Clone, Debug, Default)]
pub struct Names {
    messages: Vec<Option<String>>,
    /// A table's columns that are no datasets.
    left_out: Vec<String>,
    /// The places of each [`loose`] name, made when first needed: a wide table has thousands.
    loosely: OnceCell<HashMap<String, Vec<usize>>>,
}

/// What a name stands for. Until a table's columns are chosen, there may be more places than letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reference {
    /// Counted from 0.
    pub place: usize,
    pub is_letter: bool,
}

impl Reference {
    fn by_name(place: usize) -> Self {
        Self { place, is_letter: false }
    }
}

impl Names {
    pub fn new(messages: Vec<Option<String>>, left_out: &[String]) -> Self {
        Self { messages, left_out: left_out.to_vec(), loosely: OnceCell::new() }
    }

    pub fn push(&mut self, name: Option<String>) {
        self.messages.push(name);
        self.loosely.take();
    }

    /// Whether the datasets have names that are more than their letters.
    pub fn are_words(&self) -> bool {
        self.named().take(1).any(|(place, name)| place == 0 && loose(name) != "a")
    }

    /// Why `text` cannot be used, if it names a column that is no dataset.
    pub fn left_out(&self, text: &str) -> Option<String> {
        self.left_out.iter().any(|name| loose(name) == loose(text)).then(|| {
            format!(
                "the column {} is not a dataset, as it holds text or was not chosen",
                quoted(text)
            )
        })
    }

    fn named(&self) -> impl Iterator<Item = (usize, &str)> {
        self.messages.iter().enumerate().filter_map(|(at, name)| Some((at, name.as_deref()?)))
    }

    pub fn has_name(&self, text: &str) -> bool {
        self.named().any(|(_, name)| name == text)
    }

    pub fn find(&self, text: &str) -> Option<Message> {
        self.resolve(text).map(|reference| Message::at(reference.place))
    }

    /// An exact name, else the only name that differs just in case and spacing, else a letter.
    /// A column that was left out hands its name on to neither: `a` is then not the first dataset.
    pub fn resolve(&self, text: &str) -> Option<Reference> {
        if self.left_out.iter().any(|name| name == text) && !self.has_name(text) {
            return None;
        }
        let exact = self.named().find(|(_, name)| *name == text).map(|(place, _)| place);
        exact.or_else(|| self.only_one_like(text)).map(Reference::by_name).or_else(|| {
            let message = Message::lettered(text, self.messages.len())
                .filter(|_| self.left_out(text).is_none())?;
            Some(Reference { place: message.offset(), is_letter: true })
        })
    }

    fn only_one_like(&self, text: &str) -> Option<usize> {
        let places = self.loosely.get_or_init(|| {
            let mut places = HashMap::<_, Vec<_>>::new();
            self.named()
                .for_each(|(place, name)| places.entry(loose(name)).or_default().push(place));
            places
        });
        places.get(&loose(text)).filter(|places| places.len() == 1).map(|places| places[0])
    }

    /// The longest name that `text` starts with, so that `Body Mass (g)` needs no quotes.
    pub fn longest_prefix(&self, text: &str) -> Option<(Reference, usize)> {
        let whole_word = |name: &str| {
            let ends_word =
                |rest: &str| !(name.ends_with(is_word_part) && rest.starts_with(is_word_part));
            text.strip_prefix(name).is_some_and(ends_word) && name.parse::<f64>().is_err()
        };
        let matches = self.named().filter(|(_, name)| whole_word(name));
        matches
            .map(|(place, name)| (Reference::by_name(place), name.len()))
            .max_by_key(|&(_, length)| length)
    }

    /// Each message's name, or else its letter.
    pub fn all(&self) -> Vec<String> {
        let label = |(at, name): (usize, &Option<String>)| {
            name.clone().or_else(|| (at < Size::MOST_MESSAGES).then(|| Message::at(at).to_string()))
        };
        self.messages.iter().enumerate().filter_map(label).collect()
    }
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
    name.trim_end_matches('.').nfkc().collect::<String>().to_lowercase().replace([' ', '_'], "")
}

/// A name from a file as a keyboard would type it. macOS stores an accent apart from its letter.
pub fn typeable(name: &str) -> String {
    printable(name).nfc().collect()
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
