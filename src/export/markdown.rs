//! Text as Markdown that shows exactly that text.

use crate::format::printable;
use crate::walkthrough::{Role, TIE, Table, Text};

pub fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    let characters: Vec<char> = printable(text).chars().collect();
    for (at, &character) in characters.iter().enumerate() {
        // A bare address, mention or emoji code would become a link or a picture without any markup.
        let next_is_word =
            characters.get(at + 1).is_some_and(|next| next.is_alphabetic() || *next == '/');
        if "\\`*_[]<>|#~&$".contains(character) || ":.@".contains(character) && next_is_word {
            escaped.push('\\');
        }
        escaped.push(if character == TIE { ' ' } else { character });
    }
    escaped
}

/// Desired symbols and new terms are bold, and dropped sums are struck out.
pub fn inline(text: &Text) -> String {
    let marker = |role| match role {
        Role::Desired | Role::Strong => "**",
        Role::Dropped => "~~",
        _ => "",
    };
    let mut written = String::new();
    // A bar stands beside its own number, and a screen reader would spell it out.
    let spans: Vec<_> = text
        .spans
        .iter()
        .filter(|span| !span.text.chars().all(|character| character == '■'))
        .collect();
    for run in spans.chunk_by(|x, y| marker(x.role) == marker(y.role)) {
        let (marker, words) =
            (marker(run[0].role), escaped(&run.iter().map(|span| &*span.text).collect::<String>()));
        // Emphasis may not start or end with a space.
        match words.trim() {
            "" => written += &words,
            core => written += &words.replacen(core, &format!("{marker}{core}{marker}"), 1),
        }
    }
    written.split(' ').filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

/// A paragraph that starts like a list, a heading or a rule is still only a paragraph.
pub fn paragraph(text: &Text) -> String {
    let mut line = inline(text);
    let digits = line.bytes().take_while(u8::is_ascii_digit).count();
    if line[digits..].starts_with(if digits > 0 { &['.', ')'][..] } else { &['-', '+', '='] }) {
        line.insert(digits, '\\');
    }
    line
}

/// Markdown has no table without a head, so such a table becomes a list.
pub fn table(table: &Table) -> String {
    let lines: Vec<_> = match table.header.is_empty() {
        true => table
            .rows
            .iter()
            .map(|row| format!("- {}", paragraph(&Text::joined(row.iter().cloned(), ": "))))
            .collect(),
        false => std::iter::once(table_head(&table.header))
            .chain(table.rows.iter().map(|row| table_row(row.iter().map(inline))))
            .collect(),
    };
    lines.join("\n")
}

pub fn table_row(cells: impl IntoIterator<Item = String>) -> String {
    cells.into_iter().fold("|".to_owned(), |row, cell| format!("{row} {cell} |"))
}

pub fn table_head(headings: &[Text]) -> String {
    format!("{}\n|{}", table_row(headings.iter().map(inline)), "---|".repeat(headings.len()))
}
