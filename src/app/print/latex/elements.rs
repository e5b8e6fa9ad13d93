//! The elements of a document, for an article and a deck alike.

use super::fit::Room;
use super::inline::{inline, typed, width};
use super::plot::picture;
use super::table::{Slab, slabs};
use crate::app::print::characters::STAND_INS;
use crate::app::print::document::Element;
use crate::app::scene::{Role, Text};

/// A document has its plots drawn where pgfplots is installed. Their values are printed in any case.
const PLOTS: &str = r"\IfFileExists{pgfplots.sty}
  {\usepackage{pgfplots}\pgfplotsset{compat=1.9}\let\plot\relax}
  {\newcommand{\plot}[1]{}}
";
const PLOT_HEIGHT: usize = 14;

/// What a document's preamble needs for `body`.
pub fn plot_support(body: &str) -> &'static str {
    if body.contains(r"\plot{") { PLOTS } else { "" }
}

pub fn set(element: Element, room: Room, builds_up: bool) -> Box<dyn Iterator<Item = Slab>> {
    let lines = |text: &Text| 1 + (width(text) / room.width) as usize;
    let (source, height) = match element {
        Element::Table(table) => {
            let centred = |slab: Slab| Slab {
                source: format!("\\begin{{center}}\n{}\\end{{center}}\n\n", slab.source),
                ..slab
            };
            return Box::new(slabs(table, room, builds_up).map(centred));
        }
        Element::Paragraph(text) => (format!(r"\noindent {}", inline(&text)), lines(&text)),
        Element::Indented(depth, text) => {
            let source =
                format!(r"{{\leftskip={depth}.5em\parskip=0pt\noindent {}\par}}", inline(&text));
            (source, lines(&text))
        }
        Element::Heading(text) => {
            let height = lines(&text);
            (
                format!(
                    r"\smallskip\noindent {}\par\nopagebreak",
                    inline(&text.with_default_role(Role::Strong))
                ),
                height,
            )
        }
        Element::Plot(plot) => {
            (format!("\\plot{{\\begin{{center}}\n{}\\end{{center}}}}", picture(&plot)), PLOT_HEIGHT)
        }
        Element::Command(command) => (format!(r"{{\small\noindent {}\par}}", typed(&command)), 2),
        Element::Room(lines) => {
            (format!(r"\nopagebreak\noindent\rule{{0pt}}{{{lines}\baselineskip}}"), lines)
        }
    };
    Box::new(std::iter::once(Slab { source: source + "\n\n", height }))
}

/// For a document of which nothing is known, so each piece brings what it needs.
pub fn fragment(elements: Vec<Element>) -> impl Iterator<Item = String> {
    let piece = |slab: Slab| {
        let used = STAND_INS.iter().filter(|(command, _)| slab.source.contains(command));
        let provided: String = used
            .map(|(command, stand_in)| format!("\\providecommand{{{command}}}{stand_in}\n"))
            .collect();
        if provided.is_empty() {
            slab.source
        } else {
            format!("\\begingroup\n{provided}{}\\endgroup\n\n", slab.source)
        }
    };
    elements.into_iter().flat_map(|element| set(element, Room::ANY_ARTICLE, false)).map(piece)
}
