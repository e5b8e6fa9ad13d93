//! Judges one answer, with the lessons' own reader or with the judge of designs.

use super::spelling::{as_a_list, message_in, named_values, spoilt_by_a_spreadsheet};
use super::{Outcome, first_keys};
use crate::app::print::homework::{AnswerForm, KeyEntry};
use crate::app::stages::{Assessment, Expected, Slip, normalised};
use crate::app::workbench::puzzle::Puzzle;
use crate::engine::catalog::Message;
use crate::engine::design::{Design, Verdicts};
use crate::engine::error::{Error, Result};
use crate::engine::field::Field;
use crate::engine::format::quoted;
use crate::engine::linear::Budget;

/// Gives the bytes of the file that an answer names.
pub type ReadFile<'a> = &'a dyn Fn(&str) -> Result<Vec<u8>>;

pub enum Judge {
    Reader(Expected),
    /// A whole number from one of the first keys, which may be a count or an element of this field.
    CountOrElement(String, Field),
    /// A list of elements, and the name of each.
    Factors(Expected, Vec<String>),
    Message(Message),
    Design(Box<Puzzle>),
    Lecturer,
}

pub struct Finding {
    pub outcome: Outcome,
    /// Of the question's points, from 0 to 1.
    pub share: f64,
    pub remark: Option<String>,
}

impl Finding {
    fn pending(outcome: Outcome, remark: impl Into<String>) -> Self {
        Self { outcome, share: 0.0, remark: Some(remark.into()) }
    }

    /// `form` says what an answer should look like.
    fn of(assessment: Assessment, form: &str) -> Self {
        let (outcome, share) = match assessment {
            Assessment::Right => (Outcome::Right, 1.0),
            Assessment::Slipped { slip, .. } if assessment.is_negated() => {
                (Outcome::Slipped(slip), 0.5)
            }
            Assessment::Slipped { slip, right, parts } => {
                (Outcome::Slipped(slip), right as f64 / parts as f64)
            }
            Assessment::Unreadable => {
                return Self::pending(Outcome::Unreadable, format!("it does not read as {form}"));
            }
            Assessment::Unsure => {
                return Self::pending(Outcome::Unjudged, "its words are not the key's");
            }
        };
        Self { outcome, share, remark: None }
    }
}

impl Judge {
    /// One for each question.
    pub fn for_sheet(entry: &KeyEntry) -> Result<Vec<Self>> {
        let forms = entry.forms.clone().unwrap_or_else(|| first_keys::forms(entry));
        let judge = |(at, form): (usize, AnswerForm)| {
            let answer = &entry.answers[at];
            let is_in_doubt = entry.forms.is_none()
                && form == AnswerForm::NUMBER
                && answer.parse::<i64>().is_ok();
            match first_keys::field_of(&entry.commands[at]).filter(|_| is_in_doubt) {
                Some(field) => Ok(Self::CountOrElement(answer.clone(), field)),
                None => Self::new(form, answer).map_err(|error| {
                    error.about(format!("sheet {}, question {}", entry.number, at + 1))
                }),
            }
        };
        forms.into_iter().enumerate().map(judge).collect()
    }

    fn new(form: AnswerForm, answer: &str) -> Result<Self> {
        let unfit = || {
            let cause = format!("the answer {} is not of its form", quoted(answer));
            Error::input(cause, "Correct it, or write the key again with `privcomp homework`")
        };
        let words = |field| Expected::Words(vec![answer.to_owned()], field);
        let terms =
            || Some(words(None).terms()).filter(|terms| !terms.is_empty()).ok_or_else(unfit);
        Ok(match form {
            AnswerForm::Open => Self::Lecturer,
            AnswerForm::Sum => Self::Reader(Expected::Sum(terms()?)),
            AnswerForm::Signs => Self::Reader(Expected::Signs(terms()?)),
            AnswerForm::Element { field } => {
                let field = Field::new(field)?;
                let value =
                    answer.parse().ok().filter(|own| !field.is_bytes() || (0..256).contains(own));
                Self::Reader(Expected::Value(
                    field,
                    field.of_integer(value.ok_or_else(unfit)?),
                    answer.into(),
                ))
            }
            AnswerForm::Choice { choices } => {
                let right = choices.iter().position(|choice| choice == answer).ok_or_else(unfit)?;
                Self::Reader(Expected::Choice(choices, right))
            }
            AnswerForm::Text { also, field } => {
                let accepted = [vec![answer.to_owned()], also].concat();
                Self::Reader(Expected::Words(accepted, field.map(Field::new).transpose()?))
            }
            AnswerForm::Factors { field } => {
                let own = normalised(answer);
                let (names, values): (Vec<_>, Vec<_>) =
                    named_values(&own).ok_or_else(unfit)?.into_iter().unzip();
                let list = Expected::Words(vec![values.join(", ")], Some(Field::new(field)?));
                Self::Factors(list, names.into_iter().map(str::to_owned).collect())
            }
            AnswerForm::Message => Self::Message(message_in(answer).ok_or_else(unfit)?.0),
            AnswerForm::Design { puzzle } => {
                Self::Design(Box::new(Puzzle::read("key", puzzle.as_bytes())?))
            }
        })
    }

