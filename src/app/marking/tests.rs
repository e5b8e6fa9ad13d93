use super::*;
use crate::app::course::lesson::{COURSE, Lesson};
use crate::app::data::Dialect;
use crate::app::print::homework::{self, Assignment, BuiltInSheet};
use crate::app::workbench::puzzle::Puzzle;
use crate::engine::error::Error;

/// Its first sheet has `b16 + d15 + e14`, `-a22 - c25 + d19 - e18`, `p = 3, q = 7, r = 4, s = 6, t = 3`, 4, 8, 64/73 and d.
const RELEASED_KEY: &str = include_str!("../../../tests/released/key.json");

fn key_of(assignment: Assignment, seed: u64) -> String {
    AnswerKey::new(seed, &homework::set(2, seed, assignment).unwrap().sheets).written()
}

fn marks(key: &str, table: impl AsRef<[u8]>) -> Result<Marks> {
    let key = AnswerKey::read(key.as_bytes())?;
    let table = AnswerTable::read(table.as_ref(), &Dialect::default(), key.questions())?;
    mark(&key, table, &|_| Err(Error::failure("there are no files")))
}

/// The verdict and the points for one answer on the first sheet.
fn marked(key: &str, question: usize, typed: &str) -> (&'static str, f64) {
    let table = format!("sheet,{question}\n1,\"{}\"\n", typed.replace('"', "\"\""));
    let answer = &marks(key, table).unwrap().sheets[0].answers[question - 1];
    (answer.outcome.slip().unwrap_or(answer.outcome.name()), answer.points)
}

#[test]
fn each_slip_has_its_name_and_its_points_under_the_first_key_and_todays() {
    for key in [RELEASED_KEY, &key_of(Assignment::BuiltIn(BuiltInSheet::Standard), 11)] {
        for (question, typed, verdict, points) in [
            (1, "E_14 + b₁₆ + d15", "right", 3.0),
            (1, "b16 + d15", "missing-term", 2.0),
            (1, "a1 + b16 + d15 + e14", "extra-term", 2.25),
            (1, "b16 + b16 + d15 + e14", "extra-term", 1.5),
            (1, "b15 + d16 + e14", "swapped-indices", 1.0),
            (1, "b16 + d15 + e13", "index", 2.0),
            (1, "no idea", "unreadable", 0.0),
            (1, "", "blank", 0.0),
            (2, "--+-", "right", 3.0),
            (2, "'-a22 - c25 + d19 - e18", "right", 3.0),
            (2, "-a22 + c25 + d19 - e18", "sign", 1.5),
            (2, "+ - + +", "sign", 0.0),
            (2, "+ + - +", "sign", 1.5),
            (2, "a22 + c25 + d19 + e18", "sign", 0.0),
            (2, "#NAME?", "unreadable", 0.0),
            (3, "3, 7, 4, 6, 3", "right", 5.0),
            (3, "t=3 s=6 r=4 q=-4 p=3", "right", 5.0),
            (3, "p = 3; q = 7; r = 4; s = 6, and t = 3 (mod 11).", "right", 5.0),
            (3, "(p, q, r, s, t) = (3, 7, 4, 6, 3) mod 11", "right", 5.0),
            (3, "p,q,r,s,t = 3,7,4,6,3", "right", 5.0),
            (3, "p = 3, q = 4, r = 4, s = 6, t = 3", "sign", 4.0),
            (3, "8, 4, 7, 5, 8", "sign", 2.5),
            (3, "3 7 1 1 3", "value", 3.0),
            (3, "3, 7, 4", "unreadable", 0.0),
            (3, "p = 1, p = 3, q = 7, r = 4, s = 6, t = 3", "unreadable", 0.0),
            (4, "15", "right", 1.0),
            (4, "7", "sign", 0.5),
            (5, "c[3] = -3", "right", 3.0),
            (5, "3", "sign", 1.5),
            (5, "9", "value", 0.0),
            (5, "8 or 9", "unreadable", 0.0),
            (6, "0,877", "right", 2.0),
            (6, "0.88", "unjudged", 0.0),
            (6, "0.86", "value", 0.0),
            (6, "73/64", "reciprocal", 0.0),
            (6, "3/4", "value", 0.0),
            (6, "2027-03-04", "unreadable", 0.0),
            (6, "3/4/2027", "unreadable", 0.0),
            (6, "04-Mar", "unreadable", 0.0),
            (7, "D", "right", 3.0),
            (7, "θ = 4", "right", 3.0),
            (7, "d, because its index is always new", "right", 3.0),
            (7, "c", "choice", 0.0),
            (7, "a query without a shuffle shows d", "unreadable", 0.0),
        ] {
            assert_eq!(marked(key, question, typed), (verdict, points), "{typed}");
        }
    }
}

