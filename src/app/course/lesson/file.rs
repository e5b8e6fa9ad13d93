//! The lesson format. A file is checked whole when it is opened, and a mistake names its line.

use toml::Spanned;

use super::changes::{PageInstance, Variation};
use super::path::LearningPath;
use super::placeholders::{Context, PLAIN_BRACE};
use super::schema::{File, FilePage};
use super::source::{LessonText, named};
use super::{Lesson, Page, Part, Staging};
use crate::app::jobs::Worker;
use crate::app::scene::{Place, Stage};
use crate::app::stages::Walkthrough;
use crate::app::toml_file::{FileFormat, TomlFile};
use crate::engine::error::{Error, Result};
use crate::engine::format::printable;

const KIND: FileFormat = FileFormat {
    noun: "lesson",
    format: 4,
    manual: "docs/lessons.md",
    escape_cure: Some(PLAIN_BRACE),
};
const MOST_PAGES: usize = 200;
const MOST_FRESH: usize = 10;

pub fn read(name: &str, bytes: &[u8], variation: Option<Variation>) -> Result<Lesson> {
    let document = TomlFile::open(&KIND, bytes)?;
    let source = LessonText(&document);
    let text = &document.text;
    let is_format_1 = document.format == 1;
    let file: File = document.parse()?;
    source.check_headings(&file)?;
    if !(1..=MOST_PAGES).contains(&file.page.len()) {
        let cause = format!("the lesson has {} pages", file.page.len());
        return Err(source.blame(
            text.len()..text.len(),
            Error::input(cause, format!("Give 1 to {MOST_PAGES}, each starting with [[page]]")),
        ));
    }
    let mut chosen = source.apply(&file.instance, &PageInstance::nothing()?)?;
    let mut place = Place::default();
    let mut pages = Vec::new();
    let mut shown = if is_format_1 { Staging::everything().shown } else { Vec::new() };
    for page in &file.page {
        source.check_keys(page)?;
        let page = page.get_ref();
        chosen = source.apply(&page.instance, &chosen)?;
        let on = |chosen: &PageInstance| {
            let instance = match variation.filter(|_| !page.has_fixed_answer()) {
                Some(variation) => variation(&chosen.instance, chosen.unset)?.build()?,
                None => chosen.instance.clone(),
            };
            let walk = Walkthrough::new(instance, &Worker::default())?;
            let context = Context { walk: &walk, place: source.place(page, &walk, place)? };
            source.page(page, source.staging(page, shown.clone(), context)?, context)
        };
        let own = match &page.fresh {
            None => on(&chosen)?,
            Some(fresh) if !(1..=MOST_FRESH).contains(&fresh.get_ref().len()) => {
                let cause = format!("the page has {} fresh instances", fresh.get_ref().len());
                let error = Error::input(cause, format!("Give 1 to {MOST_FRESH}"));
                return Err(source.blame(fresh.span(), error));
            }
            Some(fresh) => {
                let each = fresh.get_ref().iter().map(|own| on(&source.apply(own, &chosen)?));
                let mut all: Vec<_> = each.collect::<Result<_>>()?;
                let first = all.remove(0);
                Page { fresh: all, ..first }
            }
        };
        (place, shown) = (own.place, own.staging.shown.clone());
        pages.push(own);
    }
    Ok(Lesson {
        name: name.to_owned(),
        title: printable(&file.title),
        pages,
        text: text.to_owned(),
    })
}

/// In format 1, `signs` and `compress` each mean stage 3, whichever the scheme has.
fn in_format_1(at: &str) -> String {
    let name = at.split_once(':').map_or(at, |(name, _)| name);
    match name.trim().parse() {
        Ok(stage @ (Stage::Signs | Stage::Compress)) => stage.digit() + &at[name.len()..],
        _ => at.to_owned(),
    }
}

