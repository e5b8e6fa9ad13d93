//! Adds a user's own functions to the listing of a catalog that servers hold.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::NONLINEAR_CURE;
use super::fixed_point::Extent;
use crate::engine::catalog::expression::{Monomial, Rationals};
use crate::engine::catalog::{DataKind, Defined, Definitions, Degree, Listing, Message, Size};
use crate::engine::error::Result;
use crate::engine::field::Element;

/// `listing` with the linear `functions` after its own. For a table, `largest` has the greatest magnitude among
/// each dataset's integers, and a function that could wrap round is refused.
pub fn with_unlisted(listing: &Listing, largest: &[u64], functions: &[String]) -> Result<Listing> {
    let (field, datasets) = (listing.field(), listing.datasets());
    let messages = listing.messages() + functions.len();
    Size::new(1, datasets, messages)?;
    let definitions = Definitions {
        field,
        functions,
        messages,
        degree: Degree::Linear,
        nonlinear_cure: NONLINEAR_CURE,
    };
    let listed = listing.all().map(|message| {
        let entry = listing.entry(message);
        Defined {
            name: entry.name.clone(),
            formula: entry.formula.clone(),
            polynomial: listing.polynomial(message),
        }
    });
    let mut units: Vec<_> = listing.entries.iter().map(|entry| entry.unit.clone()).collect();
    let all = if listing.content == DataKind::Numbers {
        let exact = listed
            .clone()
            .zip(listing.all())
            .map(|(own, message)| in_decimals(listing, message, own));
        let typed = definitions.read_after(&Rationals, exact.collect(), datasets, &[])?;
        let extent = |(at, &largest)| Extent { scale: scale(listing, Message::at(at)), largest };
        let extents: Vec<_> = largest.iter().enumerate().map(extent).collect();
        let mut all: Vec<_> = listed.collect();
        for own in typed.into_iter().skip(all.len()) {
            let (own, unit) = own.in_fixed_point(&extents, field)?;
            all.push(own);
            units.push(Some(unit));
        }
        all
    } else {
        definitions.read_after(&field, listed.collect(), datasets, &[])?
    };
    let lengths: Vec<_> = listing.entries[..datasets].iter().map(|entry| entry.length).collect();
    let mut extended = definitions.listing(listing.content, all, &lengths);
    extended.entries.iter_mut().zip(units).for_each(|(entry, unit)| entry.unit = unit);
    Ok(extended)
}

fn scale(listing: &Listing, message: Message) -> BigInt {
    listing
        .entry(message)
        .unit
        .as_ref()
        .expect("a table's messages have units")
        .divisor()
        .clone()
        .into()
}

/// A function of the stored integers, as the function of the table's numbers that it was made from.
fn in_decimals(listing: &Listing, message: Message, own: Defined<Element>) -> Defined<BigRational> {
    let term = |(monomial, &factor): (&Monomial, &Element)| {
        let scales: BigInt =
            monomial.powers().map(|(at, power)| scale(listing, at).pow(power)).product();
        (
            monomial.clone(),
            BigRational::new(scales * listing.field().balanced(factor), scale(listing, message)),
        )
    };
    Defined {
        polynomial: own.polynomial.terms().map(term).collect(),
        name: own.name,
        formula: own.formula,
    }
}
