//! calamine panics on some damaged files. That is bad input, and no fault of the program.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::format::damaged;
use crate::engine::error::Result;

thread_local! {
    static IS_INSIDE: Cell<bool> = const { Cell::new(false) };
}

/// Whatever `reading` holds must be dropped if this fails.
pub fn contained<T>(reading: impl FnOnce() -> Result<T>) -> Result<T> {
    IS_INSIDE.set(true);
    let outcome = catch_unwind(AssertUnwindSafe(reading));
    IS_INSIDE.set(false);
    outcome.unwrap_or_else(|_| Err(damaged("a record is malformed")))
}

/// Whether this thread's panic is about to become an error.
pub fn panic_is_contained() -> bool {
    IS_INSIDE.get()
}

/// Keeps those from the panic hook that is now installed.
pub fn hide_contained_panics() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !panic_is_contained() {
            report(panic);
        }
    }));
}

#[test]
fn a_panic_while_reading_becomes_an_error_of_input() {
    let error = contained::<()>(|| panic!("out of bounds")).expect_err("it panicked");
    assert!(error.is_input() && error.to_string().contains("a record is malformed"));
    assert!(!panic_is_contained());
}
