//! A workbook's cell as text.

use calamine::{Data, ExcelDateTime, ExcelDateTimeType};

use crate::app::data::DecimalMark;

const LEAST_WITH_EXPONENT: f64 = 1e21;
const MILLISECONDS_IN_A_DAY: f64 = 86_400_000.0;
/// The Gregorian calendar, carried back, starts on this day.
const FIRST_OF_YEAR_1: f64 = -693_593.0;
/// The last day that a spreadsheet shows as a date.
const END_OF_9999: f64 = 2_958_466.0;
/// After 2000 years, which are five cycles of leap years, the calendar repeats.
const DAYS_IN_2000_YEARS: f64 = 5.0 * 146_097.0;

/// Such as `B3`, for the line 3 and the offset 1.
pub fn cell_name(line: u64, offset: u32) -> String {
    format!("{}{line}", column_name(offset))
}

pub fn column_name(offset: u32) -> String {
    let mut name = String::new();
    let mut rest = u64::from(offset) + 1;
    while rest > 0 {
        name.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
        rest = (rest - 1) / 26;
    }
    name
}

/// Numbers get `mark`, and dates and times are as in ISO 8601.
pub fn text(cell: Data, mark: DecimalMark) -> String {
    match cell {
        Data::Empty => String::new(),
        Data::String(text) => text,
        Data::Int(integer) => integer.to_string(),
        Data::Float(float) => decimal(float, mark),
        Data::Bool(truth) => if truth { "TRUE" } else { "FALSE" }.to_owned(),
        Data::Error(error) => error.to_string(),
        Data::DateTime(moment) => date_or_time(moment),
        Data::DateTimeIso(iso) => iso.trim_end_matches("T00:00:00").replace('T', " "),
        Data::DurationIso(iso) => milliseconds_in(&iso).map_or(iso, clock),
    }
}

/// The shortest decimal that is this float: what was typed, if it was typed.
fn decimal(float: f64, mark: DecimalMark) -> String {
    let is_ordinary = float == 0.0 || (1e-7..LEAST_WITH_EXPONENT).contains(&float.abs());
    // Adding zero takes the sign off a negative one.
    let text = if is_ordinary { (float + 0.0).to_string() } else { format!("{float:e}") };
    if mark == DecimalMark::Comma { text.replace('.', ",") } else { text }
}

fn date_or_time(moment: ExcelDateTime) -> String {
    let days = moment.as_f64();
    let in_1904_system = ExcelDateTime::new(days, ExcelDateTimeType::DateTime, true);
    let (moment, years_ahead) = match days {
        _ if moment.is_duration() => return clock(days * MILLISECONDS_IN_A_DAY),
        1.0..END_OF_9999 => (moment, 0),
        // LibreOffice saves a date before 1900 as a negative number, which calamine cannot convert.
        FIRST_OF_YEAR_1..=-2.0 => {
            let (later, is_1904) = (days + DAYS_IN_2000_YEARS, moment == in_1904_system);
            (ExcelDateTime::new(later, ExcelDateTimeType::DateTime, is_1904), 2000)
        }
        _ => return clock(days * MILLISECONDS_IN_A_DAY),
    };
    let (year, month, day, hour, minute, second, millisecond) = moment.to_ymd_hms_milli();
    let date = format!("{:04}-{month:02}-{day:02}", year - years_ahead);
    let seconds = (u32::from(hour) * 60 + u32::from(minute)) * 60 + u32::from(second);
    match seconds * 1000 + u32::from(millisecond) {
        0 => date,
        time => format!("{date} {}", clock(time.into())),
    }
}

/// Writes a time as `08:30:00`. The hours may pass 24.
fn clock(milliseconds: f64) -> String {
    let sign = if milliseconds.round() < 0.0 { "-" } else { "" };
    let milliseconds = milliseconds.abs().round() as u64;
    let seconds = milliseconds / 1000;
    let time = format!("{sign}{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    match milliseconds % 1000 {
        0 => time,
        rest => format!("{time}.{rest:03}"),
    }
}

/// The milliseconds in a duration of ISO 8601, such as `PT08H30M00S`.
fn milliseconds_in(iso: &str) -> Option<f64> {
    let (sign, iso) = iso.strip_prefix('-').map_or((1.0, iso), |rest| (-1.0, rest));
    let (days, time) = iso.strip_prefix('P')?.split_once('T')?;
    let seconds = |part: &str| {
        let (count, unit) = part.split_at_checked(part.len() - 1)?;
        let units = [("D", 86_400.0), ("H", 3600.0), ("M", 60.0), ("S", 1.0)];
        Some(count.parse::<f64>().ok()? * units.iter().find(|(name, _)| *name == unit)?.1)
    };
    let parts = days.split_inclusive('D').chain(time.split_inclusive(['H', 'M', 'S']));
    Some(sign * 1000.0 * parts.map(seconds).sum::<Option<f64>>()?)
}

#[test]
fn a_negative_date_is_before_1900_and_a_negative_time_stays_a_time() {
    use ExcelDateTimeType::{DateTime, TimeDelta};
    let written = |days, kind, is_1904| date_or_time(ExcelDateTime::new(days, kind, is_1904));
    assert_eq!(written(-18_109.0, DateTime, false), "1850-06-01");
    assert_eq!(written(-18_108.75, DateTime, false), "1850-06-01 06:00:00");
    assert_eq!(written(-19_571.0, DateTime, true), "1850-06-01");
    assert_eq!(written(FIRST_OF_YEAR_1, DateTime, false), "0001-01-01");
    assert_eq!(written(-0.0625, DateTime, false), "-01:30:00");
    assert_eq!(written(-3.0, TimeDelta, false), "-72:00:00");
}
