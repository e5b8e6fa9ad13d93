//! What is being typed, with the place of its caret. No blank is dropped, as the caret may be on it.

use ratatui::layout::{Position, Rect};
use tui_input::Input;

use super::composer::Composer;
use crate::app::scene::Text;
use crate::app::scene::typeset::{Line, pad, width_of};

pub struct TypedLine {
    /// Ends in a blank for the caret, if that is at the end.
    glyphs: Line,
    /// The glyph that the caret is on.
    caret: usize,
}

impl TypedLine {
    pub fn new(composer: &mut Composer, lead: &Text, input: &Input) -> Self {
        let mut characters = input.value().chars();
        let before: String = characters.by_ref().take(input.cursor()).collect();
        let after = if characters.as_str().is_empty() { " " } else { characters.as_str() };
        let mut glyphs = composer.setter.line(&(lead.clone() + before));
        let caret = glyphs.len();
        glyphs.extend(composer.setter.line(&after.to_owned().into()));
        Self { glyphs, caret }
    }

    /// In lines of `width`, all but the first indented, and where the caret is in them.
    pub fn folded(&self, width: usize, indent: usize) -> (Vec<Line>, Position) {
        let mut lines = Vec::new();
        let mut line = Line::new();
        let mut caret = Position::ORIGIN;
        for (at, &glyph) in self.glyphs.iter().enumerate() {
            if width_of(&line) + usize::from(glyph.width) > width {
                lines.push(std::mem::take(&mut line));
                pad(&mut line, indent);
            }
            if at == self.caret {
                caret = Position::new(width_of(&line) as u16, lines.len() as u16);
            }
            line.push(glyph);
        }
        lines.push(line);
        (lines, caret)
    }

    /// Draws the line that holds the caret, and returns the width that it took.
    pub fn place_on_one_line(&self, composer: &mut Composer, area: Rect) -> u16 {
        let (lines, caret) = self.folded(area.width.into(), 0);
        let line = &lines[usize::from(caret.y)];
        composer.line(area, line);
        composer.caret(area, caret.x);
        width_of(line) as u16
    }
}
