//! Scores that are true, and that outlast the window.

use super::Driver;
use crate::app::course::lesson::COURSE;
use crate::app::course::progress::tests::InMemory;
use crate::app::ui::Start;

fn on_page(progress: &InMemory, lesson: usize, page: usize, start: Start) -> Driver {
    let mut driver = Driver::with_progress(progress);
    driver.app.start_lesson(COURSE[lesson].open().unwrap(), page, start).unwrap();
    driver.app.keep_progress();
    driver
}

/// At the first question of the first lesson, whose answer is 4/8.
fn asked() -> Driver {
    on_page(&InMemory::default(), 0, 5, Start::Anew)
}

#[test]
fn a_wrong_answer_counts_even_if_the_question_is_then_skipped() {
    let mut driver = asked();
    let score = driver.keys("7\n").shows("0 missed").keys("→").app.score().unwrap().text();
    assert_eq!(score.to_string(), "score: 0 right, 0 with a hint, 1 missed");
    driver.keys("←").shows("Hint:");
    asked().keys("7\n→←half\n").shows("0 right, 1 with a hint, 0 missed");
    asked().keys("→←half\n").shows("1 right, 0 with a hint, 0 missed");
}

#[test]
fn an_answer_that_was_shown_never_counts_as_right() {
    for reveal in ["\x1b", "\n\n"] {
        let mut driver = asked();
        driver.keys(reveal).shows("The answer is 4/8").keys("→←4/8\n");
        driver.shows("0 right, 0 with a hint, 1 missed");
    }
    let mut projected = asked();
    projected.app.is_projecting = true;
    projected.keys("⇟").shows("The answer is").app.is_projecting = false;
    projected.keys("→←4/8\n").shows("0 right, 0 with a hint, 1 missed");
    Driver::example_a(3).keys("2bbp→←a7+b6+c9\n").shows("0 right").shows("skipped");
}

#[test]
fn a_reload_keeps_the_score_and_a_new_round_starts_anew() {
    let progress = InMemory::default();
    on_page(&progress, 0, 5, Start::Anew).keys("4/8\n");
    on_page(&progress, 0, 9, Start::Resumed).shows("1 right");
    on_page(&progress, 1, 4, Start::Resumed).shows("0 right");
    on_page(&progress, 0, 5, Start::Anew).shows("0 right");
    on_page(&progress, 0, 9, Start::Resumed).shows("0 right");

    let mut practice = Driver::with_progress(&progress);
    practice.keys("2pa1\n").shows("1 right");
    assert!(practice.app.reopening_flags().contains(&"--practice".into()));
    let mut reloaded = Driver::with_progress(&progress);
    reloaded.keys("2→").app.start_practice(Start::Resumed);
    reloaded.shows("1 right").keys("\x1b").shows("Practice is off; score: 1 right");
    reloaded.keys("p").shows("0 right");
}

#[test]
fn a_lesson_is_finished_by_trying_its_questions_and_not_by_turning_its_pages() {
    let progress = InMemory::default();
    let pages = COURSE[0].open().unwrap().pages;
    let mut driver = on_page(&progress, 0, 1, Start::Anew);
    driver.keys(&"→".repeat(pages.len())).shows("pages 5, 9, 11, 12, 13, 15 and 16").hides("1✓");
    driver.app.start_lesson(COURSE[0].open().unwrap(), 1, Start::Anew).unwrap();
    for page in &pages[..pages.len() - 1] {
        driver.keys(if page.question.is_some() { "\x1b→" } else { "→" });
    }
    assert!(progress.record().lessons.is_empty());
    driver.keys("\x1bL").shows("1✓");
}

#[test]
fn a_form_that_is_not_shown_takes_no_key() {
    for lesson in [0, 1, 8] {
        let mut driver = on_page(&InMemory::default(), lesson, 1, Start::Anew);
        let page = driver.screen();
        assert_eq!(driver.keys("↓+").screen(), page);
        assert_eq!(driver.keys("\n").app.on_track().unwrap().page, 1);
    }
}

#[test]
fn the_arrows_lead_on_after_a_guess() {
    let before_last = COURSE[4].pages - 1;
    let mut driver = on_page(&InMemory::default(), 4, before_last, Start::Anew);
    driver.keys("\na\n").shows("Your guess").shows("go on").keys("→").shows("Servers that talk");
    driver.hides("Your guess");
}

#[test]
fn the_glossary_finds_symbols_and_meanings_and_says_when_it_finds_nothing() {
    for (search, found) in [
        ("theta", "the number of the message"),
        ("sigma", "your secret coins"),
        ("shuffle", "from indices to positions"),
        ("pi", "from indices to positions"),
        ("Rate ", "over those that you downloaded"),
        ("zebra", "No word in the glossary"),
    ] {
        Driver::example_a(1).keys("/").keys(search).shows(found);
    }
}

#[test]
fn five_keys_and_a_slip_of_the_finger_never_lose_the_lesson() {
    let mut driver = on_page(&InMemory::default(), 0, 13, Start::Anew);
    driver.shows("what marks the letter").keys("↓↓").shows("Your answer: 2");
    driver.keys("\x1b").hides("Your answer: 2").hides("The answer is");
    driver.keys("↓↓\n").shows("✓ Right").keys("1").shows("This question is finished");
    assert!(driver.app.on_track().is_some());
    driver.keys("\x1b\x1b").shows("Back to the lesson").keys("\n").shows("what marks the letter");
}

#[test]
fn escape_leads_from_the_tour_to_the_menu_and_an_arrow_steps_out_of_that() {
    let mut driver = Driver::example_a(3);
    driver
        .keys("A\x1b")
        .shows("Esc opens the menu")
        .keys("\x1b")
        .shows("The gallery")
        .shows("Enter open");
    driver.keys("→").hides("The gallery").is_at("indices:1");
}

#[test]
fn the_menu_resumes_the_tour_and_does_not_take_a_lessons_instance_for_it() {
    Driver::example_a(3).keys("A→→\x1b\x1b\n").shows("3 / 28");
    on_page(&InMemory::default(), 0, 10, Start::Anew).keys("M\n").shows("1 / 28");
}

#[test]
fn enter_leads_from_the_end_of_a_lesson_to_its_first_skipped_question() {
    let pages = COURSE[0].pages;
    let mut driver = on_page(&InMemory::default(), 0, pages, Start::Anew);
    driver.keys("→").shows("are still open. Enter goes").keys("\n").shows(&format!(" 5 / {pages}"));
}
