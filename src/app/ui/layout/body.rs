//! Shares the room between the table, the note and the details. The note is served first.

use ratatui::layout::{Margin, Rect};

use super::composer::{Composer, inside};
use super::{columns, form, grid, page, plot};
use crate::app::course::lesson::Part;
use crate::app::keys::Action;
use crate::app::scene::typeset::Line;
use crate::app::scene::{Main, Panel, Role, Scene, Text, say};
use crate::app::ui::App;

/// From this width on, the note can stand beside the table.
const WIDE: u16 = 100;
const NARROW_SIDE: u16 = 44;
/// Only where it lets the whole table show.
const NARROWEST_SIDE: u16 = 40;
const WIDEST_SIDE: u16 = 84;
const LOWEST_MAIN: u16 = 6;

fn take_top(area: &mut Rect, height: u16) -> Rect {
    let top = Rect { height: height.min(area.height), ..*area };
    area.y += top.height;
    area.height -= top.height;
    top
}

fn take_left(area: &mut Rect, width: u16) -> Rect {
    let left = Rect { width: width.min(area.width), ..*area };
    area.x += left.width;
    area.width -= left.width;
    left
}

fn framed_height(lines: usize) -> u16 {
    lines.saturating_add(2).min(u16::MAX.into()) as u16
}

fn set(composer: &mut Composer, panel: &Panel, width: u16) -> Vec<Line> {
    composer.setter.blocks(&panel.blocks, width.saturating_sub(4).into())
}

/// The width of the figure, if the note is to stand beside it. No sum wraps while the note's side has room to give.
fn width_beside(composer: &mut Composer, app: &App, main: &Main, area: Rect) -> Option<u16> {
    let widest = area.width.checked_sub(NARROWEST_SIDE).filter(|_| area.width >= WIDE)?;
    let wanted = match main {
        Main::Grid(grid) => columns::natural_width(composer, grid).min(u16::MAX.into()) as u16,
        Main::Page(panel) => page::natural_width(composer, panel).max(area.width / 2 + 4),
        Main::Picture(_) | Main::Plot(_) | Main::Form => area.width / 2 + 4,
    };
    let least = (area.width / 2).max(area.width.saturating_sub(WIDEST_SIDE));
    let most = area.width - (area.width / 3).clamp(NARROW_SIDE, WIDEST_SIDE);
    let usual = wanted.clamp(least, if wanted <= widest { widest } else { most });
    [usual, widest].into_iter().find(|&width| match main {
        Main::Grid(grid) => !grid::wraps(composer, grid, app.cursor, Rect { width, ..area }),
        _ => wanted <= width,
    })
}

pub fn place(composer: &mut Composer, app: &App, scene: &Scene, area: Rect) {
    let width = width_beside(composer, app, &scene.main, area);
    let beside = width.is_some();
    let mut right = area;
    let mut left = width.map_or(area, |width| take_left(&mut right, width));
    let note = set(composer, &scene.note, right.width);
    // A least height keeps what is around the note from jumping at every step.
    let steady = if matches!(scene.main, Main::Grid(_)) && area.height > 12 {
        if right.width < 70 { 8 } else { 5 }
    } else {
        0
    };
    let note_height = framed_height(note.len()).max(steady);

    if let Main::Grid(grid) = &scene.main
        && !beside
        && let Some(height) = grid::whole_height(composer, grid, app.cursor, area)
        && (height + note.len() as u16..height + note_height).contains(&area.height)
    {
        // The note gives up its frame for the table's last rows.
        let table = take_top(&mut left, height);
        place_main(composer, app, scene, table);
        composer.title(
            Rect { y: table.bottom() - 1, ..table },
            &scene.note.title.clone().with_default_role(Role::Current),
        );
        return composer.lines(left.inner(Margin::new(2, 0)), &note);
    }
    let main_room =
        if beside { left.height } else { left.height.saturating_sub(note_height).max(LOWEST_MAIN) };
    let main_area = Rect { height: main_room.min(left.height), ..left };
    let used = place_main(composer, app, scene, main_area);
    take_top(&mut left, used);
    if !beside {
        right = std::mem::take(&mut left);
    }
    let note_area = take_top(&mut right, note_height);
    place_panel(composer, &scene.note.title, &note, note_area, Role::Current);
    let map = app.map_panel().filter(|_| app.shows(Part::Details));
    let details = Vec::from_iter(scene.details.iter().cloned().chain(map));
    let hidden = place_details(composer, &details, [right, left]);
    if let (Some(first), true) =
        (hidden.first(), usize::from(inside(note_area).height) >= note.len())
    {
        let more = if hidden.len() > 1 { ", and more" } else { "" };
        composer.footer(
            note_area,
            say!(
                "{key} {first}{more}",
                key = Text::key(Action::Details),
                first = first.title.clone(),
                more = more
            ),
        );
    }
}

/// Returns the height that it took.
pub fn place_main(composer: &mut Composer, app: &App, scene: &Scene, area: Rect) -> u16 {
    match &scene.main {
        Main::Form => form::place(composer, app, area),
        Main::Grid(table) => grid::place(composer, table, app.cursor, area),
        Main::Picture(_) => unreachable!("the picture has a layout of its own"),
        Main::Plot(curves) => plot::place(composer, curves, area),
        Main::Page(panel) => {
            let lines = set(composer, panel, area.width);
            let area = Rect { height: framed_height(lines.len()).min(area.height), ..area };
            let reader = app.shell.layers.last().map_or(app.reader, |layer| layer.reader);
            page::place(composer, &panel.title, &lines, page::PageFocus::Scroll(reader.top), area);
            area.height
        }
    }
}

fn place_panel(composer: &mut Composer, title: &Text, lines: &[Line], area: Rect, role: Role) {
    composer.frame(area, title, role);
    composer.lines(inside(area), lines);
    if lines.len() > inside(area).height.into() {
        composer.footer(area, Text::from("▼ ") + Text::hint(&[Action::Details], "shows the rest"));
    }
}

/// Puts each panel in the first of `rooms` that holds it, and returns those that found none.
fn place_details<'a>(
    composer: &mut Composer,
    panels: &'a [Panel],
    mut rooms: [Rect; 2],
) -> Vec<&'a Panel> {
    let mut hidden = Vec::new();
    for (at, panel) in panels.iter().enumerate() {
        // Even two lines of the first are worth more than the whole of a later one.
        let lowest_part = if at == 0 { 4 } else { 6 };
        // The first two stay near the note. Later ones take the emptier side.
        if at > 1 && rooms[1].height > rooms[0].height || at == 1 && at + 1 == panels.len() {
            rooms.reverse();
        }
        let mut best: Option<(usize, Vec<Line>)> = None;
        for (number, room) in
            rooms.iter().enumerate().filter(|(_, room)| room.height > 2 && room.width > 20)
        {
            let lines = set(composer, panel, room.width);
            let fits = framed_height(lines.len()) <= room.height;
            if fits || best.is_none() && room.height >= lowest_part {
                best = Some((number, lines));
            }
            if fits {
                break;
            }
        }
        match best {
            Some((number, lines)) => {
                let area = take_top(&mut rooms[number], framed_height(lines.len()));
                place_panel(composer, &panel.title, &lines, area, Role::Frame);
            }
            None => hidden.push(panel),
        }
    }
    hidden
}
