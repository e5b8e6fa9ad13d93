//! A design laid over a person's data, ready to be run.

use num_traits::ToPrimitive;

use super::{Input, Settings};
use crate::app::data::NONLINEAR_CURE;
use crate::engine::catalog::{Catalog, Definitions, Degree, Message, by_number};
use crate::engine::design::{Design, DesignQueries, Execution, Retrieved};
use crate::engine::error::{Error, Result};
use crate::engine::field::Element;
use crate::engine::field::matrix::rank;
use crate::engine::format::{listed, quoted};
use crate::engine::linear::Want;
use crate::engine::random::{RandomStream, Randomness};

pub struct DesignRun {
    pub design: Design,
    pub catalog: Catalog,
    pub queries: DesignQueries,
    /// What brings each dataset to one unit.
    scales: Vec<Element>,
    randomness: Randomness,
}

impl DesignRun {
    /// Of the `settings`, only the data, θ and the seed count. The design has the field of the data.
    pub fn new(design: Design, settings: &Settings) -> Result<Self> {
        let randomness = settings
            .seed
            .map_or_else(Randomness::from_system, |seed| Ok(Randomness::from_seed(seed)))?;
        let catalog = catalog(&design, settings, &randomness)?;
        let want = wanted(&design, &catalog, settings)?;
        let queries = DesignQueries::new(&design, &want, &randomness)?;
        Ok(Self { scales: scales(&design, &catalog)?, design, catalog, queries, randomness })
    }

    pub fn execution(&self) -> Execution<'_> {
        Execution::new(&self.design, &self.catalog, &self.scales)
            .expect("the datasets were counted")
    }

    /// The catalog must be in memory.
    pub fn compute(&self) -> Result<Retrieved> {
        let (want, field) = (&self.queries.sent.want, self.design.field());
        let cure = match self.design.is_field_open {
            true => format!(
                "Add field = {} to the design, and `privcomp check` says why",
                field.order()
            ),
            false => "`privcomp check` says why".to_owned(),
        };
        if !self.queries.decoding.missing.is_empty() {
            return Err(Error::input(
                format!("the design does not decode {want} in {field}"),
                cure,
            ));
        }
        let lacks = |&server: &_| {
            let store = self.design.store_of(server);
            store.is_some_and(|store| {
                self.queries.sent.sums_of(server).any(|(_, sum)| store.answer(sum).is_err())
            })
        };
        if let Some(server) = self.design.server_ids().find(lacks) {
            return Err(Error::input(
                format!("server {} cannot answer from what it stores in {field}", server.number()),
                cure,
            ));
        }
        Ok(self.execution().run(&self.queries, &self.randomness.derived(0)))
    }

    /// The messages of the catalog that will come out.
    pub fn results(&self) -> Vec<Message> {
        let want = &self.queries.sent.want;
        match files_to_cut(&self.design, &self.catalog) {
            Some(files) => {
                Vec::from_iter(files.iter().position(|&file| file == want).map(Message::at))
            }
            None => want.messages().to_vec(),
        }
    }
}

/// The design's files, if each dataset of the catalog is to be cut into the parts of one.
fn files_to_cut<'a>(design: &'a Design, catalog: &Catalog) -> Option<Vec<&'a Want>> {
    design.files().filter(|_| catalog.listing().datasets() < design.messages.datasets())
}

fn catalog(design: &Design, settings: &Settings, randomness: &Randomness) -> Result<Catalog> {
    let functions = &design.messages.formulas;
    let over = |datasets: usize| -> Result<Definitions> {
        design.check_datasets(datasets)?;
        let messages = datasets + functions.len();
        Ok(Definitions {
            field: design.field(),
            functions,
            messages,
            degree: Degree::Linear,
            nonlinear_cure: NONLINEAR_CURE,
        })
    };
    let datasets = design.messages.datasets();
    match &settings.input {
        Input::Random => {
            let length = settings.length.unwrap_or(design.length());
            over(datasets)?.over_random(datasets, length, randomness.function(RandomStream::Data))
        }
        _ if settings.length.is_some() => {
            Err(Error::input("your own data already has a length", "Leave out --length"))
        }
        Input::Table(table) => {
            over(table.columns.len())?.over_table(&table.columns, table.left_out())
        }
        Input::Files(files) => over(files.described().len())?.over_files(files),
        Input::Source(_) | Input::Fetched(_) => {
            Err(Error::input("a design takes datasets, and not a source", "Give a table or files"))
        }
    }
}

/// θ names one message or several. A part of a file also stands for that file.
fn wanted(design: &Design, catalog: &Catalog, settings: &Settings) -> Result<Want> {
    let (listing, theta, wants) = (catalog.listing(), &settings.theta, design.wants());
    if *theta == by_number(Message::FIRST) {
        return Ok(wants[0].clone());
    }
    let files = files_to_cut(design, catalog);
    let find = |text: &str| -> Result<Message> {
        let Some(files) = &files else {
            return listing.find_beside(text, settings.input.file_at(text));
        };
        // Letters are the design's own, and so name parts. A name or a number is a file's.
        let is_a_name = listing.all().any(|own| listing.entry(own).name.as_deref() == Some(text));
        let part = Message::lettered(text, design.messages.count())
            .filter(|own| !is_a_name && own.offset() < design.messages.count());
        part.map_or_else(
            || {
                Ok(files[listing.find_beside(text, settings.input.file_at(text))?.offset()]
                    .messages()[0])
            },
            Ok,
        )
    };
    let named = match find(theta) {
        Err(_) if theta.contains(',') => theta.split(',').map(|part| find(part.trim())).collect(),
        whole => whole.map(|message| vec![message]),
    };
    let named = Want::of(named?).expect("a split has a part");
    let mut holding = wants.iter().filter(|want| named.messages().iter().all(|&own| want.has(own)));
    match (holding.next(), holding.next()) {
        _ if wants.contains(&&named) => Ok(named),
        (Some(&only), None) => Ok(only.clone()),
        _ => Err(Error::input(
            format!("no table of the design wants just {}", quoted(theta)),
            format!("Its tables want {}", listed(wants.iter().map(|want| want.letters()))),
        )),
    }
}

/// A table's columns count different fractions of one. A function adds their values, and so needs a common unit.
fn scales(design: &Design, catalog: &Catalog) -> Result<Vec<Element>> {
    let (field, listing) = (design.field(), catalog.listing());
    let scale = |dataset: Message| {
        let Some(unit) =
            listing.entry(dataset).unit.as_ref().filter(|_| !design.messages.formulas.is_empty())
        else {
            return Ok(1);
        };
        (unit.divisor() % field.order())
            .to_u64()
            .and_then(|divisor| field.inverse(divisor))
            .ok_or_else(|| {
                Error::input(
                    format!(
                        "{field} cannot hold the decimals of {}",
                        quoted(&listing.name(dataset))
                    ),
                    "Use a larger field",
                )
            })
    };
    let scales: Vec<_> =
        listing.all().take(listing.datasets()).map(scale).collect::<Result<_>>()?;
    for function in listing.all().skip(listing.datasets()) {
        let own = design
            .messages
            .functions()
            .row(function)
            .iter()
            .zip(&scales)
            .map(|(&by, &scale)| field.mul(by, scale));
        let rows = vec![own.collect(), listing.linear()?.row(function).to_vec()];
        if rank(&field, rows) > 1 {
            let cause = format!(
                "in the function {function}, a letter is also the name of another column or file"
            );
            return Err(Error::input(
                cause,
                "Put the datasets in the order of their letters, or rename them",
            ));
        }
    }
    Ok(scales)
}
