//! `privcomp run --design`: one whole computation with a person's own design.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::check::VerdictFields;
use super::memory::MemoryFlag;
use super::output::{Format, Outputs, remark};
use super::result;
use crate::app::data::Meter;
use crate::app::instance::{DesignRun, Input};
use crate::app::scene::{Panel, Text, say};
use crate::app::workbench::witness::{self, Criterion};
use crate::engine::catalog::Message;
use crate::engine::design::file::{DESIGN_FORMAT, LARGEST_DESIGN};
use crate::engine::design::{Design, Findings, Retrieved, Ruling};
use crate::engine::error::{Error, Result};
use crate::engine::field::Field;
use crate::engine::format::{bytes, counted, listed};
use crate::engine::linear::Budget;
use crate::engine::protocol::Fraction;
use crate::engine::toml_file::TomlFile;
use crate::hosts::launch::InstanceFlags;
use crate::hosts::native::disk;

/// The flags that a design settles by itself, or has no use for.
pub const SET_BY_A_DESIGN: [&str; 12] = [
    "servers",
    "datasets",
    "messages",
    "functions",
    "scheme",
    "source",
    "transcript",
    "colluding",
    "lying",
    "silent",
    "liar",
    "mute",
];

pub struct DesignFlags {
    pub file: PathBuf,
    pub output: Option<PathBuf>,
    pub format: Format,
    pub memory: MemoryFlag,
    pub instance: InstanceFlags,
}

#[derive(Serialize)]
struct DesignSummary {
    scheme: &'static str,
    want: String,
    wanted: Vec<result::WantedFields>,
    field: String,
    message_length: u64,
    downloaded: u64,
    rate: Option<String>,
    correct: bool,
    unpadded_length: u64,
    download_bytes: u128,
    /// Null if they are undecided.
    verdicts: Option<VerdictFields>,
}

/// `data` is the field that the data or a flag asks for.
fn read_design(bytes: &[u8], data: Option<Field>, flags: &InstanceFlags) -> Result<Design> {
    let document = TomlFile::open(&DESIGN_FORMAT, bytes)?;
    match Design::field_of_file(&document)?.zip(data) {
        // A table's numbers can be held in any prime field that is large enough.
        Some((own, data))
            if own != data && (own.is_bytes() || data.is_bytes() || flags.names_a_field()) =>
        {
            Err(Error::input(
                format!("the design is for {own}, and the data is in {data}"),
                "Remove its field line, and it will take the data's field. It is then judged there, where its factors may behave differently",
            ))
        }
        _ => Design::of_file(&document, data),
    }
}

/// Where several messages come out, each has its letter in the name of its file.
fn output_of(path: &Path, message: Message, is_one_of_several: bool) -> Result<PathBuf> {
    if !is_one_of_several {
        return Ok(path.into());
    }
    let stem = path.file_stem().filter(|_| path != Path::new("-"));
    let mut name = OsString::from(stem.ok_or_else(|| {
        Error::input("this run gives several messages", "Give --output the name of a file")
    })?);
    name.push(format!("-{message}"));
    path.extension().into_iter().for_each(|extension| name.extend([".".as_ref(), extension]));
    Ok(path.with_file_name(name))
}

