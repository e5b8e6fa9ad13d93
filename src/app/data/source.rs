//! Reads a joint distribution from a table of outcomes.

use std::collections::HashMap;

use super::markers::is_missing;
use super::opening::with_sheet;
use super::{Allowance, Dialect, Sheet, probability};
use crate::engine::catalog::names::{loose, typeable};
use crate::engine::catalog::{JointOutcome, Size, Source};
use crate::engine::error::{Error, Result};
use crate::engine::format::quoted;

pub const LARGEST_SOURCE: u64 = 1 << 24;
const MOST_OUTCOMES: usize = 4096;
/// A value is stored in a byte.
const MOST_VALUES: usize = 256;
/// How far probabilities that were rounded, such as 0.333, may miss a total of 1.
const TOLERANCE: f64 = 0.005;

impl Source {
    pub fn read(bytes: &[u8], dialect: &Dialect) -> Result<Self> {
        let allowance = Allowance { largest: LARGEST_SOURCE, ..Allowance::default() };
        with_sheet(bytes, dialect, &[], &allowance, |sheet, notes, _| {
            Self::of(sheet, dialect, notes)
        })
    }

    fn of(sheet: &Sheet, dialect: &Dialect, notes: Vec<String>) -> Result<Self> {
        let form = "Give a column for each message, and then one named probability";
        let weights = sheet.names.iter().position(|name| name.eq_ignore_ascii_case("probability"));
        let weights =
            weights.ok_or_else(|| Error::input("it has no column named probability", form))?;
        let columns: Vec<_> = (0..sheet.names.len()).filter(|&column| column != weights).collect();
        if columns.is_empty() || columns.len() > Size::MOST_MESSAGES || sheet.rows() > MOST_OUTCOMES
        {
            let cause = format!("it has {} messages and {} rows", columns.len(), sheet.rows());
            return Err(Error::input(
                cause,
                format!(
                    "Give 1 to {} messages and at most {MOST_OUTCOMES} rows",
                    Size::MOST_MESSAGES
                ),
            ));
        }
        let names = columns.iter().map(|&column| sheet.names[column].clone()).collect();
        let mut source =
            Self { names, alphabets: vec![Vec::new(); columns.len()], outcomes: Vec::new(), notes };
        let mut seen = HashMap::new();
        // A line like `,,-` says that no column has a unit.
        let is_void = |row: usize| (0..sheet.names.len()).all(|at| is_missing(sheet.cell(row, at)));
        for row in usize::from(is_void(0))..sheet.rows() {
            let cell = sheet.cell(row, weights);
            let probability = probability(cell, dialect.decimal).ok_or_else(|| {
                Error::input(
                    format!("{}: {} is not a probability", sheet.place(row, weights), quoted(cell)),
                    "Write it like 0.25, 25% or 1/4",
                )
            })?;
            if probability > 0.0 {
                let symbol = |(message, &column)| {
                    source
                        .symbol_for(message, sheet.cell(row, column))
                        .map_err(|error| error.about(sheet.place(row, column)))
                };
                let symbols: Vec<u8> =
                    columns.iter().enumerate().map(symbol).collect::<Result<_>>()?;
                if let Some(earlier) = seen.insert(symbols.clone(), row) {
                    let cause =
                        format!("rows {} and {} have the same values", earlier + 1, row + 1);
                    return Err(Error::input(cause, "Give each outcome once"));
                }
                source.outcomes.push(JointOutcome { symbols, probability, cumulative: 0.0 });
            }
        }
        source.normalised()
    }

