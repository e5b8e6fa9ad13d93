//! From a manifest that nobody vouches for to a listing.

use super::{LONGEST_LABELS, LONGEST_TEXT, Manifest, MessageDescription, Term};
use crate::engine::catalog::expression::{Monomial, Polynomial};
use crate::engine::catalog::names::short_names;
use crate::engine::catalog::{DataKind, Functions, ListedMessage, Listing, Message, Size, Unit};
use crate::engine::error::{Error, Result};
use crate::engine::field::{Element, Field};
use crate::engine::format::printable;
use crate::hosts::native::net::wire::Protocol;

const LONGEST_MESSAGE: u64 = 1 << 48;

impl Manifest {
    fn polynomial(&self, message: Message, protocol: Protocol) -> Option<Polynomial<Element>> {
        let description = &self.messages[message.offset()];
        let itself = (message.offset() < self.datasets).then(|| Polynomial::dataset(message));
        let power = |&(number, exponent): &(u32, u32)| {
            let offset =
                (number as usize).checked_sub(1).filter(|&offset| offset < self.datasets)?;
            Some((Message::at(offset), exponent))
        };
        let term = |(factor, powers): &Term| {
            Some((
                Monomial::of_powers(&powers.iter().map(power).collect::<Option<Vec<_>>>()?)?,
                *factor,
            ))
        };
        let stated = match protocol {
            Protocol::One => Polynomial::linear(
                description.coefficients.clone().filter(|row| row.len() == self.datasets)?,
            ),
            Protocol::Two if itself.is_some() => return itself,
            Protocol::Two => description.terms.as_ref()?.iter().map(term).collect::<Option<_>>()?,
        };
        let is_in_field = stated.terms().all(|(_, &factor)| factor < self.field);
        (is_in_field && itself.is_none_or(|itself| itself == stated)).then_some(stated)
    }

    /// Whether `paths` are this catalog's files, with folders before their names and nothing else changed.
    pub fn has_paths(&self, paths: &[String]) -> bool {
        let names = self.messages.iter().take(self.datasets).map(|message| message.name.clone());
        self.content == DataKind::Bytes
            && paths.iter().all(|path| path.len() <= LONGEST_TEXT && *path == printable(path))
            && names.eq(short_names(paths).into_iter().map(Some))
    }

    pub fn listing(&self, protocol: Protocol) -> Result<Listing> {
        let unusable = |what: &str| Error::failure(format!("its catalog cannot be used: {what}"));
        let field = Field::new(self.field).map_err(|_| unusable("the field is not one"))?;
        Size::new(1, self.datasets, self.messages.len())
            .map_err(|_| unusable("the numbers of datasets and messages are out of range"))?;
        let polynomials =
            Message::up_to(self.messages.len()).map(|message| self.polynomial(message, protocol));
        let polynomials = polynomials.collect::<Option<_>>();
        let polynomials = polynomials
            .ok_or_else(|| unusable("the coefficients do not fit the field and the datasets"))?;
        let content_fits = match self.content {
            DataKind::Elements => true,
            DataKind::Bytes => field.is_bytes(),
            DataKind::Numbers => {
                !field.is_bytes()
                    && self.messages.iter().all(|message| message.divisor.is_some())
                    && (protocol == Protocol::One || self.largest().len() == self.datasets)
            }
            DataKind::Values => false,
        };
        let too_long =
            |text: &Option<String>| text.as_ref().is_some_and(|text| text.len() > LONGEST_TEXT);
        let oversized = |message: &MessageDescription| {
            message.length > LONGEST_MESSAGE
                || [&message.name, &message.formula, &message.divisor].into_iter().any(too_long)
        };
        if !content_fits
            || self.messages.iter().any(oversized)
            || self.labels.as_ref().is_some_and(|labels| labels.bytes > LONGEST_LABELS)
        {
            return Err(unusable("it states a size or a kind of content that no server has"));
        }
        let entry = |message: &MessageDescription| {
            let unit =
                message.divisor.as_ref().map(|divisor| divisor.parse().map(Unit::new)).transpose();
            Ok(ListedMessage {
                name: message.name.as_deref().map(printable),
                formula: message.formula.as_deref().map(printable),
                length: message.length,
                unit: unit.map_err(|_| unusable("a divisor is not a whole number"))?,
                values: Vec::new(),
            })
        };
        let entries = self.messages.iter().map(entry).collect::<Result<_>>()?;
        Ok(Listing {
            field,
            datasets: self.datasets,
            content: self.content,
            functions: Functions::of(field, self.datasets, polynomials),
            entries,
            left_out: Vec::new(),
        })
    }
}
