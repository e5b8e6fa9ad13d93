//! Which servers lie or fall silent.

use crate::engine::catalog::{ServerId, Size, Tolerance};
use crate::engine::error::{Error, Result};
use crate::engine::field::{Field, Symbol, Symbols, for_symbol_type};
use crate::engine::format::listed;
use crate::engine::random::Sampler;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conduct {
    Honest,
    Lying,
    Silent,
}

/// The conduct of every server: as it is planted, or as far as a user has found it out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Faults {
    lying: u64,
    silent: u64,
}

impl Faults {
    pub fn of(self, server: ServerId) -> Conduct {
        match [self.lying, self.silent].map(|set| set >> server.offset() & 1) {
            [1, _] => Conduct::Lying,
            [_, 1] => Conduct::Silent,
            _ => Conduct::Honest,
        }
    }

    pub fn with(self, server: ServerId, conduct: Conduct) -> Self {
        let set = |set: u64, own| {
            set & !(1 << server.offset()) | u64::from(conduct == own) << server.offset()
        };
        Self { lying: set(self.lying, Conduct::Lying), silent: set(self.silent, Conduct::Silent) }
    }

    /// With `conduct` for the servers that have these `numbers`, counted from 1, and for no others.
    pub fn with_only(self, numbers: &[usize], conduct: Conduct) -> Result<Self> {
        let cleared = self
            .numbers(conduct)
            .into_iter()
            .fold(self, |faults, number| faults.with(ServerId::at(number - 1), Conduct::Honest));
        numbers.iter().try_fold(cleared, |faults, &number| match number {
            1..=Size::MOST_SERVERS => Ok(faults.with(ServerId::at(number - 1), conduct)),
            _ => Err(Error::input(
                format!("there is no Server {number}"),
                "Number the servers from 1 to N",
            )),
        })
    }

    /// Those of the first `servers` alone.
    pub fn among(self, servers: usize) -> Self {
        let beyond = (servers..Size::MOST_SERVERS).map(ServerId::at);
        beyond.fold(self, |faults, server| faults.with(server, Conduct::Honest))
    }

    fn numbers(self, conduct: Conduct) -> Vec<usize> {
        let all = (0..Size::MOST_SERVERS).map(ServerId::at);
        all.filter(|&server| self.of(server) == conduct).map(ServerId::number).collect()
    }

    /// Counted from 1.
    pub fn liars(self) -> Vec<usize> {
        self.numbers(Conduct::Lying)
    }

    pub fn silent(self) -> Vec<usize> {
        self.numbers(Conduct::Silent)
    }

    /// `Server 2 lied, and Servers 3 and 4 were silent`.
    pub fn in_words(self) -> Option<String> {
        let clause = |numbers: Vec<usize>, [one, several]: [&str; 2]| match numbers[..] {
            [] => None,
            [only] => Some(format!("Server {only} {one}")),
            _ => Some(format!("Servers {} {several}", listed(numbers))),
        };
        let lied = clause(self.liars(), ["lied"; 2]);
        let were_silent = clause(self.silent(), ["was silent", "were silent"]);
        lied.into_iter().chain(were_silent).reduce(|first, second| format!("{first}, and {second}"))
    }

    /// How many of the other servers may still be lying. Silence is a lie too, once there is more than U of it.
    pub fn suspects(self, tolerance: Tolerance) -> Result<usize> {
        let excess = self.silent().len().saturating_sub(tolerance.silent);
        tolerance.lying.checked_sub(self.liars().len() + excess).ok_or_else(|| {
            Error::failure(format!(
                "{}, which is more than the {} lying and {} silent that were allowed for",
                self.in_words().expect("no fault is never too many"),
                tolerance.lying,
                tolerance.silent
            ))
        })
    }
}

/// `answer` with every symbol changed.
pub fn falsified(field: Field, answer: &Symbols, sampler: Sampler) -> Symbols {
    let wrong = answer.iter().map(|symbol| field.add(symbol, 1 + sampler(field.order() - 1)));
    for_symbol_type!(field, S => S::wrap(wrong.map(S::of_element).collect()))
}
