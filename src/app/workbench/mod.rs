//! Schemes that a person writes by hand: their files, the verdicts on them in words, puzzles, and the editor.

pub mod design_file;
pub mod editor;
pub mod puzzle;
pub mod witness;
