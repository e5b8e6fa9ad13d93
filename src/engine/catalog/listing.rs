//! The public part of a catalog.

use std::collections::BTreeSet;

use super::expression::{Monomial, Polynomial, linear_formula};
use super::{LinearFunctions, Message, Unit};
use crate::engine::error::{Error, ErrorKind, Result};
use crate::engine::field::{Element, Field};
use crate::engine::format::{bytes, listed};

/// What everyone knows about a [`Catalog`](super::Catalog): its field, functions and lengths.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Listing {
    pub(crate) field: Field,
    pub(crate) datasets: usize,
    pub(crate) content: DataKind,
    pub(crate) functions: Functions,
    pub(crate) entries: Vec<ListedMessage>,
    /// The other columns of a table that is held here.
    pub(crate) left_out: Vec<String>,
}

/// What the symbols stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "cli",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "lowercase")
)]
pub enum DataKind {
    Elements,
    /// The rows of a table, in fixed point.
    Numbers,
    Bytes,
    /// Places in each message's list of values.
    Values,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Functions {
    Linear(LinearFunctions),
    /// One for each message, when at least one is not linear.
    Polynomial(Vec<Polynomial<Element>>),
}

impl Functions {
    /// `messages` are all of them, the `datasets` first.
    pub fn of(field: Field, datasets: usize, messages: Vec<Polynomial<Element>>) -> Self {
        let rows = messages[datasets..].iter().map(|message| message.as_linear(datasets));
        match rows.collect::<Option<Vec<_>>>() {
            Some(rows) => Self::Linear(LinearFunctions::new(field, datasets, rows)),
            None => Self::Polynomial(messages),
        }
    }
}

/// A coefficient, and an exponent for each dataset.
pub type PowerTerm = (Element, Vec<u32>);

/// One message, as a menu would show it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ListedMessage {
    pub name: Option<String>,
    /// `None` for a dataset.
    pub formula: Option<String>,
    /// In symbols, without padding.
    pub length: u64,
    pub unit: Option<Unit>,
    /// What each symbol stands for, if the message comes from a source.
    pub values: Vec<String>,
}

impl Listing {
    pub(crate) fn of_linear(functions: LinearFunctions, lengths: &[u64]) -> Self {
        let entry = |message: Message| ListedMessage {
            name: None,
            formula: (message.offset() >= lengths.len())
                .then(|| linear_formula(functions.row(message))),
            length: message_length(functions.support(message).map(|(dataset, _)| dataset), lengths),
            unit: None,
            values: Vec::new(),
        };
        let entries = Message::up_to(functions.rows().len()).map(entry).collect();
        let field = *functions.field();
        let datasets = lengths.len();
        Self {
            field,
            datasets,
            content: DataKind::Elements,
            functions: Functions::Linear(functions),
            entries,
            left_out: Vec::new(),
        }
    }

    /// The field of all symbols and coefficients.
    pub fn field(&self) -> Field {
        self.field
    }

    /// K, the number of datasets.
    pub fn datasets(&self) -> usize {
        self.datasets
    }

