//! The marks for a lecturer to read, and for a spreadsheet.

use std::collections::BTreeMap;

use super::{MarkedAnswer, MarkedSheet, Marks, Outcome, rounded};
use crate::app::data::as_text;
use crate::app::scene::{Block, Panel, Table, Text, texts};
use crate::app::stages::normalised;
use crate::engine::choice::Choice;
use crate::engine::format::{counted, listed, printable, quoted};

pub const RULE: &str = "A sum or a list of numbers earns its points in proportion to the terms or the numbers that are \
    right. A term is right if its letter, its index and its sign all are, and each term too many counts as one more wrong \
    term. A sum, a list or an element that is right but for being negated earns half. Where signs are asked for, each wrong term also \
    cancels a right one, and a wrong answer with no minus earns nothing. Any other answer earns all of its points or none.";

pub fn report(marks: &Marks) -> Panel {
    let panel = Panel::default().with(Block::Table(points(marks))).then(summary(marks));
    [
        by_question(marks),
        slips(marks),
        for_the_lecturer(marks),
        Panel::new("Partial credit").text(RULE),
    ]
    .into_iter()
    .filter(|section| !section.blocks.is_empty())
    .fold(panel, Panel::section)
}

fn points(marks: &Marks) -> Table {
    let is_name = |heading: &String| normalised(heading).contains("name");
    let names: Vec<_> =
        (0..marks.details.len()).filter(|&at| is_name(&marks.details[at])).take(2).collect();
    let row = |first: Text, details: &[String], rest: Vec<String>| {
        let names = names.iter().map(|&at| printable(&details[at]));
        [first].into_iter().chain(names.chain(rest).map(Text::from)).collect::<Vec<_>>()
    };
    let of_sheet = |sheet: &MarkedSheet| {
        let cell = |answer: &MarkedAnswer| match answer.outcome {
            own if own.is_pending() => "?".to_owned(),
            _ => answer.points.to_string(),
        };
        let total = format!("{} of {}", sheet.points(), sheet.possible());
        row(
            sheet.number.into(),
            &sheet.details,
            sheet.answers.iter().map(cell).chain([total]).collect(),
        )
    };
    let numbers = (1..=marks.questions).map(|number| format!("Q{number}"));
    Table {
        header: row("sheet".into(), &marks.details, numbers.chain(["points".into()]).collect()),
        rows: marks.sheets.iter().map(of_sheet).collect(),
        numbers_from: Some(1 + names.len()),
    }
}

/// `sheet 3`, or `sheets 3 and 4`.
fn sheets_named(numbers: &[usize]) -> String {
    format!("{} {}", if numbers.len() == 1 { "sheet" } else { "sheets" }, listed(numbers))
}

fn handed_in(marks: &Marks) -> Vec<&MarkedSheet> {
    marks.sheets.iter().filter(|sheet| !sheet.is_blank()).collect()
}

