use super::Driver;
use crate::app::course::lesson::COURSE;
use crate::app::instance::Settings;
use crate::app::ui::Start;
use crate::engine::schemes::Scheme;
use crate::testing::settings;

#[test]
fn at_a_question_the_last_line_says_what_leaving_it_means() {
    let mut driver = Driver::new(Settings::default(), (80, 24));
    driver.keys("2g").shows("Esc cancel").keys("21\np").shows("Esc end practice");
    let lesson = COURSE[0].open().unwrap();
    let asking = lesson.pages.iter().position(|page| page.question.is_some()).unwrap();
    driver.app.start_lesson(lesson, asking + 1, Start::Anew).unwrap();
    driver.shows("Esc give up").keys("\x1b").hides("Your answer").shows("turn the page");
}

#[test]
fn a_lesson_is_reached_from_setup_and_survives_wandering_off() {
    let mut driver = Driver::new(settings(4, 3, 5, 2), (120, 36));
    let page =
        driver.keys("L").shows(&COURSE[0].title).keys("2→").shows("Block 1: single").screen();
    driver.keys("t8→").is_at("rate:2").hides("Block 1: single").shows("back to the lesson");
    assert_eq!(driver.keys("r").screen(), page);
    assert_eq!(driver.app.reopening_flags(), ["lesson", "indices", "--page", "2"]);
    driver.keys("\x1b→").is_at("indices:9").keys("1-").shows("N=4 K=3 M=5");
}

#[test]
fn the_glossary_is_one_key_from_a_question_and_going_back_scores_nothing_twice() {
    let mut driver = Driver::example_a(3);
    driver.keys("2bbp/").shows("Glossary").keys("\x1b").shows("Your answer");
    driver
        .keys("a7+b6+c9\n")
        .shows("score: 1 right")
        .keys("→←a7+b6+c9\n")
        .shows("✓ Right")
        .shows("score: 1 right");
    let glossary = driver.keys("/").screen();
    let line_of = |word| glossary.lines().position(|line| line.contains(word)).unwrap();
    assert!(
        line_of("side information") < line_of("Other words")
            && line_of("Other words") < line_of("audit")
    );
    driver
        .keys("group 2")
        .shows("Lemma 1 rebuilds")
        .hides("audit")
        .hides("Backspace back")
        .is_at("indices:21");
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
        .keys("a7+b6+c9\n")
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
        let walk = crate::app::stages::tests::walk(settings);
        for chapter in walk.stages().map(|stage| walk.chapter(stage)) {
            for question in (0..chapter.steps().min(150))
                .chain([chapter.steps() - 1])
                .filter_map(|step| chapter.question(step))
            {
                assert_eq!(
                    question.expected.judge(&question.expected.written().to_string()),
                    crate::app::stages::Judgement::Right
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
    assert!(
        text("t.md").contains(r"| 3 | 1: c 3rd | $a_{7}-b_{6}+\mathbf c_{9}=6$ |"),
        "{}",
        text("t.md")
    );
    assert!(text("t.tex").contains(r"$a_{7}-b_{6}+\mathbf{c}_{9}=6$"));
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
        let notice = driver.keys("8p").app.shell.notice.clone().unwrap().to_string();
        assert_eq!(notice, format!("Practice is on. {stages} will ask you for each step."));
    }
}

#[test]
fn practice_in_redundancy_does_not_show_the_sums_that_it_will_ask_for() {
    let mut driver = Driver::example_a(3);
    driver
        .keys("5")
        .shows("c₅ − d₂")
        .keys("p")
        .hides("c₅ − d₂")
        .keys("c1\n")
        .shows("✓ Right")
        .hides("c₅ − d₂");
}

#[test]
fn the_sum_that_cancels_in_decode_is_in_view_on_a_small_screen() {
    let mut driver = Driver::new(Settings { seed: Some(7), ..Settings::default() }, (80, 24));
    for step in 7..=22 {
        driver.keys(&format!("gdecode:{step}\n")).shows("◆").shows("▶");
    }
}

#[test]
fn the_tree_has_signs_only_once_the_table_has() {
    Driver::example_a(3).keys("2bv").shows("a₄ + b₃").keys("\x1b4bv").shows("a₄ − b₃");
}
