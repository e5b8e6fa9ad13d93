//! Whether the format of a number in an xls file makes it a date or a duration.

use calamine::ExcelDateTimeType::{self, DateTime, TimeDelta};

/// The meaning of a format that the file gives by number. Those from 27 to 36 and from 50 on are East Asian.
pub fn built_in(number: u16) -> Option<ExcelDateTimeType> {
    match number {
        14..=22 | 27..=36 | 45 | 47 | 50..=58 => Some(DateTime),
        46 => Some(TimeDelta),
        _ => None,
    }
}

/// The meaning of a format code like `DD/MM/YY` or `0.0 "days"`. Only its first section counts.
pub fn written(code: &str) -> Option<ExcelDateTimeType> {
    let code = code.to_lowercase().replace("general", "");
    let mut rest = code.chars();
    while let Some(character) = rest.next() {
        match character {
            ';' => break,
            '\\' | '_' | '*' => _ = rest.next(),
            '"' => _ = rest.find(|&closing| closing == '"'),
            '[' => {
                let inside: String = rest.by_ref().take_while(|&closing| closing != ']').collect();
                if ["h", "hh", "m", "mm", "s", "ss"].contains(&inside.as_str()) {
                    return Some(TimeDelta);
                }
            }
            'd' | 'm' | 'y' | 'h' | 's' => return Some(DateTime),
            // Years of other calendars, and the day of the week.
            'b' | 'g' => return Some(DateTime),
            'e' if !rest.as_str().starts_with(['+', '-']) => return Some(DateTime),
            'a' if rest.as_str().starts_with("aa") => return Some(DateTime),
            _ => {}
        }
    }
    None
}

#[test]
fn letters_make_a_date_unless_they_are_text_a_colour_or_an_exponent() {
    for code in ["General", "0.00E+00", "0.0 \"days\"", "[Red]0\\h", "#,##0_m;d", "[$-409]0"] {
        assert_eq!(written(code), None, "{code}");
    }
    for code in ["DD/MM/YY", "[$-409]h:mm AM/PM", "\"on \"yyyy", "aaa"] {
        assert_eq!(written(code), Some(DateTime), "{code}");
    }
    assert_eq!(written("[hh]:mm"), Some(TimeDelta));
}
