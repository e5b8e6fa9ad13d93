//! The catalog as a server describes it. A client checks all of it before using any.

use serde::{Deserialize, Serialize};

use super::PROTOCOL;
use crate::catalog::{Catalog, Content, Entry, Functions, LinearFunctions, Listing, Message, Unit};
use crate::construction::Shape;
use crate::error::{Error, Result};
use crate::field::{Element, Field, Symbol, Symbols, for_symbol_type};
use crate::format::printable;
use crate::protocol::encode_symbols;

pub const LONGEST_LABELS: u64 = 1 << 28;
const LONGEST_MESSAGE: u64 = 1 << 48;
const LONGEST_TEXT: usize = 4096;

#[derive(Serialize, Deserialize)]
pub struct CatalogReply {
    pub protocol: u32,
    /// Drawn when the server starts, so that one server cannot pass for two by accident.
    pub server_id: String,
    pub catalog: Manifest,
}

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Manifest {
    field: u64,
    content: Content,
    datasets: usize,
    messages: Vec<MessageDescription>,
    pub labels: Option<Digest>,
}

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
struct MessageDescription {
    name: Option<String>,
    formula: Option<String>,
    coefficients: Vec<Element>,
    length: u64,
    /// For a table: a symbol counts units of one over this.
    divisor: Option<String>,
    hash: String,
}

/// The length and hash of a document that is fetched on its own.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Digest {
    pub bytes: u64,
    pub hash: String,
}

impl Digest {
    pub fn of(bytes: &[u8]) -> Self {
        Self { bytes: bytes.len() as u64, hash: blake3::hash(bytes).to_string() }
    }
}

/// The hash of `length` symbols in their wire form, which `fill` supplies a piece at a time.
fn hash_of<S: Symbol>(field: Field, length: usize, fill: impl Fn(usize, &mut [S])) -> String {
    const PIECE: usize = 1 << 16;
    let mut hasher = blake3::Hasher::new();
    let mut piece = Vec::new();
    let mut bytes = Vec::new();
    for start in (0..length).step_by(PIECE) {
        piece.resize(PIECE.min(length - start), S::default());
        fill(start, &mut piece);
        bytes.clear();
        encode_symbols(field, &piece, &mut bytes);
        hasher.update(&bytes);
    }
    hasher.finalize().to_string()
}

impl CatalogReply {
    pub fn read(bytes: &[u8]) -> Result<Self> {
        #[derive(Deserialize)]
        struct Version {
            protocol: u32,
        }
        let foreign =
            |error| Error::failure(format!("its reply is not a privcomp catalog ({error})"));
        match serde_json::from_slice::<Version>(bytes).map_err(foreign)?.protocol {
            PROTOCOL => serde_json::from_slice(bytes).map_err(foreign),
            other => Err(Error::failure(format!(
                "it speaks protocol {other}, and this program speaks {PROTOCOL}"
            ))),
        }
    }
}

impl Manifest {
    /// The catalog's datasets must be in memory.
    pub fn of(catalog: &Catalog, labels: Option<&[u8]>) -> Result<Self> {
        let listing = catalog.listing();
        let functions = listing.linear()?;
        let describe = |message: Message| {
            let Entry { name, formula, length, unit, .. } = listing.entry(message).clone();
            let hash = for_symbol_type!(listing.field, S => {
                hash_of::<S>(listing.field, length as usize, |start, out| catalog.evaluate(message, start as u64, out))
            });
            MessageDescription {
                name,
                formula,
                coefficients: functions.row(message).to_vec(),
                length,
                divisor: unit.map(|unit| unit.divisor().to_string()),
                hash,
            }
        };
        let messages = listing.all().map(describe).collect();
        Ok(Self {
            field: listing.field.order(),
            content: listing.content,
            datasets: listing.datasets,
            messages,
            labels: labels.map(Digest::of),
        })
    }

    /// Stands for the data and the functions in a request.
    pub fn fingerprint(&self) -> [u8; 32] {
        let mut hasher = blake3::Hasher::new();
        self.messages.iter().for_each(|message| _ = hasher.update(message.hash.as_bytes()));
        hasher.finalize().into()
    }

    pub fn is_message(&self, field: Field, message: Message, symbols: &Symbols) -> bool {
        let hash = for_symbol_type!(field, S => {
            let all = S::slice(symbols);
            hash_of::<S>(field, all.len(), |start, out| out.copy_from_slice(&all[start..start + out.len()]))
        });
        hash == self.messages[message.offset()].hash
    }

    /// In words, the first way in which `other` is not this catalog.
    pub fn difference(&self, other: &Self) -> Option<String> {
        let form = |manifest: &Self| {
            (manifest.field, manifest.content, manifest.datasets, manifest.messages.len())
        };
        let changed =
            self.messages.iter().zip(&other.messages).position(|(own, theirs)| own != theirs);
        match changed {
            _ if form(self) != form(other) => {
                Some("their fields or their numbers of messages differ".into())
            }
            Some(at) if self.messages[at].hash != other.messages[at].hash => {
                Some(format!("the content of message {} differs", Message::at(at)))
            }
            Some(at) => {
                Some(format!("the name or definition of message {} differs", Message::at(at)))
            }
            None => (self != other).then(|| "their tables' text columns differ".into()),
        }
    }

    pub fn listing(&self) -> Result<Listing> {
        let unusable = |what: &str| Error::failure(format!("its catalog cannot be used: {what}"));
        let field = Field::new(self.field).map_err(|_| unusable("the field is not one"))?;
        Shape::new(1, self.datasets, self.messages.len())
            .map_err(|_| unusable("the numbers of datasets and messages are out of range"))?;
        let rows = || self.messages.iter().map(|message| message.coefficients.clone());
        let functions = LinearFunctions::new(field, self.datasets, rows().skip(self.datasets));
        if !rows().eq(functions.rows().iter().cloned())
            || rows().any(|row| {
                row.len() != self.datasets || row.iter().any(|&factor| factor >= self.field)
            })
        {
            return Err(unusable("the coefficients do not fit the field and the datasets"));
        }
        let content_fits = match self.content {
            Content::Elements => true,
            Content::Bytes => field.is_bytes(),
            Content::Numbers => !field.is_bytes(),
            Content::Values => false,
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
            Ok(Entry {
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
            functions: Functions::Linear(functions),
            entries,
            left_out: Vec::new(),
        })
    }
}
