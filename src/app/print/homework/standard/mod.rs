//! The default sheet. Every student has the same kinds of question, on sums of the same lengths.
//!
//! Each question prints only the sums that it needs, and no two need each other's answer. Two servers with five
//! messages leave room for that: one server's blocks 3 and 4 are asked for, and the other's blocks 1 and 2 are shown.

mod numbers;
mod sums;

use super::AnswerForm;
use super::draw::{self, one_of};
use super::sheet::{Solution, UnnumberedSheet, heading, problem, statement_with_theta};
use crate::app::instance::Settings;
use crate::app::jobs::Worker;
use crate::app::print::handout::command;
use crate::app::print::{Document, PrintBlock, Section};
use crate::app::scene::{Panel, Place, Stage, Text};
use crate::app::stages::Walkthrough;
use crate::app::stages::sums::TreeParties;
use crate::engine::catalog::ServerId;
use crate::engine::construction::{MessageSet, Order, SumId, Vertex};
use crate::engine::error::Result;
use crate::engine::field::{Element as Value, Field};
use crate::engine::random::{RandomStream, Randomness, Sampler};

const FIELD: u64 = 11;
const DATASETS: usize = 2;
const MESSAGES: usize = 5;

struct Exercise {
    title: &'static str,
    points: f64,
    task: Panel,
    lines: usize,
    answer: Text,
    form: AnswerForm,
    working: Text,
    command: String,
    /// The numbers that would make it trivial if they were 0.
    numbers: Vec<Value>,
}

struct ExerciseWriter<'a> {
    walk: &'a Walkthrough,
    parties: &'a TreeParties,
    /// The server whose blocks 1 and 2 are shown.
    shown: ServerId,
    /// The one whose blocks 3 and 4 are asked for.
    asked: ServerId,
    /// The messages of the sum whose indices are asked for.
    borrower: MessageSet,
}

pub fn draft(randomness: Randomness) -> Result<UnnumberedSheet> {
    let sampler: Sampler = &mut randomness.sampler(RandomStream::Homework);
    let field = Field::new(FIELD)?;
    let settings = Settings {
        functions: draw::functions(sampler, field, DATASETS, MESSAGES - DATASETS)?,
        // For the first message and the last, the signs simply alternate.
        theta: one_of(sampler, 2..MESSAGES).to_string(),
        field: Some(field),
        seed: Some(draw::seed(sampler)),
        ..Settings::default()
    };
    let walk = Walkthrough::new(settings.build()?, &Worker::default())?;
    let parties = walk.stories.as_deref().expect("pc has a table of sums");
    let tree = parties.tree();
    let [shown, asked] = one_of(sampler, [[0, 1], [1, 0]]).map(ServerId::at);
    let borrower = one_of(sampler, tree.shape().sums(3).iter().filter(|set| !set.has(tree.theta)));
    let writer = ExerciseWriter { walk: &walk, parties, shown, asked, borrower };
    let exercises = [
        writer.indices(),
        writer.signs(sampler),
        writer.identity(sampler),
        writer.rebuilding(sampler),
        writer.decoding(sampler),
        writer.rate(sampler)?,
        writer.leak(sampler, randomness)?,
    ];
    let zeros = exercises
        .iter()
        .flat_map(|exercise| &exercise.numbers)
        .filter(|&&number| number == 0)
        .count();
    let (sections, solutions) =
        exercises.into_iter().zip(1..).map(|(exercise, number)| exercise.parted(number)).unzip();
    let preface = statement_with_theta(&walk.instance)
        + format!(
            " In Questions 3 to 5, work modulo {FIELD} and give numbers from 0 to {}.",
            FIELD - 1
        );
    let paper = Document {
        title: "Private computation".into(),
        preface: vec![PrintBlock::Paragraph(preface)],
        sections,
        ..Document::default()
    };
    Ok(UnnumberedSheet { paper, settings, solutions, problem: problem(&walk.instance), zeros })
}

impl Exercise {
    fn parted(self, number: usize) -> (Section, Solution) {
        let Self { title, points, task, lines, answer, form, working, command, .. } = self;
        let mut words = PrintBlock::of_blocks(task.blocks);
        words.push(PrintBlock::WritingSpace(lines));
        let section =
            Section { words, ..Section::part(heading(number, Some(title.into()), Some(points))) };
        (section, Solution { answer, form, working, points: Some(points), command })
    }
}

impl ExerciseWriter<'_> {
    fn sums(&self, server: ServerId, level: usize) -> impl Iterator<Item = SumId> {
        let vertex = Vertex { level, server, branch: 0 };
        self.parties.tree().sums_in(Order::SubBlocks, level).map(move |set| vertex.sum(set))
    }

    fn unsigned(&self, sum: SumId) -> Text {
        self.parties.write().sum_in(Stage::Indices, sum)
    }

    /// Opens the last step of `stage` that is about `sum`.
    fn command(&self, stage: Stage, sum: SumId) -> String {
        let chapter = self.walk.chapter(stage);
        let step = (0..chapter.steps()).rev().find(|&step| chapter.subject(step) == Some(sum));
        let place = Place { stage, step: step.expect("the stage visits the sum") };
        format!("{} --at {place}", command(&self.walk.instance.settings))
    }
}
