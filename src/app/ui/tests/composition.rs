//! The rules of layout, held on every stage at several sizes.

use ratatui::layout::{Rect, Size};

use super::Driver;
use crate::app::instance::Settings;
use crate::app::scene::{Main, Mark, Place, Role, Stage};
use crate::app::ui::layout::{Stroke, arrange};
use crate::engine::schemes::Scheme;
use crate::testing::settings;

const SIZES: [(u16, u16); 5] = [(80, 24), (100, 30), (120, 36), (200, 56), (250, 70)];

/// Calls `check` in the middle of every stage and of its aside, at every size.
fn on_every_stage(check: impl Fn(&Driver)) {
    let robust = Settings { scheme: Scheme::Robust, ..settings(4, 2, 4, 3) };
    for settings in [settings(2, 2, 4, 3), settings(3, 2, 3, 2), robust] {
        let mut driver = Driver::new(settings, SIZES[0]);
        for stage in driver.app.walk.stages().collect::<Vec<_>>() {
            let step = driver.app.walk.chapter(stage).steps() * 2 / 3;
            driver.app.go(Place { stage, step });
            for keys in ["", "c"] {
                driver.keys(keys).app.shell.notice = None;
                for (width, height) in SIZES {
                    driver.app.size = Size::new(width, height);
                    check(&driver);
                }
            }
        }
    }
}

fn frames(driver: &Driver) -> Vec<(Rect, Role)> {
    let frame =
        |stroke| if let Stroke::Border(area, role) = stroke { Some((area, role)) } else { None };
    arrange(&driver.app, driver.app.size).strokes.into_iter().filter_map(frame).collect()
}

#[test]
fn content_is_centred_and_no_frame_covers_another() {
    on_every_stage(|driver| {
        let frames: Vec<_> = frames(driver).into_iter().map(|frame| frame.0).collect();
        let all = frames.iter().copied().reduce(Rect::union).unwrap();
        let right = driver.app.size.width - all.right();
        assert!(all.x.abs_diff(right) <= 1, "{}", driver.screen());
        for (at, frame) in frames.iter().enumerate() {
            let is_clear = frames[..at].iter().all(|other| !other.intersects(*frame));
            assert!(is_clear, "{}", driver.screen());
        }
    });
}

#[test]
fn the_note_touches_its_figure_and_both_titles_are_whole() {
    on_every_stage(|driver| {
        let (screen, scene, frames) = (driver.screen(), driver.app.scene(), frames(driver));
        let figure = frames.iter().find(|frame| frame.1 == Role::Frame).unwrap().0;
        // Without a frame of its own, the note has its title in the figure's.
        if let Some((note, _)) = frames.iter().find(|frame| frame.1 == Role::Current) {
            let corners = [(figure.right(), figure.y), (figure.x, figure.bottom())];
            assert!(corners.contains(&(note.x, note.y)), "{screen}");
        }
        let own = match &scene.main {
            Main::Grid(grid) => grid.title.to_string(),
            Main::Page(panel) => panel.title.to_string(),
            _ => String::new(),
        };
        assert!(screen.contains(&own), "{screen}");
        let title = scene.note.title.to_string();
        assert!(title.split(' ').all(|word| screen.contains(word)), "{screen}");
    });
}

#[test]
fn every_mark_in_a_table_is_explained_also_on_the_projector() {
    for is_projecting in [false, true] {
        let mut driver = Driver::new(settings(2, 2, 4, 3), (80, 24));
        driver.app.is_projecting = is_projecting;
        for (place, legend) in [
            ("indices:1", "╰ ▶ this step ─"),
            ("indices:21", "▶ this step  ◆ side information"),
            ("redundancy:5", "▶ this step  ◆ what it follows from  ✗ not sent"),
            ("decode:18", "◆ side information  ↺ rebuilt"),
        ] {
            driver.keys(&format!("2g{place}\n")).shows(legend);
        }
    }
    Driver::example_a(1).keys("L3").shows("◆ the sums to try").hides("what it follows from");
    on_every_stage(|driver| {
        let Main::Grid(grid) = driver.app.scene().main else { return };
        let screen = driver.screen();
        for mark in (grid.cell)(grid.focus).marks().filter(|&mark| mark != Mark::Used) {
            assert!(screen.contains(&format!("{} {}", mark.text(), mark.meaning())), "{screen}");
        }
    });
}

#[test]
fn the_cursor_hides_no_mark() {
    let mut driver = Driver::example_a(3);
    driver.keys("gredundancy:5\n").shows("▶✗  c₅ − d₂").keys("7").shows("▶↺  c₁");
}

/// Whether a line leads from a ◆ to a ▶.
fn is_joined(screen: &str) -> bool {
    let cells: Vec<Vec<char>> = screen.lines().map(|line| line.chars().collect()).collect();
    let at = |(x, y): (usize, usize)| cells[y].get(x).copied().unwrap_or(' ');
    let places = (0..cells.len()).flat_map(|y| (0..cells[y].len()).map(move |x| (x, y)));
    let mut reached: Vec<_> =
        places.filter(|&(x, y)| at((x, y)) == '◆' && at((x - 1, y)) != ' ').collect();
    let mut next = 0;
    while let Some(&(x, y)) = reached.get(next) {
        let ways = [
            ("◆─╮╯┤┬┴┼", (x - 1, y)),
            ("─╭╰├┬┴┼", (x + 1, y)),
            ("│╰╯├┤┴┼", (x, y - 1)),
            ("│╭╮├┤┬┼", (x, y + 1)),
        ];
        let onward =
            ways.into_iter().filter(|(shapes, _)| shapes.contains(at((x, y)))).map(|way| way.1);
        let new: Vec<_> = onward.filter(|place| !reached.contains(place)).collect();
        reached.extend(new);
        next += 1;
    }
    reached.into_iter().any(|place| at(place) == '▶')
}

