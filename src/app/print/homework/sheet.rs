//! A sheet, and the key. The key's part is kept apart from the start, so none of it can reach a student's page.

use super::AnswerForm;
use crate::app::instance::{Instance, Settings};
use crate::app::print::formula::formula;
use crate::app::print::handout::{command, summary};
use crate::app::print::{Document, PrintBlock, Section};
use crate::app::scene::notation::field_name;
use crate::app::scene::{Panel, Role, Text, say, texts};
use crate::engine::schemes::Scheme;

/// A longer answer that all sheets share is printed only once in the key.
const LONGEST_REPEATED: usize = 300;

/// A sheet without its number.
pub struct UnnumberedSheet {
    pub paper: Document,
    pub settings: Settings,
    pub solutions: Vec<Solution>,
    /// The functions and θ, which no two students should share.
    pub problem: String,
    /// How many of its answers, or of the numbers that they are made from, are 0.
    pub zeros: usize,
}

#[derive(Clone)]
pub struct Solution {
    /// Empty for an open question without a model answer.
    pub answer: Text,
    pub form: AnswerForm,
    pub working: Text,
    pub points: Option<f64>,
    /// Opens the program where the question is answered.
    pub command: String,
}

/// One student's sheet, with its part of the key.
pub struct ProblemSheet {
    pub number: usize,
    pub paper: Document,
    /// Reopens the student's instance.
    pub command: String,
    pub solutions: Vec<Solution>,
}

fn in_points(points: f64) -> String {
    // Adding tenths leaves a trace in the last place.
    let points = (points * 1000.0).round() / 1000.0;
    format!("{points} point{}", if points == 1.0 { "" } else { "s" })
}

/// `Question 2: Signs (3 points)`.
pub fn heading(number: usize, title: Option<Text>, points: Option<f64>) -> Text {
    Text::from(format!("Question {number}"))
        + title.map_or(Text::default(), |title| Text::from(": ") + title)
        + points.map_or(String::new(), |points| format!(" ({})", in_points(points)))
}

/// What a student is told of an instance. The seed is not, as it would open the answers.
pub fn statement(instance: &Instance) -> Text {
    const MOST_LISTED: usize = 12;
    let listing = instance.listing();
    let described = listing.all().map(|message| match listing.describe(message) {
        letter if letter == message.to_string() => formula(letter),
        described => described.into(),
    });
    let scheme = match instance.scheme {
        Scheme::Pc => say!(
            "Use Sun and Jafar's scheme with N = {n} server(s), K = {k} dataset(s) and M = {m} message(s), over {field}.",
            n = instance.size.servers(),
            k = listing.datasets(),
            m = listing.messages(),
            field = field_name(listing.field())
        ),
        _ => say!("The scheme is {summary}.", summary = summary(instance)),
    };
    say!(
        "{scheme} The messages are {messages}.",
        scheme,
        messages = Text::sample(described, listing.messages() as u128, MOST_LISTED, ", "),
    )
}

/// The [`statement`] of an instance, followed by the message that the student wants.
pub fn statement_with_theta(instance: &Instance) -> Text {
    statement(instance)
        + say!(
            " You want {wanted}, so θ = {theta}.",
            wanted = Text::styled(instance.theta.to_string(), Role::Desired),
            theta = instance.theta.number()
        )
}

pub fn problem(instance: &Instance) -> String {
    format!("{:?} {}", instance.settings.functions, instance.theta)
}

impl ProblemSheet {
    /// The file of the puzzle that it asks a design for, if it does.
    pub fn puzzle(&self) -> Option<&str> {
        self.solutions.iter().find_map(|solution| match &solution.form {
            AnswerForm::Design { puzzle } => Some(puzzle.as_str()),
            _ => None,
        })
    }
}

impl UnnumberedSheet {
    pub fn numbered(mut self, number: usize) -> ProblemSheet {
        let points =
            self.solutions.iter().filter_map(|solution| solution.points).reduce(|x, y| x + y);
        let total =
            points.map_or(String::new(), |points| format!(", {} in all", in_points(points)));
        self.paper
            .preface
            .insert(0, PrintBlock::Paragraph(format!("Sheet {number}{total}. Name:").into()));
        ProblemSheet {
            number,
            paper: self.paper,
            command: command(&self.settings),
            solutions: self.solutions,
        }
    }
}

/// `remake` is the command that writes the same sheets again.
pub fn key(sheets: &[ProblemSheet], remake: &str) -> Document {
    let first = &sheets[0].solutions;
    let is_shared = |at: usize| {
        first[at].answer.to_string().len() > LONGEST_REPEATED
            && sheets.iter().all(|sheet| sheet.solutions[at].answer == first[at].answer)
    };
    let shared: Vec<_> = (0..first.len()).filter(|&at| is_shared(at)).collect();
    let once = shared.iter().map(|&at| Section {
        words: vec![PrintBlock::Paragraph(first[at].answer.clone())],
        ..Section::part(format!("Question {}, on every sheet", at + 1))
    });
    let section = |sheet: &ProblemSheet| {
        let has_points = sheet.solutions.iter().any(|solution| solution.points.is_some());
        let has_working = sheet.solutions.iter().any(|solution| !solution.working.is_empty());
        let shown = |cells: Vec<Text>| {
            let kept = cells.into_iter().zip([true, has_points, true, has_working]);
            kept.filter_map(|(cell, is_kept)| is_kept.then_some(cell)).collect()
        };
        let row = |(solution, number): (&Solution, usize)| {
            let answer = match &solution.answer {
                own if own.is_empty() => "(open)".into(),
                _ if shared.contains(&(number - 1)) => "(see the start of the key)".into(),
                own => own.clone(),
            };
            let points = solution.points.map_or(String::new(), |points| points.to_string());
            shown(texts![number, points, answer, solution.working.clone()])
        };
        let header = shown(texts!["", "points", "answer", "working"]);
        let mut words = vec![PrintBlock::Command(sheet.command.clone())];
        words.extend(PrintBlock::of_blocks(
            Panel::default().table(header, sheet.solutions.iter().zip(1..).map(row)).blocks,
        ));
        Section { words, ..Section::part(format!("Sheet {}", sheet.number)) }
    };
    let preface = vec![
        PrintBlock::Paragraph(
            "Not for students. Each command opens a sheet's instance. They were made with:".into(),
        ),
        PrintBlock::Command(remake.to_owned()),
    ];
    Document {
        title: Text::from("Key: ") + sheets[0].paper.title.clone(),
        preface,
        sections: once.chain(sheets.iter().map(section)).collect(),
        ..Document::default()
    }
}
