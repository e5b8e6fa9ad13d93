//! Flags whose value is one of a list.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::engine::choice::Choice;

pub fn one_of<T: Choice + Send + Sync>() -> impl TypedValueParser<Value = T> {
    let values = T::ALL.iter().map(|value| PossibleValue::new(value.name()).help(value.help()));
    PossibleValuesParser::new(values).try_map(|name| T::named(&name, "value"))
}