#[test]
fn a_line_joins_side_information_to_its_use_at_every_step() {
    for size in [(80, 24), (120, 36)] {
        let mut driver = Driver::new(settings(2, 2, 4, 3), size);
        let mut joined = 0;
        driver.keys("2");
        while driver.app.place().stage <= Stage::Decode {
            let has_sources =
                driver.app.with_grid(|grid, _| !grid.reading.source_spots().is_empty());
            assert_eq!(Some(is_joined(&driver.screen())), has_sources, "{}", driver.screen());
            joined += usize::from(has_sources == Some(true));
            driver.keys("→");
        }
        assert!(joined > 40, "{joined}");
    }
}

#[test]
fn side_information_stays_in_view_however_far_away_it_is() {
    for (servers, size) in [(3, (80, 24)), (6, (80, 24)), (6, (120, 36))] {
        let mut driver = Driver::new(settings(servers, 2, 4, 3), size);
        for place in ["indices:block 3", "indices:last", "decode:70%", "decode:last"] {
            driver.keys(&format!("2g{place}\n"));
            let named =
                driver.app.with_grid(|grid, _| (grid.cell)(grid.reading.source_spots()[0]).text);
            let start = named.unwrap().to_string().split_whitespace().next().unwrap().to_owned();
            let screen = driver.screen();
            let mut marked = screen.lines().filter_map(|line| line.split_once("─◆"));
            assert!(marked.any(|(_, sum)| sum.trim_start().starts_with(&start)), "{screen}");
        }
    }
}

#[test]
fn servers_stand_close_together_and_hold_still_on_any_screen() {
    for size in SIZES {
        let mut driver = Driver::new(settings(2, 2, 4, 3), size);
        let headings = |driver: &mut Driver| {
            let screen = driver.screen();
            let line = screen.lines().find(|line| line.contains("┈ Server 2 ┈")).unwrap();
            ["Server 1", "Server 2"].map(|name| line[..line.find(name).unwrap()].chars().count())
        };
        let [first, second] = headings(driver.keys("2"));
        assert!(second - first <= 30, "{}", driver.screen());
        assert_eq!(headings(driver.keys("⇥")), [first, second]);
    }
}

#[test]
fn headings_are_words_and_a_vertex_is_named_only_among_several() {
    let mut driver = Driver::new(settings(2, 2, 4, 3), (80, 24));
    driver.keys("2g11\n").shows("block 2 ┈").shows("1: c 2nd").shows("3: no c").hides("Q(");
    let bar: Vec<_> = driver.app.walk.stages().map(Stage::title).collect();
    driver.shows(&bar.join(" "));
    Driver::new(settings(3, 2, 4, 3), (80, 24)).keys("2gblock 2\n").shows("Q(1,2)");
}

#[test]
fn a_lesson_stands_in_the_middle_of_the_screen() {
    for size in SIZES {
        let mut driver = Driver::new(settings(2, 2, 4, 1), size);
        let screen = driver.keys("L1⇟⇟⇟⇟⇟").shows("Start small").screen();
        let lines: Vec<_> = screen.lines().collect();
        let above = lines.iter().position(|line| line.contains('╭')).unwrap();
        let below = lines.iter().rev().position(|line| line.contains('╰')).unwrap();
        assert!(above.abs_diff(below) <= 3, "{screen}");
    }
}

#[test]
fn spare_room_goes_to_the_map_and_the_picture_unless_they_could_give_an_answer_away() {
    let (map, picture) = ("╭ The map", "╭ You ─");
    for stage in 2..=7 {
        let at = |size| {
            let mut driver = Driver::new(settings(2, 2, 4, 3), size);
            driver.keys(&format!("{stage}g50%\n"));
            driver
        };
        at((80, 24)).hides(map).hides(picture);
        at((120, 36)).shows(map);
        at((200, 56)).shows(map).shows(picture).keys("p").hides(map).hides(picture);
    }
    Driver::new(settings(10, 9, 18, 3), (120, 36)).keys("3g50%\n").shows(map);
    Driver::example_a(3).keys("gredundancy:5\nc").shows(picture);
    Driver::new(settings(2, 2, 4, 3), (200, 56)).keys("2gprivacy:no-signs\n").hides(picture);
    Driver::example_a(1)
        .keys("L1⇟⇟⇟⇟")
        .shows("that rate?")
        .hides(picture)
        .keys("⇟")
        .shows("Start small")
        .shows(picture);
    Driver::example_a(1).keys("L3⇟⇟").shows("Keep the books").hides(picture);
}

#[test]
fn a_table_holds_still_from_step_to_step() {
    for size in [(120, 36), (200, 56)] {
        let mut driver = Driver::new(settings(2, 2, 4, 3), size);
        for stage in [Stage::Indices, Stage::Signs, Stage::Send, Stage::Answers, Stage::Decode] {
            let steps = driver.app.walk.chapter(stage).steps();
            let mut places: Vec<_> = (0..steps)
                .map(|step| {
                    driver.app.go(Place { stage, step });
                    frames(&driver)[0].0
                })
                .collect();
            places.dedup();
            assert_eq!(places.len(), 1, "{stage} {places:?}");
        }
    }
}
