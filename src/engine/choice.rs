//! Enums whose values a person picks by name, in a flag, a form or a file.

use crate::engine::error::{Error, Result};
use crate::engine::format::{listed, quoted};

pub trait Choice: Copy + 'static {
    const ALL: &[Self];

    /// Values that tests can name, and that no list shows.
    const ONLY_IN_TESTS: &[Self] = &[];

    fn name(self) -> &'static str;

    /// Its documentation.
    fn help(self) -> &'static str;

    /// The value called `text`, in any case. `noun` says what one is.
    fn named(text: &str, noun: &str) -> Result<Self> {
        Self::ALL
            .iter()
            .chain(Self::ONLY_IN_TESTS)
            .copied()
            .find(|value| value.name().eq_ignore_ascii_case(text))
            .ok_or_else(|| {
                let names = listed(Self::ALL.iter().map(|value| value.name()));
                Error::input(
                    format!("there is no {noun} {}", quoted(text)),
                    format!("The {noun}s are {names}"),
                )
            })
    }
}

/// Defines an enum that is a [`Choice`]. Each value has one line of documentation, and its name after `=`.
macro_rules! choice {
    ($(#[$meta:meta])* pub enum $kind:ident {
        $(#[doc = $help:literal] $(#[$own:meta])* $value:ident = $name:literal,)*
    } $(only_in_tests { $($mock:ident = $mock_name:literal,)* })?) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $kind { $(#[doc = $help] $(#[$own])* $value,)* $($(#[cfg(test)] #[doc(hidden)] $mock,)*)? }

        impl $crate::engine::choice::Choice for $kind {
            const ALL: &[Self] = &[$(Self::$value),*];
            $(#[cfg(test)] const ONLY_IN_TESTS: &[Self] = &[$(Self::$mock),*];)?

            fn name(self) -> &'static str {
                match self { $(Self::$value => $name,)* $($(#[cfg(test)] Self::$mock => $mock_name,)*)? }
            }

            fn help(self) -> &'static str {
                match self { $(Self::$value => $help.trim(),)* $($(#[cfg(test)] Self::$mock => $mock_name,)*)? }
            }
        }

        impl std::fmt::Display for $kind {
            fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
                formatter.pad($crate::engine::choice::Choice::name(*self))
            }
        }
    };
}
pub(crate) use choice;
