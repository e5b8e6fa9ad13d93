//! Text as LaTeX that plain pdflatex compiles, with no package.

use unicode_normalization::UnicodeNormalization;

use crate::format::printable;
use crate::scene::notation::{SUBSCRIPTS, SUPERSCRIPTS};
use crate::scene::typeset::to_ascii;
use crate::scene::{Role, TIE, Table, Text};

/// What maths mode has, and text mode lacks or takes from a font that may be a bitmap.
#[rustfmt::skip]
const MATHS: &[(char, &str)] = &[
    ('\\', r"\backslash"), ('<', "<"), ('>', ">"), ('|', "|"), ('−', "-"), ('·', r"\cdot"), ('⋅', r"\cdot"),
    ('×', r"\times"), ('÷', r"\div"), ('±', r"\pm"), ('⊕', r"\oplus"), ('∖', r"\setminus"), ('≈', r"\approx"),
    ('≠', r"\neq"), ('≤', r"\leq"), ('≥', r"\geq"), ('≡', r"\equiv"), ('∈', r"\in"), ('∞', r"\infty"),
    ('√', r"\surd"), ('∑', r"\sum"), ('∂', r"\partial"), ('∆', r"\Delta"), ('ℓ', r"\ell"), ('′', "'"), ('″', "''"),
    ('→', r"\rightarrow"), ('←', r"\leftarrow"), ('↑', r"\uparrow"), ('↓', r"\downarrow"),
    ('⁺', "^+"), ('⁻', "^-"), ('₊', "_+"), ('₋', "_-"),
    ('α', r"\alpha"), ('β', r"\beta"), ('γ', r"\gamma"), ('δ', r"\delta"), ('ε', r"\varepsilon"), ('ζ', r"\zeta"),
    ('η', r"\eta"), ('θ', r"\theta"), ('ι', r"\iota"), ('κ', r"\kappa"), ('λ', r"\lambda"), ('μ', r"\mu"),
    ('ν', r"\nu"), ('ξ', r"\xi"), ('ο', "o"), ('π', r"\pi"), ('ρ', r"\rho"), ('ς', r"\varsigma"), ('σ', r"\sigma"),
    ('τ', r"\tau"), ('υ', r"\upsilon"), ('φ', r"\varphi"), ('χ', r"\chi"), ('ψ', r"\psi"), ('ω', r"\omega"),
    ('Γ', r"\Gamma"), ('Δ', r"\Delta"), ('Θ', r"\Theta"), ('Λ', r"\Lambda"), ('Ξ', r"\Xi"), ('Π', r"\Pi"),
    ('Σ', r"\Sigma"), ('Υ', r"\Upsilon"), ('Φ', r"\Phi"), ('Ψ', r"\Psi"), ('Ω', r"\Omega"),
];
/// The Greek capitals that TeX writes as Latin ones, and those.
const GREEK_LIKE_LATIN: (&str, &str) = ("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX");
/// LaTeX has these only in the font encoding T1, which needs no package but is not the default.
const ONLY_IN_T1: &str = "«»‹›‚„ÐðÞþĄąĐđĘęĮįŊŋŲų";
/// The part of Latin Extended-A that LaTeX does not know.
const UNKNOWN_LATIN: &str = "ĦħĸĿŀŉŦŧſ";
/// What it knows beyond that block.
const ALSO_KNOWN: &str = "ƒȘșȚț†‡•…‰€₡₤₦₩₫₱℃№™";

/// Any text, for text mode. A character that pdflatex's own fonts lack is written as its code point.
pub fn escaped(text: &str) -> String {
    // macOS writes an accent apart from its letter, which pdflatex does not read.
    printable(text).nfc().map(escaped_character).collect()
}

fn escaped_character(character: char) -> String {
    if let Some((_, command)) = MATHS.iter().find(|&&(own, _)| own == character) {
        return format!("${command}$");
    }
    let (greek, latin) = GREEK_LIKE_LATIN;
    if let Some((_, letter)) = greek.chars().zip(latin.chars()).find(|&(own, _)| own == character) {
        return letter.to_string();
    }
    let stand_in = || to_ascii(&character.to_string());
    match character {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{character}"),
        '^' | '~' => format!("\\{character}{{}}"),
        '"' => "\\texttt{\"}".into(),
        // Braces keep these from joining their neighbours in a dash or an upturned mark.
        '-' | '`' | '[' | '*' | '‐'..='—' | '‘' | '’' | '“' | '”' => {
            format!("{{{character}}}")
        }
        TIE => "~".into(),
        '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{feff}' => String::new(),
        '■' => "\\rule{1ex}{1ex}".into(),
        _ if character != ' ' && character.is_whitespace() => "\\,".into(),
        _ if SUBSCRIPTS.contains(&character) => format!("$_{}$", stand_in()),
        _ if SUPERSCRIPTS.contains(&character) => format!("${}$", stand_in()),
        _ if ONLY_IN_T1.contains(character) => {
            format!("{{\\fontencoding{{T1}}\\selectfont {character}}}")
        }
        ' '..='ſ' if !UNKNOWN_LATIN.contains(character) => character.to_string(),
        _ if ALSO_KNOWN.contains(character) => character.to_string(),
        _ => match stand_in() {
            unknown if unknown == "?" => format!("{{[U+{:04X}]}}", character as u32),
            known => escaped(&known),
        },
    }
}

/// Any text, with its indexed symbols in maths mode.
pub fn inline(text: &Text) -> String {
    let span = |span: &crate::scene::Span| {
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
    let span = |span: &crate::scene::Span| {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_character_of_latin_1_or_of_windows_1252_is_a_code_point() {
        let others = "€‚ƒ„…†‡‰Š‹ŒŽ‘’“”•–—™š›œžŸ";
        for character in (' '..='~').chain('\u{a0}'..='ÿ').chain(others.chars()) {
            assert!(!escaped_character(character).contains("U+"), "{character}");
        }
    }

    #[test]
    fn each_character_is_written_where_pdflatex_has_it() {
        assert_eq!(escaped("°C µg Łódź"), "°C µg Łódź");
        assert_eq!(escaped("«"), r"{\fontencoding{T1}\selectfont «}");
        assert_eq!(
            escaped("þę"),
            r"{\fontencoding{T1}\selectfont þ}{\fontencoding{T1}\selectfont ę}"
        );
        assert_eq!(escaped("μs⁻¹ ≤ Α₂"), r"$\mu$s$^-$$^1$ $\leq$ A$_2$");
        assert_eq!(escaped("cafe\u{301} 5\u{202f}\u{2126}"), r"café 5\,$\Omega$");
        assert_eq!(escaped("Жħ"), "{[U+0416]}{[U+0127]}");
    }
}
