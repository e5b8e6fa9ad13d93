//! Flags whose value is a number, or several.

use std::collections::BTreeSet;
use std::str::FromStr;

/// More than any of N, K and M can take.
const LONGEST_RANGE: usize = 1000;

/// What `-N`, `-K` and `-M` are read as.
pub trait Count:
    FromStr<Err: Into<Box<dyn std::error::Error + Send + Sync>>> + Clone + Send + Sync + 'static
{
}

impl Count for usize {}
impl Count for NumberList {}

/// `3`, `2..5` with both ends, or `2,4..6`. At least one, in rising order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NumberList {
    pub each: Vec<usize>,
    /// Also of `3..3`, so that a script gets one form of output whatever the ends are.
    pub is_range: bool,
}

impl NumberList {
    pub fn largest(&self) -> usize {
        *self.each.last().expect("there is at least one")
    }
}

impl FromStr for NumberList {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let number = |text: &str| {
            text.trim().parse::<usize>().map_err(|_| {
                "give a number, a range such as 2..5, or a list such as 2,4".to_owned()
            })
        };
        let mut each = BTreeSet::new();
        for part in text.split(',') {
            let (first, last) =
                part.split_once("..=").or(part.split_once("..")).unwrap_or((part, part));
            let range = number(first)?..=number(last)?;
            match range.end().checked_sub(*range.start()) {
                None => {
                    return Err(format!(
                        "the range runs backwards. Write {}..{}",
                        range.end(),
                        range.start()
                    ));
                }
                Some(LONGEST_RANGE..) => {
                    return Err(format!("a range has at most {LONGEST_RANGE} numbers"));
                }
                Some(_) => each.extend(range),
            }
        }
        Ok(Self { each: each.into_iter().collect(), is_range: text.contains([',', '.']) })
    }
}
