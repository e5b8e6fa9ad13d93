//! A whole article, with only the packages that every LaTeX has.

use super::elements::{plot_support, set};
use super::fit::{FOOTNOTE, PageArea, SMALL};
use super::inline::inline;
use crate::app::print::document::{Document, Level, PrintBlock, Reveal, Section};

/// The type area suits both A4 and letter paper.
const PREAMBLE: &str = r"\documentclass[10pt]{article}
\usepackage[width=16.5cm, height=24cm, centering]{geometry}
\usepackage{amsmath, amssymb}
\setlength{\parskip}{0.3em}
\setlength{\fboxsep}{1pt}
\renewenvironment{center}{\par\addvspace{0.4em}\centering}{\par\addvspace{0.6em}}
\makeatletter
\renewcommand{\section}{\@startsection{section}{1}{0pt}{-2.2ex plus -.5ex}{.1ex}{\large\bfseries}}
\renewcommand{\subsection}{\@startsection{subsection}{2}{0pt}{-1ex plus -.3ex}{.1ex}{\bfseries}}
\makeatother
\raggedbottom
";
const ROOM: PageArea =
    PageArea { width: 46.0, lines: 36, sizes: &[SMALL, FOOTNOTE], is_filled: false };
/// A leaf with room to write in is kept on one page, if it has no more lines than this.
const MOST_KEPT_TOGETHER: usize = 44;

pub fn article(document: Document) -> String {
    let preface =
        document.preface.into_iter().flat_map(|element| set(element, ROOM, Reveal::AtOnce));
    let body: String = preface
        .map(|tex_box| tex_box.source)
        .chain(document.sections.into_iter().map(section))
        .collect();
    format!(
        "{PREAMBLE}{}\\begin{{document}}\n\\raggedright\n{{\\LARGE {}\\par}}\\medskip\n\n{body}\\end{{document}}\n",
        plot_support(&body),
        inline(&document.title)
    )
}

fn section(section: Section) -> String {
    let command = match section.level {
        Level::Part => "section",
        Level::Step | Level::Aside => "subsection",
    };
    let page = if section.starts_page { "\\clearpage" } else { "" };
    let heading = (!section.title.is_empty())
        .then(|| format!("{page}\\{command}*{{{}}}\n", inline(&section.title)));
    let elements: Vec<_> = section.into_elements().collect();
    let is_exercise = elements
        .iter()
        .any(|element| matches!(element, PrintBlock::WritingSpace(_) | PrintBlock::Command(_)));
    let tex_boxes: Vec<_> =
        elements.into_iter().flat_map(|element| set(element, ROOM, Reveal::AtOnce)).collect();
    let height: usize = tex_boxes.iter().map(|tex_box| tex_box.height).sum();
    let whole = tex_boxes
        .into_iter()
        .fold(heading.unwrap_or_default(), |written, tex_box| written + &tex_box.source);
    if is_exercise && height <= MOST_KEPT_TOGETHER {
        format!(
            "\\par\\medskip\\begin{{minipage}}{{\\linewidth}}\\raggedright\\parskip=0.4em\n{whole}\\end{{minipage}}\n\n"
        )
    } else {
        whole
    }
}
