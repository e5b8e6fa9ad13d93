//! What the command line's flags and the explorer's form both come down to.

use std::sync::Arc;

use super::{Fetched, Instance, Sample, cost};
use crate::catalog::table::Table;
use crate::catalog::{Catalog, Definitions, Degree, Files, Listing, Source};
use crate::error::{Error, Result};
use crate::field::Field;
use crate::format::counted;
use crate::random::{Purpose, Randomness};
use crate::scheme::{Family, Message, Scheme, Shape};

/// Where the datasets come from.
#[derive(Clone, Debug, Default)]
pub enum Input {
    #[default]
    Random,
    Table(Arc<Table>),
    Files(Arc<Files>),
    Source(Arc<Source>),
    /// Real servers hold the data, and have already answered.
    Fetched(Arc<Fetched>),
}

impl Input {
    pub fn default_scheme(&self) -> Scheme {
        match self {
            Self::Source(source) if source.names.len() == 2 => Scheme::Correlated,
            Self::Source(_) => Scheme::Nonlinear,
            _ => Scheme::Pc,
        }
    }

    /// What had to be decided in reading it.
    pub fn notes(&self) -> &[String] {
        match self {
            Self::Table(table) => &table.notes,
            Self::Source(source) => &source.notes,
            _ => &[],
        }
    }
}

/// `None` stands for a default that depends on the other settings.
#[derive(Clone, Debug)]
pub struct Settings {
    pub servers: usize,
    pub datasets: Option<usize>,
    pub messages: Option<usize>,
    pub functions: Vec<String>,
    pub theta: String,
    pub field: Option<Field>,
    pub scheme: Scheme,
    pub seed: Option<u64>,
    /// The symbols in each random dataset.
    pub length: Option<u64>,
    pub input: Input,
    /// The flags that would read `input` again.
    pub input_flags: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Servers,
    Datasets,
    Messages,
    Theta,
    Field,
    Functions,
    Scheme,
    Seed,
}

/// An error, and the setting beside which a form should show it.
#[derive(Clone, Debug)]
pub struct Mistake {
    pub setting: Setting,
    pub error: Error,
}

impl From<Mistake> for Error {
    fn from(mistake: Mistake) -> Self {
        mistake.error
    }
}

impl Setting {
    pub fn blame<T>(self, result: Result<T>) -> std::result::Result<T, Mistake> {
        result.map_err(|error| Mistake { setting: self, error })
    }
}

/// The paper's Example A.
impl Default for Settings {
    fn default() -> Self {
        Self {
            servers: 2,
            datasets: None,
            messages: None,
            functions: Vec::new(),
            theta: "1".into(),
            field: None,
            scheme: Scheme::Pc,
            seed: None,
            length: None,
            input: Input::Random,
            input_flags: Vec::new(),
        }
    }
}

impl Settings {
    pub fn build(&self) -> std::result::Result<Instance, Mistake> {
        if let Input::Fetched(fetched) = &self.input {
            return Setting::Theta.blame(fetched.instance(self));
        }
        if let (Scheme::Correlated, Input::Random) = (self.scheme, &self.input) {
            let with_source =
                Self { input: Setting::Scheme.blame(Sample::Bits.input())?, ..self.clone() };
            return Ok(Instance { settings: self.clone(), ..with_source.build()? });
        }
        Setting::Servers.blame(Shape::check_servers(self.servers))?;
        Setting::Scheme.blame(self.check_scheme())?;
        let datasets = Setting::Datasets.blame(self.dataset_count())?;
        let messages = Setting::Messages.blame(self.message_count(datasets))?;
        let shape =
            Setting::Messages.blame(Shape::of_any_length(self.servers, datasets, messages))?;
        if self.scheme.family() != Family::Masked {
            Setting::Messages.blame(shape.check_length())?;
        }
        let field = Setting::Field.blame(self.chosen_field())?;
        let randomness = match self.seed {
            Some(seed) => Randomness::from_seed(seed),
            None => Setting::Seed.blame(Randomness::from_system())?,
        };
        let catalog = Setting::Functions.blame(self.catalog(shape, field, &randomness))?;
        let theta = Setting::Theta.blame(self.wanted(catalog.listing()))?;
        let source =
            if let Input::Source(source) = &self.input { Some(source.clone()) } else { None };
        Ok(Instance {
            settings: self.clone(),
            shape,
            scheme: self.scheme,
            theta,
            catalog,
            source,
            randomness,
        })
    }

