//! Made-up data that is compiled in, so that it opens from any folder.

use std::sync::Arc;

use clap::ValueEnum;

use super::{Input, Settings};
use crate::catalog::table::{Table, TableOptions};
use crate::error::Result;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Sample {
    /// A made-up table: a café's takings and costs over 16 days
    Cafe,
}

impl Sample {
    pub fn input(self) -> Result<Input> {
        let mut table =
            Table::read(include_bytes!("../../assets/samples/cafe.csv"), &TableOptions::default())?;
        table.notes.insert(0, "this sample is made up".into());
        Ok(Input::Table(Arc::new(table)))
    }

    /// The sample with functions that suit it.
    pub fn settings(self) -> Result<Settings> {
        let name =
            self.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default();
        let (functions, theta) =
            (["profit = takings - costs", "taxed = 0.8*takings - costs"], "profit");
        Ok(Settings {
            input: self.input()?,
            input_flags: vec!["--sample".into(), name],
            functions: functions.map(String::from).into(),
            theta: theta.into(),
            ..Settings::default()
        })
    }
}
