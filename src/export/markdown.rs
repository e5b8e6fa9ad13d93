//! Text as Markdown that shows exactly that text.

use crate::format::printable;
use crate::scene::{Role, TIE, Table, Text};

/// GitHub finds e-mail addresses, mentions, references and emoji codes after it has undone every
/// backslash. A comment inside them hides them, and is neither shown nor copied.
const BREAK: &str = "<!-- -->";

pub fn escaped(text: &str) -> String {
    let text = printable(text).replace(TIE, " ");
    let mut escaped = String::new();
    for (at, character) in text.char_indices() {
        let before = &text[..at];
        let after = &text[at + character.len_utf8()..];
        if is_markup(before, character, after) {
            escaped.push('\\');
        }
        escaped.push(character);
        if is_found_by_github(before, character, after) {
            escaped += BREAK;
        }
    }
    escaped
}

fn is_markup(before: &str, character: char, after: &str) -> bool {
    match character {
        // A bare web address becomes a link.
        '.' if ends_in(before, "www") => true,
        ':' | '.' => after.starts_with(|next: char| next.is_alphabetic() || next == '/'),
        _ => "\\`*_[]<>|#~&$".contains(character),
    }
}

fn is_found_by_github(before: &str, character: char, after: &str) -> bool {
    let is_number_next = after.starts_with(|next: char| next.is_ascii_digit());
    match character {
        '@' => after.starts_with(|next| next != ' '),
        '#' => is_number_next,
        '-' => is_number_next && ends_in(before, "gh"),
        ':' => {
            let rest = after.trim_start_matches(|next: char| {
                next.is_ascii_alphanumeric() || "_+-".contains(next)
            });
            rest.len() < after.len() && rest.starts_with(':')
        }
        _ => false,
    }
}

/// In either case.
fn ends_in(text: &str, end: &str) -> bool {
    text.get(text.len().saturating_sub(end.len())..)
        .is_some_and(|own| own.eq_ignore_ascii_case(end))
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
        let marker = marker(run[0].role);
        let words = escaped(&run.iter().map(|span| &*span.text).collect::<String>());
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nothing_becomes_a_link_or_a_picture() {
        for (text, written) in [
            ("sales@example.org", r"sales@<!-- -->example\.org"),
            ("1@2.3a", "1@<!-- -->2.3a"),
            ("@team", "@<!-- -->team"),
            ("lot #12, GH-3", r"lot \#<!-- -->12, GH-<!-- -->3"),
            (":+1: :tada:", r":<!-- -->+1: \:<!-- -->tada:"),
            ("www.1.example", r"www\.1\.example"),
            ("https://1.2", r"https\://1.2"),
        ] {
            assert_eq!(escaped(text), written);
        }
    }

    #[test]
    fn ordinary_text_is_left_alone() {
        let text = "Note: 3 @ 1.5, at signs:12 (2^61-1). Größe-1";
        assert_eq!(escaped(text), text);
    }
}