    fn symbol_for(&mut self, message: usize, value: &str) -> Result<u8> {
        let alphabet = &mut self.alphabets[message];
        let value = typeable(value);
        if value.is_empty() {
            return Err(Error::input(
                "the cell is empty",
                "Give every message a value in every row",
            ));
        }
        let place = alphabet.iter().position(|known| *known == value).unwrap_or_else(|| {
            if let Some(alike) = alphabet.iter().find(|known| loose(known) == loose(&value)) {
                self.notes.push(format!(
                    "{} and {} look alike, and count as two values",
                    quoted(alike),
                    quoted(&value)
                ));
            }
            alphabet.push(value);
            alphabet.len() - 1
        });
        u8::try_from(place).map_err(|_| {
            Error::input(
                format!("the message has more than {MOST_VALUES} values"),
                "Merge some of them",
            )
        })
    }

    fn normalised(mut self) -> Result<Self> {
        let total: f64 = self.outcomes.iter().map(|outcome| outcome.probability).sum();
        if (total - 1.0).abs() > TOLERANCE {
            return Err(Error::input(
                format!("the probabilities add up to {:.4}", total.abs()),
                "Make them add up to 1",
            ));
        }
        if self.outcomes.len() == 1 {
            return Err(Error::input(
                "it has only one outcome, so there is nothing to fetch",
                "Give at least two",
            ));
        }
        if (total - 1.0).abs() > 1e-9 {
            self.notes.push(format!(
                "the probabilities add up to {total:.6}, and were scaled to add up to 1"
            ));
        }
        let mut cumulative = 0.0;
        for outcome in &mut self.outcomes {
            outcome.probability /= total;
            cumulative += outcome.probability;
            outcome.cumulative = cumulative;
        }
        Ok(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::catalog::Message;

    fn read(text: &str) -> Result<Source> {
        Source::read(text.as_bytes(), &Dialect::default())
    }

    #[test]
    fn a_source_reads_the_same_however_it_was_saved() {
        for text in [
            "x,y,probability\n0,0,0.45\n0,1,0.05\n1,0,0.05\n1,1,0.45\n",
            "\u{feff}Two bits\r\n\r\nx;y;Probability\r\n0;0;0,450\r\n0;1;0,050\r\n1;0;0,050\r\n1;1;0,450\r\n2;2;0\r\n",
            "probability\tx\ty\n9/20\tno\tno\n5%\tno\tyes\n1/20\tyes\tno\n4.5e-1\tyes\tyes\n",
            "x   y   probability\n-   -   -\n0   0   0.45\n0   1   0.05\n1   0   0.05\n1   1   0.45\n",
            "x,y,probability\nno,no,9/20\nno,yes,1/20\nyes,no,1/20\nyes,yes,9/20\n",
        ] {
            let source = read(text).unwrap();
            assert_eq!(
                format!("{:.4} {:.4}", source.joint_entropy(), source.entropy(Message::FIRST)),
                "1.4690 1.0000",
                "{text}"
            );
        }
    }

    #[test]
    fn an_accent_has_one_form_and_values_that_only_look_alike_are_pointed_out() {
        let source =
            read("e\u{301},y,probability\ncafé,a,0.25\ncafe\u{301},b,0.25\nCafé.,a,0.5\n").unwrap();
        assert_eq!((source.names[0].as_str(), source.alphabets[0].len()), ("é", 2));
        assert_eq!(source.notes, ["'café' and 'Café.' look alike, and count as two values"]);
    }

    #[test]
    fn a_wrong_source_is_refused_with_the_cause() {
        for (text, complaint) in [
            ("x,y\n0,1\n", "no column named probability"),
            ("probability\n1\n", "0 messages"),
            ("x,probability\n0,0.5\n1,0.4\n", "add up to 0.9000"),
            ("x,probability\n0,1.5\n1,-0.5\n", "'1.5' is not a probability"),
            ("x,probability\n0,0.5\n1,0/0\n", "'0/0' is not a probability"),
            ("x,probability\n0,0.5\n0,0.5\n", "rows 1 and 2"),
            ("x,probability\n0,0.5\n,0.5\n", "empty"),
            ("x,probability\n0,1\n", "only one outcome"),
        ] {
            assert!(read(text).unwrap_err().to_string().contains(complaint), "{text}");
        }
    }
}
