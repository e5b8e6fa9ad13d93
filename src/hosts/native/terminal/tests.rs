//! Bytes in and events out. Time is only counted, never waited for.

use std::time::Duration;

use proptest::prelude::*;
use ratatui::layout::Position;

use super::decoder::InputDecoder;
use crate::app::keys::input::Code::{self, *};
use crate::app::keys::input::{Event, Gesture, Key};
use crate::testing::seeded;

/// What the reader would report for `reads`, each followed by a silence of `gap` milliseconds,
/// and the last by one without end.
fn decoded<'a>(reads: impl IntoIterator<Item = &'a [u8]>, gap: u64) -> Vec<Event> {
    let mut decoder = InputDecoder::default();
    let mut events = Vec::new();
    for read in reads {
        events.extend(decoder.feed(read));
        if decoder.patience().is_some_and(|patience| patience <= Duration::from_millis(gap)) {
            events.extend(decoder.give_up());
        }
    }
    events.extend(decoder.give_up());
    events
}

fn typed(reads: &[&str], gap: u64) -> Vec<Event> {
    decoded(reads.iter().map(|read| read.as_bytes()), gap)
}

fn plain(code: Code) -> Event {
    Event::Key(Key::plain(code))
}

fn control(code: Code) -> Event {
    Event::Key(Key { control: true, ..Key::plain(code) })
}

fn alt(code: Code) -> Event {
    Event::Key(Key { alt: true, ..Key::plain(code) })
}

fn mouse(gesture: Gesture, column: u16, row: u16) -> Event {
    Event::Mouse(gesture, Position::new(column, row))
}

/// Every kind of input of more than one byte, and what it means.
fn inputs() -> Vec<(&'static [u8], Option<Event>)> {
    let meant = [
        (&["\x1b[A", "\x1bOA", "\x1b[a"][..], plain(Up)),
        (&["\x1b[B", "\x1bOB"], plain(Down)),
        (&["\x1b[C", "\x1bOC", "\x1b[1;2C"], plain(Right)),
        (&["\x1b[D", "\x1bOD"], plain(Left)),
        (&["\x1b[H", "\x1bOH", "\x1b[1~", "\x1b[7~", "\x1b[7$"], plain(Home)),
        (&["\x1b[F", "\x1bOF", "\x1b[4~", "\x1b[8~"], plain(End)),
        (&["\x1b[5~"], plain(PageUp)),
        (&["\x1b[6~"], plain(PageDown)),
        (&["\x1b[3~"], plain(Delete)),
        (&["\x1b[Z", "\x1b[9;2u"], plain(BackTab)),
        (&["\x1bOP", "\x1b[11~", "\x1b[[A"], plain(F1)),
        (&["\x1bOM", "\x1b[13u"], plain(Enter)),
        (&["\x1b[27u"], plain(Esc)),
        (&["\x1bOk"], plain(Char('+'))),
        (&["\x1bOm"], plain(Char('-'))),
        (&["\x1bOp"], plain(Char('0'))),
        (&["\x1bOy"], plain(Char('9'))),
        (&["\x1bOX"], plain(Char('='))),
        (&["й"], plain(Char('й'))),
        (&["温"], plain(Char('温'))),
        (&["𝑥"], plain(Char('𝑥'))),
        (&["\x1b[1;5D", "\x1bO5D", "\x1bOd"], control(Left)),
        (&["\x1b[3;5~", "\x1b[3^"], control(Delete)),
        (&["\x1b[99;5u", "\x1b[27;5;99~"], control(Char('c'))),
        (&["\x1b[1;3C"], alt(Right)),
        (&["\x1bb"], alt(Char('b'))),
        (&["\x1bf"], alt(Char('f'))),
        (&["\x1bd"], alt(Char('d'))),
        (&["\x1bи"], alt(Char('и'))),
        (&["\x1b\x7f", "\x1b\x08"], alt(Backspace)),
        (&["\x1b[<0;47;12M", "\x1b[<16;47;12M", "\x1b[M O,"], mouse(Gesture::Click, 46, 11)),
        (&["\x1b[<32;300;1M"], mouse(Gesture::Drag, 299, 0)),
        (&["\x1b[<64;1;2M"], mouse(Gesture::WheelUp, 0, 1)),
        (&["\x1b[<65;1;2M"], mouse(Gesture::WheelDown, 0, 1)),
        (&["\x1b[200~q\r\x1b[é\x1b[201~"], Event::Paste("q\r\x1b[é".into())),
    ];
    let unused = [
        "\x1b[<35;47;12M",
        "\x1b[<0;47;12m",
        "\x1b[<2;47;12M",
        "\x1b[<0;0;0M",
        "\x1b[<0;99999999999;1M",
        "\x1b[M \0q",
        "\x1b[2~",
        "\x1b[15;2~",
        "\x1bOS",
        "\x1b[[B",
        "\x1b[I",
        "\x1b[?2026;2$y",
        "\x1b[201~",
    ];
    let meant = meant.into_iter().flat_map(|(forms, event)| {
        forms.iter().map(move |form| (form.as_bytes(), Some(event.clone())))
    });
    let far_click = (&b"\x1b[M \xe8!"[..], Some(mouse(Gesture::Click, 199, 0)));
    meant.chain(unused.map(|form| (form.as_bytes(), None))).chain([far_click]).collect()
}

