//! A whole deck for beamer. Each slide is planned to fit, and TeX scales down any that still does not.

use super::elements::{plot_support, set};
use super::fit::{FOOTNOTE, NORMAL, Room, SMALL};
use super::inline::inline;
use super::table::Slab;
use crate::app::print::document::{Document, Element, Leaf, Level};
use crate::app::print::tabular::Tabular;
use crate::app::scene::typeset::to_ascii;
use crate::app::scene::{Role, Text};

const PREAMBLE: &str = r"\documentclass[10pt, aspectratio=169, usepdftitle=false]{beamer}
\usefonttheme[onlymath]{serif}
\setbeamersize{text margin left=5mm, text margin right=5mm}
\setbeamerfont{frametitle}{size=\large}
\setbeamertemplate{navigation symbols}{}
\setbeamertemplate{footline}{\hspace{5mm}\insertsectionhead\hfill\insertframenumber\hspace{5mm}\vspace{2mm}}
\setlength{\fboxsep}{1pt}
\renewenvironment{center}{\par\centering}{\par}
% \fitted{share of the width}{content}, scaled down if it is taller than a slide.
\newsavebox{\content}
\newcommand{\fitted}[2]{%
  \sbox{\content}{\begin{minipage}[b]{#1\textwidth}\raggedright\parskip=0.5em #2\end{minipage}}%
  \begin{minipage}[c]{#1\textwidth}\centering
    \ifdim\dimexpr\ht\content+\dp\content\relax>0.8\textheight
      \resizebox*{!}{0.8\textheight}{\usebox{\content}}\else\usebox{\content}\fi
  \end{minipage}}
\newcommand{\oneline}[1]{\resizebox{\ifdim\width>14.5cm 14.5cm\else\width\fi}{!}{#1}}
";
const END: &str = "\\end{document}\n";
const WHOLE: Room =
    Room { width: 42.0, lines: 13, sizes: &[NORMAL, SMALL, FOOTNOTE], is_filled: false };
/// The figure's share of a slide, and the narration's.
const SHARES: [f32; 2] = [0.67, 0.3];
const BESIDE: Room = Room { width: 28.4, lines: 24, sizes: &[FOOTNOTE], is_filled: true };
/// Up to here a figure is scaled down, and beyond it goes on to the next slide.
const MOST_LINES: usize = 26;

pub fn deck(document: Document) -> String {
    let preface =
        sources(document.preface.into_iter().flat_map(|element| set(element, WHOLE, false)));
    let title = inline(&document.title);
    let cover = frame(
        "",
        &fitted(0.9, &format!("{{\\LARGE\\usebeamercolor[fg]{{title}}{title}\\par}}\n{preface}")),
    );
    let body: String = document.leaves.into_iter().map(frames).collect();
    format!("{PREAMBLE}{}\\begin{{document}}\n{cover}{body}{END}", plot_support(&body))
}

/// A slide for each part of `table`, on which it builds up a row at a time.
pub fn deck_of_table(mut table: Tabular) -> impl Iterator<Item = String> {
    let title = inline(&std::mem::take(&mut table.title));
    let slides = set(Element::Table(table), WHOLE, true)
        .map(move |slab| frame(&title, &fitted(1.0, &slab.source)));
    std::iter::once(format!("{PREAMBLE}\\begin{{document}}\n"))
        .chain(slides)
        .chain([END.to_owned()])
}

fn sources(slabs: impl Iterator<Item = Slab>) -> String {
    slabs.map(|slab| slab.source).collect()
}

fn fitted(share: f32, content: &str) -> String {
    format!("\\fitted{{{share}}}{{%\n{}}}", content.trim_end())
}

/// A title that is too long for one line is scaled down too.
fn frame(title: &str, content: &str) -> String {
    let title = match title {
        "" => String::new(),
        _ => format!("\\frametitle{{\\oneline{{{title}}}}}\n"),
    };
    format!("\\begin{{frame}}\n{title}\\centering{content}\n\\end{{frame}}\n\n")
}

/// As many slabs to a slide as it holds.
fn packed(slabs: impl Iterator<Item = Slab>, most: usize) -> Vec<String> {
    let mut slides: Vec<Slab> = Vec::new();
    for slab in slabs {
        match slides.last_mut().filter(|last| last.height + slab.height <= most || last.height <= 2)
        {
            Some(last) => {
                last.source += &slab.source;
                last.height += slab.height;
            }
            None => slides.push(slab),
        }
    }
    slides.into_iter().map(|slide| slide.source).collect()
}

fn frames(leaf: Leaf) -> String {
    let is_empty = leaf.words.is_empty() && leaf.figure.is_empty();
    if leaf.level == Level::Section && is_empty {
        // A PDF's bookmarks hold no formulas.
        return format!("\\section{{{}}}\n\n", inline(&to_ascii(&leaf.title.to_string()).into()));
    }
    let title = inline(&leaf.title);
    let all = |elements: Vec<Element>, room, builds_up| {
        elements.into_iter().flat_map(move |element| set(element, room, builds_up))
    };
    let has_figure = !leaf.figure.is_empty();
    let has_words = !leaf.words.is_empty();
    let is_grid = matches!(&leaf.figure[..], [Element::Table(table)] if table.is_ruled());
    let room = if is_grid { BESIDE } else { Room { sizes: WHOLE.sizes, ..BESIDE } };
    let narration = if has_figure { Room { width: 13.5, ..BESIDE } } else { WHOLE };
    let mut words = sources(all(leaf.words, Room { is_filled: false, ..narration }, false));
    if let Some(answer) = leaf.answer {
        words += &format!(
            "\\uncover<2->{{{}}}",
            inline(&(Text::styled("Answer. ", Role::Strong) + answer))
        );
    }
    let beside = |figure: String| {
        if !has_words {
            return frame(&title, &fitted(SHARES[0], &figure));
        }
        frame(
            &title,
            &format!(
                "{}\\hfill\n{}",
                fitted(SHARES[0], &figure),
                fitted(SHARES[1], &format!("\\small\n{words}"))
            ),
        )
    };
    let alone = |content: String| frame(&title, &fitted(1.0, &content));
    let first: String = match has_figure {
        true => packed(all(leaf.figure, room, leaf.builds_up), MOST_LINES)
            .into_iter()
            .map(beside)
            .collect(),
        false => alone(words.clone()),
    };
    let details = leaf
        .details
        .into_iter()
        .flat_map(|detail| packed(all(detail, WHOLE, false), WHOLE.lines + 5));
    details.map(alone).fold(first, |written, slide| written + &slide)
}
