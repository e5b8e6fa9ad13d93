//! The paper's query table: the same rows in the same order, with block 1 on one line.

use std::io::{self, Write};

use super::{latex, markdown};
use crate::catalog::ServerId;
use crate::construction::{Order, QueryTree, SumId, Vertex};
use crate::error::{Error, Result};
use crate::format::grouped;
use crate::instance::Instance;
use crate::scene::notation::{sum_width, written};
use crate::scene::typeset::to_ascii;
use crate::scene::{Text, texts};
use crate::walkthrough::sums::{Notation, vertex_name};

const MOST_SUMS: u128 = 5_000_000;
const DROPPED: &str = "marks a redundant sum, which is not sent.";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableFormat {
    Text { ascii: bool },
    Markdown,
    Latex,
}

/// The instance's table, if it has one that is not too large.
pub fn printable_tree(instance: &Instance) -> Result<QueryTree> {
    let elsewhere = "See its queries with `privcomp run --transcript FILE`, or in the explorer";
    let tree = instance.tree().map_err(|error| error.advising(elsewhere))?;
    let sums = tree.layout.asked() * instance.size.servers() as u128;
    if sums <= MOST_SUMS {
        return Ok(tree);
    }
    Err(Error::input(
        format!(
            "the tables would hold {} sums, and the limit is {}",
            grouped(sums),
            grouped(MOST_SUMS)
        ),
        "Choose a smaller N or M, or give the same flags to the explorer (`privcomp` with no command), which opens \
         any size",
    ))
}

/// What begins at a row.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Start {
    Block,
    Vertex,
    SubBlock,
    Nothing,
}

struct Row {
    start: Start,
    block: String,
    sub_block: String,
    /// For each server: one sum, or all of block 1.
    cells: Vec<Vec<SumId>>,
}

fn rows(tree: &QueryTree) -> impl Iterator<Item = Row> {
    let shape = tree.shape();
    shape.vertices(ServerId::FIRST).flat_map(move |vertex| {
        let sets: Vec<_> = tree.sums_in(Order::SubBlocks, vertex.level).collect();
        let each = if vertex.level == 1 { sets.len() } else { 1 };
        (0..sets.len()).step_by(each).map(move |rank| {
            let sub_block = tree.sub_block(sets[rank]);
            let start = match rank {
                0 if vertex.branch == 0 => Start::Block,
                0 => Start::Vertex,
                _ if tree.sub_block(sets[rank - 1]) != sub_block => Start::SubBlock,
                _ => Start::Nothing,
            };
            let cell = |server| {
                sets[rank..rank + each]
                    .iter()
                    .map(|&set| Vertex { server, ..vertex }.sum(set))
                    .collect()
            };
            Row {
                start,
                block: if start == Start::Block { vertex.level.to_string() } else { String::new() },
                sub_block: if vertex.level == 1 {
                    String::new()
                } else {
                    format!("{}({})", sub_block.number, sub_block.delta)
                },
                cells: shape.server_ids().map(cell).collect(),
            }
        })
    })
}

impl Row {
    /// The name of each server's vertex, where one begins and a block has several.
    fn captions(&self, tree: &QueryTree) -> Option<impl Iterator<Item = String>> {
        let named = tree.shape().servers() > 2
            && matches!(self.start, Start::Block | Start::Vertex)
            && self.cells[0][0].vertex.level > 1;
        named.then(|| self.cells.iter().map(|sums| vertex_name(tree.shape(), sums[0].vertex)))
    }

    fn written(
        &self,
        separator: &str,
        sum: impl Fn(SumId) -> String,
    ) -> impl Iterator<Item = String> {
        self.cells
            .iter()
            .map(move |sums| sums.iter().map(|&id| sum(id)).collect::<Vec<_>>().join(separator))
    }
}

pub fn write_queries(
    out: &mut dyn Write,
    instance: &Instance,
    tree: QueryTree,
    format: TableFormat,
) -> io::Result<()> {
    let title = format!(
        "θ = {}: {} ({})",
        instance.theta.number(),
        instance.listing().describe(instance.theta),
        instance.summary()
    );
    let mut headings = texts!["B", format!("S(Δ{})", tree.theta)];
    headings.extend(tree.shape().server_ids().map(Text::from));
    match format {
        TableFormat::Text { ascii } => write_text(out, &tree, &title, &headings, ascii),
        TableFormat::Markdown => write_markdown(out, &tree, &title, &headings),
        TableFormat::Latex => write_latex(out, &tree, &latex_title(instance), &headings),
    }
}

fn latex_title(instance: &Instance) -> String {
    let shape = instance.size;
    let listing = instance.listing();
    let order = listing.field().written_order().replace("^61", "^{61}");
    let n = shape.servers();
    let k = shape.datasets();
    let m = shape.messages();
    let wanted = latex::escaped(&listing.describe(instance.theta));
    format!(
        "$\\theta = {}$: {wanted} ({}, $N = {n}$, $K = {k}$, $M = {m}$, $F_{{{order}}}$)",
        instance.theta.number(),
        instance.scheme
    )
}

fn drops_any(tree: &QueryTree) -> bool {
    tree.layout.answered() < tree.layout.asked()
}

