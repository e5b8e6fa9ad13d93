//! The program has no way to be made to panic, so this test runs itself as the program that does.

#[path = "../../../../tests/common/pty.rs"]
#[allow(dead_code, reason = "the terminal tests use the rest")]
mod pty;

use pty::{Pty, command, fresh_modes, size};

const AS_CHILD: &str = "PRIVCOMP_TEST_PANIC";

#[test]
fn a_panic_restores_the_terminal_before_it_is_reported() {
    if std::env::var_os(AS_CHILD).is_some() {
        let _screen = crate::hosts::native::terminal::Screen::open(true).unwrap();
        drop(std::thread::spawn(|| panic!("on purpose")).join());
    }
    let mut child =
        command(std::env::current_exe().unwrap(), "--nocapture a_panic_restores_the_terminal");
    child.env(AS_CHILD, "1");
    let mut pty = Pty::start(child, size(100, 30));
    assert_eq!(pty.finish(), 1);
    pty.assert_restored(&fresh_modes());
    assert!(pty.screen().contents().contains("on purpose"));
}
