//! Text as LaTeX, and how wide it will be.

use crate::app::print::characters::{CODE_POINT, in_text, symbol};
use crate::app::print::formula::spelt_out;
use crate::app::print::runs::{Ink, TextRun, Weight, WeightedChar, glyphs, runs};
use crate::app::scene::notation::{SUBSCRIPTS, SUPERSCRIPTS};
use crate::app::scene::typeset::ascii_for;
use crate::app::scene::{TIE, Text};

/// A word wider than so many ems is given places to break, as TeX breaks no word that it cannot hyphenate.
pub const WIDEST_WORD: f32 = 8.0;

/// Any words, for text mode.
fn escaped(words: &str) -> String {
    let word = |word: &str| {
        let is_long = word.chars().map(width_of).sum::<f32>() > WIDEST_WORD
            && !(word.len() < 20
                && word.trim_matches(['.', ',', ':']).chars().all(|own| own.is_ascii_lowercase()));
        word.chars().map(in_text).collect::<Vec<_>>().join(if is_long {
            r"\penalty500{}"
        } else {
            ""
        })
    };
    words.split(' ').map(word).collect::<Vec<_>>().join(" ")
}

pub fn inline(text: &Text) -> String {
    inked(text, Ink::Black)
}

pub fn inked(text: &Text, ink: Ink) -> String {
    let run = |run| match run {
        TextRun::Formula(formula) => format!("${}$", with_whole_products(breakable(formula))),
        TextRun::Words(words, Weight::Bold) => format!(r"\textbf{{{}}}", escaped(&words)),
        TextRun::Words(words, Weight::Boxed) => words
            .split(' ')
            .map(|word| format!(r"\fbox{{{}}}", escaped(word)))
            .collect::<Vec<_>>()
            .join(" "),
        TextRun::Words(words, Weight::Wanted) => {
            format!(r"\wanted{{\textbf{{{}}}}}", escaped(&words))
        }
        TextRun::Words(words, weight) => match weight.colour() {
            Some(command) => format!("{command}{{{}}}", escaped(&words)),
            None => escaped(&words),
        },
    };
    runs(text, ink).into_iter().map(run).collect()
}

/// TeX breaks a formula only after an operator, and a long fraction or number has none.
fn breakable(formula: String) -> String {
    let is_in_number = |character: char| character.is_ascii_digit() || "{,}/".contains(character);
    let digits = |number: &str| number.chars().filter(char::is_ascii_digit).count();
    let unweighted = formula.replace(r"\mathbf", "");
    if unweighted.split(|character| !is_in_number(character)).all(|number| digits(number) < 12) {
        return formula;
    }
    let mut written = String::new();
    let mut depth = 0_usize;
    for (at, character) in formula.char_indices() {
        depth = depth + usize::from(character == '{') - usize::from(character == '}');
        written.push(character);
        let ends_digit =
            written.trim_end_matches('}').ends_with(|last: char| last.is_ascii_digit());
        let rest = formula[at + 1..].trim_start_matches(r"\mathbf{");
        if depth == 0
            && ends_digit
            && rest.starts_with(|next: char| next.is_ascii_digit() || "/{".contains(next))
        {
            written += r"\penalty900 ";
        }
    }
    written
}

/// A sum of products should break between them, or else between two factors. A break inside a bracket is the last resort.
fn with_whole_products(formula: String) -> String {
    if !formula.contains(")(") {
        return formula;
    }
    let (mut written, mut depth) = (String::new(), 0);
    for character in formula.chars() {
        depth += i32::from(character == '(') - i32::from(character == ')');
        written.push(character);
        if depth > 0 && matches!(character, '+' | '-') {
            written += r"\penalty9000 ";
        }
    }
    written.replace(")(", r")\penalty3000 (")
}

/// A character for the typewriter font.
fn typewritten(character: char) -> String {
    match character {
        ' ' => " ".to_owned(),
        '\'' => r"\char13{}".to_owned(),
        '`' => r"\char18{}".to_owned(),
        '#' | '$' | '%' | '&' | '_' | '{' | '}' | '^' | '~' | '\\' => {
            format!(r"\char{}{{}}", u32::from(character))
        }
        '!'..='~' => character.to_string(),
        _ => in_text(character),
    }
}

/// A line for the typewriter font, in which every character keeps its column.
pub fn in_columns(line: &str) -> String {
    let cell = |character: char| match (character, ascii_for(character)) {
        (' ', _) => r"\ ".to_owned(),
        ('!'..='~', _) => typewritten(character),
        ('─'..='╿', stand_in @ ('-' | '|' | '=')) => typewritten(stand_in),
        ('═', _) => "=".into(),
        ('║', _) => "|".into(),
        ('─'..='╿', _) => "+".into(),
        ('◀' | '▲' | '▼', stand_in) => typewritten(stand_in),
        _ => format!(r"\makebox[.5em]{{{}}}", in_text(character)),
    };
    line.chars().map(cell).collect()
}

/// A shell command that can be copied from the page.
pub fn typed(command: &str) -> String {
    let word = |word: &str| {
        let separator = if word.len() > 40 { r"\penalty500{}" } else { "" };
        word.chars().map(typewritten).collect::<Vec<_>>().join(separator)
    };
    format!(r"\texttt{{{}}}", command.split(' ').map(word).collect::<Vec<_>>().join(" "))
}

/// A character's width in ems of Computer Modern. The estimate is never much too little.
fn width_of(character: char) -> f32 {
    match character {
        ' ' | TIE | 'i' | 'l' | 'j' | '.' | ',' | ':' | ';' | '\'' | '[' | ']' | '!' => 0.33,
        'f' | 'r' | 's' | 't' | '(' | ')' | '-' => 0.42,
        'm' | 'w' | '%' | '&' | '#' | '@' | '+' | '=' | '<' | '>' => 0.83,
        'M' | 'W' | '…' | '—' | '→' => 1.1,
        'A'..='Z' => 0.8,
        '0'..='9' | '■' => 0.5,
        _ if SUBSCRIPTS.contains(&character) || SUPERSCRIPTS.contains(&character) => 0.45,
        '!'..='~' | '·' => 0.54,
        _ if symbol(character).is_none() && in_text(character).starts_with(CODE_POINT) => 5.0,
        _ => 0.83,
    }
}

/// The width of a text on one line, in ems.
pub fn width(text: &Text) -> f32 {
    let run = |run: &[WeightedChar]| {
        let plain: f32 = run.iter().map(|glyph| width_of(glyph.character)).sum();
        match run[0].weight {
            Weight::Bold => 1.15 * plain,
            Weight::Boxed => plain + 0.7,
            _ => plain,
        }
    };
    let glyphs = glyphs(&spelt_out(text.clone()), Ink::Black);
    // A formula sets its signs closer than words are.
    let signs = glyphs
        .windows(3)
        .filter(|three| matches!([0, 1, 2].map(|at| three[at].character), [' ', '+' | '−', ' ']))
        .count();
    glyphs.chunk_by(|left, right| left.weight == right.weight).map(run).sum::<f32>()
        - 0.24 * signs as f32
}

/// The width of a text's widest word, in ems. A word outside a box can be broken, and so counts for at most `most`.
pub fn widest_word(text: &Text, most: f32) -> f32 {
    let width = |word: &[WeightedChar]| {
        let width: f32 = word.iter().map(|glyph| width_of(glyph.character)).sum();
        if word.iter().any(|glyph| glyph.weight == Weight::Boxed) { width } else { width.min(most) }
    };
    glyphs(text, Ink::Black).split(|glyph| glyph.character == ' ').map(width).fold(0.0, f32::max)
}
