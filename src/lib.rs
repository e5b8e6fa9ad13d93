//! x
mod catalog;
mod disk;
mod error;
mod field;
mod format;
mod protocol;
mod random;
mod scheme;
#[cfg(test)]
mod testing;