    /// A file also goes by its path, which tells apart two of one name. A number is always a number.
    fn wanted(&self, listing: &Listing) -> Result<Message> {
        let by_path = match &self.input {
            Input::Files(files) if self.theta.parse::<usize>().is_err() => {
                files.position(&self.theta)
            }
            _ => None,
        };
        by_path.map_or_else(|| listing.find(&self.theta), |at| Ok(Message::at(at)))
    }

    fn check_scheme(&self) -> Result<()> {
        let scheme = self.scheme;
        let (cause, cure) = match (&self.input, scheme.family()) {
            (_, Family::Masked) if self.servers == 1 => (
                format!("the scheme {scheme} has the rate 1 - 1/N, which is 0 for one server"),
                "Choose N of 2 or more",
            ),
            (Input::Source(_), Family::Sums) => (
                format!("the scheme {scheme} is for linear functions, not for a source"),
                "Choose the scheme correlated, nonlinear or symmetric",
            ),
            (Input::Source(source), Family::Coded) if source.names.len() != 2 => (
                format!(
                    "the scheme correlated is for two messages, and the source has {}",
                    source.names.len()
                ),
                "Choose the scheme nonlinear",
            ),
            (Input::Source(source), _)
                if !self.functions.is_empty()
                    || self.messages.is_some_and(|count| count != source.names.len()) =>
            {
                (
                    format!(
                        "with a source, the messages are its {} columns and nothing else",
                        source.names.len()
                    ),
                    "Leave M and the functions unset",
                )
            }
            (Input::Table(_) | Input::Files(_), Family::Coded) => (
                "the scheme correlated needs a joint distribution".into(),
                "Give one with --source",
            ),
            (Input::Table(_) | Input::Files(_), _) if self.length.is_some() => {
                ("your own data already has a length".into(), "Leave out --length")
            }
            _ => return Ok(()),
        };
        Err(Error::input(cause, cure))
    }

    /// A flag and its value, as one word if the value could be taken for a flag.
    pub fn flag(name: &str, value: impl ToString) -> Vec<String> {
        let value = value.to_string();
        if value.starts_with('-') && name.starts_with("--") {
            vec![format!("{name}={value}")]
        } else {
            vec![name.to_owned(), value]
        }
    }

    /// The flags that give these settings again, without those at their default.
    pub fn flags(&self) -> Vec<String> {
        let default = Self::default();
        let flags = [
            (self.servers != default.servers && !matches!(self.input, Input::Fetched(_)))
                .then(|| Self::flag("-N", self.servers)),
            self.datasets.map(|count| Self::flag("-K", count)),
            self.messages.map(|count| Self::flag("-M", count)),
            Some(self.input_flags.clone()),
            self.length.map(|length| Self::flag("--length", length)),
            Some(self.functions.iter().flat_map(|function| Self::flag("-f", function)).collect()),
            (self.theta != default.theta).then(|| Self::flag("--theta", &self.theta)),
            self.field.map(|field| Self::flag("--field", field.written_order())),
            (self.scheme != self.input.default_scheme())
                .then(|| Self::flag("--scheme", self.scheme)),
            self.seed.map(|seed| Self::flag("--seed", seed)),
        ];
        flags.into_iter().flatten().flatten().collect()
    }

