//! A whole deck for beamer. Each slide is planned to fit, and TeX scales down any that still does not.

use super::elements::{plot_support, set};
use super::fit::{FOOTNOTE, NORMAL, PageArea, SMALL};
use super::inline::inline;
use super::table::TexBox;
use crate::app::print::document::{Document, Level, PrintBlock, Reveal, Section};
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
const WHOLE: PageArea =
    PageArea { width: 42.0, lines: 13, sizes: &[NORMAL, SMALL, FOOTNOTE], is_filled: false };
/// The figure's share of a slide, and the narration's.
const SHARES: [f32; 2] = [0.67, 0.3];
const BESIDE: PageArea = PageArea { width: 28.4, lines: 24, sizes: &[FOOTNOTE], is_filled: true };
/// Up to here a figure is scaled down, and beyond it goes on to the next slide.
const MOST_LINES: usize = 26;

pub fn deck(document: Document) -> String {
    let preface = sources(
        document.preface.into_iter().flat_map(|element| set(element, WHOLE, Reveal::AtOnce)),
    );
    let title = inline(&document.title);
    let cover = frame(
        "",
        &fitted(0.9, &format!("{{\\LARGE\\usebeamercolor[fg]{{title}}{title}\\par}}\n{preface}")),
    );
    let body: String = document.sections.into_iter().map(frames).collect();
    format!("{PREAMBLE}{}\\begin{{document}}\n{cover}{body}{END}", plot_support(&body))
}

/// A slide for each part of `table`, on which it builds up a row at a time.
pub fn deck_of_table(mut table: Tabular) -> impl Iterator<Item = String> {
    let title = inline(&std::mem::take(&mut table.title));
    let slides = set(PrintBlock::Table(table), WHOLE, Reveal::RowByRow)
        .map(move |tex_box| frame(&title, &fitted(1.0, &tex_box.source)));
    std::iter::once(format!("{PREAMBLE}\\begin{{document}}\n"))
        .chain(slides)
        .chain([END.to_owned()])
}

fn sources(tex_boxes: impl Iterator<Item = TexBox>) -> String {
    tex_boxes.map(|tex_box| tex_box.source).collect()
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

/// Puts as many boxes on each slide as it holds.
fn packed(tex_boxes: impl Iterator<Item = TexBox>, most: usize) -> Vec<String> {
    let mut slides: Vec<TexBox> = Vec::new();
    for tex_box in tex_boxes {
        match slides
            .last_mut()
            .filter(|last| last.height + tex_box.height <= most || last.height <= 2)
        {
            Some(last) => {
                last.source += &tex_box.source;
                last.height += tex_box.height;
            }
            None => slides.push(tex_box),
        }
    }
    slides.into_iter().map(|slide| slide.source).collect()
}

fn frames(section: Section) -> String {
    let is_empty = section.words.is_empty() && section.figure.is_empty();
    if section.level == Level::Part && is_empty {
        // A PDF's bookmarks hold no formulas.
        return format!(
            "\\section{{{}}}\n\n",
            inline(&to_ascii(&section.title.to_string()).into())
        );
    }
    let title = inline(&section.title);
    let all = |elements: Vec<PrintBlock>, area, reveal| {
        elements.into_iter().flat_map(move |element| set(element, area, reveal))
    };
    let has_figure = !section.figure.is_empty();
    let has_words = !section.words.is_empty();
    let is_grid = matches!(&section.figure[..], [PrintBlock::Table(table)] if table.is_ruled());
    let area = if is_grid { BESIDE } else { PageArea { sizes: WHOLE.sizes, ..BESIDE } };
    let narration = if has_figure { PageArea { width: 13.5, ..BESIDE } } else { WHOLE };
    let mut words =
        sources(all(section.words, PageArea { is_filled: false, ..narration }, Reveal::AtOnce));
    if let Some(answer) = section.answer {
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
        true => packed(all(section.figure, area, section.reveal), MOST_LINES)
            .into_iter()
            .map(beside)
            .collect(),
        false => alone(words.clone()),
    };
    let details = section
        .details
        .into_iter()
        .flat_map(|detail| packed(all(detail, WHOLE, Reveal::AtOnce), WHOLE.lines + 5));
    details.map(alone).fold(first, |written, slide| written + &slide)
}
