//! The design format, read and written.

use std::fmt::{self, Write};
use std::ops::Range;
use std::sync::Arc;

use serde::Deserialize;
use toml::Spanned;

use crate::app::toml_file::{FileFormat, NumberOrText, TomlFile};
use crate::engine::catalog::Size;
use crate::engine::choice::Choice;
use crate::engine::design::{Design, Messages, Shuffle};
use crate::engine::error::{Error, Result};
use crate::engine::format::counted;
use crate::engine::linear::{LinearSum, SumTable};

pub const LARGEST_DESIGN: u64 = 8 << 20;
const KIND: FileFormat =
    FileFormat { noun: "design", format: 1, manual: "docs/workbench.md", escape_cure: None };

/// The keys of a design, each with its place in the text.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FileDesign {
    #[serde(rename = "format")]
    _format: Option<i64>,
    field: Option<Spanned<NumberOrText>>,
    datasets: Option<Spanned<usize>>,
    functions: Option<Spanned<Vec<Spanned<String>>>>,
    length: Option<Spanned<u64>>,
    shuffle: Option<Spanned<String>>,
    signs: Option<bool>,
    #[serde(default)]
    table: Vec<FileTable>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct FileTable {
    want: Spanned<NumberOrText>,
    weight: Option<Spanned<u64>>,
    servers: Spanned<Vec<Vec<Spanned<String>>>>,
}

impl FileDesign {
    /// Keys that are left out are as in `base`. A mistake of the design as a whole is laid at `span`.
    pub fn read(&self, document: &TomlFile, base: &Design, span: Range<usize>) -> Result<Design> {
        let length = document.read_given(&self.length, |&length| Design::check_length(length))?;
        let shuffle = document.read_given(&self.shuffle, |name| Shuffle::named(name, "shuffle"))?;
        let mut design = Design {
            messages: Arc::new(self.messages(document, &base.messages)?),
            stated_length: length.or(base.stated_length),
            shuffle: shuffle.unwrap_or(base.shuffle),
            signs: self.signs.unwrap_or(base.signs),
            tables: Vec::new(),
        };
        for table in &self.table {
            design.tables.push(Arc::new(table.read(document, &design)?));
        }
        design.check().map_err(|error| document.blame(span, error))?;
        Ok(design)
    }

    fn messages(&self, document: &TomlFile, base: &Messages) -> Result<Messages> {
        let field = document.read_given(&self.field, |order| order.text().parse())?;
        let field = field.unwrap_or(base.field());
        let datasets = document.read_given(&self.datasets, |&count| {
            Size::check_datasets(count, Messages::MOST).map(|()| count)
        })?;
        let datasets = datasets.unwrap_or(base.datasets());
        let Some(functions) = &self.functions else {
            return Messages::new(field, datasets, base.formulas.clone());
        };
        // One more at a time, so that a mistake is laid at its own line.
        let mut messages = Messages::new(field, datasets, Vec::new())?;
        for function in functions.get_ref() {
            messages = document.read(function, |formula| {
                Messages::new(field, datasets, [messages.formulas, vec![formula.clone()]].concat())
            })?;
        }
        Ok(messages)
    }
}

impl FileTable {
    /// `design` holds the tables before this one.
    fn read(&self, document: &TomlFile, design: &Design) -> Result<SumTable> {
        let want = document
            .read(&self.want, |want| design.messages.listing.find_letter_first(&want.text()))?;
        let weight = document.read_given(&self.weight, |&weight| SumTable::check_weight(weight))?;
        document.read(&self.servers, |servers| match design.tables.first() {
            Some(first) if first.servers.len() != servers.len() => Err(Error::input(
                format!(
                    "this table has {}, and the first has {}",
                    counted(servers.len() as u64, "server"),
                    first.servers.len()
                ),
                "Write [] for a server that is asked nothing",
            )),
            _ => Size::check_servers(servers.len()),
        })?;
        let sums = |sums: &Vec<Spanned<String>>| -> Result<Vec<LinearSum>> {
            sums.iter().map(|sum| document.read(sum, |text| design.read_sum(text))).collect()
        };
        let servers = self.servers.get_ref().iter().map(sums).collect::<Result<_>>()?;
        Ok(SumTable { want, weight: weight.unwrap_or(1), servers })
    }
}

impl Design {
    pub fn read(bytes: &[u8]) -> Result<Self> {
        let document = TomlFile::open(&KIND, bytes)?;
        let end = document.text.trim_end().len();
        document.parse::<FileDesign>()?.read(&document, &Self::blank(), end..end)
    }
}

/// The file.
impl fmt::Display for Design {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        writeln!(out, "format = {}", KIND.format)?;
        writeln!(out, "field = {}", self.field().order())?;
        writeln!(out, "datasets = {}", self.messages.datasets())?;
        writeln!(out, "functions = [{}]", joined(self.messages.formulas.iter().map(Quoted), ", "))?;
        self.stated_length.iter().try_for_each(|length| writeln!(out, "length = {length}"))?;
        writeln!(out, "shuffle = \"{}\"\nsigns = {}", self.shuffle, self.signs)?;
        self.tables.iter().try_for_each(|table| write_table(out, table))
    }
}

/// On one line if that is short, or else a line for each server, or else for each sum.
fn write_table(out: &mut fmt::Formatter, table: &SumTable) -> fmt::Result {
    const WIDEST: usize = 88;
    writeln!(out, "\n[[table]]\nwant = \"{}\"", table.want)?;
    if table.weight != 1 {
        writeln!(out, "weight = {}", table.weight)?;
    }
    let server = |sums: &Vec<LinearSum>| match joined(sums.iter().map(Quoted), ", ") {
        line if line.len() <= WIDEST => format!("[{line}]"),
        _ => format!("[\n    {},\n  ]", joined(sums.iter().map(Quoted), ",\n    ")),
    };
    let servers: Vec<_> = table.servers.iter().map(server).collect();
    match servers.join(", ") {
        line if line.len() <= WIDEST => writeln!(out, "servers = [{line}]"),
        _ => writeln!(out, "servers = [\n  {},\n]", servers.join(",\n  ")),
    }
}

fn joined(items: impl Iterator<Item: ToString>, separator: &str) -> String {
    items.map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// A basic string of TOML.
struct Quoted<T>(T);

impl<T: ToString> fmt::Display for Quoted<&T> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_char('"')?;
        self.0.to_string().chars().try_for_each(|character| match character {
            '"' | '\\' => write!(out, "\\{character}"),
            _ if crate::engine::format::is_unprintable(character) => {
                write!(out, "\\u{:04X}", u32::from(character))
            }
            _ => out.write_char(character),
        })?;
        out.write_char('"')
    }
}

#[cfg(test)]
mod tests;
