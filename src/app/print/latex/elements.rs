//! The elements of a document, for an article and a deck alike.

use super::fit::PageArea;
use super::inline::{inline, typed, width};
use super::picture::{PICTURE_HEIGHT, parties};
use super::plot::picture;
use super::table::{TexBox, tex_boxes};
use crate::app::print::characters::STAND_INS;
use crate::app::print::document::{PrintBlock, Reveal};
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

pub fn set(
    element: PrintBlock,
    area: PageArea,
    reveal: Reveal,
) -> Box<dyn Iterator<Item = TexBox>> {
    let lines = |text: &Text| 1 + (width(text) / area.width) as usize;
    let (source, height) = match element {
        PrintBlock::Table(table) => {
            let centred = |tex_box: TexBox| TexBox {
                source: format!("\\begin{{center}}\n{}\\end{{center}}\n\n", tex_box.source),
                ..tex_box
            };
            return Box::new(tex_boxes(table, area, reveal).map(centred));
        }
        PrintBlock::Paragraph(text) => (format!(r"\noindent {}", inline(&text)), lines(&text)),
        PrintBlock::Indented(depth, text) => {
            let source =
                format!(r"{{\leftskip={depth}.5em\parskip=0pt\noindent {}\par}}", inline(&text));
            (source, lines(&text))
        }
        PrintBlock::Heading(text) => {
            let height = lines(&text);
            (
                format!(
                    r"\smallskip\noindent {}\par\nopagebreak",
                    inline(&text.with_default_role(Role::Strong))
                ),
                height,
            )
        }
        PrintBlock::Plot(plot) => {
            (format!("\\plot{{\\begin{{center}}\n{}\\end{{center}}}}", picture(&plot)), PLOT_HEIGHT)
        }
        PrintBlock::Picture(picture) => (parties(&picture), PICTURE_HEIGHT),
        PrintBlock::Command(command) => {
            (format!(r"{{\small\noindent {}\par}}", typed(&command)), 2)
        }
        PrintBlock::WritingSpace(lines) => {
            (format!(r"\nopagebreak\noindent\rule{{0pt}}{{{lines}\baselineskip}}"), lines)
        }
    };
    Box::new(std::iter::once(TexBox { source: source + "\n\n", height }))
}

/// LaTeX for a document of which nothing is known, so each piece brings what it needs.
pub fn fragment(elements: Vec<PrintBlock>) -> impl Iterator<Item = String> {
    let piece = |tex_box: TexBox| {
        let used = STAND_INS.iter().filter(|(command, _)| tex_box.source.contains(command));
        let provided: String = used
            .map(|(command, stand_in)| format!("\\providecommand{{{command}}}{stand_in}\n"))
            .collect();
        if provided.is_empty() {
            tex_box.source
        } else {
            format!("\\begingroup\n{provided}{}\\endgroup\n\n", tex_box.source)
        }
    };
    elements
        .into_iter()
        .flat_map(|element| set(element, PageArea::ANY_ARTICLE, Reveal::AtOnce))
        .map(piece)
}
