//! What `w` saves is read back, and compared with the screen row by row.

use unicode_normalization::UnicodeNormalization;

use super::Driver;
use crate::app::instance::Settings;
use crate::app::print::symbol;
use crate::app::print::tests::{assert_suits_github, of_every_scheme};
use crate::app::scene::{Main, Stage};
use crate::engine::catalog::Tolerance;
use crate::engine::protocol::{Conduct, Faults};
use crate::engine::schemes::Scheme;
use crate::testing::settings;

/// Nothing wraps or scrolls in it.
const WALL: (u16, u16) = (260, 110);

/// The letters, digits and signs of a piece of the screen or of Markdown, with symbols by their names in LaTeX.
fn gist(text: &str) -> String {
    let looks = [
        r"\mathbf",
        r"\mathrm",
        r"\boxed",
        r"\text",
        r"\hspace{2pt}",
        r"\ldots",
        r"\mid",
        "<!-- -->",
    ];
    let bare = looks.iter().fold(text.to_owned(), |text, look| text.replace(look, ""));
    let named = bare.nfkc().map(|own| symbol(own).map_or(own.to_string(), str::to_owned));
    let named = named.collect::<String>().replace('†', "dagger");
    named.chars().filter(|&own| own.is_alphanumeric() || "+-=/?".contains(own)).collect()
}

fn saved(driver: &mut Driver, name: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    driver.app.save(path.to_str().unwrap()).unwrap();
    std::fs::read_to_string(path).unwrap()
}

fn rows(markdown: &str) -> Vec<Vec<String>> {
    let cells = markdown.lines().filter_map(|line| line.strip_prefix("| ")?.strip_suffix(" |"));
    cells.map(|cells| cells.split(" | ").map(gist).collect()).collect()
}

/// A frame's right side is followed by another frame or by nothing, unlike the line from side information.
fn in_first_frame(line: &str) -> Option<&str> {
    let rest = line.trim_start().strip_prefix('│')?;
    ["││", "│╭", "│╰"]
        .iter()
        .filter_map(|sides| rest.split(sides).next())
        .min_by_key(|own| own.len())
}

/// The lines below the one that ends in `headings`, in its frame. A block's number moves from its rule to its first row.
fn framed(screen: &str, headings: &str) -> Vec<String> {
    let inside = screen.lines().map(in_first_frame);
    let is_head = |line: &Option<&str>| line.is_some_and(|line| gist(line).ends_with(headings));
    let mut block = "";
    let mut lines = Vec::new();
    for (at, line) in inside.skip_while(|line| !is_head(line)).map_while(|line| line).enumerate() {
        let rule = line.trim_start().strip_prefix("block ").and_then(|rest| rest.split_once(' '));
        match rule {
            Some((number, captions)) => {
                block = number;
                lines.extend((at > 0).then(|| gist(captions)));
            }
            None if at > 0 => lines.push(std::mem::take(&mut block).to_owned() + &gist(line)),
            None => {}
        }
    }
    lines.retain(|line| !line.is_empty());
    lines
}

/// Whether `line` is one spelling of each cell in turn.
fn is_spelt(line: &str, cells: &[Vec<String>]) -> bool {
    let Some((spellings, rest)) = cells.split_first() else { return line.is_empty() };
    spellings.iter().filter_map(|own| line.strip_prefix(own)).any(|line| is_spelt(line, rest))
}

/// Either side may leave out a label that repeats the one above, and paper has † for the screen's ✗.
fn assert_same_grid(rows: &[Vec<String>], labels: usize, screen: &str) {
    let lines = framed(screen, &rows[0][labels..].concat());
    let rows = &rows[1..];
    assert_eq!(lines.len(), rows.len(), "{rows:?}\n{screen}");
    let mut above = vec![String::new(); labels];
    for (row, line) in rows.iter().zip(&lines) {
        let spellings = |(column, cell): (usize, &String)| match above.get_mut(column) {
            Some(above) if cell.is_empty() || cell == above => vec![above.clone(), String::new()],
            Some(above) => {
                above.clone_from(cell);
                vec![cell.clone()]
            }
            None if cell.contains("dagger") => {
                let sum = cell.replace("dagger", "");
                let cursor = gist("▶");
                vec![gist("✗") + &sum, sum.replace(&cursor, &(cursor.clone() + &gist("✗")))]
            }
            // Paper has one mark for a cell.
            None => {
                let with_fate = |mark| cell.replace(&gist(mark), &(gist(mark) + &gist("↺")));
                vec![cell.clone(), with_fate("▶"), with_fate("◆")]
            }
        };
        let cells: Vec<_> = row.iter().enumerate().map(spellings).collect();
        assert!(is_spelt(line, &cells), "{row:?} is not {line}\n{screen}");
    }
}

/// Returns the number of rows that were compared.
fn compare(driver: &mut Driver) -> usize {
    let screen = driver.screen();
    let markdown = saved(driver, "table.md");
    assert_suits_github(&markdown);
    let rows = rows(&markdown);
    if let Main::Grid(grid) = driver.app.scene().main {
        let below_title = screen.split_once(&format!("╭ {}", grid.title)).unwrap().1;
        assert_same_grid(&rows, grid.label_headings.len(), below_title);
        return rows.len();
    }
    // A page's table stands among prose, and a wide one is saved in parts.
    let lines: Vec<_> = screen.lines().map(gist).collect();
    for row in &rows {
        let holds = |line: &String| {
            let after = |rest, cell: &String| Some(str::split_once(rest, cell)?.1);
            row.iter().try_fold(line.as_str(), after).is_some()
        };
        assert!(lines.iter().any(holds), "{row:?}\n{screen}");
    }
    rows.len()
}

fn with_a_liar() -> Settings {
    Settings {
        scheme: Scheme::Robust,
        tolerance: Tolerance { lying: 1, ..Tolerance::default() },
        faults: Faults::default().with_only(&[2], Conduct::Lying).unwrap(),
        ..settings(4, 2, 4, 1)
    }
}

#[test]
fn a_saved_table_equals_the_screen_for_every_scheme_and_stage() {
    for settings in [2, 3].into_iter().flat_map(of_every_scheme).chain([with_a_liar()]) {
        let mut driver = Driver::new(settings, WALL);
        let mut compared = 0;
        // A source's result is too long for a screen, and is saved as CSV.
        let has_source = driver.app.walk.instance.source().is_some();
        let fits = |&stage: &Stage| stage != Stage::Result || !has_source;
        for stage in driver.app.walk.stages().filter(fits).collect::<Vec<_>>() {
            let steps = driver.app.walk.chapter(stage).steps();
            for step in std::collections::BTreeSet::from([1, steps.div_ceil(2), steps]) {
                let place = format!("{stage}:{step}");
                driver.app.go(driver.app.walk.open_at(&place).unwrap());
                compared += compare(driver.is_at(&place));
            }
        }
        assert!(compared > 30, "{compared}");
    }
}

#[test]
fn a_label_stays_on_its_own_row_in_latex_too() {
    let latex = saved(Driver::new(with_a_liar(), WALL).keys("7"), "table.tex");
    let mut lines = latex.lines().skip_while(|line| !line.contains("$x=1$"));
    let labels = [(); 2].map(|()| lines.next().unwrap().split(" & ").next().unwrap());
    assert_eq!(labels, ["", "6"], "{latex}");
}