    fn dataset_count(&self) -> Result<usize> {
        let given = match &self.input {
            Input::Random | Input::Fetched(_) => None,
            Input::Table(table) => {
                Some((table.columns.len(), "numeric column", "choose columns with --columns"))
            }
            Input::Files(files) => {
                Some((files.described().count(), "file", "give one --file for each dataset"))
            }
            Input::Source(source) => Some((source.names.len(), "column", "change the source")),
        };
        let count = match (self.datasets, given) {
            (Some(asked), Some((count, noun, cure))) if asked != count => {
                let cause =
                    format!("K = {asked}, but the data has {}", counted(count as u64, noun));
                return Err(Error::input(cause, format!("Leave K unset, or {cure}")));
            }
            (_, Some((count, ..))) => count,
            (asked, None) => asked.unwrap_or(2),
        };
        Shape::check_datasets(count).map(|()| count)
    }

    fn message_count(&self, datasets: usize) -> Result<usize> {
        let defined = datasets + self.functions.len();
        let count = self.messages.unwrap_or(match self.input {
            Input::Random if self.functions.is_empty() => (datasets + 2).min(Shape::MOST_MESSAGES),
            _ => defined,
        });
        Shape::check_messages(datasets, count)?;
        if count < defined {
            let (datasets, functions) = (
                counted(datasets as u64, "dataset"),
                counted(self.functions.len() as u64, "function"),
            );
            let cause = format!("M = {count} has no room for {datasets} and {functions}");
            return Err(Error::input(
                cause,
                format!("Choose M of at least {defined}, or leave it unset"),
            ));
        }
        Ok(count)
    }

    fn chosen_field(&self) -> Result<Field> {
        match (&self.input, self.field) {
            (Input::Files(_), Some(field)) if !field.is_bytes() => Err(Error::input(
                format!("a file's bytes are elements of GF(2^8), not of {field}"),
                "Leave the field unset, or choose 256",
            )),
            (Input::Table(_), Some(field)) if field.is_bytes() => Err(Error::input(
                "GF(2^8) adds by exclusive or, so it cannot add a table's numbers",
                "Choose a prime field, or read the table as bytes with --file",
            )),
            (Input::Source(_), Some(field)) if !field.is_bytes() => Err(Error::input(
                format!("a source is compressed into bytes, not into elements of {field}"),
                "Leave the field unset",
            )),
            (_, Some(field)) => Ok(field),
            (Input::Random | Input::Fetched(_), None) => Field::new(7),
            (Input::Table(_), None) => Field::new(Field::MERSENNE_61),
            (Input::Files(_) | Input::Source(_), None) => Ok(Field::BYTES),
        }
    }

    fn catalog(&self, shape: Shape, field: Field, randomness: &Randomness) -> Result<Catalog> {
        const SOURCE_LENGTH: u64 = 1_000_000;
        let degree = if self.scheme == Scheme::Pc { Degree::Linear } else { Degree::Any };
        let definitions =
            Definitions { field, functions: &self.functions, messages: shape.messages(), degree };
        let positions = cost::positions(shape, self.scheme);
        match &self.input {
            Input::Random => {
                let length = self.length.unwrap_or(positions);
                definitions.over_random(
                    shape.datasets(),
                    length,
                    randomness.function(Purpose::Data),
                )
            }
            Input::Source(source) => {
                // Padding would be an outcome that the source might never give, so more is drawn in its place.
                let whole_runs = if self.scheme.family() == Family::Coded { positions } else { 1 };
                let length = self.length.unwrap_or(SOURCE_LENGTH).next_multiple_of(whole_runs);
                definitions.over_source(source, length, randomness.function(Purpose::Data))
            }
            Input::Fetched(fetched) => Ok(Catalog::elsewhere(fetched.listing.clone())),
            Input::Table(table) => definitions.over_table(table),
            Input::Files(files) => definitions.over_files(files),
        }
    }
}
