//! The harder sheet: reach the capacity with messages of one symbol, and prove when that cannot be done.
//!
//! The paper's scheme needs N^M symbols, so its tables are no help. Every figure in the key is a verdict on a real design.

mod designs;

use std::sync::Arc;

use super::AnswerForm;
use super::draw::{self, one_of};
use super::sheet::{Solution, UnnumberedSheet, heading};
use crate::app::instance::Settings;
use crate::app::print::handout::command;
use crate::app::print::{Document, PrintBlock, Section};
use crate::app::scene::{Text, say};
use crate::engine::catalog::Message;
use crate::engine::design::{Design, Messages, Verdicts};
use crate::engine::error::Result;
use crate::engine::field::Field;
use crate::engine::format::{bits, listed};
use crate::engine::linear::Budget;
use crate::engine::random::{RandomStream, Randomness, Sampler};

const FIELD: u64 = 11;
const DATASETS: usize = 2;

struct Task {
    title: &'static str,
    points: f64,
    words: Vec<PrintBlock>,
    lines: usize,
    answer: Text,
    form: AnswerForm,
    working: Text,
}

/// Four messages, of which two are multiples of each other.
struct Problem {
    messages: Arc<Messages>,
    /// The later of those two, and then the earlier.
    multiple: [Message; 2],
}

fn verdicts(design: &Design) -> Result<Verdicts> {
    Verdicts::new(design, 1, Budget::FULL)
}

fn rate_of(design: &Design) -> Result<String> {
    let verdicts = verdicts(design)?;
    assert!(verdicts.findings().is_a_scheme(), "a model design decodes and is private");
    Ok(verdicts.rate().expect("it downloads something").to_string())
}

pub fn draft(randomness: Randomness) -> Result<UnnumberedSheet> {
    let sampler: Sampler = &mut randomness.sampler(RandomStream::Homework);
    let field = Field::new(FIELD)?;
    let problem = Problem::drawn(sampler, field)?;
    let weight = one_of(sampler, 6..=9);
    let start = designs::outright(&problem.messages, [weight, 10 - weight]);
    let count = one_of(sampler, 4..=9);
    let tasks = [
        leak(&start, weight)?,
        problem.design(&start)?,
        problem.argument(),
        more_messages(field, count)?,
        bound(),
    ];

    let settings = Settings {
        functions: problem.messages.formulas.clone(),
        field: Some(field),
        seed: Some(draw::seed(sampler)),
        ..Settings::default()
    };
    let parted = |(task, number): (Task, usize)| {
        let Task { title, points, mut words, lines, answer, form, working } = task;
        words.push(PrintBlock::WritingSpace(lines));
        let section =
            Section { words, ..Section::part(heading(number, Some(title.into()), Some(points))) };
        (
            section,
            Solution { answer, form, working, points: Some(points), command: command(&settings) },
        )
    };
    let (sections, solutions) = tasks.into_iter().zip(1..).map(parted).unzip();
    let title = "Private computation with one symbol".into();
    let paper = Document { title, preface: problem.statement(), sections, ..Document::default() };
    let problem = format!("{:?} {weight} {count}", settings.functions);
    Ok(UnnumberedSheet { paper, settings, solutions, problem, zeros: 0 })
}

fn paragraphs(texts: impl IntoIterator<Item = Text>) -> Vec<PrintBlock> {
    texts.into_iter().map(PrintBlock::Paragraph).collect()
}

impl Problem {
    fn drawn(sampler: Sampler, field: Field) -> Result<Self> {
        let general = [0, 1].map(|_| one_of(sampler, 1..FIELD));
        let (original, row) = one_of(sampler, [[1, 0], [0, 1], general].into_iter().enumerate());
        let factor = one_of(sampler, 2..FIELD);
        let mut rows = [general, row.map(|entry| field.mul(factor, entry))];
        // The multiple of a dataset may be either function.
        let place = if original < DATASETS { one_of(sampler, [0, 1]) } else { 1 };
        rows.swap(place, 1);
        let formulas = rows.iter().map(|row| draw::written(row)).collect();
        Ok(Self {
            messages: Arc::new(Messages::new(field, DATASETS, formulas)?),
            multiple: [DATASETS + place, original].map(Message::at),
        })
    }

    fn distinct(&self) -> Vec<Message> {
        self.messages.all().filter(|&message| message != self.multiple[0]).collect()
    }

    fn statement(&self) -> Vec<PrintBlock> {
        let described = self.messages.all().map(|message| self.messages.listing.describe(message));
        paragraphs([
            say!(
                "Two servers each hold the datasets a and b. You may want any of the messages {messages}. All \
                 arithmetic is modulo {field}.",
                messages = listed(described),
                field = FIELD
            ),
            say!(
                "The paper's scheme needs long messages. Here *each message is a single symbol*, so there is nothing \
                 to shuffle. Instead you may draw at random what to ask. A *table* says which sums to ask of each \
                 server, and a server may be asked for nothing. A *design* has one or more tables for each message. \
                 To get a message, you draw one of its tables, with odds that the design fixes."
            ),
            say!(
                "A design is *private* if what each server is asked has the same distribution, whichever message you \
                 want. Its *rate* is 1 over the expected download, for the message that costs most. A server sends \
                 only as many symbols as the rank of its sums."
            ),
        ])
    }

