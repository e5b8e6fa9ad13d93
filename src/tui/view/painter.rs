//! Puts typeset lines and frames into the buffer, and remembers what can be clicked.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::Style;
use ratatui::widgets::{Block, BorderType, Widget};

use super::{Geometry, Hit};
use crate::tui::Look;
use crate::typeset::{Glyph, Line, Typesetter, ascii_for, width_of};
use crate::walkthrough::{Role, TIE, Text};

pub struct Painter<'a> {
    pub buffer: &'a mut Buffer,
    pub look: Look,
    pub setter: Typesetter,
    pub geometry: Geometry,
}

/// One column in from either side.
pub fn inset(area: Rect) -> Rect {
    area.inner(Margin::new(1, 0))
}

/// The room for text inside a frame.
pub fn inside(frame: Rect) -> Rect {
    frame.inner(Margin::new(2, 1))
}

/// What is left of a line once `used` columns of it are taken.
pub fn after(area: Rect, used: u16) -> Rect {
    Rect { x: area.x + used.min(area.width), width: area.width.saturating_sub(used), ..area }
}

pub fn row_of(area: Rect, row: usize) -> Rect {
    Rect { y: area.y.saturating_add(row as u16), height: 1, ..area }.intersection(area)
}

impl<'a> Painter<'a> {
    pub fn new(buffer: &'a mut Buffer, look: Look) -> Self {
        Self { buffer, look, setter: Typesetter::new(look.ascii), geometry: Geometry::default() }
    }

    pub fn finish(self) -> Geometry {
        if self.look.ascii {
            // Frames and plots are ratatui's, and do not pass through the typesetter.
            for cell in self.buffer.content.iter_mut().filter(|cell| !cell.symbol().is_ascii()) {
                cell.set_char(cell.symbol().chars().next().map_or(' ', ascii_for));
            }
        }
        self.geometry
    }

    pub fn hit(&mut self, area: Rect, hit: Hit) {
        self.geometry.hits.push((area, hit));
    }

    /// Underlined, not reversed: a terminal's cursor would reverse it back, and vanish.
    pub fn caret(&mut self, line: Rect, column: u16) {
        let position = Position::new(line.x + column, line.y);
        if line.contains(position) {
            self.buffer[position].set_style(self.look.style(Role::Current).underlined());
            self.geometry.caret = Some(position);
        }
    }

    /// Draws a line, with `extra` laid over each glyph's own style. `on_link` says what a click on a link does.
    pub fn styled_line(
        &mut self,
        area: Rect,
        line: &[Glyph],
        extra: impl Fn(&Self, Glyph) -> Style,
        on_link: impl Fn(crate::walkthrough::Link) -> Hit,
    ) {
        let (mut x, mut previous) = (area.x, None);
        for &glyph in line.iter().filter(|_| !area.is_empty()) {
            let width = u16::from(glyph.width);
            if x + width > area.right() {
                break;
            }
            if width == 0 {
                self.combine(x.saturating_sub(1).max(area.x), area.y, glyph.character);
                continue;
            }
            let style = self.look.style(glyph.role).patch(extra(self, glyph));
            let cell = &mut self.buffer[(x, area.y)];
            cell.reset();
            if style != Style::new() || !matches!(glyph.character, ' ' | TIE) {
                cell.set_char(if glyph.character == TIE { ' ' } else { glyph.character })
                    .set_style(style);
            }
            match (glyph.link, self.geometry.hits.last_mut()) {
                (Some(_), Some((stretch, _))) if glyph.link == previous => stretch.width += width,
                (Some(id), _) => {
                    self.hit(Rect::new(x, area.y, width, 1), on_link(self.setter.link(id)))
                }
                (None, _) => {}
            }
            (x, previous) = (x + width, glyph.link);
        }
    }

    /// Adds an accent to the letter before it. Joiners and selectors, which terminals disagree on, are left out.
    fn combine(&mut self, x: u16, y: u16, mark: char) {
        if !matches!(mark, '\u{200b}'..='\u{200d}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}') {
            let cell = &mut self.buffer[(x, y)];
            cell.set_symbol(&format!("{}{mark}", cell.symbol()));
        }
    }

    pub fn line(&mut self, area: Rect, line: &[Glyph]) {
        self.styled_line(area, line, |_, _| Style::new(), Hit::Link);
    }

    pub fn lines(&mut self, area: Rect, lines: &[Line]) {
        for (row, line) in lines.iter().take(area.height.into()).enumerate() {
            self.line(row_of(area, row), line);
        }
    }

    /// Text on one line, ending in `…` if it is too long. Returns the width it took.
    pub fn label(&mut self, area: Rect, text: &Text) -> u16 {
        let mut line = self.setter.line(text);
        if width_of(&line) > area.width.into() {
            let dots = self.setter.line(&"…".into());
            line.truncate(area.width.into());
            while width_of(&line) + dots.len() > area.width.into() && line.pop().is_some() {}
            line.extend(dots);
        }
        self.line(area, &line);
        width_of(&line) as u16
    }

    pub fn width(&mut self, text: &Text) -> u16 {
        width_of(&self.setter.line(text)).min(u16::MAX.into()) as u16
    }

    pub fn label_right(&mut self, area: Rect, text: &Text) -> u16 {
        let width = self.width(text).min(area.width);
        self.label(Rect { x: area.right() - width, width, ..area }, text)
    }

    pub fn frame(&mut self, area: Rect, title: &Text, role: Role) {
        let border = self.look.style(role).not_bold();
        Block::bordered()
            .border_type(BorderType::Rounded)
            .border_style(border)
            .render(area, self.buffer);
        self.label(
            row_of(inset(area), 0),
            &(Text::from(" ") + title.clone().tinted(Role::Strong) + " "),
        );
    }

    /// A remark in the bottom edge of a frame.
    pub fn footer(&mut self, frame: Rect, text: Text) {
        self.label_right(
            row_of(inset(frame), usize::from(frame.height.saturating_sub(1))),
            &(Text::from(" ") + text + " "),
        );
    }
}
