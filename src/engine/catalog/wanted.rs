//! Which message a person means by θ: a number, a letter or a name. Where these differ, nothing is guessed.

use std::collections::BTreeSet;

use super::names::{Names, listed_briefly, typeable};
use super::{DataKind, Listing, Message};
use crate::engine::error::{Error, Result};
use crate::engine::format::quoted;

const NUMBER: &str = "number:";
const NAME: &str = "name:";

/// A θ that means `message` in every catalog, whatever its messages are called.
pub fn by_number(message: Message) -> String {
    format!("{NUMBER}{}", message.number())
}

pub fn is_by_number(theta: &str) -> bool {
    stated_number(theta).is_some()
}

/// The θ that says outright what `theta` means in a lesson: a number if it is one, and otherwise a name.
pub fn number_or_name(theta: &str) -> String {
    let prefix = if theta.trim().parse::<usize>().is_ok() { NUMBER } else { NAME };
    format!("{prefix}{}", theta.trim())
}

fn stated_number(theta: &str) -> Option<i128> {
    theta.trim().strip_prefix(NUMBER)?.trim().parse().ok()
}

impl Listing {
    /// The message that `text` means: a name, a letter or a number.
    pub(crate) fn find(&self, text: &str) -> Result<Message> {
        self.find_beside(text, None)
    }

    /// The message that `text` means: a name, a letter, a number, or the path of the file `by_path`.
    pub(crate) fn find_beside(&self, text: &str, by_path: Option<Message>) -> Result<Message> {
        match stated_number(text) {
            Some(number) => self.numbered(number),
            None => Finder::new(self).find(text, by_path),
        }
    }

    /// The message that `text` means where the program itself shows letters, which then come before any name.
    pub(crate) fn find_letter_first(&self, text: &str) -> Result<Message> {
        Message::lettered(text.trim(), self.messages()).map_or_else(|| self.find(text), Ok)
    }

    /// Counted from 1.
    pub(crate) fn numbered(&self, number: i128) -> Result<Message> {
        let count = self.messages();
        if (1..=count as i128).contains(&number) {
            return Ok(Message::at(number as usize - 1));
        }
        Err(self
            .no_such(format!("θ = {number} is out of range, as there are M = {count} messages")))
    }

    /// How the program writes `message` as θ: by its bare number, unless that could be misread.
    pub(crate) fn written_theta(&self, message: Message) -> String {
        let bare = message.number().to_string();
        if Finder::new(self).means(&bare, message) { bare } else { by_number(message) }
    }

    fn no_such(&self, cause: String) -> Error {
        let names = listed_briefly(&Vec::from_iter(self.all().map(|at| self.name(at))));
        let count = self.messages();
        Error::input(cause, format!("Choose a number from 1 to {count}, or one of {names}"))
    }
}

struct Finder<'a> {
    listing: &'a Listing,
    names: Names,
}

impl<'a> Finder<'a> {
    fn new(listing: &'a Listing) -> Self {
        let names = listing.entries.iter().map(|entry| entry.name.clone()).collect();
        let files = if listing.content == DataKind::Bytes { listing.datasets } else { 0 };
        Self { listing, names: Names::new(names, &listing.left_out).with_files(files) }
    }

    /// The places that have the name `text`, in the form that was typed if any has that.
    fn called(&self, text: &str) -> &[usize] {
        let forms = [text, text.trim(), &typeable(text.trim())].map(|form| self.names.called(form));
        forms.into_iter().find(|places| !places.is_empty()).unwrap_or_default()
    }

    fn by_name(&self, text: &str) -> BTreeSet<Message> {
        let places = match self.called(text) {
            [] if self.names.is_left_out(text.trim()) => &[],
            [] => self.names.like(text.trim()),
            exact => exact,
        };
        places.iter().copied().map(Message::at).collect()
    }

    /// By its number or its letter. An exact name comes before a spelling such as `02` or `B`, which no list shows.
    fn by_place(&self, text: &str) -> Option<Message> {
        let (trimmed, count) = (text.trim(), self.listing.messages());
        let offset = trimmed.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        let numbered = offset.filter(|&offset| offset < count).map(Message::at);
        let message = numbered.or_else(|| Message::lettered(trimmed, count))?;
        let is_as_listed =
            trimmed == message.number().to_string() || trimmed == message.to_string();
        (is_as_listed || self.called(text).is_empty()).then_some(message)
    }

    /// Every message that `text` could mean. A column that was left out hands its name on to no other.
    fn meanings(&self, text: &str) -> BTreeSet<Message> {
        if let Some(name) = text.trim_start().strip_prefix(NAME) {
            return self.by_name(name);
        }
        let mut meanings = self.by_name(text);
        if !meanings.is_empty() || self.names.left_out(text.trim()).is_none() {
            meanings.extend(self.by_place(text));
        }
        meanings
    }

    fn means(&self, text: &str, message: Message) -> bool {
        !is_by_number(text) && self.meanings(text).into_iter().eq([message])
    }

    fn find(&self, text: &str, by_path: Option<Message>) -> Result<Message> {
        let mut meanings = self.meanings(text);
        // A whole path is not made doubtful by names that only resemble it.
        if by_path.is_some() && self.called(text).len() != 1 {
            meanings = self.by_place(text).into_iter().collect();
        }
        meanings.extend(by_path);
        match Vec::from_iter(meanings)[..] {
            [only] => Ok(only),
            [] => Err(self.unknown(text)),
            ref several => Err(self.ambiguous(text, several)),
        }
    }

