//! The fast path for parsing a cell. Nearly all cells need no other, so this is where a long table's time
//! goes. Up to eight bytes are handled as one word, as a loop over them would end at a branch that cannot be foreseen.

/// The most bytes that the fast path takes. With a mark that is 19 digits, which cannot overflow.
const LONGEST: usize = 20;
const ONES: u64 = u64::from_le_bytes([1; 8]);

/// What the fast path makes of a cell. Where it is unsure, the full parser decides.
pub enum FastParse {
    Plain(PlainNumber),
    /// A word, a date or a time.
    NoNumber,
    Unsure,
}

/// Digits with at most a minus before them, and one point or comma after the first.
#[derive(Clone, Copy)]
pub struct PlainNumber {
    pub is_negative: bool,
    /// That of all the digits together, below 2^63.
    pub magnitude: u64,
    pub mark: Option<u8>,
    pub places: i32,
    /// Whether the mark could as well set off thousands.
    pub could_group: bool,
}

impl FastParse {
    #[inline(always)]
    pub fn of(cell: &str) -> Self {
        let Some(&first) = cell.as_bytes().first() else { return Self::NoNumber };
        if first.is_ascii_alphabetic() {
            return Self::NoNumber;
        }
        let is_negative = first == b'-';
        let bytes = &cell.as_bytes()[usize::from(is_negative)..];
        let start = digit_values(bytes);
        let mut whole = leading_digits(start);
        if whole == 8 {
            whole += bytes[8..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        }
        let mark = match &bytes[whole..] {
            _ if whole == 0 => return Self::Unsure,
            [] if whole < LONGEST => None,
            [mark @ (b'.' | b','), ..] if bytes.len() <= LONGEST => Some(*mark),
            [b'-' | b':' | b'/', b'0'..=b'9', ..] => return Self::NoNumber,
            _ => return Self::Unsure,
        };
        let digits = bytes.len() - usize::from(mark.is_some());
        let magnitude = if bytes.len() <= 8 && whole < 8 {
            let before_mark = (1 << (8 * whole)) - 1;
            value_of(start & before_mark | start >> 8 & !before_mark, digits)
        } else {
            let fraction = &bytes[bytes.len() - (digits - whole)..];
            followed_by(0, &bytes[..whole]).and_then(|whole| followed_by(whole, fraction))
        };
        let Some(magnitude) = magnitude.filter(|&magnitude| i64::try_from(magnitude).is_ok())
        else {
            return Self::Unsure;
        };
        let places = (digits - whole) as i32;
        let could_group = (places == 3) & (whole <= 3) & (bytes[0] != b'0');
        Self::Plain(PlainNumber { is_negative, magnitude, mark, places, could_group })
    }
}

/// The first eight bytes, the first lowest, with 0 to 9 for a digit. Those past the end are no digits.
#[inline(always)]
fn digit_values(bytes: &[u8]) -> u64 {
    let word = match (bytes.first_chunk(), bytes.first_chunk().zip(bytes.last_chunk())) {
        (Some(&eight), _) => u64::from_le_bytes(eight),
        (_, Some((&first, &last))) => {
            let [first, last] = [first, last].map(|four| u64::from(u32::from_le_bytes(four)));
            first | last << (8 * (bytes.len() - 4))
        }
        _ if bytes.is_empty() => 0,
        _ => {
            let placed = |at: usize| u64::from(bytes[at]) << (8 * at);
            placed(0) | placed(bytes.len() / 2) | placed(bytes.len() - 1)
        }
    };
    word ^ (ONES * u64::from(b'0'))
}

#[inline(always)]
fn leading_digits(values: u64) -> usize {
    let above_nine = (values.wrapping_add(ONES * (0x80 - 10)) | values) & (ONES * 0x80);
    above_nine.trailing_zeros() as usize / 8
}

/// The number in the first 1 to 8 of `values`, if they are all digits.
#[inline(always)]
fn value_of(values: u64, count: usize) -> Option<u64> {
    let digits = values << (8 * (8 - count));
    let pairs = (digits.wrapping_mul(10).wrapping_add(digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100).wrapping_add(pairs >> 16)) & 0x0000_ffff_0000_ffff;
    let eight = (fours.wrapping_mul(10_000).wrapping_add(fours >> 32)) & 0xffff_ffff;
    (leading_digits(values) >= count).then_some(eight)
}

/// `number` with `digits` written after it.
#[inline(always)]
fn followed_by(mut number: u64, digits: &[u8]) -> Option<u64> {
    for chunk in digits.chunks(8) {
        number = number * POWERS_OF_TEN[chunk.len()] + value_of(digit_values(chunk), chunk.len())?;
    }
    Some(number)
}

/// The powers of ten below 2^63.
pub const POWERS_OF_TEN: [u64; 19] = {
    let mut powers = [1; 19];
    let mut at = 1;
    while at < powers.len() {
        powers[at] = 10 * powers[at - 1];
        at += 1;
    }
    powers
};
