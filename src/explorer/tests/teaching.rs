use super::Driver;
use crate::explorer::app::Score;
use crate::instance::Settings;
use crate::lesson::COURSE;
use crate::schemes::Scheme;
use crate::testing::settings;
use crate::walkthrough::Expected;

/// Readable as an answer to `expected`, and wrong.
fn wrong_answer(expected: &Expected) -> String {
    match expected {
        Expected::Value(field, value, _) => field.add(*value, 1).to_string(),
        _ => "z99".into(),
    }
}

#[test]
fn every_lesson_plays_to_its_end_with_right_answers_and_with_wrong_ones() {
    for (listed, right) in COURSE.iter().flat_map(|listed| [(listed, true), (listed, false)]) {
        let mut driver = Driver::new(Settings::default(), (80, 24));
        driver.app.start_lesson(listed.open().unwrap(), 1).unwrap();
        let pages = listed.open().unwrap().pages;
        for (page, number) in pages.iter().zip(1..) {
            driver.shows(&format!("{number}/{}", pages.len())).assert_note_is_whole();
            if let Some(question) = &page.question {
                let answer = question.expected.written().to_string();
                if right {
                    driver.keys(&format!("{answer}\n")).shows("✓ Right");
                } else {
                    driver
                        .keys(&format!("{}\n", wrong_answer(&question.expected)))
                        .shows("Hint: ")
                        .hides("The answer is")
                        .assert_note_is_whole();
                    driver.keys("\n").shows("The answer is");
                }
                driver.assert_note_is_whole();
            }
            driver.keys("→");
        }
        let asked = pages.iter().filter(|page| page.question.is_some()).count();
        assert!(asked >= 2, "{}", listed.name);
        let expected = if right {
            Score { at_once: asked, ..Score::default() }
        } else {
            Score { missed: asked, ..Score::default() }
        };
        assert_eq!(driver.shows("Lesson finished").app.score, expected);
    }
}

#[test]
fn a_lesson_is_reached_from_the_first_screen_and_survives_wandering_off() {
    let mut driver = Driver::new(settings(4, 3, 5, 2), (120, 36));
    let page = driver
        .shows("lessons")
        .keys("L")
        .shows("Two servers do better")
        .keys("↓\n→→")
        .shows("Exploit-SI takes")
        .screen();
    driver.keys("t8→").is_at("rate:2").hides("Exploit-SI takes").shows("back to the lesson");
    assert_eq!(driver.keys("r").screen(), page);
    assert_eq!(driver.app.reopening_flags(), ["lesson", "indices", "--page", "3"]);
    driver.keys("\x1b→").is_at("indices:10").keys("1-").shows("N=4 K=3 M=5");
}

#[test]
fn practice_hides_each_kind_of_result_and_keeps_score() {
    let mut driver = Driver::example_a(3);
    driver
        .keys("2bbp")
        .hides("c₉")
        .keys("a7+b6+c8\n")
        .shows("An index slip")
        .shows("Hint:")
        .hides("c₉");
    driver
        .keys("⌫9\n")
        .shows("✓ Right")
        .shows("0 right, 1 with a hint, 0 missed")
        .keys("\n")
        .is_at("indices:22");
    driver
        .keys("c_10 + A8 + d6\n")
        .shows("1 right")
        .keys("gsigns:24\n")
        .hides("−a₈")
        .keys("--+\n")
        .shows("2 right");
    driver.keys("gredundancy:5\n").hides("c₅").keys("c5-d2\n").shows("3 right");
    driver
        .keys("gdecode:18\n")
        .hides("c[12]")
        .keys("\n\n")
        .shows("The answer is 6")
        .shows("1 missed");
    driver.keys("→\x1b").shows("Practice is off").shows("✓ true");
}

#[test]
fn every_practice_question_accepts_its_own_answer() {
    for settings in
        [settings(3, 2, 4, 4), settings(2, 3, 5, 2), settings(1, 2, 4, 3), settings(10, 9, 18, 12)]
    {
        let walk = crate::walkthrough::tests::walk(settings);
        for chapter in walk.stages().map(|stage| walk.chapter(stage)) {
            for question in (0..chapter.steps().min(150))
                .chain([chapter.steps() - 1])
                .filter_map(|step| chapter.question(step))
            {
                assert_eq!(
                    question.expected.judge(&question.expected.written().to_string()),
                    crate::walkthrough::Judgement::Right
                );
            }
        }
    }
}

#[test]
fn the_table_on_screen_is_saved_and_no_file_is_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let mut driver = Driver::example_a(3);
    let mut save = |name: &str| {
        driver
            .keys(&format!("\x1b6⇥w{}{}\n", "⌫".repeat(20), folder.path().join(name).display()))
            .screen()
    };
    assert!(
        save("t.md").contains("Saved")
            && save("t.md").contains("already exists")
            && save("t.doc").contains("names no format")
    );
    assert!(save("t.tex").contains("Saved"));
    let text = |name: &str| std::fs::read_to_string(folder.path().join(name)).unwrap();
    assert!(text("t.md").contains("| 3 | 1(3) | a₇ − b₆ + **c₉** = 6 |"), "{}", text("t.md"));
    assert!(text("t.tex").contains("$\\mathbf{c}_{9}$"));
}

#[test]
fn flipping_the_signs_twice_ends_where_it_began() {
    for scheme in [
        Scheme::Pc,
        Scheme::Pir2,
        Scheme::Pir1,
        Scheme::Nonlinear,
        Scheme::Symmetric,
        Scheme::Correlated,
    ] {
        let mut driver =
            Driver::new(Settings { scheme, seed: Some(1), ..Settings::default() }, (120, 36));
        let place = driver.keys("7").app.place();
        driver.keys("xx");
        assert_eq!((driver.app.walk.instance.scheme, driver.app.place()), (scheme, place));
    }
}

#[test]
fn practice_promises_only_the_stages_that_ask() {
    for (scheme, stages) in [
        (Scheme::Pc, "Indices, Signs, Redundancy and Decode"),
        (Scheme::Pir1, "Indices and Decode"),
        (Scheme::Nonlinear, "Decode"),
        (Scheme::Correlated, "Indices"),
    ] {
        let mut driver =
            Driver::new(Settings { scheme, seed: Some(1), ..Settings::default() }, (120, 36));
        let notice = driver.keys("8p").app.notice.clone().unwrap().to_string();
        assert_eq!(notice, format!("Practice is on. {stages} will ask you for each step."));
    }
}