    fn unknown(&self, text: &str) -> Error {
        let text = text.trim();
        let left_out = self.names.left_out(text.strip_prefix(NAME).unwrap_or(text));
        match (left_out, self.by_place(text), text.parse()) {
            (Some(cause), Some(message), _) => self
                .listing
                .no_such(cause)
                .also_advising(format!("Write {}", self.way_by_number(message))),
            (Some(cause), ..) => self.listing.no_such(cause),
            (None, _, Ok(number)) => {
                self.listing.numbered(number).expect_err("a number in range has a meaning")
            }
            (None, ..) => self.listing.no_such(format!("θ = {} names no message", quoted(text))),
        }
    }

    fn way_by_number(&self, message: Message) -> String {
        let name = quoted(&self.listing.name(message));
        format!("{} for message {} ({name})", by_number(message), message.number())
    }

    fn ambiguous(&self, text: &str, meanings: &[Message]) -> Error {
        let by_place = self.by_place(text);
        let way = |&message: &Message| {
            let name = self.listing.name(message);
            let stated = format!("{NAME}{name}");
            match () {
                () if by_place == Some(message) => self.way_by_number(message),
                () if self.means(&name, message) && name != text => {
                    format!("{name} for message {}", message.number())
                }
                () if self.means(&stated, message) => {
                    format!("{stated} for message {}", message.number())
                }
                () => self.way_by_number(message),
            }
        };
        Error::input(
            format!("θ = {} could mean {} messages", quoted(text.trim()), meanings.len()),
            format!("Write {}", listed_briefly(&Vec::from_iter(meanings.iter().map(way)))),
        )
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::engine::catalog::LinearFunctions;
    use crate::engine::catalog::names::make_distinct;
    use crate::engine::field::Field;
    use crate::testing::seeded;

    fn files(names: &[impl ToString]) -> Listing {
        let functions = LinearFunctions::new(Field::BYTES, names.len(), []);
        let mut listing = Listing::of_linear(functions, &vec![1; names.len()]);
        listing.content = DataKind::Bytes;
        for (entry, name) in listing.entries.iter_mut().zip(names) {
            entry.name = Some(name.to_string());
        }
        listing
    }

    fn found(names: &[&str], text: &str) -> std::result::Result<usize, String> {
        files(names).find(text).map(Message::number).map_err(|error| error.to_string())
    }

    #[test]
    fn a_name_and_a_number_or_letter_that_differ_are_refused_with_a_way_to_each() {
        let names = ["1", "10", "2"];
        assert_eq!(
            found(&names, "2").unwrap_err(),
            "θ = '2' could mean 2 messages. Write number:2 for message 2 ('10') and name:2 for message 3."
        );
        let texts = ["number:2", "name:2", "1", "10", "3", "b"];
        assert_eq!(texts.map(|text| found(&names, text).unwrap()), [2, 3, 1, 2, 3, 2]);
        for names in [["b", "a"], ["B", "A"], ["x", "old/a"]] {
            assert!(found(&names, "a").unwrap_err().contains("number:1"), "{names:?}");
            assert_eq!(found(&names, "name:a"), Ok(2));
        }
        assert!(found(&names, "name:3").unwrap_err().contains("names no message"));
        assert!(found(&names, "number:10").unwrap_err().contains("out of range"));
    }

    #[test]
    fn an_exact_name_comes_before_a_spelling_that_no_list_shows() {
        assert_eq!(found(&["00", "01", "02"], "02"), Ok(3));
        assert_eq!(found(&["B", "A"], "A"), Ok(2));
        assert_eq!([found(&["x", "y"], "02"), found(&["x", "y"], "B")], [Ok(2), Ok(2)]);
        assert!(found(&["Read me", "README"], "readme").unwrap_err().contains("2 messages"));
    }

    #[test]
    fn a_letter_that_the_program_wrote_is_never_taken_for_a_name() {
        let listing = files(&["b", "a", "x"]);
        let found = ["a", "b", "x"].map(|text| listing.find_letter_first(text).unwrap().number());
        assert_eq!(found, [1, 2, 3]);
    }

    #[test]
    fn the_number_that_names_a_column_which_was_left_out_is_not_another_column() {
        let listing = Listing { left_out: vec!["2".into()], ..files(&["5", "6"]) };
        let refusal = listing.find("2").unwrap_err().to_string();
        assert!(refusal.contains("not a dataset") && refusal.contains("number:2"), "{refusal}");
        assert_eq!(listing.written_theta(Message::at(1)), "number:2");
        assert_eq!(listing.written_theta(Message::FIRST), "1");
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn what_the_program_writes_means_the_same_message_again(
            mut names in proptest::collection::vec("(x/|name:|number:)?[0-4a-cA_]{1,2}", 1..8),
        ) {
            make_distinct(&mut names);
            let listing = files(&names);
            for message in listing.all() {
                prop_assert_eq!(listing.find(&listing.written_theta(message)), Ok(message));
                prop_assert_eq!(listing.find(&format!("name:{}", listing.name(message))), Ok(message));
            }
        }
    }
}
