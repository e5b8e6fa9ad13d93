//! `privcomp fetch`: one private computation from real servers.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use serde::Serialize;

use super::output::{Format, Outputs, progress_bar, remark, report};
use super::result;
use super::run::MemoryFlag;
use crate::catalog::{Content, Listing, Message};
use crate::choice::Choice;
use crate::error::Result;
use crate::format::{bytes, counted};
use crate::import::Meter;
use crate::instance::{Fetched, Settings};
use crate::net::{LinkSettings, Replicas, Traffic};
use crate::protocol::{Fraction, Runs};
use crate::scene::{Panel, Text, say, texts};
use crate::schemes::Scheme;

const EXAMPLES: &str = "\
Examples:
  privcomp fetch --server 127.0.0.1:8371 --list
  privcomp fetch --server 127.0.0.1:8371 --server 127.0.0.1:8372 --theta profit --output profit.csv";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("server", |server| server.required(true)))]
pub struct Fetch {
    /// The message wanted: a number, a letter or a name
    #[arg(long, required_unless_present = "list")]
    theta: Option<String>,
    /// Write the result here: bytes for files, and otherwise a CSV file. - is standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Show what can be asked for, and ask nothing
    #[arg(long, conflicts_with_all = ["theta", "output"])]
    list: bool,
    /// How to report
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    servers: ServerFlags,
}

#[derive(Args)]
#[command(next_help_heading = "Real servers")]
pub struct ServerFlags {
    /// A server's URL. Give it once for each: N is their number
    #[arg(long, value_name = "URL")]
    server: Vec<String>,
    /// How long a server may stall
    #[arg(long, value_name = "SECONDS", default_value_t = 30, requires = "server")]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=3600))]
    timeout: u64,
    /// For HTTPS, trust the authorities in this PEM file and no others
    #[arg(long, value_name = "FILE", requires = "server")]
    ca_file: Option<PathBuf>,
    #[command(flatten)]
    memory: MemoryFlag,
}

impl ServerFlags {
    pub fn are_given(&self) -> bool {
        !self.server.is_empty()
    }

    /// The same flags again, for the command that reopens a screen.
    pub fn written(&self) -> Vec<String> {
        let authorities =
            self.ca_file.iter().map(|path| Settings::flag("--ca-file", path.display()));
        self.server
            .iter()
            .map(|url| Settings::flag("--server", url))
            .chain(authorities)
            .flatten()
            .collect()
    }

    pub fn connect(&self) -> Result<Replicas> {
        let settings = LinkSettings {
            timeout: Duration::from_secs(self.timeout),
            authorities: self.ca_file.clone(),
        };
        Replicas::connect(&self.server, &settings, |warning| remark("warning", warning))
    }

    /// Refuses before any query is sent if the sizes that the servers state would not fit.
    pub fn fetch(&self, replicas: Replicas, theta: Message) -> Result<(Fetched, Traffic)> {
        let layout = replicas.layout()?;
        let field = replicas.listing.field();
        let runs = Runs::new(layout.shape.length(), replicas.listing.longest());
        let symbols = layout.download() * u128::from(runs.length);
        let secrets = u128::from(runs.positions) * (21 + 16 * runs.stripe_count() as u128)
            + 12 * layout.query_length() * layout.shape.servers() as u128;
        self.memory.check(
            (2 * symbols + u128::from(runs.padded())) * field.memory_bytes() as u128 + secrets,
            runs.positions,
        )?;
        let bar =
            progress_bar(symbols as u64 * field.wire_bytes() as u64).with_message("downloading");
        let counter = bar.clone();
        let fetched = replicas.fetch(theta, move |bytes| counter.inc(bytes));
        bar.finish_and_clear();
        fetched
    }
}

#[derive(Serialize)]
struct Summary {
    scheme: &'static str,
    servers: usize,
    theta: usize,
    message_length: u64,
    unpadded_length: u64,
    downloaded: u64,
    rate: String,
    capacity: String,
    /// Always true: a result that fails the catalog's hash is an error.
    correct: bool,
    upload_bytes: u64,
    download_bytes: u64,
    catalog_bytes: u64,
    everything_bytes: u128,
}

#[derive(Serialize)]
struct Menu {
    field: u64,
    datasets: usize,
    messages: Vec<MenuItem>,
}

#[derive(Serialize)]
struct MenuItem {
    number: usize,
    name: String,
    formula: Option<String>,
    length: u64,
}

