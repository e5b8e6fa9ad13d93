//! On a keyboard without Latin letters, a command is the key in the letter's place.

use super::input::{Code, Key};

/// What a row of keys types, and what the same keys type on a US keyboard.
const ROWS: [(&str, &str); 10] = [
    // Russian, and then where Ukrainian and Belarusian differ from it
    ("йцукенгшщз", "qwertyuiop"),
    ("фывапролд", "asdfghjkl"),
    ("ячсмитьбю", "zxcvbnm,."),
    ("іў", "so"),
    // Greek
    ("ςερτυθιοπ", "wertyuiop"),
    ("ασδφγηξκλ", "asdfghjkl"),
    ("ζχψωβνμ", "zxcvbnm"),
    // Hebrew
    ("קראטוןםפ", "ertyuiop"),
    ("שדגכעיחלך", "asdfghjkl"),
    ("זסבהנמצתץ", "zxcvbnm,."),
];

/// From `!` to the full-width `！` that an East Asian input method types, and so on to `~`.
const TO_FULL_WIDTH: u32 = '！' as u32 - '!' as u32;

fn in_same_place(character: char) -> Option<char> {
    if ('！'..='～').contains(&character) {
        return char::from_u32(character as u32 - TO_FULL_WIDTH);
    }
    let small = character.to_lowercase().next()?;
    let mut keys = ROWS.iter().flat_map(|(own, latin)| own.chars().zip(latin.chars()));
    let (_, latin) = keys.find(|&(own, _)| own == small)?;
    Some(if small == character { latin } else { latin.to_ascii_uppercase() })
}

/// `key` as the tables of keys write it: in Latin, and with Ctrl in lower case, whatever Caps Lock says.
pub fn as_listed(key: Key) -> Key {
    let Code::Char(character) = key.code else { return key };
    let latin = in_same_place(character).unwrap_or(character);
    match key.control {
        true => Key::control(latin.to_ascii_lowercase()),
        false => Key { code: Code::Char(latin), ..key },
    }
}
