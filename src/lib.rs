//! x
mod error;
mod field;
mod format;
mod scheme;
#[cfg(test)]
mod testing;
