//! Keeps the answers of a lesson out of its other pages. On screen each page hides only its own, but on paper all
//! pages lie open at once.

use std::rc::Rc;

use crate::app::course::lesson::Page;
use crate::app::scene::notation::subscripted;
use crate::app::scene::{Cell, Grid, Link, Main, Place, Role, Scene, Span, Stage, TIE, Text};
use crate::app::stages::ceiling::decimal;
use crate::app::stages::{Expected, Hidden, Walkthrough};
use crate::engine::construction::SumId;

pub const LEGEND: &str =
    "A blank index, as in a▫, a sign ± or a value ? is what a question asks for.";

/// The answer to one question, which other pages must not give away.
#[derive(Clone)]
pub struct HiddenAnswer {
    /// The page that asks for it, counted from 0, and that page's place.
    page: usize,
    place: Place,
    /// The table that it belongs to.
    table: String,
    kind: Kind,
}

#[derive(Clone)]
enum Kind {
    /// Of any sum that holds all these symbols, also as its side information.
    Indices(Vec<String>),
    Signs(Vec<String>),
    Value(SumId),
    Number {
        spellings: Vec<String>,
        question: usize,
    },
}

fn table_of(walk: &Walkthrough) -> String {
    format!("{:?} {}", walk.instance.size, walk.instance.theta)
}

/// A fraction or a number of several digits. One digit is in too many places by chance.
fn spellings(answer: &str) -> Option<Vec<String>> {
    let number = |text: &str| text.replace(',', "").parse::<f64>().ok();
    let as_decimal = match answer.split_once('/') {
        Some((above, below)) => Some(decimal(number(above)? / number(below)?)),
        None => number(answer).filter(|_| answer.len() > 1).map(|_| None)?,
    };
    Some(as_decimal.into_iter().chain([answer.to_owned()]).collect())
}

impl HiddenAnswer {
    /// `number` is that of the question, and `at` that of its page.
    pub fn of(page: &Page, at: usize, number: usize, walk: &Walkthrough) -> Option<Self> {
        let question = page.question.as_ref()?;
        let terms = question.expected.terms();
        let symbols =
            terms.iter().map(|term| subscripted(&term.message.to_string(), term.index.0)).collect();
        let kind = match (&question.expected, &question.hidden) {
            _ if !terms.is_empty() && page.place.stage == Stage::Signs => Kind::Signs(symbols),
            _ if !terms.is_empty() => Kind::Indices(symbols),
            (_, Hidden::Value) => {
                Kind::Value(walk.chapter(page.place.stage).subject(page.place.step)?)
            }
            (Expected::Words(accepted, _), _) => {
                Kind::Number { spellings: spellings(&accepted[0])?, question: number }
            }
            _ => return None,
        };
        Some(Self { page: at, place: page.place, table: table_of(walk), kind })
    }
}

/// The answers that are blanked out in one part of a page.
#[derive(Clone)]
pub struct Redaction(Rc<[Kind]>);

impl Redaction {
    /// Narration is the lecturer's to word, until the question has been asked.
    pub fn over_words(secrets: &[HiddenAnswer], at: usize, walk: &Walkthrough) -> Self {
        Self::of(secrets, walk, |secret| secret.page < at)
    }

    pub fn over_figure(
        secrets: &[HiddenAnswer],
        at: usize,
        page: &Page,
        walk: &Walkthrough,
    ) -> Self {
        // A question on signs needs the signs as they were before its step.
        Self::of(secrets, walk, |secret| match secret.kind {
            Kind::Signs(_) => secret.page < at || secret.page > at && secret.place <= page.place,
            Kind::Number { .. } => secret.page <= at,
            Kind::Indices(_) | Kind::Value(_) => true,
        })
    }

    fn of(
        secrets: &[HiddenAnswer],
        walk: &Walkthrough,
        applies: impl Fn(&HiddenAnswer) -> bool,
    ) -> Self {
        let table = table_of(walk);
        let belongs = |secret: &HiddenAnswer| {
            secret.table == table || matches!(secret.kind, Kind::Number { .. })
        };
        Self(
            secrets
                .iter()
                .filter(|secret| belongs(secret) && applies(secret))
                .map(|secret| secret.kind.clone())
                .collect(),
        )
    }

    /// This redaction without its numbers, which in a table of sums are only alike by chance.
    pub fn for_sums(&self) -> Self {
        Self(self.0.iter().filter(|kind| !matches!(kind, Kind::Number { .. })).cloned().collect())
    }

    pub fn hiding_values<'a>(&self, scene: Scene<'a>) -> Scene<'a> {
        let Main::Grid(grid) = scene.main else { return scene };
        let kinds = self.0.clone();
        let cell = move |spot| {
            let cell: Cell = (grid.cell)(spot);
            let is_asked = |kind: &Kind| matches!(kind, Kind::Value(sum) if cell.link == Some(Link::Sum(*sum)));
            if kinds.iter().any(is_asked) && !cell.value.is_empty() {
                Cell { value: "= ?".into(), ..cell }
            } else {
                cell
            }
        };
        Scene { main: Main::Grid(Grid { cell: Box::new(cell), ..grid }), ..scene }
    }

    pub fn hiding(&self, mut text: Text) -> Text {
        for sum in text.spans.chunk_by_mut(|left, right| is_in_a_sum(left) && is_in_a_sum(right)) {
            let held: Vec<_> = sum.iter().map(|span| span.text.to_string()).collect();
            for kind in self.0.iter() {
                let places = |symbols: &[String]| -> Option<Vec<usize>> {
                    symbols.iter().map(|symbol| held.iter().position(|own| own == symbol)).collect()
                };
                match kind {
                    Kind::Indices(symbols) => places(symbols)
                        .into_iter()
                        .flatten()
                        .for_each(|at| hide_index(&mut sum[at])),
                    Kind::Signs(symbols) => places(symbols)
                        .into_iter()
                        .flatten()
                        .for_each(|at| hide_sign(&mut sum[..=at])),
                    Kind::Number { spellings, question: number }
                        if spellings.contains(&held[0]) =>
                    {
                        sum[0].text = format!("(answer {number})").into()
                    }
                    Kind::Number { .. } | Kind::Value(_) => {}
                }
            }
        }
        text
    }
}

fn is_symbol(span: &Span) -> bool {
    let index = span.text.strip_prefix(|letter: char| letter.is_ascii_lowercase());
    index.is_some_and(|index| {
        !index.is_empty() && index.chars().all(|digit| ('₀'..='₉').contains(&digit))
    })
}

fn is_sign(span: &Span) -> bool {
    ["+", "−", "±"].contains(&&*span.text)
}

fn is_padding(span: &Span) -> bool {
    span.text.chars().all(|character| character == TIE)
}

fn is_in_a_sum(span: &Span) -> bool {
    is_symbol(span) || is_sign(span) || is_padding(span)
}

fn hide_index(symbol: &mut Span) {
    symbol.text = (symbol
        .text
        .trim_end_matches(|digit| ('₀'..='₉').contains(&digit) || digit == '▫')
        .to_owned()
        + "▫")
        .into();
}

/// Hides the sign of the symbol with which `spans` end. A first term may have none written.
fn hide_sign(spans: &mut [Span]) {
    let (symbol, before) = spans.split_last_mut().expect("they end with the symbol");
    match before.iter_mut().rfind(|span| !is_padding(span)).filter(|span| is_sign(span)) {
        Some(sign) => *sign = Span { text: "±".into(), role: Role::Plain, link: None },
        None => symbol.text = format!("±{}", symbol.text.trim_start_matches('±')).into(),
    }
}
