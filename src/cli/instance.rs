//! The flags that every command with an instance shares.

use std::path::PathBuf;
use std::sync::Arc;

use clap::{ArgGroup, Args};
use encoding_rs::Encoding;

use super::output::{progress_bar, remark};
use crate::catalog::table::{DecimalMark, Dialect, Missing, Table, TableOptions};
use crate::catalog::{Files, Source};
use crate::error::Result;
use crate::field::Field;
use crate::format::value_name;
use crate::instance::{Input, Instance, Sample, Settings};
use crate::scheme::{Scheme, Shape};

#[derive(Args, Clone)]
#[command(next_help_heading = "The instance (with no flags, the paper's Example A)")]
#[command(group(ArgGroup::new("data").args(["table", "file", "source", "sample"])))]
#[command(group(ArgGroup::new("sheet").args(["table", "source"])))]
pub struct InstanceFlags {
    /// Servers, 1 to 64
    #[arg(short = 'N', long, value_name = "N", default_value_t = 2, allow_negative_numbers = true)]
    servers: usize,
    /// Datasets, which are the messages a, b, … [default: 2, or what the data has]
    #[arg(short = 'K', long, value_name = "K", allow_negative_numbers = true)]
    datasets: Option<usize>,
    /// Messages, K to 26. Message K+j without a -f has the coefficients 1, j, j², …
    #[arg(short = 'M', long, value_name = "M", allow_negative_numbers = true)]
    messages: Option<usize>,
    /// One more message, such as "a+2b" or "mean = 0.5*high + 0.5*low". Repeatable
    #[arg(short, long = "function", value_name = "EXPR", allow_hyphen_values = true)]
    functions: Vec<String>,
    /// The message wanted: a number, a letter or a name
    #[arg(long, default_value = "1", allow_negative_numbers = true)]
    theta: String,
    /// A prime below 2^63, or 256 [default: 7; 2^61-1 with --table; 256 with --file]
    #[arg(long, value_name = "ORDER", allow_negative_numbers = true)]
    field: Option<String>,
    /// The scheme to run [default: pc; with a source, correlated or nonlinear]
    #[arg(long, value_enum)]
    scheme: Option<Scheme>,
    /// Makes the data, π and σ repeatable. Anyone who knows it can tell θ
    #[arg(long)]
    seed: Option<u64>,
    #[command(flatten)]
    data: DataFlags,
}

#[derive(Args, Clone)]
#[command(next_help_heading = "The data (random, unless one of these gives it)")]
struct DataFlags {
    /// A CSV file whose numeric columns are the datasets
    #[arg(long, value_name = "FILE")]
    table: Option<PathBuf>,
    /// One dataset of bytes. Repeatable
    #[arg(long, value_name = "PATH")]
    file: Vec<PathBuf>,
    /// A joint distribution: a column for each message, then one named probability
    #[arg(long, value_name = "FILE")]
    source: Option<PathBuf>,
    /// Made-up data that comes with the program
    #[arg(long, value_enum, value_name = "NAME")]
    sample: Option<Sample>,
    /// Symbols in each random dataset [default: the least that the scheme takes; 1000000 from a source]
    #[arg(long, value_name = "SYMBOLS", value_parser = clap::value_parser!(u64).range(1..1 << 63))]
    length: Option<u64>,
    /// The table's columns to use, as x,y [default: all numeric ones]
    #[arg(long, value_name = "NAMES", requires = "table")]
    columns: Vec<String>,
    /// What to do about an empty or NA cell [default: error]
    #[arg(long, value_enum, value_name = "POLICY", requires = "table")]
    missing: Option<Missing>,
    /// Round the table's numbers to this many decimal places [default: they stay exact]
    #[arg(long, value_name = "PLACES", requires = "table")]
    round: Option<u8>,
    /// The character between cells, or "tab" [default: detected]
    #[arg(long, value_name = "CHAR", requires = "sheet", value_parser = delimiter)]
    delimiter: Option<u8>,
    /// The decimal mark [default: detected]
    #[arg(long, value_enum, value_name = "MARK", requires = "sheet")]
    decimal: Option<DecimalMark>,
    /// The line that names the columns, or 0 for none [default: detected]
    #[arg(long, value_name = "LINE", requires = "sheet")]
    header_row: Option<usize>,
    /// The file's encoding, such as windows-1252 [default: detected]
    #[arg(long, value_name = "NAME", requires = "sheet", value_parser = encoding)]
    encoding: Option<&'static Encoding>,
}

