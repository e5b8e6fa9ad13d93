//! Entries, pastes, the caret, and keyboards without Latin letters.

use super::{Driver, *};
use crate::app::instance::Settings;
use crate::app::keys::input::{Code, Event, Key};

/// With the entry for the functions open.
fn in_functions(size: (u16, u16)) -> Driver {
    let mut driver = Driver::new(Settings { seed: Some(7), ..Settings::default() }, size);
    driver.keys("↑↑↑\n");
    driver
}

impl Driver {
    fn paste(&mut self, text: &str) -> &mut Self {
        self.app.handle(&Event::Paste(text.into()));
        self
    }

    fn entry(&self) -> &str {
        self.app.shell.prompt.as_ref().unwrap().input.value()
    }

    fn caret(&self) -> Option<Position> {
        crate::app::ui::layout::arrange(&self.app, self.app.size).caret
    }

    /// What is drawn this many columns from the caret.
    fn beside_caret(&self, columns: i16) -> String {
        let caret = self.caret().unwrap();
        self.buffer()[(caret.x.strict_add_signed(columns), caret.y)].symbol().to_owned()
    }
}

#[test]
fn each_pasted_line_is_a_function() {
    for pastes in [
        &["a + 3b\n-a + b"][..],
        &["a + 3b\r-a + b\r"],
        &["\r\na + 3b;\r\n\r\n-a\t+ b"],
        &["a + 3b\u{2028}-a + b"],
        &["a + 3b\n", "-a + b\n"],
        &["a + 3b", "\n-a + b"],
    ] {
        let mut driver = in_functions((120, 36));
        pastes.iter().for_each(|text| _ = driver.paste(text));
        assert_eq!(driver.app.walk.instance.settings.functions, ["a + 3b", "-a + b"], "{pastes:?}");
    }
}

#[test]
fn elsewhere_a_pasted_break_is_a_space_and_no_paste_runs_as_keys() {
    let mut driver = Driver::example_a(1);
    driver.paste("2q").is_at("setup:1").keys("2g").paste("block\t3\r\n");
    driver.keys("\n").is_at("indices:21").keys("g").paste("1\t2\n3");
    assert_eq!(driver.entry(), "1 2 3");
}

#[test]
fn the_limit_of_an_entry_counts_characters() {
    let mut driver = Driver::example_a(1);
    driver.keys("g").paste(&"я".repeat(4000)).hides("At most").keys("я").shows("At most 4000");
}

#[test]
fn a_letter_of_another_alphabet_is_the_key_in_its_place_but_is_typed_as_it_is() {
    let latin = Driver::example_a(1).keys("2bblltTtj.").screen();
    for keys in ["2ииддеЕеою", "2ββλλτΤτξ.", "2ננךךאTאחץ", "２ｂｂｌｌｔＴｔｊ．"]
    {
        assert_eq!(Driver::example_a(1).keys(keys).screen(), latin, "{keys}");
    }
    let mut driver = Driver::example_a(1);
    assert_eq!(driver.keys("пйд").entry(), "йд");
    assert!(driver.press(Key::control('с')).app.is_done());
    assert!(Driver::example_a(1).keys("й").app.is_done());
}

#[test]
fn alt_moves_and_deletes_by_words_and_otherwise_does_nothing() {
    let alt = |code| Key { alt: true, ..Key::plain(code) };
    let mut driver = Driver::example_a(1);
    driver.press(alt(Code::Char('l'))).is_at("setup:1").keys("gone two three");
    driver.press(alt(Code::Char('b'))).press(alt(Code::Char('и'))).keys("2");
    assert_eq!(driver.entry(), "one 2two three");
    driver.press(alt(Code::Char('f'))).press(alt(Code::Char('d'))).press(alt(Code::Char('x')));
    assert_eq!(driver.entry(), "one 2two ");
    assert_eq!(driver.press(alt(Code::Backspace)).entry(), "one ");
}

#[test]
fn the_caret_is_reported_only_while_typing_and_counts_columns() {
    let mut driver = Driver::new(Settings::default(), (80, 24));
    assert_eq!(driver.caret(), None);
    assert_eq!(driver.keys("g").caret(), Some(Position::new(8, 23)));
    assert_eq!(driver.keys("温度e\u{301}x←").caret(), Some(Position::new(13, 23)));
    driver.app.size = Size::new(20, 5);
    assert_eq!(driver.caret(), None);
}

#[test]
fn the_caret_stays_on_its_character_in_an_entry_of_any_length() {
    let text = "a + 2b;  3a - b; ".repeat(20);
    for size in [(40, 14), (80, 24)] {
        let mut at_the_bottom = Driver::new(Settings::default(), size);
        at_the_bottom.keys("g");
        for mut driver in [in_functions(size), at_the_bottom] {
            assert_eq!(driver.keys("a").beside_caret(-1), "a");
            assert_eq!(driver.keys("⌫").paste(&text).beside_caret(0), " ");
            for character in text.chars().rev() {
                assert_eq!(driver.keys("←").beside_caret(0), character.to_string());
            }
        }
    }
}

#[test]
fn the_help_says_how_to_copy_text() {
    let mut driver = Driver::new(Settings::default(), (120, 60));
    driver.keys("?").shows("hold Shift").shows("start with --no-mouse");
    driver.app.uses_mouse = false;
    driver.hides("The mouse selects (").shows("left to the terminal");
}

#[test]
fn a_wrong_value_leaves_the_instance_from_before_the_entry() {
    for keys in ["↓\n65\n", "↓↓↓↓↓\n25\t", "↓↓↓↓↓\n25↑"] {
        let mut driver = Driver::example_a(1);
        let before = driver.app.walk.instance.settings.flags();
        assert_eq!(driver.keys(keys).app.walk.instance.settings.flags(), before);
        assert!(driver.app.form.mistake.is_some());
    }
}