fn summary(marks: &Marks) -> String {
    let sheets = handed_in(marks);
    let mean =
        rounded(sheets.iter().map(|sheet| sheet.points()).sum::<f64>() / sheets.len() as f64);
    let waits =
        marks.sheets.iter().any(|sheet| sheet.answers.iter().any(|own| own.outcome.is_pending()));
    let sentences = [
        Some(match sheets.len() {
            0 => "No sheet has an answer yet.".into(),
            count => {
                format!("The mean of {} with answers is {mean}.", counted(count as u64, "sheet"))
            }
        }),
        waits.then(|| "An answer with a ? has no points until you judge it.".into()),
        (!marks.absent.is_empty())
            .then(|| format!("The table has no row for {}.", sheets_named(&marks.absent))),
    ];
    sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

fn by_question(marks: &Marks) -> Panel {
    let sheets = handed_in(marks);
    let row = |at: usize| {
        let outcomes = || sheets.iter().map(|sheet| sheet.answers[at].outcome);
        let mut slips = BTreeMap::new();
        for outcome in outcomes() {
            if let Outcome::Slipped(slip) = outcome {
                *slips.entry(slip).or_insert(0) += 1;
            }
        }
        let slips = slips.into_iter().map(|(slip, count)| format!("{count} with {}", slip.help()));
        let count = |is_it: fn(Outcome) -> bool| outcomes().filter(|&own| is_it(own)).count();
        let [right, blank] =
            [count(|own| own == Outcome::Right), count(|own| own == Outcome::Blank)];
        texts![at + 1, right, blank, count(Outcome::is_pending), Text::joined(slips, ", ")]
    };
    let panel = Panel::new("The questions");
    match sheets.len() {
        0 | 1 => panel,
        _ => panel.table(
            texts!["question", "right", "blank", "to judge", "slips"],
            (0..marks.questions).map(row),
        ),
    }
}

/// A table under `title`, unless it has no rows.
fn listing(title: &'static str, header: Vec<Text>, rows: Vec<Vec<Text>>) -> Panel {
    if rows.is_empty() { Panel::new(title) } else { Panel::new(title).table(header, rows) }
}

fn slips(marks: &Marks) -> Panel {
    let row = |(sheet, number, answer): (&MarkedSheet, usize, &MarkedAnswer)| {
        let Outcome::Slipped(slip) = answer.outcome else { return None };
        let what =
            answer.remark.clone().filter(|_| !answer.needs_review()).unwrap_or(slip.help().into());
        Some(texts![sheet.number, number, what, quoted(&answer.typed), quoted(&answer.expected)])
    };
    listing(
        "Slips",
        texts!["sheet", "question", "slip", "answer", "key"],
        marks.answers().filter_map(row).collect(),
    )
}

fn for_the_lecturer(marks: &Marks) -> Panel {
    // What holds for a whole question is said once, and not for every sheet.
    let is_unanswered =
        |answer: &MarkedAnswer| answer.typed.is_empty() && answer.outcome == Outcome::Unjudged;
    let mut unanswered: BTreeMap<_, Vec<_>> = BTreeMap::new();
    let mut rows = Vec::new();
    for (sheet, number, remark) in marks.to_review() {
        let (answer, remark) = (&sheet.answers[number - 1], remark.to_owned());
        match is_unanswered(answer) {
            true => unanswered.entry((number, remark)).or_default().push(sheet.number),
            false => rows.push(texts![
                sheet.number,
                number,
                remark,
                printable(&answer.typed.replace('\n', " ")),
                quoted(&answer.expected)
            ]),
        }
    }
    let mut panel =
        listing("For you to judge", texts!["sheet", "question", "why", "answer", "key"], rows);
    for ((number, remark), sheets) in unanswered {
        let whose = match sheets.len() == marks.sheets.len() {
            true => "any sheet".into(),
            false => sheets_named(&sheets),
        };
        panel = panel.text(format!(
            "Question {number}: {remark}. The table has no answer to it for {whose}."
        ));
    }
    for problem in &marks.problems {
        panel = panel.text(format!("Line {}: {}.", problem.line, problem.reason));
    }
    match marks.to_review().next().is_some() {
        true => panel.then("To give points yourself, add a column such as “points 3” to the table, and mark it again."),
        false => panel,
    }
}

/// A row for each sheet. It can be marked again, once the empty cells for points are filled in.
pub fn csv(marks: &Marks) -> Vec<u8> {
    const IN_MEMORY: &str = "memory takes any write";
    let mut writer = csv::Writer::from_writer(Vec::new());
    let mut write = |cells: Vec<String>| {
        writer.write_record(cells.iter().map(|cell| as_text(cell).into_owned())).expect(IN_MEMORY)
    };
    let numbered = (1..=marks.questions)
        .flat_map(|number| ["answer", "points", "verdict"].map(|word| format!("{word} {number}")));
    let totals = ["points", "possible", "pending"].map(String::from);
    write(
        ["sheet".into()]
            .into_iter()
            .chain(marks.details.clone())
            .chain(totals)
            .chain(numbered)
            .collect(),
    );
    for sheet in &marks.sheets {
        let cells = |answer: &MarkedAnswer| {
            let outcome = answer.outcome;
            let points =
                if outcome.is_pending() { String::new() } else { answer.points.to_string() };
            [answer.typed.clone(), points, outcome.slip().unwrap_or(outcome.name()).into()]
        };
        let totals = [sheet.points(), sheet.possible(), sheet.pending()].map(|own| own.to_string());
        let start =
            [sheet.number.to_string()].into_iter().chain(sheet.details.clone()).chain(totals);
        write(start.chain(sheet.answers.iter().flat_map(cells)).collect());
    }
    writer.into_inner().expect(IN_MEMORY)
}