impl DesignFlags {
    pub fn execute(self) -> Result<()> {
        let Self { file, output, format, memory, instance } = self;
        if disk::is_standard_input(&file) && instance.reads_standard_input() {
            return Err(Error::input(
                "the design and the table cannot both be standard input",
                "Give one as a file",
            ));
        }
        let data = instance.field_of_data()?;
        let design =
            disk::read_with(&file, LARGEST_DESIGN, |bytes| read_design(bytes, data, &instance))?;
        let mut inputs = instance.inputs();
        inputs.extend((!disk::is_standard_input(&file)).then_some(file));
        let settings = instance
            .for_design(design.field(), &design.messages.formulas)
            .settings_within(memory.for_reading())?;
        settings.input.notes().iter().for_each(|note| remark("note", note));
        let mut run = DesignRun::new(design, &settings)?;
        let results = run.results();
        let destination = |&message: &Message| {
            let path = output
                .as_deref()
                .map(|path| output_of(path, message, results.len() > 1))
                .transpose()?;
            Outputs::check(path.as_deref(), None, &inputs)
        };
        let outputs: Vec<_> = results.iter().map(destination).collect::<Result<_>>()?;
        let wanted = run
            .execution()
            .runs
            .padded()
            .saturating_mul(run.queries.sent.want.messages().len() as u64);
        let held = run.catalog.listing().total_symbols() + 2 * u128::from(wanted);
        let cure = if matches!(settings.input, Input::Random) {
            "Choose a smaller --length"
        } else {
            "Use less data"
        };
        let symbol_bytes = if run.design.field().is_bytes() { 1 } else { size_of::<u64>() as u128 };
        memory
            .check(held * symbol_bytes, 0)
            .map_err(|error| error.advising(format!("{cure}, or raise --max-memory")))?;

        let ruling = Ruling::of(&run.design, Budget::FULL);
        let findings = ruling.as_ref().map(Ruling::findings).ok();
        run.catalog = run.catalog.load()?;
        let retrieved = run.compute()?;
        let correct = retrieved
            .messages
            .iter()
            .all(|(message, symbols)| run.catalog.is_message(*message, symbols));
        let listing = run.catalog.listing();
        for ((message, symbols), output) in
            retrieved.messages.iter().zip(&outputs).filter(|_| correct)
        {
            let write = |file| {
                result::write(
                    file,
                    listing,
                    settings.input.labels(),
                    *message,
                    symbols,
                    &Meter::default(),
                )
            };
            output.result.iter().try_for_each(write)?;
            result::remark_on_rounding(listing, *message);
        }
        match findings.as_ref().and_then(|own| own.private) {
            Some(true) => {}
            Some(false) => remark("warning", "this design is not private"),
            None => remark(
                "warning",
                "in this field it is undecided whether the design is private. `privcomp check` may decide that in a small one",
            ),
        }
        match findings.as_ref().and_then(|own| own.decodable) {
            Some(true) => {}
            Some(false) => {
                remark("warning", "this run decoded, but another draw or another wish would not")
            }
            None => {
                remark("warning", "this run decoded, but it is undecided whether every draw would")
            }
        }
        let summary = summarise(&run, &retrieved, wanted, correct, findings.as_ref());
        outputs[0].report(
            format,
            &summary,
            &describe(&run, &retrieved, &summary, ruling.as_ref()),
        )?;
        correct.then_some(()).ok_or_else(|| {
            Error::failure("the decoded message differs from the function computed directly")
        })
    }
}

fn summarise(
    run: &DesignRun,
    retrieved: &Retrieved,
    wanted: u64,
    correct: bool,
    findings: Option<&Findings>,
) -> DesignSummary {
    let (listing, downloaded) = (run.catalog.listing(), retrieved.sent.iter().sum());
    DesignSummary {
        scheme: "design",
        want: run.queries.sent.want.letters(),
        wanted: retrieved
            .messages
            .iter()
            .map(|(message, _)| result::WantedFields::of(listing, *message))
            .collect(),
        field: listing.field().order().to_string(),
        message_length: wanted,
        downloaded,
        rate: (downloaded > 0).then(|| Fraction::new(wanted, downloaded).to_string()),
        correct,
        unpadded_length: retrieved.messages.iter().map(|(_, symbols)| symbols.len() as u64).sum(),
        download_bytes: u128::from(downloaded) * listing.field().wire_bytes() as u128,
        verdicts: findings.map(|own| VerdictFields::new(&run.design, own)),
    }
}

fn describe(
    run: &DesignRun,
    retrieved: &Retrieved,
    summary: &DesignSummary,
    ruling: std::result::Result<&Ruling, &Error>,
) -> Panel {
    let listing = run.catalog.listing();
    let mut length = say!("{length} symbol(s)", length = summary.unpadded_length);
    if summary.unpadded_length != summary.message_length {
        length += say!(", padded to {padded}", padded = summary.message_length);
    }
    let downloaded =
        format!("{} ({})", counted(summary.downloaded, "symbol"), bytes(summary.download_bytes));
    let wanted = match retrieved.messages[..] {
        [(file, _)] if run.queries.sent.want.only().is_none() => {
            format!("{}, in the parts {}", listing.name(file), run.queries.sent.want)
        }
        _ => listed(retrieved.messages.iter().map(|(message, _)| listing.describe(*message))),
    };
    let mut facts: Vec<(&str, Text)> =
        vec![("wanted", wanted.into()), ("message", length), ("downloaded", downloaded.into())];
    facts.extend(
        summary
            .rate
            .iter()
            .map(|rate| ("rate", format!("{rate} achieved in this run, counting symbols").into())),
    );
    facts.extend(
        retrieved.messages.iter().map(|(message, symbols)| {
            ("result", result::start_of(listing, *message, symbols).into())
        }),
    );
    facts.push((
        "correct",
        if summary.correct { "yes, it equals the function computed directly" } else { "NO" }.into(),
    ));
    match ruling {
        Ok(ruling) => {
            let (design, findings) = (&run.design, ruling.findings());
            let headlines = Criterion::of(design)
                .into_iter()
                .map(|own| witness::ruling_headline(design, ruling, own));
            facts.insert(0, ("design", witness::parameters(design, &findings)));
            facts.push(("verdicts", Text::joined(headlines.map(Text::tied), "   ")));
            facts.push(("model", Text::joined(witness::model(design, findings.colluding), " ")));
        }
        Err(error) => facts.push(("verdicts", error.to_string().into())),
    }
    Panel::default().facts(facts.into_iter().map(|(label, fact)| (label.into(), fact)))
}