impl LessonText<'_> {
    fn check_headings(self, file: &File) -> Result<()> {
        let path = file.path.as_ref().map(Spanned::span);
        let key = path.or(file.minutes.as_ref().map(Spanned::span));
        if let Some(key) = key.filter(|_| self.format < 4) {
            let cause = format!("format {} has no such key", self.format);
            return Err(self.blame(key, Error::input(cause, "Start the lesson with format = 4")));
        }
        self.read_given(&file.path, |path| named::<LearningPath>(path, "path", &[])).map(drop)
    }

    /// `before` is the place of the page before.
    fn place(self, page: &FilePage, walk: &Walkthrough, before: Place) -> Result<Place> {
        let open = |at: &String| match self.format {
            1 => walk.open_at(&in_format_1(at)),
            _ => walk.open_at(at),
        };
        let place = self.read_given(&page.at, open)?.unwrap_or_else(|| walk.clamp(before));
        let step_about = |name: &String| {
            let sum = Context { walk, place }.sum(name)?;
            let chapter = walk.chapter(place.stage);
            let step = chapter.step_for(sum, place.step);
            step.filter(|&step| chapter.subject(step) == Some(sum)).ok_or_else(|| {
                Error::input("no step here is about that sum", "Name another stage with at")
            })
        };
        Ok(Place { step: self.read_given(&page.about, step_about)?.unwrap_or(place.step), ..place })
    }

    /// `shown` is what the page before showed.
    fn staging(self, page: &FilePage, shown: Vec<Part>, context: Context) -> Result<Staging> {
        fn each<T>(
            source: LessonText,
            list: &Spanned<Vec<String>>,
            read: impl Fn(&str) -> Result<T>,
        ) -> Result<Vec<T>> {
            list.get_ref()
                .iter()
                .map(|name| read(name).map_err(|error| source.blame(list.span(), error)))
                .collect()
        }
        let aside = page.why.as_ref().map(|why| {
            context
                .walk
                .aside_at(context.place, &why.get_ref().text())
                .map_err(|error| self.blame(why.span(), error))
        });
        let lit = |name: &str| match page.why {
            Some(_) => {
                Err(Error::input("a page with why has no table to light", "Remove light or why"))
            }
            None => context.lit(name),
        };
        let has_other_figure = page.why.is_some() || page.light.is_some() || page.picture.is_some();
        if let Some(board) = page.board.as_ref().filter(|_| has_other_figure) {
            let cure = "Remove board, or why, light and picture";
            return Err(self.blame(board.span(), Error::input("a page has one figure", cure)));
        }
        Ok(Staging {
            board: page.board.as_ref().map(|board| self.board(board, context)).transpose()?,
            shown: page
                .show
                .as_ref()
                .map_or(Ok(shown), |list| each(self, list, |name| named(name, "part", &[])))?,
            lit: page.light.as_ref().map_or(Ok(Vec::new()), |list| each(self, list, lit))?,
            aside: aside.transpose()?,
            picture: page
                .picture
                .as_ref()
                .is_some_and(|own| *own.get_ref())
                .then_some(context.place),
        })
    }

    /// Refuses the keys that are newer than the file's format, and asks for those that it still required.
    fn check_keys(self, page: &Spanned<FilePage>) -> Result<()> {
        let own = page.get_ref();
        if let Some((key, format)) = own.later_key(self.format) {
            let cause = format!("format {} has no such key", self.format);
            return Err(self.blame(
                key,
                Error::input(cause, format!("Start the lesson with format = {format}")),
            ));
        }
        if own.say.is_none() && (self.format == 1 || own.title.is_some()) {
            return Err(self.malformed(page.span(), "missing field `say`"));
        }
        match own.question.as_ref().filter(|_| self.format < 3) {
            Some(question) if question.answer.is_none() || question.hint.is_none() => {
                let cause = format!(
                    "missing field `{}`",
                    if question.answer.is_none() { "answer" } else { "hint" }
                );
                Err(self.blame(
                    question.ask.span(),
                    Error::input(cause, "Give it, or start the lesson with format = 3"),
                ))
            }
            _ => Ok(()),
        }
    }

    fn page(self, page: &FilePage, staging: Staging, context: Context) -> Result<Page> {
        Ok(Page {
            settings: context.walk.instance.settings.clone(),
            place: context.place,
            paragraphs: page
                .say
                .as_ref()
                .map_or(Ok(Vec::new()), |say| self.paragraphs(say, context))?,
            title: page.title.as_ref().map(|title| self.line(title, context)).transpose()?,
            question: self.question(page, context)?,
            task: self.task(page, context)?,
            explanation: self.explanation(page, context)?,
            fresh: Vec::new(),
            staging,
        })
    }
}
