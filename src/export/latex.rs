//! Text as LaTeX that plain pdflatex compiles, with no package.

use crate::format::printable;
use crate::typeset::to_ascii;
use crate::walkthrough::notation::{SUBSCRIPTS, SUPERSCRIPTS};
use crate::walkthrough::{Role, TIE, Table, Text};

/// Any text, for text mode. A letter that pdflatex's own fonts lack is written as its code point.
pub fn escaped(text: &str) -> String {
    let one = |character: char| match character {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{character}"),
        '\\' => "$\\backslash$".into(),
        '^' | '~' => format!("\\{character}{{}}"),
        '<' | '>' | '|' => format!("${character}$"),
        '"' => "\\texttt{\"}".into(),
        // Braces keep these from joining their neighbours in a dash or an upturned mark.
        '-' | '`' | '[' | '*' => format!("{{{character}}}"),
        '−' => "$-$".into(),
        '·' => "$\\cdot$".into(),
        '×' => "$\\times$".into(),
        'θ' => "$\\theta$".into(),
        'Δ' => "$\\Delta$".into(),
        TIE => "~".into(),
        ' '..='~' => character.to_string(),
        'À'..='ÿ' if !"ÐðÞþ÷".contains(character) => character.to_string(),
        '≈' => "$\\approx$".into(),
        'π' => "$\\pi$".into(),
        'σ' => "$\\sigma$".into(),
        '■' => "\\rule{1ex}{1ex}".into(),
        _ if SUBSCRIPTS.contains(&character) || SUPERSCRIPTS.contains(&character) => {
            format!(
                "${}{}$",
                if SUBSCRIPTS.contains(&character) { "_" } else { "" },
                to_ascii(&character.to_string())
            )
        }
        _ => match to_ascii(&character.to_string()) {
            unknown if unknown == "?" => format!("{{[U+{:04X}]}}", character as u32),
            stand_in => escaped(&stand_in),
        },
    };
    printable(text).chars().map(one).collect()
}

/// Any text, with its indexed symbols in maths mode.
pub fn inline(text: &Text) -> String {
    let span = |span: &crate::walkthrough::Span| {
        let mut characters = span.text.chars();
        let is_symbol = characters.next().is_some_and(|first| first.is_ascii_lowercase())
            && span.text.len() > 1
            && characters.all(|c| SUBSCRIPTS.contains(&c));
        if is_symbol {
            format!("${}$", math(&Text { spans: vec![span.clone()] }))
        } else {
            escaped(&span.text)
        }
    };
    text.spans.iter().map(span).collect()
}

/// A tabular does not break across pages, so a long table is cut into several.
pub const ROWS_ON_A_PAGE: usize = 40;

pub fn table(table: &Table) -> String {
    let columns = table.rows.iter().map(Vec::len).max().unwrap_or(1);
    let alignment: String = (0..columns)
        .map(
            |column| {
                if table.numbers_from.is_some_and(|first| column >= first) { 'r' } else { 'l' }
            },
        )
        .collect();
    let row =
        |cells: &Vec<Text>| cells.iter().map(inline).collect::<Vec<_>>().join(" & ") + " \\\\\n";
    let head =
        if table.header.is_empty() { String::new() } else { row(&table.header) + "\\hline\n" };
    let part = |rows: &[Vec<Text>]| {
        format!(
            "\\noindent\\begin{{tabular}}{{{alignment}}}\n{head}{}\\end{{tabular}}",
            rows.iter().map(row).collect::<String>()
        )
    };
    table.rows.chunks(ROWS_ON_A_PAGE).map(part).collect::<Vec<_>>().join("\n\n")
}

/// A sum, for maths mode. Desired symbols are bold.
pub fn math(text: &Text) -> String {
    let span = |span: &crate::walkthrough::Span| {
        let index: String = span
            .text
            .chars()
            .filter_map(|c| SUBSCRIPTS.iter().position(|&digit| digit == c))
            .map(|digit| digit.to_string())
            .collect();
        let rest: String = span
            .text
            .chars()
            .filter(|c| !SUBSCRIPTS.contains(c) && *c != TIE)
            .map(|c| if c == '−' { '-' } else { c })
            .collect();
        let base = if span.role == Role::Desired { format!("\\mathbf{{{rest}}}") } else { rest };
        if index.is_empty() { base } else { format!("{base}_{{{index}}}") }
    };
    text.spans.iter().map(span).collect()
}
