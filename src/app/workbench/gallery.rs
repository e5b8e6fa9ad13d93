//! Published schemes, each as a small design that can be judged and changed.

use std::sync::LazyLock;

use crate::engine::design::Design;
use crate::engine::error::{Error, Result};
use crate::engine::format::{listed, quoted};

pub struct PublishedScheme {
    /// What to type after `privcomp gallery` to open it.
    pub name: &'static str,
    /// Whose scheme it is, in a few words.
    pub authors: &'static str,
    #[cfg(any(feature = "cli", test))]
    pub file: &'static str,
    pub design: Design,
}

macro_rules! published {
    ($name:literal, $authors:literal) => {
        PublishedScheme::new(
            $name,
            $authors,
            include_str!(concat!("../../../assets/gallery/", $name, ".toml")),
        )
    };
}

/// A link may name a scheme by its number, so a new one goes at the end.
pub static GALLERY: LazyLock<Vec<PublishedScheme>> = LazyLock::new(|| {
    vec![
        published!("two-servers", "Chor and others"),
        published!("capacity", "Sun and Jafar"),
        published!("shortest-messages", "Tian, Sun and Chen"),
        published!("private-computation", "Sun and Jafar"),
        published!("colluding", "Sun and Jafar"),
        published!("shares", "Goldberg"),
        published!("symmetric", "Sun and Jafar"),
        published!("coded-storage", "Banawan and Ulukus"),
        published!("limited-storage", "Attia, Kumar and Tandon"),
        published!("two-at-once", "Banawan and Ulukus"),
        published!("side-information", "Kadhe and others"),
        published!("leaky", "Lin and others"),
        published!("short", "no published source known"),
        published!("star-product", "Freij-Hollanti and others"),
    ]
});

impl PublishedScheme {
    fn new(name: &'static str, authors: &'static str, file: &'static str) -> Self {
        let design =
            Design::read(file.as_bytes()).expect("a test reads every design of the gallery");
        Self {
            name,
            authors,
            #[cfg(any(feature = "cli", test))]
            file,
            design,
        }
    }

    pub fn title(&self) -> &str {
        self.design.description.title.as_deref().expect("every design of the gallery has a title")
    }
}

/// The place in the gallery of the scheme that `name` is, or numbers.
pub fn find(name: &str) -> Result<usize> {
    let is_meant =
        |&at: &usize| GALLERY[at].name.eq_ignore_ascii_case(name) || (at + 1).to_string() == name;
    (0..GALLERY.len()).find(is_meant).ok_or_else(|| {
        let names = listed(GALLERY.iter().map(|scheme| scheme.name));
        Error::input(
            format!("the gallery has no scheme {}", quoted(name)),
            format!("It has {names}"),
        )
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::design::{Ruling, Trial, VerdictName, Verdicts};
    use crate::engine::linear::Budget;
    use crate::engine::random::Randomness;

    #[test]
    fn every_scheme_has_its_words_and_the_verdicts_that_it_expects() {
        for PublishedScheme { name, file, design, .. } in GALLERY.iter() {
            let description = &design.description;
            assert!(
                description.about.is_some()
                    && description.cite.is_some()
                    && file.starts_with("format = 2"),
                "{name}"
            );
            for needed in [VerdictName::Decodable, VerdictName::Private, VerdictName::Rate] {
                assert!(description.expectations.iter().any(|own| own.name == needed), "{name}");
            }
            let verdicts = Ruling::of(design, Budget::FULL).unwrap();
            let surprises = Vec::from_iter(
                verdicts.findings().surprises(design).iter().map(ToString::to_string),
            );
            assert!(
                surprises.is_empty() && verdicts.exhaustive().is_none_or(Verdicts::are_complete),
                "{name}: {surprises:?}"
            );
            assert_eq!(Design::read(design.to_string().as_bytes()).unwrap(), *design, "{name}");
        }
    }

    #[test]
    fn every_scheme_runs_on_numbers_for_each_wish() {
        for PublishedScheme { name, design, .. } in GALLERY.iter() {
            for (want, seed) in
                design.wants().into_iter().flat_map(|want| (0..8).map(move |seed| (want, seed)))
            {
                assert!(
                    Trial::new(design, want, &Randomness::from_seed(seed)).unwrap().is_correct(),
                    "{name}"
                );
            }
        }
    }
}
