//! What a page asks.

use toml::Spanned;

use super::placeholders::{Context, names_an_element, sole_placeholder};
use super::schema::{AcceptedAnswers, FilePage, FileQuestion};
use super::source::LessonText;
use crate::app::scene::{Stage, Text};
use crate::app::stages::{Expected, Hidden, Question};
use crate::engine::error::{Error, Result};
use crate::engine::format::listed;

const MOST_POINTS: f64 = 1000.0;
const MOST_LINES: usize = 40;

/// What a page's question is on paper.
#[derive(Clone, Default)]
pub struct Task {
    pub points: Option<f64>,
    /// The room to leave for the answer.
    pub lines: Option<usize>,
    pub open: Option<OpenQuestion>,
    /// If so, the page keeps the file's own instance for every student.
    pub has_fixed_answer: bool,
}

/// One that only a person can mark.
#[derive(Clone)]
pub struct OpenQuestion {
    pub prompt: Text,
    pub solution: Option<Text>,
}

impl LessonText<'_> {
    pub fn question(self, page: &FilePage, context: Context) -> Result<Option<Question>> {
        let Some(practice) = page.practice.as_ref().filter(|practice| *practice.get_ref()) else {
            let closed = page
                .question
                .as_ref()
                .and_then(|question| Some((question, question.answer.as_ref()?)));
            return closed
                .map(|(question, answer)| self.own_question(question, answer, context))
                .transpose();
        };
        let place = context.place;
        let own = context
            .walk
            .chapter(place.stage)
            .question(place.step)
            .filter(|_| page.question.is_none());
        let missing = || {
            let stages = listed(
                [Stage::Indices, Stage::Signs, Stage::Redundancy, Stage::Decode].map(Stage::title),
            );
            let cure = format!("Use practice in {stages}, on a page without a question of its own");
            self.blame(
                practice.span(),
                Error::input("this page has no practice question to ask", cure),
            )
        };
        own.map(Some).ok_or_else(missing)
    }

    fn own_question(
        self,
        question: &FileQuestion,
        answer: &Spanned<AcceptedAnswers>,
        context: Context,
    ) -> Result<Question> {
        let filled = |text: &str, span| Ok(self.fill(text, span, context)?.to_string());
        let accepted = answer.get_ref().all().iter().map(|own| filled(&own.text(), answer.span()));
        let accepted: Vec<_> = accepted.collect::<Result<_>>()?;
        if accepted.is_empty() || accepted.iter().any(String::is_empty) {
            let error = Error::input("the answer is empty", "Give what the learner should type");
            return Err(self.blame(answer.span(), error));
        }
        let first = answer.get_ref().all()[0].text();
        let expected = match &question.choices {
            None if let Some(("signs", sum)) = sole_placeholder(&first) => {
                Expected::Signs(context.parties()?.tree().terms(context.sum(sum)?).collect())
            }
            None => {
                let is_element =
                    answer.get_ref().all().iter().any(|own| names_an_element(&own.text()));
                Expected::Words(
                    accepted,
                    is_element.then(|| context.walk.instance.listing().field()),
                )
            }
            Some(choices) => {
                let offered = choices.get_ref().iter().map(|choice| filled(choice, choices.span()));
                Expected::choice(offered.collect::<Result<_>>()?, &accepted)
                    .map_err(|error| self.blame(choices.span(), error))?
            }
        };
        Ok(Question {
            prompt: self.line(&question.ask, context)?,
            hint: question
                .hint
                .as_ref()
                .map_or(Ok("there is none.".into()), |hint| self.line(hint, context))?,
            expected,
            hidden: Hidden::Nothing,
        })
    }

    pub fn explanation(self, page: &FilePage, context: Context) -> Result<Option<Text>> {
        let question = page.question.as_ref();
        let within = question.and_then(|question| question.explanation.as_ref());
        let Some(explanation) = within.or(page.explanation.as_ref()) else { return Ok(None) };
        let is_judged = question.is_some_and(|question| question.answer.is_some())
            || page.practice.as_ref().is_some_and(|practice| *practice.get_ref());
        if !is_judged {
            let cure = "Give it a question with an answer, or practice = true";
            let error = Error::input("this page has no answer to explain", cure);
            return Err(self.blame(explanation.span(), error));
        }
        self.line(explanation, context).map(Some)
    }

    pub fn task(self, page: &FilePage, context: Context) -> Result<Task> {
        let question = page.question.as_ref();
        let points =
            question.and_then(|question| question.points.as_ref()).or(page.points.as_ref());
        let lines = question.and_then(|question| question.lines.as_ref()).or(page.lines.as_ref());
        let refuse =
            |span, cause: &str, cure: &str| Err(self.blame(span, Error::input(cause, cure)));
        let asks = question.is_some()
            || page.practice.as_ref().is_some_and(|practice| *practice.get_ref());
        if let Some(span) = points.map(Spanned::span).or(lines.map(Spanned::span)).filter(|_| !asks)
        {
            return refuse(span, "this page has no question", "Give it one, or practice = true");
        }
        if let Some(points) =
            points.filter(|points| !(0.0..=MOST_POINTS).contains(points.get_ref()))
        {
            return refuse(
                points.span(),
                "the points are out of range",
                &format!("Give 0 to {MOST_POINTS}"),
            );
        }
        if let Some(lines) = lines.filter(|lines| *lines.get_ref() > MOST_LINES) {
            return refuse(
                lines.span(),
                "the lines do not fit a page",
                &format!("Give at most {MOST_LINES}"),
            );
        }
        let open = match question {
            Some(FileQuestion { answer: None, choices: Some(choices), .. }) => {
                return refuse(
                    choices.span(),
                    "these choices have no answer",
                    "Repeat the right one as the answer",
                );
            }
            Some(FileQuestion { answer: Some(_), solution: Some(solution), .. }) => {
                return refuse(
                    solution.span(),
                    "only an open question has a solution",
                    "Remove answer or solution",
                );
            }
            Some(FileQuestion { answer: None, ask, solution, .. }) => Some(OpenQuestion {
                prompt: self.line(ask, context)?,
                solution: solution
                    .as_ref()
                    .map(|solution| self.line(solution, context))
                    .transpose()?,
            }),
            _ => None,
        };
        Ok(Task {
            points: points.map(|points| *points.get_ref()),
            lines: lines.map(|lines| *lines.get_ref()),
            open,
            has_fixed_answer: page.has_fixed_answer(),
        })
    }
}