impl Fetch {
    pub fn execute(self) -> Result<()> {
        let outputs =
            Outputs::check(self.output.as_deref(), None, self.servers.ca_file.as_slice())?;
        let mut replicas = self.servers.connect()?;
        let Some(theta) = &self.theta else { return list(&replicas.listing, self.format) };
        let theta = replicas.listing.find(theta)?;
        let labels = if outputs.result.is_some() { replicas.labels()? } else { None };
        let (fetched, traffic) = self.servers.fetch(replicas, theta)?;
        if let Some(output) = &outputs.result {
            result::write(
                output,
                &fetched.user.listing,
                labels,
                theta,
                &fetched.decoded,
                &Meter::default(),
            )?;
        }
        result::remark_on_rounding(&fetched.user.listing, theta);
        let summary = summarise(&fetched, traffic);
        if fetched.user.listing.content != Content::Elements {
            fetched
                .user
                .listing
                .cost_warning(summary.downloaded.into(), traffic.sent.into())
                .into_iter()
                .for_each(|warning| remark("warning", warning));
        }
        outputs.report(self.format, &summary, &describe(&fetched, &summary))
    }
}

fn list(listing: &Listing, format: Format) -> Result<()> {
    let item = |message: Message| {
        let entry = listing.entry(message);
        MenuItem {
            number: message.number(),
            name: listing.name(message),
            formula: entry.formula.clone(),
            length: entry.length,
        }
    };
    let size = |length: u64| match listing.content {
        Content::Bytes => bytes(length),
        Content::Numbers => counted(length, "row"),
        _ => counted(length, "symbol"),
    };
    let rows = listing.all().map(|message| {
        texts![message.number(), listing.describe(message), size(listing.entry(message).length)]
    });
    let menu = Menu {
        field: listing.field().order(),
        datasets: listing.datasets(),
        messages: listing.all().map(item).collect(),
    };
    report(format, &menu, &Panel::default().table(texts!["θ", "message", "length"], rows))
}

fn summarise(Fetched { user, answers, decoded, .. }: &Fetched, traffic: Traffic) -> Summary {
    let listing = &user.listing;
    let downloaded = answers.iter().map(|answer| answer.len() as u64).sum();
    Summary {
        scheme: Scheme::Pc.name(),
        servers: answers.len(),
        theta: user.tree.theta.number(),
        message_length: user.runs.padded(),
        unpadded_length: decoded.len() as u64,
        downloaded,
        rate: Fraction::new(user.runs.padded(), downloaded).to_string(),
        capacity: user.tree.shape().capacity().to_string(),
        correct: true,
        upload_bytes: traffic.sent,
        download_bytes: traffic.answers,
        catalog_bytes: traffic.public,
        everything_bytes: listing.total_symbols() * listing.field().wire_bytes() as u128,
    }
}

fn describe(Fetched { user, decoded, .. }: &Fetched, summary: &Summary) -> Panel {
    let listing = &user.listing;
    let theta = user.tree.theta;
    let capacity = user.tree.shape().capacity();
    let wanted = summary.unpadded_length * listing.field().wire_bytes() as u64;
    let least = (u128::from(wanted) * capacity.denominator()).div_ceil(capacity.numerator());
    let facts: [(&str, Text); 8] = [
        (
            "wanted",
            say!(
                "θ = {number}: {message}, {wanted} byte(s)",
                number = summary.theta,
                message = listing.describe(theta),
                wanted
            ),
        ),
        (
            "sent",
            say!(
                "{sent} bytes to {servers}",
                sent = summary.upload_bytes,
                servers = counted(summary.servers as u64, "server")
            ),
        ),
        (
            "received",
            say!(
                "{answers} bytes of answers, and {public} of catalogs and labels",
                answers = summary.download_bytes,
                public = summary.catalog_bytes
            ),
        ),
        ("at capacity", say!("{least} byte(s), at the rate {capacity}", least, capacity)),
        (
            "everything",
            say!("{all} byte(s), to download every dataset", all = summary.everything_bytes),
        ),
        (
            "rate",
            format!(
                "{:.4} with padding and hashes",
                Fraction::new(wanted, summary.download_bytes).approximate()
            )
            .into(),
        ),
        ("result", result::start_of(listing, theta, decoded).into()),
        ("correct", "yes, it matches the catalog's hash".into()),
    ];
    Panel::default().facts(facts.map(|(label, fact)| (label.into(), fact)))
}
