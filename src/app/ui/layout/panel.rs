//! A panel in its frame.

use ratatui::layout::Rect;

use super::composer::{Composer, inside};
use crate::app::keys::Action;
use crate::app::scene::typeset::Line;
use crate::app::scene::{Panel, Role, Text};

pub struct TypesetPanel {
    /// Empty if it is too long for the frame's edge, and so begins the lines.
    pub title: Text,
    pub lines: Vec<Line>,
}

pub fn framed_height(lines: usize) -> u16 {
    lines.saturating_add(2).min(u16::MAX.into()) as u16
}

/// `panel`, for a frame of this `width`.
pub fn set(composer: &mut Composer, panel: &Panel, width: u16) -> TypesetPanel {
    let room = width.saturating_sub(4);
    let lines = composer.setter.blocks(&panel.blocks, room.into());
    if composer.width(&panel.title) <= room {
        return TypesetPanel { title: panel.title.clone(), lines };
    }
    let title = panel.title.clone().with_default_role(Role::Strong);
    let title = composer.setter.wrapped(&title, room.into());
    TypesetPanel { title: Text::default(), lines: [title, lines].concat() }
}

impl TypesetPanel {
    pub fn height(&self) -> u16 {
        framed_height(self.lines.len())
    }

    pub fn place(&self, composer: &mut Composer, area: Rect, role: Role) {
        self.place_through(composer, 0, area, role);
    }

    /// Scrolled just far enough to show the line `last`.
    pub fn place_through(&self, composer: &mut Composer, last: usize, area: Rect, role: Role) {
        let room = usize::from(inside(area).height);
        let top = (last + 1).saturating_sub(room).min(self.lines.len());
        composer.frame(area, &self.title, role);
        composer.lines(inside(area), &self.lines[top..]);
        if self.lines.len() > room {
            let hint = Text::hint(&[Action::Details], "shows the rest");
            composer.footer(area, Text::from("▼ ") + hint);
        }
    }
}
