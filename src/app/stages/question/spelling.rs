//! Bringing the many ways of typing an answer into one form.

use unicode_normalization::UnicodeNormalization;

/// Lower case, with plain digits, minus signs and slashes, and with single spaces between words.
pub fn normalised(text: &str) -> String {
    let is_raised = |character: char| "⁻⁰¹²³⁴⁵⁶⁷⁸⁹".contains(character);
    let mut marked = String::new();
    for character in text.chars() {
        // The compatibility forms would run a power, or a fraction such as ½, into the digits before it.
        if is_raised(character) && !marked.ends_with(is_raised) {
            marked.push('^');
        } else if ('¼'..='¾').contains(&character) || ('⅐'..='⅞').contains(&character) {
            marked.push(' ');
        }
        marked.push(character);
    }
    let text = marked.nfkc().collect::<String>().to_lowercase();
    let text = text.replace(['−', '–', '—', '‐'], "-").replace(['⁄', '÷'], "/");
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// [`normalised`], and without any space.
pub fn plain(text: &str) -> String {
    normalised(text).replace(' ', "")
}

/// Whether two answers in words are the same, but for case, spacing, quotes, a full stop, and the order of a list.
pub fn says_the_same(one: &str, other: &str) -> bool {
    let items = |text: &str| {
        let text = normalised(text).replace(['"', '“', '”'], "").replace('’', "'");
        // A comma with no space after it may be part of a number.
        let text =
            text.trim_end_matches(['.', '!']).replace(" & ", " and ").replace(", and ", " and ");
        let mut items: Vec<_> = text.replace(", ", " and ").split(" and ").map(plain).collect();
        items.sort();
        items
    };
    // Spaces count between digits, where "5 4" is not 54.
    let digits = |text: &str| {
        normalised(text)
            .split(|own: char| !own.is_ascii_digit())
            .filter(|run| !run.is_empty())
            .count()
    };
    digits(one) == digits(other) && (plain(one) == plain(other) || items(one) == items(other))
}
