//! The main figure of a scene, of whatever kind.

use ratatui::layout::Rect;

use super::composer::Composer;
use super::room::{Fit, NARROWEST};
use super::{form, grid, page, panel, plot};
use crate::app::scene::Main;
use crate::app::ui::App;

/// For prose, the settings and plots, which can be set to any width.
const USUAL_WIDTH: u16 = 64;

pub fn fit(composer: &mut Composer, app: &App, main: &Main, area: Rect) -> Fit {
    let (needed, title) = match main {
        Main::Grid(table) => return grid::fit(composer, table, app.cursor, area),
        Main::Page(panel) => (page::natural_width(composer, panel), composer.width(&panel.title)),
        Main::Plot(plot) => (0, composer.width(&plot.title)),
        Main::Form | Main::Picture(_) => (0, 0),
    };
    let least = needed.max(title.saturating_add(4)).max(NARROWEST).min(area.width);
    Fit { width: least.max(USUAL_WIDTH).min(area.width), least, wraps: needed > area.width }
}

/// The height that it would take of `area`.
pub fn height(composer: &mut Composer, app: &App, main: &Main, area: Rect) -> u16 {
    if matches!(main, Main::Grid(grid) if grid.rows > area.height.into()) {
        return area.height;
    }
    let start = composer.checkpoint();
    let height = place(composer, app, main, area);
    composer.undo(start);
    height
}

/// Returns the height that it took.
pub fn place(composer: &mut Composer, app: &App, main: &Main, area: Rect) -> u16 {
    match main {
        Main::Form => form::place(composer, app, area),
        Main::Grid(table) => grid::place(composer, table, app.cursor, area),
        Main::Picture(_) => unreachable!("the picture has a layout of its own"),
        Main::Plot(curves) => plot::place(composer, curves, area),
        Main::Page(panel) => {
            let set = panel::set(composer, panel, area.width);
            let area = Rect { height: set.height().min(area.height), ..area };
            let reader = app.shell.layers.last().map_or(app.reader, |layer| layer.reader);
            page::place(
                composer,
                &set.title,
                &set.lines,
                page::PageFocus::Scroll(reader.top),
                area,
            );
            area.height
        }
    }
}
