//! A design as the text of its file, in the earliest format that can say it.

use std::fmt::{self, Write};

use crate::engine::design::{Assumptions, Description, Design, Shuffle, StoredFunction};
use crate::engine::field::Field;
use crate::engine::linear::{LinearSum, SumTable};

impl Design {
    pub fn format(&self) -> i64 {
        if self.has_the_papers_model() && self.description == Description::default() {
            1
        } else {
            2
        }
    }
}

/// The file.
impl fmt::Display for Design {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let format = self.format();
        writeln!(out, "format = {format}")?;
        write_words(out, &self.description)?;
        if !self.is_field_open || format == 1 {
            writeln!(out, "field = {}", self.field().order())?;
        }
        writeln!(out, "datasets = {}", self.messages.datasets())?;
        writeln!(out, "functions = {}", list(&self.messages.formulas))?;
        self.stated_length.iter().try_for_each(|length| writeln!(out, "length = {length}"))?;
        match &self.shuffle {
            Shuffle::Groups(groups) => {
                writeln!(out, "shuffle = [{}]", joined(groups.iter().map(list), ", "))?
            }
            named => writeln!(out, "shuffle = \"{named}\"")?,
        }
        writeln!(out, "signs = {}", self.signs)?;
        write_assumptions(out, &self.assumptions)?;
        self.tables.iter().try_for_each(|table| write_table(out, table, self.field()))?;
        let expectations = &self.description.expectations;
        if !expectations.is_empty() {
            writeln!(out, "\n[expect]")?;
        }
        expectations.iter().try_for_each(|own| writeln!(out, "{} = {}", own.name, own.value))
    }
}

fn write_words(out: &mut fmt::Formatter, description: &Description) -> fmt::Result {
    let Description { title, about, cite, capacity, .. } = description;
    let capacity = capacity.as_ref().map(ToString::to_string);
    for (key, text) in [("title", title), ("about", about), ("cite", cite), ("capacity", &capacity)]
    {
        text.iter().try_for_each(|text| writeln!(out, "{key} = {}", Quoted(text)))?;
    }
    Ok(())
}

fn write_assumptions(out: &mut fmt::Formatter, assumptions: &Assumptions) -> fmt::Result {
    let Assumptions { colluding, hides_known, stores, mixes, pads, coins } = assumptions;
    let stored = |own: &Vec<StoredFunction>| list(own.iter().map(|function| &function.formula));
    let lines = [
        mixes.then(|| "mix = true".into()),
        (*colluding > 1).then(|| format!("colluding = {colluding}")),
        hides_known.then(|| "hide = \"both\"".into()),
        stores
            .as_ref()
            .map(|stores| format!("stores = [{}]", joined(stores.iter().map(stored), ", "))),
        (!pads.is_empty()).then(|| format!("pads = {}", list(pads))),
        (!coins.is_empty()).then(|| format!("coins = {}", list(coins))),
    ];
    lines.into_iter().flatten().try_for_each(|line: String| writeln!(out, "{line}"))
}

/// On one line if that is short, or else a line for each server, or else for each sum.
fn write_table(out: &mut fmt::Formatter, table: &SumTable, field: Field) -> fmt::Result {
    const WIDEST: usize = 88;
    match table.want.only() {
        Some(only) => writeln!(out, "\n[[table]]\nwant = \"{only}\"")?,
        None => writeln!(out, "\n[[table]]\nwant = {}", list(table.want.messages()))?,
    }
    if !table.knows.is_empty() {
        writeln!(out, "knows = {}", list(&table.knows))?;
    }
    if table.weight != 1 {
        writeln!(out, "weight = {}", table.weight)?;
    }
    let server = |sums: &Vec<LinearSum>| {
        let sums: Vec<_> = sums.iter().map(|sum| sum.factored(field)).collect();
        match joined(sums.iter().map(Quoted), ", ") {
            line if line.len() <= WIDEST => format!("[{line}]"),
            _ => format!("[\n    {},\n  ]", joined(sums.iter().map(Quoted), ",\n    ")),
        }
    };
    let servers: Vec<_> = table.servers.iter().map(server).collect();
    match servers.join(", ") {
        line if line.len() <= WIDEST => writeln!(out, "servers = [{line}]"),
        _ => writeln!(out, "servers = [\n  {},\n]", servers.join(",\n  ")),
    }
}

fn list<'a, T: ToString + 'a>(items: impl IntoIterator<Item = &'a T>) -> String {
    format!("[{}]", joined(items.into_iter().map(Quoted), ", "))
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