    /// M, the number of messages, datasets included.
    pub fn messages(&self) -> usize {
        self.entries.len()
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = Message> + Clone + use<> {
        Message::up_to(self.messages())
    }

    pub(crate) fn entry(&self, message: Message) -> &ListedMessage {
        &self.entries[message.offset()]
    }

    /// The length to which every message is padded at least, so that lengths reveal nothing.
    pub(crate) fn longest(&self) -> u64 {
        self.entries.iter().map(|entry| entry.length).max().expect("a catalog has a message")
    }

    /// The symbols of all datasets together: what downloading everything would cost.
    pub(crate) fn total_symbols(&self) -> u128 {
        self.entries[..self.datasets].iter().map(|entry| u128::from(entry.length)).sum()
    }

    /// A warning, if `downloaded` symbols and `upload_bytes` come to more than all the datasets.
    pub(crate) fn cost_warning(&self, downloaded: u128, upload_bytes: u128) -> Option<String> {
        let width = self.field.wire_bytes() as u128;
        let download = downloaded * width;
        let everything = self.total_symbols() * width;
        let culprit = if download > everything { "padding" } else { "the upload" };
        (download + upload_bytes > everything).then(|| {
            let [download, upload, everything] = [download, upload_bytes, everything].map(bytes);
            format!(
                "{culprit} makes this dearer than fetching every dataset, which is just as private: {download} \
                 down and {upload} up, against {everything}"
            )
        })
    }

    pub(crate) fn linear(&self) -> Result<&LinearFunctions> {
        match &self.functions {
            Functions::Linear(functions) => Ok(functions),
            Functions::Polynomial(_) => Err(Error::new(
                ErrorKind::Unsupported,
                "a function is not linear",
                "Choose a scheme that takes polynomials",
            )),
        }
    }

    /// One symbol of a message, given each dataset's symbol at the same place. Past its end lies padding.
    #[inline]
    pub(crate) fn symbol(
        &self,
        message: Message,
        at: u64,
        dataset: impl Fn(Message) -> Element,
    ) -> Element {
        match &self.functions {
            _ if at >= self.entry(message).length => 0,
            Functions::Linear(functions) => {
                self.field.dot(functions.support(message).map(|(k, factor)| (factor, dataset(k))))
            }
            Functions::Polynomial(polynomials) => {
                polynomials[message.offset()].evaluate(&self.field, dataset)
            }
        }
    }

    /// A message as the one polynomial of least degree that has its values in this field.
    fn reduced(&self, message: Message) -> Polynomial<Element> {
        self.polynomial(message).reduced(&self.field)
    }

    pub(crate) fn polynomial(&self, message: Message) -> Polynomial<Element> {
        match &self.functions {
            Functions::Linear(functions) => {
                functions.support(message).map(|(at, factor)| (Monomial::of(at), factor)).collect()
            }
            Functions::Polynomial(polynomials) => polynomials[message.offset()].clone(),
        }
    }

    /// The datasets that a message depends on.
    pub(crate) fn support(&self, message: Message) -> BTreeSet<Message> {
        self.reduced(message).support()
    }

    /// Whether each message is a linear function plus a constant, however it was written.
    pub(crate) fn is_affine(&self) -> bool {
        self.linear().is_ok() || self.all().all(|message| self.reduced(message).degree() <= 1)
    }

    /// Says which messages only repeat an earlier one, as a + 2b does in F_2.
    pub(crate) fn repetitions(&self) -> Option<String> {
        let meanings: Vec<_> =
            self.all().map(|message| (self.reduced(message), &self.entry(message).unit)).collect();
        let repetition = |message: Message| {
            let first =
                meanings.iter().position(|meaning| *meaning == meanings[message.offset()])?;
            (first < message.offset())
                .then(|| format!("{message} is the same as {}", Message::at(first)))
        };
        let mut found: Vec<_> = self.all().skip(self.datasets).filter_map(repetition).collect();
        if found.len() > 3 {
            found.splice(2.., [format!("{} more repeat earlier ones", found.len() - 2)]);
        }
        (!found.is_empty()).then(|| format!("over {}, {}", self.field, listed(found)))
    }

    /// If a function is not linear: each message's terms.
    pub(crate) fn polynomials(&self) -> Option<Vec<Vec<PowerTerm>>> {
        let Functions::Polynomial(polynomials) = &self.functions else { return None };
        let terms = |polynomial: &Polynomial<Element>| {
            polynomial
                .terms()
                .map(|(monomial, &factor)| (factor, monomial.exponents(self.datasets)))
                .collect()
        };
        Some(polynomials.iter().map(terms).collect())
    }

    /// The message's name, or else its letter.
    pub(crate) fn name(&self, message: Message) -> String {
        self.entry(message).name.clone().unwrap_or_else(|| message.to_string())
    }

    /// `c = a + b`, `b = temp_max`, or just `a`.
    pub(crate) fn describe(&self, message: Message) -> String {
        let ListedMessage { name, formula, .. } = self.entry(message);
        [Some(message.to_string()), name.clone(), formula.clone()]
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(" = ")
    }

    /// A symbol of `message` in the data's own terms.
    pub(crate) fn reading(&self, message: Message, symbol: Element) -> String {
        let ListedMessage { unit, values, .. } = self.entry(message);
        match (unit, values.get(symbol as usize)) {
            (Some(unit), _) => unit.write(self.field.balanced(symbol)),
            (_, Some(value)) => value.clone(),
            _ => symbol.to_string(),
        }
    }
}

/// A message is as long as the longest dataset that it depends on, or failing that, of all.
pub fn message_length(support: impl IntoIterator<Item = Message>, lengths: &[u64]) -> u64 {
    let used = support.into_iter().map(|dataset| lengths[dataset.offset()]).max();
    used.or_else(|| lengths.iter().copied().max()).expect("a catalog has a dataset")
}
