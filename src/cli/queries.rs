//! `privcomp queries`: the sums before π and σ.

use clap::Args;
use serde::Serialize;

use super::instance::InstanceFlags;
use super::output::{Streamed, look_of_environment, print, write_json};
use crate::catalog::ServerId;
use crate::construction::{Order, QueryTree, SumId};
use crate::error::Result;
use crate::explorer::Look;
use crate::export::{self, TableFormat};

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// For a terminal
    #[default]
    Text,
    /// For programs
    Json,
    /// The paper's table, to paste into a document
    Latex,
    /// A table for slides or a web page
    Markdown,
}

#[derive(Args)]
#[command(
    after_help = "Examples:\n  privcomp queries --theta 3\n  privcomp queries -N 3 --scheme pir2 --format latex"
)]
pub struct Queries {
    /// How to write the tables
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    instance: InstanceFlags,
}

impl Queries {
    pub fn execute(self) -> Result<()> {
        let instance = self.instance.instance()?;
        let tree = export::printable_tree(&instance)?;
        let table = |format| print(|out| export::write_queries(out, &instance, tree, format));
        match self.format {
            Format::Json => print(|out| write_json(out, &json(&tree))),
            Format::Text => {
                table(TableFormat::Text { ascii: look_of_environment(Look::default()).ascii })
            }
            Format::Latex => table(TableFormat::Latex),
            Format::Markdown => table(TableFormat::Markdown),
        }
    }
}

#[derive(Serialize)]
struct Tables<S> {
    servers: S,
}

#[derive(Serialize)]
struct ServerSums<S> {
    server: usize,
    sums: S,
}

#[derive(Serialize)]
struct Sum {
    block: usize,
    vertex: Vec<usize>,
    sub_block: usize,
    dropped: bool,
    terms: Vec<Term>,
}

#[derive(Serialize)]
struct Term {
    message: usize,
    index: u64,
    sign: i8,
}

fn json(tree: &QueryTree) -> impl Serialize {
    let shape = tree.shape();
    let sum = move |sum: SumId| Sum {
        block: sum.vertex.level,
        vertex: sum.vertex.path(shape),
        sub_block: tree.sub_block(sum.messages).number,
        dropped: tree.layout.is_dropped(sum),
        terms: tree
            .terms(sum)
            .map(|term| Term {
                message: term.message.number(),
                index: term.index.0,
                sign: term.sign.as_integer(),
            })
            .collect(),
    };
    let server = move |server: ServerId| ServerSums {
        server: server.number(),
        sums: Streamed(move || {
            shape.vertices(server).flat_map(move |vertex| {
                tree.sums_in(Order::SubBlocks, vertex.level).map(move |set| sum(vertex.sum(set)))
            })
        }),
    };
    Tables { servers: Streamed(move || shape.server_ids().map(server)) }
}
