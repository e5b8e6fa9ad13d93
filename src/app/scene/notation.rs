//! How symbols, sums and numbers are written.

use super::{Link, Role, TIE, Text};
use crate::engine::catalog::{DataKind, Listing, Message};
use crate::engine::construction::MessageSet;
use crate::engine::field::{Element, Field, Sign};
use crate::engine::format::listed;
use crate::engine::protocol::{Position, SeenSum, SeenTerm};

pub const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
pub const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

fn scripted(base: &str, number: u64, digits: &[char; 10]) -> String {
    let mut text = String::with_capacity(base.len() + 3 * digit_count(number));
    text.push_str(base);
    let mut divisor = 10_u64.pow(digit_count(number) as u32 - 1);
    while divisor > 0 {
        text.push(digits[(number / divisor % 10) as usize]);
        divisor /= 10;
    }
    text
}

pub fn subscripted(base: &str, number: u64) -> String {
    scripted(base, number, &SUBSCRIPTS)
}

pub fn raised(base: &str, exponent: usize) -> String {
    scripted(base, exponent as u64, &SUPERSCRIPTS)
}

/// A count in a few columns: `156`, or `≈2·10¹⁷`.
pub fn compact(count: u128) -> String {
    match count.checked_ilog10() {
        Some(power @ 5..) => {
            format!("≈{}·{}", count / 10_u128.pow(power), raised("10", power as usize))
        }
        _ => count.to_string(),
    }
}

pub fn digit_count(number: u64) -> usize {
    number.max(1).ilog10() as usize + 1
}

pub fn field_name(field: Field) -> String {
    match field.order() {
        256 => "GF(2⁸)".into(),
        Field::MERSENNE_61 => "F(2⁶¹−1)".into(),
        order => subscripted("F", order),
    }
}

/// Says in which arithmetic a result holds. A table's numbers never wrap, so they need nothing.
pub fn modulo(listing: &Listing) -> String {
    match listing.field().order() {
        _ if listing.content == DataKind::Numbers => String::new(),
        256 => format!(" in{TIE}GF(2⁸)"),
        order => format!(" (mod{TIE}{order})"),
    }
}

/// A field element. A table's are small signed integers, and read best that way.
pub fn element(listing: &Listing, value: Element) -> String {
    match listing.content {
        DataKind::Numbers => listing.field().balanced(value).to_string().replace('-', "−"),
        _ => value.to_string(),
    }
}

/// An element as one operand of a longer calculation.
pub fn operand(listing: &Listing, value: Element) -> String {
    let text = element(listing, value);
    if text.starts_with('−') { format!("({text})") } else { text }
}

/// A symbol of a message in the data's own terms: `8.90` for a table's.
pub fn reading(listing: &Listing, message: Message, value: Element) -> String {
    listing.reading(message, value).replace('-', "−")
}

/// The first symbols of a message, in its own terms, as many as fit in a short line.
pub fn values_start(
    listing: &Listing,
    message: Message,
    mut symbols: impl Iterator<Item = Element>,
) -> Text {
    let mut line = String::new();
    while let Some(symbol) = symbols.next().filter(|_| line.len() < 28) {
        line += &(reading(listing, message, symbol) + " ");
    }
    (line + if symbols.next().is_some() { "…" } else { "" }).trim_end().to_owned().into()
}

/// The first bytes of a code, in hexadecimal.
pub fn bytes_start(code: &[u8]) -> Text {
    const SHOWN: usize = 8;
    let bytes: String = code.iter().take(SHOWN).map(|byte| format!("{byte:02x} ")).collect();
    if code.is_empty() {
        "(no bytes)".into()
    } else {
        (bytes + if code.len() > SHOWN { "…" } else { "" }).into()
    }
}

/// The outcome of comparing a result with the truth.
pub fn check(correct: bool) -> Text {
    if correct {
        Text::styled("✓\u{a0}true", Role::Good)
    } else {
        Text::styled("✗\u{a0}wrong", Role::Bad)
    }
}

/// `a, b and c`.
pub fn letters(messages: MessageSet) -> String {
    listed(messages.iter())
}

/// `c[11]`: a symbol by the position at which a server finds it.
pub fn positioned(message: Message, number: u64) -> String {
    format!("{message}[{number}]")
}

/// A symbol by its position, in a few columns: `c[11]`, or `c[243…533]`.
pub fn short_position(message: Message, position: Position) -> String {
    let digits = position.number().to_string();
    match digits.len() {
        ..=7 => positioned(message, position.number()),
        length => format!("{message}[{}…{}]", &digits[..3], &digits[length - 3..]),
    }
}

