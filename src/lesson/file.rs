//! The lesson format. A file is checked whole when it is opened, and a mistake names its line.

use std::ops::Range;

use toml::Spanned;

use super::placeholders::Context;
use super::schema::{Answers, Changes, File, FilePage, FileQuestion, Headings};
use super::{Lesson, Page, Part, Staging};
use crate::choice::Choice;
use crate::error::{Error, Result};
use crate::format::{listed, printable, quoted};
use crate::import::decode;
use crate::instance::{Sample, Setting, Settings};
use crate::scene::{Place, Stage, Text};
use crate::walkthrough::{Expected, Hidden, Question, Walk, Worker};

const FORMAT: i64 = 2;
const MOST_PAGES: usize = 200;
const SEE_DOCS: &str = "The format is described in docs/lessons.md";

/// The title and the summary, without the work of opening the lesson.
pub fn headings(text: &str) -> (String, String) {
    let headings: Headings = toml::from_str(text).expect("a lesson of the course has its headings");
    (headings.title, headings.summary)
}

pub fn read(name: &str, bytes: &[u8]) -> Result<Lesson> {
    let mut guesses = Vec::new();
    let text = decode(bytes, None, &mut guesses)?.replace("\r\n", "\n").replace('\r', "\n");
    let source = Source(&text);
    // A few Greek letters in English text are too little to tell a code page by.
    if !guesses.is_empty() {
        let first = text.find(|character: char| !character.is_ascii()).unwrap_or(0);
        return Err(source.blame(
            first..first,
            Error::input("the lesson is not in UTF-8", "Save it again as UTF-8"),
        ));
    }
    let malformed = |error: toml::de::Error| {
        source
            .blame(error.span().unwrap_or(0..0), Error::input(error.message().trim_end(), SEE_DOCS))
    };
    // The version comes first, since a later format may have keys that this one refuses.
    let is_format_1 = match toml::from_str::<Headings>(&text).map_err(malformed)?.format {
        Some(format) if (1..=FORMAT).contains(format.get_ref()) => *format.get_ref() == 1,
        Some(format) => {
            let cause = format!(
                "the lesson has format {}, and this program reads formats 1 to {FORMAT}",
                format.get_ref()
            );
            return Err(source.blame(
                format.span(),
                Error::input(cause, "Use a newer privcomp, or correct the number"),
            ));
        }
        None => {
            return Err(source.blame(
                0..0,
                Error::input(
                    "the lesson does not name its format",
                    format!("Start it with format = {FORMAT}"),
                ),
            ));
        }
    };
    let file: File = toml::from_str(&text).map_err(malformed)?;
    if !(1..=MOST_PAGES).contains(&file.page.len()) {
        let cause = format!("the lesson has {} pages", file.page.len());
        return Err(source.blame(
            text.len()..text.len(),
            Error::input(cause, format!("Give 1 to {MOST_PAGES}, each starting with [[page]]")),
        ));
    }
    let mut walk =
        source.apply(&file.instance, &Settings { seed: Some(1), ..Settings::default() })?;
    let mut place = Place::default();
    let mut pages = Vec::new();
    let mut shown = if is_format_1 { Staging::everything().shown } else { Vec::new() };
    for (page, span) in file.page.iter().map(|page| (page.get_ref(), page.span())) {
        if let Some(key) = page.later_key().filter(|_| is_format_1) {
            return Err(source.blame(
                key,
                Error::input("format 1 has no such key", "Start the lesson with format = 2"),
            ));
        }
        if page.say.is_none() && (is_format_1 || page.title.is_some()) {
            return Err(source.blame(span, Error::input("missing field `say`", SEE_DOCS)));
        }
        walk = source.apply(&page.instance, &walk.instance.settings)?;
        place = match &page.at {
            Some(at) => {
                let name =
                    if is_format_1 { in_format_1(at.get_ref()) } else { at.get_ref().clone() };
                walk.open_at(&name).map_err(|error| source.blame(at.span(), error))?
            }
            None => walk.clamp(place),
        };
        let context = Context { walk: &walk, place };
        let staging = source.staging(page, shown, context)?;
        shown = staging.shown.clone();
        pages.push(source.page(page, staging, context)?);
    }
    Ok(Lesson { name: name.to_owned(), title: printable(&file.title), pages })
}

