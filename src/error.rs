//! The one error type: a cause, and for a mistake in the input, its cure.

use std::fmt::Display;

/// A result whose error is this crate's [`Error`].
pub type Result<T> = std::result::Result<T, Error>;

/// What went wrong, in words meant for the person who ran the program.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}{}", .cure.as_ref().map_or(String::new(), |cure| format!(". {cure}.")))]
pub struct Error {
    cause: String,
    /// Present exactly when the input was at fault.
    cure: Option<String>,
}

impl Error {
    /// A mistake in a flag, a file or an argument. Neither sentence ends in a full stop.
    pub(crate) fn input(cause: impl Display, cure: impl Display) -> Self {
        Self { cause: cause.to_string(), cure: Some(cure.to_string()) }
    }

    /// Something that failed while running, through no fault of the input.
    pub(crate) fn failure(cause: impl Display) -> Self {
        Self { cause: cause.to_string(), cure: None }
    }

    /// Names the file, function or server that the error is about.
    pub(crate) fn about(self, subject: impl Display) -> Self {
        Self { cause: format!("{subject}: {}", self.cause), ..self }
    }

    /// Whether the caller's input was at fault, as opposed to a failure while running.
    pub fn is_input(&self) -> bool {
        self.cure.is_some()
    }
}
