//! The datasets and functions that a design is about.

use crate::engine::catalog::expression::linear_formula;
use crate::engine::catalog::{
    Catalog, Definitions, Degree, LinearFunctions, Listing, Message, Size,
};
use crate::engine::error::{Error, Result};
use crate::engine::field::{Element, Field};
use crate::engine::format::listed;
use crate::engine::random::{RandomStream, Randomness};

/// The M messages of a design: K datasets, and then linear functions of them.
#[derive(Clone, Debug)]
pub struct Messages {
    /// The functions as they were written.
    pub formulas: Vec<String>,
    pub listing: Listing,
}

impl Messages {
    /// The most messages that a design can have, as a term is written with one letter.
    pub const MOST: usize = Message::LETTERS;

    pub fn new(field: Field, datasets: usize, formulas: Vec<String>) -> Result<Self> {
        Size::check_datasets(datasets, Self::MOST)?;
        Size::check_messages(datasets, datasets + formulas.len(), Self::MOST)?;
        let catalog = random(field, datasets, &formulas, 1, &Randomness::from_seed(0))?;
        Ok(Self { formulas, listing: catalog.listing().clone() })
    }

    /// With each function written out in the datasets.
    pub fn of_functions(functions: &LinearFunctions) -> Result<Self> {
        let formulas = functions.rows().skip(functions.datasets()).map(linear_formula).collect();
        Self::new(*functions.field(), functions.datasets(), formulas)
    }

    pub fn field(&self) -> Field {
        self.listing.field()
    }

    pub fn datasets(&self) -> usize {
        self.listing.datasets()
    }

    pub fn count(&self) -> usize {
        self.listing.messages()
    }

    pub fn all(&self) -> impl Iterator<Item = Message> + Clone + use<> {
        self.listing.all()
    }

    pub fn functions(&self) -> &LinearFunctions {
        self.listing.linear().expect("only linear functions were admitted")
    }

    pub fn check_has(&self, message: Message) -> Result<Message> {
        (message.offset() < self.count()).then_some(message).ok_or_else(|| {
            Error::input(
                format!("there is no message {message}"),
                format!("Use {}, or give the design more datasets", listed(self.all())),
            )
        })
    }

    /// The datasets in a further linear `formula`, each with its coefficient.
    pub fn combination(&self, formula: &str) -> Result<Vec<(Message, Element)>> {
        let formulas = [&self.formulas[..], &[formula.to_owned()]].concat();
        let catalog =
            random(self.field(), self.datasets(), &formulas, 1, &Randomness::from_seed(0))?;
        Ok(catalog.listing().linear()?.support(Message::at(self.count())).collect())
    }

    pub fn over_random_data(&self, length: u64, randomness: &Randomness) -> Catalog {
        random(self.field(), self.datasets(), &self.formulas, length, randomness)
            .expect("the same formulas have been read before")
    }
}

fn random(
    field: Field,
    datasets: usize,
    functions: &[String],
    length: u64,
    randomness: &Randomness,
) -> Result<Catalog> {
    const CURE: &str = "Write a linear function of earlier letters, such as a + 2b";
    let messages = datasets + functions.len();
    Definitions { field, functions, messages, degree: Degree::Linear, nonlinear_cure: CURE }
        .over_random(datasets, length, randomness.function(RandomStream::Data))
}

impl PartialEq for Messages {
    fn eq(&self, other: &Self) -> bool {
        self.functions() == other.functions() && self.formulas == other.formulas
    }
}