/// Each bit of `cuts` says whether a piece ends after that byte.
fn pieces(bytes: &[u8], cuts: u32) -> impl Iterator<Item = &[u8]> {
    let mut bits = (0..).map(move |at| cuts >> at & 1 == 1);
    bytes.split_inclusive(move |_| bits.next() == Some(true))
}

#[test]
fn every_split_of_every_sequence_acts_as_if_unsplit() {
    for (bytes, event) in inputs() {
        let expected: Vec<_> = event.into_iter().chain([plain(Char('l'))]).collect();
        for cuts in 0..1 << (bytes.len() - 1) {
            let reads = pieces(bytes, cuts).chain([&b"l"[..]]);
            assert_eq!(decoded(reads, 50), expected, "{} cut at {cuts:b}", bytes.escape_ascii());
        }
    }
}

#[test]
fn esc_before_a_sequence_is_esc_unless_it_comes_with_an_arrow_or_its_kin() {
    for (bytes, event) in inputs().into_iter().filter(|(bytes, _)| bytes[0] == 0x1b) {
        let both = [b"\x1b", bytes].concat();
        let apart: Vec<_> = [plain(Esc)].into_iter().chain(event.clone()).collect();
        let together = match event {
            Some(Event::Key(key @ Key { alt: false, .. }))
                if !matches!(key.code, Char(_) | Enter | Esc | BackTab | F1) =>
            {
                vec![Event::Key(Key { alt: true, ..key })]
            }
            _ => apart.clone(),
        };
        for cut in 1..=both.len() {
            let expected = if cut == 1 { &apart } else { &together };
            assert_eq!(&decoded([&both[..cut], &both[cut..]], 50), expected);
        }
    }
}

#[test]
fn alt_left_of_rxvt_is_one_key_and_no_other_esc_is_lost() {
    assert_eq!(typed(&["\x1b\x1b[D"], 0), [alt(Left)]);
    assert_eq!(typed(&["\x1b\x1b\x1b[D\x1b[D"], 0), [plain(Esc), alt(Left), plain(Left)]);
    assert_eq!(typed(&["\x1b\x1b\x1b"], 0), [plain(Esc), plain(Esc), plain(Esc)]);
    assert_eq!(typed(&["\x1b\x1b", "\x1b[D"], 50), [plain(Esc), plain(Esc), plain(Left)]);
    assert_eq!(typed(&["\x1b\x1b[", "q"], 100), [plain(Esc), plain(Char('q'))]);
}

#[test]
fn esc_alone_waits_a_tenth_of_a_second_and_nothing_else_keeps_the_reader_awake() {
    let mut decoder = InputDecoder::default();
    assert_eq!(decoder.feed(b"\x1b"), []);
    assert_eq!(decoder.patience(), Some(Duration::from_millis(100)));
    assert_eq!(decoder.give_up(), [plain(Esc)]);
    assert_eq!(decoder.patience(), None);
    assert_eq!(decoder.feed(b"b"), [plain(Char('b'))]);
    assert_eq!(decoder.patience(), None);
}

#[test]
fn a_key_typed_quickly_after_esc_is_not_taken_for_alt() {
    assert_eq!(typed(&["\x1b", "j"], 20), [plain(Esc), plain(Char('j'))]);
    assert_eq!(typed(&["\x1b", "\r"], 20), [plain(Esc), plain(Enter)]);
    assert_eq!(typed(&["\x1bj"], 20), [alt(Char('j'))]);
}

#[test]
fn a_sequence_that_is_very_late_is_still_not_run_as_letters() {
    assert_eq!(typed(&["\x1b", "[6~"], 900), [plain(Esc), plain(PageDown)]);
    assert_eq!(typed(&["\x1b[<35;4", "7;12M"], 900), []);
    assert_eq!(typed(&["\x1b[200~a", "q\x1b[201~"], 900), [Event::Paste("aq".into())]);
}

#[test]
fn an_unfinished_sequence_swallows_no_key() {
    for start in ["\x1b[", "\x1bO"] {
        assert_eq!(typed(&[start, "q"], 100), [plain(Char('q'))]);
    }
    for start in ["\x1b[", "\x1bO", "\x1b[<35;4", "\x1b[M"] {
        assert_eq!(typed(&[start, "\x03"], 0), [control(Char('c'))]);
        assert_eq!(typed(&[start, "\x1b[C"], 0), [plain(Right)]);
    }
    assert_eq!(decoded([&b"\xe9q\xffq"[..]], 0), [plain(Char('q')), plain(Char('q'))]);
    assert_eq!(typed(&["\x1b[200~a", "q"], 2000), [Event::Paste("a".into()), plain(Char('q'))]);
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn after_any_bytes_and_a_pause_the_next_key_works(
        noise in proptest::collection::vec(
            prop_oneof![any::<u8>(), proptest::sample::select(&b"\x1b\x1b[[O<M;012~u$"[..])],
            0..24,
        ),
    ) {
        prop_assert_eq!(decoded([&noise[..], b"q"], 2000).pop(), Some(plain(Char('q'))));
    }
}
