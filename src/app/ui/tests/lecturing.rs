//! The projector, the clicker, and saving.

use super::{Code, Driver, Key};
use crate::app::course::lesson::Lesson;
use crate::app::instance::Settings;
use crate::app::scene::{Block, Stage};
use crate::testing::settings;

fn at(place: &str, size: (u16, u16)) -> Driver {
    let mut driver = Driver::new(settings(2, 2, 4, 3), size);
    driver.keys(&format!("2g{place}\n"));
    driver
}

fn saved(driver: &mut Driver, name: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    driver.keys(&format!("w{}{}\n", "⌫".repeat(20), path.display())).shows("Saved");
    std::fs::read_to_string(path).unwrap()
}

#[test]
fn the_projector_has_all_of_example_a_and_a_whole_line_of_narration() {
    for theta in 1..=4 {
        let mut driver = Driver::new(settings(2, 2, 4, theta), (80, 24));
        driver.keys("2f");
        while driver.app.place().stage < Stage::Result {
            let screen = driver.screen();
            let lines: Vec<_> = screen.lines().collect();
            assert!(
                lines[18].contains("block 4")
                    && lines[20].starts_with('╰')
                    && !screen.contains("rows"),
                "{screen}"
            );
            let scene = driver.app.scene();
            assert!(lines[0].contains(&scene.note.title.to_string()), "{screen}");
            assert!(
                !lines[21].is_empty() && lines[22].contains(&scene.status.to_string()),
                "{screen}"
            );
            drop(scene);
            driver.keys("⇟");
        }
    }
    at("indices:21", (80, 24))
        .shows("rows")
        .keys("f")
        .shows("Take Server 2's a₇ + b₆")
        .keys("f")
        .shows("the trick");
}

#[test]
fn a_clicker_steps_on_the_projector_and_in_a_lesson_and_nowhere_else() {
    let mut driver = at("indices:5", (80, 24));
    driver.keys("⇟").is_at("indices:5").keys("f⇟⇟").is_at("indices:7");
    driver.press(Key::plain(Code::PageUp)).is_at("indices:6");
    driver.keys("?⇟").is_at("indices:6").shows("the puzzles");
    let mut driver = at("setup", (80, 24));
    driver.keys("L1⇟⇟⇟⇟").shows("What is that rate?").keys("⇟").shows("Start small");
    driver.press(Key::plain(Code::PageUp)).shows("Ask for everything");
}

#[test]
fn a_projected_lesson_keeps_its_words_and_a_click_reveals_before_it_goes_on() {
    let mut driver = at("setup", (80, 24));
    driver.keys("L1f");
    while driver.app.on_track().is_some() && driver.app.shell.overlay().is_none() {
        let page = driver.app.progress_shown().0;
        let is_asking = driver.app.quiz.is_some();
        let last_block = driver.app.scene().note.blocks.pop();
        if let Some(Block::Paragraph { text, .. }) = last_block {
            driver.shows(text.to_string().split_whitespace().last().unwrap());
        }
        if is_asking {
            driver.keys("⇟").shows("The answer is");
            assert_eq!(driver.app.progress_shown().0, page);
        }
        driver.keys("⇟");
    }
    driver.shows("Lesson finished").press(Key::plain(Code::PageUp));
    let (page, pages) = driver.app.progress_shown();
    assert!(driver.app.shell.overlay().is_none() && page + 1 == pages);
}

#[test]
fn questions_are_asked_on_the_projector_too() {
    let mut driver = at("indices:21", (80, 24));
    driver
        .keys("fp")
        .shows("Type it with indices")
        .hides("a₇  + b₆  + c₉")
        .keys("a7+b6+c9\n")
        .shows("Right");
    let open = "format = 3\ntitle = ''\n[[page]]\nsay = 'Well.'\nquestion = { ask = 'Why so?', solution = 'Secret' }";
    driver
        .app
        .start_lesson(
            Lesson::read("open", open.as_bytes()).unwrap(),
            1,
            crate::app::ui::Start::Anew,
        )
        .unwrap();
    driver.shows("Why so?").keys("f").shows("Why so?").hides("Secret").hides("Your answer");
}