/// In format 1, `signs` and `compress` each mean stage 3, whichever the scheme has.
fn in_format_1(at: &str) -> String {
    let name = at.split_once(':').map_or(at, |(name, _)| name);
    match name.trim().parse() {
        Ok(stage @ (Stage::Signs | Stage::Compress)) => stage.key().to_string() + &at[name.len()..],
        _ => at.to_owned(),
    }
}

#[derive(Clone, Copy)]
struct Source<'a>(&'a str);

fn named<T: Choice>(text: &str, noun: &str, also: &[&str]) -> Result<T> {
    T::named(text, noun).map_err(|_| {
        let names = also.iter().copied().chain(T::ALL.iter().map(|value| value.name()));
        Error::input(
            format!("there is no {noun} {}", quoted(text)),
            format!("There are {}", listed(names)),
        )
    })
}

impl Source<'_> {
    fn blame(self, span: Range<usize>, error: Error) -> Error {
        error.about(format!(
            "line {}",
            1 + self.0.bytes().take(span.start).filter(|&byte| byte == b'\n').count()
        ))
    }

    fn apply(self, changes: &Changes, before: &Settings) -> Result<Walk> {
        fn parsed<T, U>(
            source: Source,
            value: &Option<Spanned<T>>,
            parse: impl Fn(&T) -> Result<U>,
        ) -> Result<Option<U>> {
            value
                .as_ref()
                .map(|value| {
                    parse(value.get_ref()).map_err(|error| source.blame(value.span(), error))
                })
                .transpose()
        }
        let start = |name: &String| {
            if name == "example-a" {
                Ok(Settings::default())
            } else {
                named::<Sample>(name, "starting point", &["example-a"])?.settings()
            }
        };
        let base = parsed(self, &changes.start, start)?.unwrap_or_else(|| before.clone());
        let count = |value| parsed(self, value, |&count: &usize| Ok(count));
        let settings = Settings {
            servers: count(&changes.servers)?.unwrap_or(base.servers),
            datasets: count(&changes.datasets)?.or(base.datasets),
            messages: count(&changes.messages)?.or(base.messages),
            theta: parsed(self, &changes.theta, |theta| Ok(theta.text()))?
                .unwrap_or(base.theta.clone()),
            field: parsed(self, &changes.field, |field| field.text().parse())?.or(base.field),
            functions: parsed(self, &changes.functions, |functions| Ok(functions.clone()))?
                .unwrap_or(base.functions.clone()),
            scheme: parsed(self, &changes.scheme, |scheme| named(scheme, "scheme", &[]))?
                .unwrap_or(base.scheme),
            seed: parsed(self, &changes.seed, |&seed| Ok(seed))?.or(before.seed),
            ..base
        };
        let spans = [
            (Setting::Servers, changes.servers.as_ref().map(Spanned::span)),
            (Setting::Datasets, changes.datasets.as_ref().map(Spanned::span)),
            (Setting::Messages, changes.messages.as_ref().map(Spanned::span)),
            (Setting::Theta, changes.theta.as_ref().map(Spanned::span)),
            (Setting::Field, changes.field.as_ref().map(Spanned::span)),
            (Setting::Functions, changes.functions.as_ref().map(Spanned::span)),
            (Setting::Scheme, changes.scheme.as_ref().map(Spanned::span)),
        ];
        let instance = settings.build().map_err(|mistake| {
            // A setting from an earlier page can be made wrong by any change here.
            let own = spans
                .iter()
                .filter(|(setting, _)| *setting == mistake.setting)
                .chain(&spans)
                .find_map(|(_, span)| span.clone());
            self.blame(own.unwrap_or(0..0), mistake.error)
        })?;
        Walk::new(instance, &Worker::default())
    }

    /// Fills in one piece of the string at `span`. A wrong placeholder is blamed on its own line.
    fn fill(self, piece: &str, span: Range<usize>, context: Context) -> Result<Text> {
        let words = printable(&piece.split_whitespace().collect::<Vec<_>>().join(" "));
        let unescaped = words.replace("\\*", "").replace("\\{", "");
        if unescaped.matches('*').count() % 2 == 1
            || unescaped.matches('{').count() > unescaped.matches('}').count()
        {
            return Err(self.blame(
                span,
                Error::input(
                    "a * or { is never closed",
                    "Close it, or write \\* or \\{ inside a '''literal string'''",
                ),
            ));
        }
        Text::fill(&words, |name| {
            let start = span.start + self.0[span.clone()].find(&format!("{{{name}}}")).unwrap_or(0);
            context.value(name).map_err(|error| self.blame(start..span.end, error))
        })
    }

    /// `shown` is what the page before showed.
    fn staging(self, page: &FilePage, shown: Vec<Part>, context: Context) -> Result<Staging> {
        fn each<T>(
            source: Source,
            list: &Spanned<Vec<String>>,
            read: impl Fn(&str) -> Result<T>,
        ) -> Result<Vec<T>> {
            list.get_ref()
                .iter()
                .map(|name| read(name).map_err(|error| source.blame(list.span(), error)))
                .collect()
        }
        let aside = page.why.as_ref().map(|why| {
            context.aside(&why.get_ref().text()).map_err(|error| self.blame(why.span(), error))
        });
        let lit = |name: &str| match page.why {
            Some(_) => {
                Err(Error::input("a page with why has no table to light", "Remove light or why"))
            }
            None => context.lit(name),
        };
        Ok(Staging {
            shown: page
                .show
                .as_ref()
                .map_or(Ok(shown), |list| each(self, list, |name| named(name, "part", &[])))?,
            lit: page.light.as_ref().map_or(Ok(Vec::new()), |list| each(self, list, lit))?,
            aside: aside.transpose()?,
        })
    }

    fn paragraphs(self, say: &Spanned<String>, context: Context) -> Result<Vec<Text>> {
        let lines: Vec<_> = say.get_ref().lines().collect();
        let paragraphs =
            lines.split(|line| line.trim().is_empty()).filter(|lines| !lines.is_empty());
        let paragraphs: Vec<_> = paragraphs
            .map(|lines| self.fill(&lines.join(" "), say.span(), context))
            .collect::<Result<_>>()?;
        // A page that says nothing is not one without `say`.
        Ok(if paragraphs.is_empty() { vec![Text::default()] } else { paragraphs })
    }

    fn page(self, page: &FilePage, staging: Staging, context: Context) -> Result<Page> {
        let paragraphs =
            page.say.as_ref().map_or(Ok(Vec::new()), |say| self.paragraphs(say, context))?;
        let title = page
            .title
            .as_ref()
            .map(|title| self.fill(title.get_ref(), title.span(), context))
            .transpose()?;
        let question =
            match (&page.question, page.practice.as_ref().filter(|practice| *practice.get_ref())) {
                (None, None) => None,
                (Some(question), None) => Some(self.question(question, context)?),
                (question, Some(practice)) => {
                    let own = context
                        .walk
                        .chapter(context.place.stage)
                        .question(context.place.step)
                        .filter(|_| question.is_none());
                    let stages = listed(
                        [Stage::Indices, Stage::Signs, Stage::Redundancy, Stage::Decode]
                            .map(Stage::title),
                    );
                    let cure = format!(
                        "Use practice in {stages}, on a page without a question of its own"
                    );
                    Some(own.ok_or_else(|| {
                        self.blame(
                            practice.span(),
                            Error::input("this page has no practice question to ask", cure),
                        )
                    })?)
                }
            };
        Ok(Page {
            settings: context.walk.instance.settings.clone(),
            place: context.place,
            title,
            paragraphs,
            question,
            staging,
        })
    }

    fn question(self, question: &FileQuestion, context: Context) -> Result<Question> {
        let answers = match question.answer.get_ref() {
            Answers::One(answer) => std::slice::from_ref(answer),
            Answers::Any(answers) => answers,
        };
        let accepted = answers.iter().map(|answer| {
            Ok(self.fill(&answer.text(), question.answer.span(), context)?.to_string())
        });
        let accepted: Vec<_> = accepted.collect::<Result<_>>()?;
        if accepted.is_empty() || accepted.iter().any(String::is_empty) {
            return Err(self.blame(
                question.answer.span(),
                Error::input("the answer is empty", "Give what the learner should type"),
            ));
        }
        let expected = match &question.choices {
            None => Expected::Words(accepted),
            Some(choices) => {
                let filled = choices
                    .get_ref()
                    .iter()
                    .map(|choice| Ok(self.fill(choice, choices.span(), context)?.to_string()));
                Expected::choice(filled.collect::<Result<_>>()?, &accepted)
                    .map_err(|error| self.blame(choices.span(), error))?
            }
        };
        let text = |text: &Spanned<String>| self.fill(text.get_ref(), text.span(), context);
        Ok(Question {
            prompt: text(&question.ask)?,
            hint: text(&question.hint)?,
            expected,
            hidden: Hidden::Nothing,
        })
    }
}
