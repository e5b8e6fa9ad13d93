//! Runs the explorer in a web page. These functions are what the scripts in `assets/web` call.

mod files;
mod frame;
mod keys;
mod services;
mod window;

use std::cell::RefCell;

use ratatui::layout::{Position, Size};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::app::keys::input::Event;
use window::Window;

thread_local! {
    static WINDOW: RefCell<Window> = RefCell::default();
}

/// Has a panic reported on the page.
#[wasm_bindgen]
pub fn begin() {
    std::panic::set_hook(Box::new(|panic| match crate::app::data::panic_is_contained() {
        // A page cannot go on after any panic.
        true => services::stopped("the workbook is damaged"),
        false => services::stopped(&panic.to_string()),
    }));
}

#[wasm_bindgen]
pub fn largest_file() -> usize {
    files::LARGEST as usize
}

#[wasm_bindgen]
pub fn bake_file(name: &str, content: &[u8]) {
    WINDOW.with_borrow_mut(|window| window.files.bake(name, content));
}

/// Returns the link that opens it.
#[wasm_bindgen]
pub fn drop_file(name: &str, content: &[u8]) -> String {
    WINDOW.with_borrow_mut(|window| window.take_file(name, content))
}

/// `link` is the address after its `#`.
#[wasm_bindgen]
pub fn open(link: &str) {
    WINDOW.with_borrow_mut(|window| window.open(link));
}

/// `name` is a keyboard event's `key`. Returns whether it was the explorer's.
#[wasm_bindgen]
pub fn press(name: &str, shift: bool) -> bool {
    let key = keys::key(name, shift);
    key.is_some_and(|key| WINDOW.with_borrow_mut(|window| window.handle(&Event::Key(key))))
}

#[wasm_bindgen]
pub fn point(gesture: &str, column: u16, row: u16) {
    let event = Event::Mouse(keys::gesture(gesture), Position::new(column, row));
    WINDOW.with_borrow_mut(|window| window.handle(&event));
}

#[wasm_bindgen]
pub fn paste(text: String) {
    WINDOW.with_borrow_mut(|window| window.handle(&Event::Paste(text)));
}

#[wasm_bindgen]
pub fn reduce_motion() {
    WINDOW.with_borrow_mut(|window| window.prefers_stillness = true);
}

#[wasm_bindgen]
pub fn tick() {
    WINDOW.with_borrow_mut(|window| window.app.iter_mut().for_each(|app| app.tick()));
}

/// The next frame to draw, as JSON.
#[wasm_bindgen]
pub fn frame(columns: u16, rows: u16, prefers_dark: bool) -> String {
    const LARGEST: u16 = 1000;
    let size = Size::new(columns.min(LARGEST), rows.min(LARGEST));
    let frame = WINDOW.with_borrow_mut(|window| window.frame(size, prefers_dark));
    serde_json::to_string(&frame).expect("a frame has no maps")
}

/// Returns whether there is now something more to draw.
#[wasm_bindgen]
pub fn keep_progress() -> bool {
    WINDOW.with_borrow_mut(|window| window.app.as_mut().is_some_and(|app| app.keep_progress()))
}

/// What reopens the screen. None while a bad link is shown, so that it can be corrected.
#[wasm_bindgen]
pub fn link() -> Option<String> {
    WINDOW.with_borrow(Window::link)
}

/// For when the page is hidden, perhaps for good.
#[wasm_bindgen]
pub fn close_window() {
    WINDOW.with_borrow_mut(|window| window.app.iter_mut().for_each(|app| app.close_window()));
}

/// Whether the tab has a design that the browser's storage would not take.
#[wasm_bindgen]
pub fn is_at_risk() -> bool {
    WINDOW
        .with_borrow(|window| window.app.iter().any(|app| app.host.journal.has_unwritten_design()))
}

#[wasm_bindgen]
pub fn has_work() -> bool {
    WINDOW.with_borrow(|window| !window.queue.jobs().is_empty())
}

/// Does one job, and returns whether there was one.
#[wasm_bindgen]
pub fn work() -> bool {
    WINDOW.with_borrow(|window| window.queue.jobs().pop_front()).map(|job| job()).is_some()
}