fn delimiter(text: &str) -> std::result::Result<u8, &'static str> {
    match text.as_bytes() {
        b"tab" | b"\\t" => Ok(b'\t'),
        [byte] if !b"\"\r\n".contains(byte) => Ok(*byte),
        _ => Err("give one ASCII character other than a quote, or the word tab"),
    }
}

fn encoding(label: &str) -> std::result::Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("try a name such as utf-8, windows-1252, gbk or shift_jis")
}

impl DataFlags {
    fn read(&self) -> Result<Input> {
        let dialect = Dialect {
            encoding: self.encoding,
            delimiter: self.delimiter,
            decimal: self.decimal,
            header_row: self.header_row,
        };
        if let Some(path) = &self.table {
            let options = TableOptions {
                dialect,
                columns: self.columns.clone(),
                missing: self.missing.unwrap_or_default(),
                round: self.round,
            };
            return Ok(Input::Table(Arc::new(Table::open(path, &options)?)));
        }
        if let Some(path) = &self.source {
            return Ok(Input::Source(Arc::new(Source::open(path, &dialect)?)));
        }
        if !self.file.is_empty() {
            Shape::check_datasets(self.file.len())?;
            return Ok(Input::Files(Arc::new(Files::open(&self.file)?)));
        }
        self.sample.map_or(Ok(Input::Random), Sample::input)
    }

    /// The same flags again, for the command that reopens a screen.
    fn written(&self) -> Vec<String> {
        let path = |path: &PathBuf| path.to_string_lossy().into_owned();
        let flags =
            [
                ("--table", self.table.iter().map(path).collect::<Vec<_>>()),
                ("--file", self.file.iter().map(path).collect()),
                ("--source", self.source.iter().map(path).collect()),
                ("--sample", self.sample.into_iter().map(value_name).collect()),
                ("--columns", self.columns.clone()),
                ("--missing", self.missing.into_iter().map(value_name).collect()),
                ("--round", self.round.iter().map(u8::to_string).collect()),
                (
                    "--delimiter",
                    self.delimiter
                        .iter()
                        .map(|&byte| {
                            if byte == b'\t' { "tab".into() } else { char::from(byte).to_string() }
                        })
                        .collect(),
                ),
                ("--decimal", self.decimal.into_iter().map(value_name).collect()),
                ("--header-row", self.header_row.iter().map(usize::to_string).collect()),
                (
                    "--encoding",
                    self.encoding.iter().map(|encoding| encoding.name().to_owned()).collect(),
                ),
            ];
        flags
            .into_iter()
            .flat_map(|(flag, values)| {
                values.into_iter().flat_map(move |value| Settings::flag(flag, value))
            })
            .collect()
    }
}

impl InstanceFlags {
    pub fn settings(&self) -> Result<Settings> {
        let field: Option<Field> = self.field.as_deref().map(str::parse).transpose()?;
        let reading = progress_bar(1).with_message("reading");
        let input = self.data.read()?;
        reading.finish_and_clear();
        Ok(Settings {
            servers: self.servers,
            datasets: self.datasets,
            messages: self.messages,
            functions: self.functions.clone(),
            theta: self.theta.clone(),
            field,
            scheme: self.scheme.unwrap_or(input.default_scheme()),
            seed: self.seed,
            length: self.data.length,
            input,
            input_flags: self.data.written(),
        })
    }

    /// The instance, with whatever had to be decided about its table said on standard error.
    pub fn instance(&self) -> Result<Instance> {
        let settings = self.settings()?;
        settings.input.notes().iter().for_each(|note| remark("note", note));
        Ok(settings.build()?)
    }

    /// The files that are read, which no output may replace.
    pub fn inputs(&self) -> Vec<PathBuf> {
        self.data.table.iter().chain(&self.data.source).chain(&self.data.file).cloned().collect()
    }
}