    /// `typed` is `None` if the table has no column for the question.
    pub fn finding(&self, typed: Option<&str>, read: ReadFile) -> Finding {
        // An apostrophe is how a spreadsheet is told that a cell is text.
        let typed = typed.map(|own| own.strip_prefix('\'').unwrap_or(own).trim());
        let finding = match (self, typed) {
            (Self::Lecturer, _) => {
                return Finding::pending(Outcome::Unjudged, "the question is open");
            }
            (_, None) => {
                return Finding::pending(Outcome::Unjudged, "the table has no column for it");
            }
            (_, Some("")) => return Finding { outcome: Outcome::Blank, share: 0.0, remark: None },
            (_, Some(typed)) => self.of_answer(typed, read),
        };
        match typed.and_then(spoilt_by_a_spreadsheet).filter(|_| finding.outcome != Outcome::Right)
        {
            Some(damage) => Finding::pending(Outcome::Unreadable, damage),
            None => finding,
        }
    }

    fn of_answer(&self, typed: &str, read: ReadFile) -> Finding {
        match self {
            Self::Reader(expected @ Expected::Signs(_)) => of_signs(expected, typed),
            Self::Reader(expected) => of_reading(expected, typed),
            Self::CountOrElement(answer, field) => {
                let [count, element] = [None, Some(*field)]
                    .map(|field| Expected::Words(vec![answer.clone()], field).assess(typed));
                match count != Assessment::Right && element == Assessment::Right {
                    true => Finding::pending(
                        Outcome::Unjudged,
                        "it is right only if the answer is an element of the field",
                    ),
                    false => Finding::of(count, "a number"),
                }
            }
            Self::Factors(list, names) => {
                let assessment =
                    as_a_list(typed, names).map_or(Assessment::Unreadable, |own| list.assess(&own));
                Finding::of(assessment, &format!("{} whole numbers", names.len()))
            }
            Self::Message(wanted) => {
                let named = message_in(typed);
                let assess = |(own, _)| {
                    if own == *wanted { Assessment::Right } else { Assessment::wrong(Slip::Choice) }
                };
                let finding =
                    Finding::of(named.map_or(Assessment::Unreadable, assess), "a message's letter");
                let has_more = named.is_some_and(|(_, has_more)| has_more);
                let remark = has_more.then(|| "only its first word was judged".into());
                Finding { remark: remark.or(finding.remark), ..finding }
            }
            Self::Design(puzzle) => of_design(puzzle, typed, read)
                .unwrap_or_else(|error| Finding::pending(Outcome::Unreadable, error.to_string())),
            Self::Lecturer => unreachable!("an open question is never judged"),
        }
    }
}

fn of_reading(expected: &Expected, typed: &str) -> Finding {
    let assessment = expected.assess(typed);
    let finding = Finding::of(assessment, form_of(expected));
    match (expected, assessment) {
        (
            Expected::Value(..) | Expected::Words(_, Some(_)),
            Assessment::Slipped { slip: Slip::Sign, parts: 1, .. },
        ) => Finding { share: 0.5, ..finding },
        (Expected::Words(accepted, _), Assessment::Right)
            if accepted[0].contains('/') && is_roughly_rounded(typed, expected) =>
        {
            Finding::pending(
                Outcome::Unjudged,
                "two decimals could also come from a wrong fraction nearby",
            )
        }
        _ => finding,
    }
}

/// Whether `typed` ends in two decimals, and is no longer right once it claims more.
fn is_roughly_rounded(typed: &str, expected: &Expected) -> bool {
    let typed = typed.trim_end_matches('.');
    matches!(typed.as_bytes(), [.., b'.' | b',', b'0'..=b'9', b'0'..=b'9'])
        && expected.assess(&format!("{typed}0000")) != Assessment::Right
}

/// A guess gets half of the signs right, so each wrong term takes a right one with it.
fn of_signs(expected: &Expected, typed: &str) -> Finding {
    let assessment = expected.assess(typed);
    let finding = Finding::of(assessment, form_of(expected));
    match assessment {
        // The question itself has the sum without its signs.
        Assessment::Slipped { .. } if !normalised(typed).contains('-') => {
            Finding { share: 0.0, ..finding }
        }
        Assessment::Slipped { .. } if !assessment.is_negated() => {
            Finding { share: (2.0 * finding.share - 1.0).max(0.0), ..finding }
        }
        _ => finding,
    }
}

fn form_of(expected: &Expected) -> &'static str {
    match expected {
        _ if !expected.terms().is_empty() => "a sum",
        Expected::Choice(..) => "one of the choices",
        Expected::Words(accepted, Some(_)) if accepted[0].contains(", ") => {
            "that many whole numbers"
        }
        Expected::Value(..) => "a whole number",
        _ => "a number",
    }
}

/// `typed` is a design's text, or the name of its file.
fn of_design(puzzle: &Puzzle, typed: &str, read: ReadFile) -> Result<Finding> {
    let design = match typed.contains('=') {
        true => Design::read(typed.as_bytes())?,
        false => Design::read(&read(typed)?)?,
    };
    let attempt = puzzle.attempt(&design, &Verdicts::new(&design, 1, Budget::FULL)?);
    let remark = format!("it {}", attempt.in_words());
    Ok(match attempt.wins() {
        Some(true) => Finding { outcome: Outcome::Right, share: 1.0, remark: None },
        Some(false) => {
            Finding { outcome: Outcome::Slipped(Slip::Goal), share: 0.0, remark: Some(remark) }
        }
        None => Finding::pending(Outcome::Unjudged, remark),
    })
}