#[test]
fn no_sum_wraps_beside_a_panel() {
    for width in [100, 104, 110, 120] {
        at("send:last", (width, 36)).shows("a₁₁ − b₁₀ + c₁₆ + d₉");
        at("answers:last", (width, 36)).shows("a₁₄ − b₁₃ + c₁₅ + d₁₂ = ");
        let screen = at("send:last", (width, 36)).screen();
        let last_row =
            screen.lines().skip_while(|line| !line.contains("block 4 ┈")).nth(1).unwrap();
        assert!(last_row.matches('[').count() >= 4, "{screen}");
    }
    let screen = at("answers:block 2", (120, 36)).keys("c").screen();
    let combinations =
        screen.lines().filter(|line| line.contains(" = ") && line.matches('(').count() >= 4);
    assert_eq!(combinations.count(), 5, "{screen}");
}

#[test]
fn a_small_screen_has_the_last_row_of_the_bounds_table() {
    for step in 2..=7 {
        at(&format!("bound:{step}"), (80, 24)).shows("d₁₂").hides("rows").assert_note_is_whole();
    }
}

/// The height in dots of the highest dot in the column of the axis label `label`, below the top curve.
fn second_curve_at(screen: &str, label: char) -> usize {
    let lines: Vec<Vec<char>> = screen.lines().map(|line| line.chars().collect()).collect();
    let axis = screen.lines().position(|line| line.contains("M =")).unwrap();
    let column = lines[axis].iter().position(|&own| own == label).unwrap();
    let dots = (0..axis).flat_map(|row| {
        let pattern = lines[row]
            .get(column)
            .and_then(|&own| u8::try_from(u32::from(own).checked_sub(0x2800)?).ok());
        [1, 2, 4, 0x40].map(|bit| pattern.is_some_and(|pattern| pattern & bit != 0))
    });
    4 * axis - dots.enumerate().filter(|dot| dot.1).nth(2).unwrap().0
}

#[test]
fn points_within_one_row_of_each_other_are_not_drawn_level() {
    let screen = at("rate:messages", (80, 24)).screen();
    let [three, four, five] = ['3', '4', '5'].map(|label| second_curve_at(&screen, label));
    // pir1 has 4/7, 8/15 and 16/31 there, and a dot is 1/160.
    assert!((three - four).abs_diff(6) <= 1 && (four - five).abs_diff(3) <= 1, "{screen}");
}

#[test]
fn a_plot_is_saved_with_its_values_and_any_screen_as_a_picture() {
    let mut driver = at("rate:messages", (80, 24));
    assert!(saved(&mut driver, "p.tex").contains("(4,0.533333) (5,0.516129)"));
    assert!(saved(&mut driver, "p.md").contains("| 4 | 0.6667 | 0.5333 |"));
    let plot = saved(&mut driver, "p.svg");
    assert_eq!((plot.matches("<polyline").count(), plot.contains("cost nothing")), (4, false));
    // 8/15 on an axis from 0.50 at y = 310 to 0.70 at y = 50.
    assert!(plot.contains(" 205.0,266.7 "), "{plot}");
    let screen = saved(&mut driver, "p.screen.svg");
    assert!(
        screen.contains("cost nothing") && !screen.contains("Save as") && !screen.contains("Saved")
    );
    assert!(saved(driver.keys("?"), "help.svg").contains("the glossary"));
}

#[test]
fn a_name_is_only_text_in_a_picture() {
    let table =
        crate::app::data::DataTable::read(b"<script>&x,y\n1,2\n", &Default::default()).unwrap();
    let input = crate::app::instance::Input::Table(table.into());
    let picture = saved(
        &mut Driver::new(Settings { input, seed: Some(1), ..Settings::default() }, (120, 36)),
        "s.svg",
    );
    assert!(picture.contains("&lt;script&gt;&amp;x") && !picture.contains("<script"));
}

#[test]
fn a_picture_that_cannot_be_written_keeps_its_name_for_correction() {
    at("signs", (80, 24))
        .keys(&format!("w{}absent/s.svg\n", "⌫".repeat(20)))
        .shows("folder does not exist")
        .shows("Save as: absent/s.svg");
}
