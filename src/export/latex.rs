//! Text as LaTeX that plain pdflatex compiles, with no package.

use crate::format::printable;
use crate::walkthrough::notation::SUBSCRIPTS;
use crate::walkthrough::{Role, TIE, Text};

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
        _ => format!("{{[U+{:04X}]}}", character as u32),
    };
    printable(text).chars().map(one).collect()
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