fn write_text(
    out: &mut dyn Write,
    tree: &QueryTree,
    title: &str,
    headings: &[Text],
    ascii: bool,
) -> io::Result<()> {
    let write = Notation(tree);
    let shape = tree.shape();
    let first_block = shape.messages() * (write.symbol_width(1) + 2) + 2 * tree.layout.dropped(1);
    let width =
        4 + sum_width(shape.depth(), write.symbol_width(shape.depth())).max(first_block).max(10);
    let mut line =
        |text: String| writeln!(out, "{}", if ascii { to_ascii(&text) } else { text }.trim_end());
    let columns = |block: &str, sub_block: &str, cells: &mut dyn Iterator<Item = String>| {
        cells.fold(format!("{block:3}{sub_block:8}"), |line, cell| format!("{line}{cell:width$}"))
    };
    line(format!("{title}\n").trim_end().to_owned())?;
    line(String::new())?;
    line(columns(
        "B",
        &headings[1].to_string(),
        &mut headings[2..].iter().map(|heading| format!(" {heading}")),
    ))?;
    for row in rows(tree) {
        if row.start == Start::Block {
            line("─".repeat(11 + width * shape.servers() - 2))?;
        }
        if let Some(captions) = row.captions(tree) {
            line(columns("", "", &mut captions.map(|name| format!(" {name}:"))))?;
        }
        let sum = |sum: SumId| {
            let mark = if tree.layout.is_dropped(sum) { " ✗" } else { "" };
            format!(
                "{}{mark}",
                written(write.pieces(sum), Some(write.symbol_width(sum.vertex.level)))
            )
        };
        line(columns(&row.block, &row.sub_block, &mut row.written(",", sum)))?;
    }
    if drops_any(tree) {
        line(String::new())?;
        line(format!("✗ {DROPPED}"))?;
    }
    Ok(())
}

fn write_markdown(
    out: &mut dyn Write,
    tree: &QueryTree,
    title: &str,
    headings: &[Text],
) -> io::Result<()> {
    writeln!(out, "{}\n\n{}", markdown::escaped(title), markdown::table_head(headings))?;
    for row in rows(tree) {
        if let Some(captions) = row.captions(tree) {
            writeln!(
                out,
                "{}",
                markdown::table_row(
                    [String::new(), String::new()]
                        .into_iter()
                        .chain(captions.map(|name| format!("*{name}*")))
                )
            )?;
        }
        let sum = |sum| {
            markdown::inline(&written(Notation(tree).pieces(sum), None))
                + if tree.layout.is_dropped(sum) { " †" } else { "" }
        };
        writeln!(
            out,
            "{}",
            markdown::table_row(
                [row.block.clone(), row.sub_block.clone()]
                    .into_iter()
                    .chain(row.written(", ", sum))
            )
        )?;
    }
    if drops_any(tree) { writeln!(out, "\n† {DROPPED}") } else { Ok(()) }
}

fn write_latex(
    out: &mut dyn Write,
    tree: &QueryTree,
    title: &str,
    headings: &[Text],
) -> io::Result<()> {
    let shape = tree.shape();
    let servers = headings[2..].iter().map(Text::to_string).collect::<Vec<_>>().join(" & ");
    let head = format!(
        "\\begin{{tabular}}{{|{}}}\n\\hline\n$B$ & $S(\\Delta_{})$ & {servers} \\\\",
        "c|".repeat(headings.len()),
        tree.theta
    );
    let size = if shape.servers() * shape.depth() > 10 { "\\footnotesize" } else { "" };
    writeln!(
        out,
        "\\begin{{center}}{size}\\renewcommand{{\\arraystretch}}{{1.15}}\n{title}\n\n\\smallskip\n{head}"
    )?;
    let mut used = 0;
    for row in rows(tree) {
        if used >= latex::ROWS_ON_A_PAGE {
            writeln!(out, "\\hline\n\\end{{tabular}}\n\n\\smallskip\n{head}\n\\hline")?;
            used = 0;
        } else if row.start == Start::Block {
            writeln!(out, "\\hline")?;
        } else if row.start != Start::Nothing {
            writeln!(out, "\\cline{{2-{}}}", headings.len())?;
        }
        if let Some(captions) = row.captions(tree) {
            writeln!(
                out,
                " & & {} \\\\",
                captions.map(|name| format!("${name}$:")).collect::<Vec<_>>().join(" & ")
            )?;
            used += 1;
        }
        let sum = |sum| {
            format!(
                "${}{}$",
                latex::math(&written(Notation(tree).pieces(sum), None)),
                if tree.layout.is_dropped(sum) { "\\,{}^\\dagger" } else { "" }
            )
        };
        writeln!(
            out,
            "{} & {} & {} \\\\",
            row.block,
            row.sub_block,
            row.written(", ", sum).collect::<Vec<_>>().join(" & ")
        )?;
        used += 1;
    }
    let footnote = if drops_any(tree) {
        format!("\n\\smallskip\n$\\dagger$ {DROPPED}\n")
    } else {
        String::new()
    };
    writeln!(out, "\\hline\n\\end{{tabular}}\n{footnote}\\end{{center}}")
}