/// Terms with their signs between them, which may break before a sign: `−x + y`.
pub fn signed_terms(terms: impl IntoIterator<Item = (Sign, Text)>) -> Text {
    let mut text = Text::default();
    for (sign, term) in terms {
        text += match (text.is_empty(), sign) {
            (true, Sign::Plus) => "",
            (true, Sign::Minus) => "−",
            (false, Sign::Plus) => " +\u{a0}",
            (false, Sign::Minus) => " −\u{a0}",
        };
        text += term;
    }
    if text.is_empty() { "0".into() } else { text }
}

/// `factor · operand` with the factor's sign apart, and no factor of 1 written.
pub fn scaled(field: &Field, factor: Element, times: &'static str, operand: Text) -> (Sign, Text) {
    let factor = field.balanced(factor);
    let text = if factor.abs() == 1 {
        operand
    } else {
        Text::from(factor.unsigned_abs().to_string()) + times + operand
    };
    (Sign::minus_if(factor < 0), text)
}

/// One term, ready to be written.
pub struct Piece {
    pub sign: Sign,
    pub sign_changed: bool,
    pub symbol: String,
    pub role: Role,
    pub link: Option<Link>,
}

impl Piece {
    /// A term as a server sees it. Nothing marks θ there.
    pub fn seen(term: SeenTerm) -> Self {
        let symbol = positioned(term.message, term.position.number());
        Self { sign: term.sign, sign_changed: false, symbol, role: Role::Plain, link: None }
    }
}

/// A sum in one piece. With `pad_to`, every symbol takes that width, so that signs line up in columns.
pub fn written(pieces: impl IntoIterator<Item = Piece>, pad_to: Option<usize>) -> Text {
    const TIES: &str = "\u{a0}\u{a0}\u{a0}\u{a0}\u{a0}\u{a0}\u{a0}\u{a0}\u{a0}\u{a0}\
        \u{a0}\u{a0}\u{a0}\u{a0}\u{a0}\u{a0}\u{a0}\u{a0}\u{a0}\u{a0}";
    let ties = |count: usize| &TIES[..(count * TIE.len_utf8()).min(TIES.len())];
    let mut text = Text::default();
    let mut padding = None;
    for piece in pieces {
        let sign = match piece.sign {
            Sign::Minus => "−",
            Sign::Plus if padding.is_some() || piece.sign_changed => "+",
            Sign::Plus => ties(usize::from(pad_to.is_some())),
        };
        text.push(ties(padding.map_or(0, |padding| padding + 1)), Role::Plain, None);
        text.push(sign, if piece.sign_changed { Role::Changed } else { Role::Plain }, None);
        text.push(ties(usize::from(padding.is_some())), Role::Plain, None);
        padding =
            Some(pad_to.map_or(0, |width| width.saturating_sub(piece.symbol.chars().count())));
        text.push(piece.symbol, piece.role, piece.link);
    }
    text
}

/// The part of a term that gives θ away.
#[derive(Clone, Copy, PartialEq)]
pub enum Clue {
    Symbol,
    Sign,
}

/// A sum as its server sees it. `tells` says which of its terms to highlight.
pub fn seen_sum(sum: &SeenSum, tells: impl Fn(usize) -> Option<Clue>) -> Text {
    let piece = |(at, &term): (usize, &SeenTerm)| {
        let mut piece = Piece::seen(term);
        if let Some(coefficient) = sum.coefficients.get(at) {
            piece.symbol = format!("{coefficient}·{}", piece.symbol);
        }
        match tells(at) {
            Some(clue) => Piece { role: Role::Changed, sign_changed: clue == Clue::Sign, ..piece },
            None => piece,
        }
    };
    written(
        sum.terms.iter().enumerate().map(piece),
        Some(if sum.coefficients.is_empty() { 5 } else { 0 }),
    )
}

/// A sum inside a sentence. One too long for that shows its ends and its desired symbol, with `…`
/// for the rest; the table and its story have it whole.
pub fn brief(pieces: impl IntoIterator<Item = Piece>) -> Text {
    const LONGEST: usize = 56;
    let pieces: Vec<_> = pieces.into_iter().collect();
    let last = pieces.len().saturating_sub(1);
    if last < 3
        || pieces.iter().map(|piece| piece.symbol.chars().count() + 3).sum::<usize>() <= LONGEST
    {
        return written(pieces, None);
    }
    let mut kept: Vec<Piece> = Vec::new();
    for (at, piece) in pieces.into_iter().enumerate() {
        if at == 0 || at == last || piece.role == Role::Desired {
            kept.push(piece);
        } else if kept.last().is_some_and(|previous| previous.symbol != "…") {
            kept.push(Piece { symbol: "…".into(), link: None, ..piece });
        }
    }
    written(kept, None)
}

/// The width of a sum of `terms` symbols, each padded to `symbol_width`.
pub fn sum_width(terms: usize, symbol_width: usize) -> usize {
    terms * (symbol_width + 3) - 2
}