#[test]
fn the_keys_own_answers_earn_every_point_of_every_lesson() {
    for listed in COURSE.iter() {
        let lesson = listed.open().unwrap();
        let Ok(homework) = homework::set(1, 1, Assignment::Lesson(&lesson)) else { continue };
        let mut key = AnswerKey::new(1, &homework.sheets);
        for _ in ["with its forms", "as a first key"] {
            for (answer, question) in key.sheets[0].answers.iter().zip(1..) {
                assert_eq!(
                    marked(&key.written(), question, answer),
                    ("right", 1.0),
                    "{}: {answer}",
                    listed.name
                );
            }
            key.sheets[0].forms = None;
        }
    }
}

#[test]
fn what_only_a_person_can_judge_is_left_to_one() {
    let pages = "format = 3\ntitle = ''\n\
        [[page]]\nquestion = { ask = '', answer = 'yes', choices = ['no', 'yes'] }\n\
        [[page]]\nquestion = { ask = '', answer = ['the shuffle', 'π'] }\n\
        [[page]]\nquestion = { ask = '', solution = 'Privacy.' }\n\
        [[page]]\nquestion = { ask = '', answer = '{element 3}' }";
    let key = key_of(Assignment::Lesson(&Lesson::read("test", pages.as_bytes()).unwrap()), 1);
    let first_key = key.replace("\"forms\"", "\"ignored\"");
    assert_eq!(marked(&key, 4, "-3"), ("sign", 0.5));
    for (question, typed, today, at_first) in [
        (1, "2", "right", "unjudged"),
        (1, "no", "choice", "unjudged"),
        (2, "π", "right", "unjudged"),
        (2, "the permutation", "unjudged", "unjudged"),
        (3, "Because.", "unjudged", "unjudged"),
        (4, "10", "right", "unjudged"),
        (4, "5", "value", "value"),
    ] {
        assert_eq!(
            [&key, &first_key].map(|key| marked(key, question, typed).0),
            [today, at_first],
            "{typed}"
        );
    }
}

#[test]
fn a_table_is_read_as_forms_and_spreadsheets_export_it() {
    let utf_16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    for table in [
        b"sheet,4,5\n1,4,8\n".to_vec(),
        b"Week 1\r\n\r\nName;Q5;Q4;Sheet\r\nM\xfc;8;4;01\r\n".to_vec(),
        utf_16("\u{feff}Question 4\tQuestion 5\tSheet number\n4.0\t8\t1.0"),
        b"Timestamp,Your sheet,4. A value,4. A value [Score],Points - 5,5 (3 points)\nnow,Sheet 1,4,0,0,8".to_vec(),
    ] {
        let marks = marks(RELEASED_KEY, table).unwrap();
        assert_eq!((marks.sheets[0].points(), marks.sheets[0].pending(), &marks.absent[..]), (4.0, 16.0, &[2][..]));
    }
    for (table, complaint) in [
        ("name,1,2\nx,1,2", "no row names a column sheet"),
        ("sheet,1,Q1\n1,x,y", "line 1: the columns '1' and 'Q1' name the same thing"),
        ("", "no row names"),
    ] {
        let error = marks(RELEASED_KEY, table).err().unwrap().to_string();
        assert!(error.starts_with(complaint), "{error}");
    }
}

