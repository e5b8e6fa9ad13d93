//! The keys of a lesson file, each with its place in the text.

use std::ops::Range;

use serde::Deserialize;
use toml::Spanned;

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Headings {
    pub format: Option<Spanned<i64>>,
    pub title: String,
    pub summary: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct File {
    #[serde(rename = "format")]
    _format: i64,
    pub title: String,
    #[serde(default, rename = "summary")]
    _summary: String,
    #[serde(default)]
    pub instance: Changes,
    #[serde(default)]
    pub page: Vec<Spanned<FilePage>>,
}

/// Settings that hold from here on.
#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Changes {
    /// Starts again from Example A, or from a sample, before the other changes.
    pub start: Option<Spanned<String>>,
    pub servers: Option<Spanned<usize>>,
    pub datasets: Option<Spanned<usize>>,
    pub messages: Option<Spanned<usize>>,
    pub theta: Option<Spanned<Word>>,
    pub field: Option<Spanned<Word>>,
    pub functions: Option<Spanned<Vec<String>>>,
    pub scheme: Option<Spanned<String>>,
    pub seed: Option<Spanned<u64>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FilePage {
    #[serde(default)]
    pub instance: Changes,
    pub at: Option<Spanned<String>>,
    pub say: Option<Spanned<String>>,
    pub title: Option<Spanned<String>>,
    /// Holds from this page on.
    pub show: Option<Spanned<Vec<String>>>,
    pub light: Option<Spanned<Vec<String>>>,
    /// A step of the view that `c` opens.
    pub why: Option<Spanned<Word>>,
    /// Asks the step's own practice question.
    pub practice: Option<Spanned<bool>>,
    pub question: Option<FileQuestion>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FileQuestion {
    pub ask: Spanned<String>,
    pub answer: Spanned<Answers>,
    pub hint: Spanned<String>,
    pub choices: Option<Spanned<Vec<String>>>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a whole number, or text in quotes")]
pub enum Word {
    Number(i64),
    Text(String),
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected an answer in quotes, or a list of them")]
pub enum Answers {
    One(Word),
    Any(Vec<Word>),
}

impl Word {
    pub fn text(&self) -> String {
        match self {
            Self::Number(number) => number.to_string(),
            Self::Text(text) => text.clone(),
        }
    }
}

impl FilePage {
    /// The first key that format 1 does not have.
    pub fn later_key(&self) -> Option<Range<usize>> {
        let choices = self.question.as_ref().and_then(|question| question.choices.as_ref());
        let lists =
            [self.show.as_ref(), self.light.as_ref(), choices].map(|list| list.map(Spanned::span));
        let others = [self.title.as_ref().map(Spanned::span), self.why.as_ref().map(Spanned::span)];
        lists.into_iter().chain(others).flatten().min_by_key(|span| span.start)
    }
}