    fn design(&self, start: &Design) -> Result<Task> {
        let [multiple, original] = self.multiple;
        let like = |message| if message == multiple { original } else { message };
        let solution = designs::balanced(&self.messages, &self.distinct(), like);
        let rate = rate_of(&solution)?;
        // The whole design has format 1, under which `check` insists on a table for every message.
        let file = start.to_string();
        let second_table =
            file.match_indices("\n[[table]]").nth(1).expect("it has a table for each message").0;
        let mut words = paragraphs([say!(
            "Find a private design with the rate {rate}, which is the capacity. Hand it in as a file that starts like \
             the one below. That file shows one table of Question 1, which you should replace with your own tables. A table's \
             weight gives its odds among the tables for its message, and is 1 unless you give it.",
            rate = rate.clone()
        )]);
        words.push(PrintBlock::Verbatim(file[..second_table].lines().map(str::to_owned).collect()));
        words.push(PrintBlock::Paragraph("Keep the lines above the table as they are, and give every message its tables. To test your file, run this \
             command, which must show three ticks:".into()));
        words.push(PrintBlock::Command("privcomp check design.toml".into()));
        Ok(Task {
            title: "A design",
            points: 7.0,
            words,
            lines: 0,
            answer: say!("any private design with the rate {rate}", rate = rate.clone()),
            form: AnswerForm::Design { puzzle: designs::puzzle_file(start, &solution, &rate) },
            working: say!(
                "{multiple} is a multiple of {original}, so it gets the same tables. For each of {distinct}, draw one \
                 of four tables evenly: ask one server for that message and the other for nothing, or ask the servers \
                 for the other two messages, each in both orders.",
                multiple,
                original,
                distinct = listed(self.distinct())
            ),
        })
    }

    fn argument(&self) -> Task {
        Task {
            title: "Why it works",
            points: 3.0,
            words: paragraphs([
                "Without the program, show that your design decodes, is private and has that rate."
                    .into(),
            ]),
            lines: 8,
            answer: say!(
                "In the model design, each server is asked for {distinct} or for nothing, each with the chance 1/4, \
                 whatever is wanted. Any two of those messages give both datasets. The download is 1 in half of the \
                 tables and 2 in the others.",
                distinct = Text::joined(self.distinct(), ", ")
            ),
            form: AnswerForm::Open,
            working: Text::default(),
        }
    }
}

fn leak(start: &Design, weight: u64) -> Result<Task> {
    let leaked = verdicts(start)?.privacy.bits().expect("so small a design is decided");
    Ok(Task {
        title: "A first attempt",
        points: 2.0,
        words: paragraphs([say!(
            "With the chance {weight}/10, you ask Server 1 for the message that you want, by its letter, and Server 2 \
             for nothing. Otherwise you do the opposite. Your choice θ is uniform. How many bits of θ does Server 1 \
             learn? Give the mutual information of θ and its query.",
            weight
        )]),
        lines: 3,
        answer: bits(leaked).into(),
        form: AnswerForm::NUMBER,
        working: say!(
            "It learns both bits of θ with the chance {weight}/10, and otherwise nothing.",
            weight
        ),
    })
}

fn more_messages(field: Field, count: usize) -> Result<Task> {
    let formulas = (1..=(count - DATASETS) as u64).map(|factor| draw::written(&[1, factor]));
    let messages = Arc::new(Messages::new(field, DATASETS, formulas.collect())?);
    let design = designs::balanced(&messages, &Vec::from_iter(messages.all()), |message| message);
    Ok(Task {
        title: "More messages",
        points: 3.0,
        words: paragraphs([say!(
            "Now there are M = {count} linear messages of a and b, and none is a multiple of another. Each is still a \
             single symbol. What is the highest rate of a private design? Give a fraction.",
            count
        )]),
        lines: 4,
        answer: rate_of(&design)?.into(),
        form: AnswerForm::NUMBER,
        working: say!(
            "Two tables ask one server outright, and cost 1. Put the other M − 1 messages in a cycle. For each of them, a \
             table asks Server 1 for it and Server 2 for the next, and costs 2. Drawn evenly, these M + 1 tables achieve \
             (M + 1)/(2M). Question 5 shows that no design does better."
        ),
    })
}

fn bound() -> Task {
    Task {
        title: "A bound",
        points: 5.0,
        words: paragraphs([say!(
            "Prove that no private design beats your rate in Question 4. Hint: when is the download only one symbol, \
             and how often can that be?"
        )]),
        lines: 16,
        answer: say!(
            "The download is 1 only if one server is asked for nothing, and the other only for multiples of the wanted \
             message. Otherwise it is at least 2. Let x be the chance that Server 1 is asked for nothing, and y that \
             chance for Server 2. By privacy these do not depend on θ. Nor does the chance that a server is asked only \
             for multiples of a given message. No query is of that kind for two messages. So on average over the \
             messages, that chance is at most (1 − x)/M at Server 1. Hence, on average over θ, the chance that Server 1 \
             alone sends one symbol is at most (1 − x)/M, and it is also at most y. It is therefore at most their mean \
             with the weights M and 1, which is (1 − x + y)/(M + 1). For Server 2, swap x and y. Adding the two shows \
             that for some θ the download is 1 with a chance of at most 2/(M + 1). For that θ the expected download is \
             at least 2M/(M + 1), so the rate is at most (M + 1)/(2M)."
        ),
        form: AnswerForm::Open,
        working: Text::default(),
    }
}