#[test]
fn a_row_that_cannot_be_placed_is_listed_and_the_others_are_marked() {
    let table = "sheet,3,4\n1,,4\n9,,4\n,,4\n-1,,4\n2,3, 7, 4, 6, 3,4\n1,,5\n";
    let marks = marks(RELEASED_KEY, table).unwrap();
    assert_eq!(Vec::from_iter(marks.sheets.iter().map(MarkedSheet::points)), [1.0, 0.0]);
    let reasons = ["no sheet 9", "no sheet number", "'-1' is no", "more cells", "lines 2 and 7"];
    assert_eq!(marks.problems.len(), reasons.len());
    for ((problem, reason), line) in marks.problems.iter().zip(reasons).zip(3..) {
        assert!(problem.line == line && problem.reason.contains(reason), "{}", problem.reason);
    }
}

#[test]
fn the_csv_keeps_text_as_text_and_can_be_filled_in_and_marked_again() {
    let table = "sheet,=name,1,2,4\n1,=1+1,@x,-a22 + c25 + d19 - e18,-7\n";
    let written = String::from_utf8(csv(&marks(RELEASED_KEY, table).unwrap())).unwrap();
    assert!(
        written.starts_with("sheet,'=name,points,possible,pending,answer 1,points 1,verdict 1,")
    );
    assert!(
        written.contains("\n1,'=1+1,2.5,20,16,'@x,,unreadable,'-a22 + c25 + d19 - e18,1.5,sign,"),
        "{written}"
    );
    let again = |points: &str| {
        let filled = written.replace("'@x,,", &format!("'@x,{points},"));
        let sheet = marks(RELEASED_KEY, filled).unwrap().sheets.remove(0);
        (sheet.points(), sheet.answers[0].outcome, sheet.answers[1].outcome)
    };
    let sign = Outcome::Slipped(Slip::Sign);
    assert_eq!(again("1.5"), (4.0, Outcome::MarkedByHand, sign));
    assert_eq!(again("30"), (2.5, Outcome::Unjudged, sign));
}

#[test]
fn a_design_is_held_to_its_own_sheets_puzzle() {
    let homework = homework::set(2, 1, Assignment::BuiltIn(BuiltInSheet::Design)).unwrap();
    let key = AnswerKey::new(1, &homework.sheets).written();
    let puzzle =
        |at: usize| Puzzle::read("test", homework.sheets[at].puzzle().unwrap().as_bytes()).unwrap();
    let solution = puzzle(0).solutions[0].to_string();
    let respelt = solution.replace("length = 1\n", "").replace(" + ", "+");
    for (design, verdict) in [
        (solution, ("right", 7.0)),
        (respelt, ("right", 7.0)),
        (puzzle(0).start.to_string(), ("goal", 0.0)),
        (puzzle(1).solutions[0].to_string(), ("goal", 0.0)),
        ("format = 1".into(), ("unreadable", 0.0)),
    ] {
        assert_eq!(marked(&key, 2, &design), verdict, "{design}");
    }
    let mut partial = puzzle(0).solutions[0].clone();
    partial.tables.retain(|table| table.want.letters() != "c");
    let verdicts = crate::engine::design::tests::judged(&partial);
    assert_eq!(puzzle(0).attempt(&partial, &verdicts).in_words(), "has no table for c");
}

#[test]
fn a_damaged_key_is_refused_by_its_cause() {
    for (right, wrong, complaint) in [
        ("\"format\": 1", "\"format\": 2", "the key has format 2"),
        ("\"number\": 2", "\"number\": 1", "sheet 1 is there twice"),
        ("\"64/73\",", "", "sheet 1 does not have one entry"),
        ("5.0", "-5.0", "sheet 1 has points that are negative"),
        ("\"sheets\"", "\"sheet\"", "it is no key: missing field `sheets`"),
    ] {
        let error = marks(&RELEASED_KEY.replace(right, wrong), "sheet,1\n1,x").err().unwrap();
        assert!(error.is_input() && error.to_string().contains(complaint), "{error}");
    }
}

#[test]
fn only_a_table_as_it_was_written_is_untouched() {
    let empty = AnswerTable::empty(2, 3);
    assert_eq!(empty, "sheet,1,2,3\n1,,,\n2,,,\n");
    assert!(AnswerTable::is_untouched(empty.as_bytes()));
    assert!(!AnswerTable::is_untouched(empty.replace("2,,,", "2,,4,").as_bytes()));
}
