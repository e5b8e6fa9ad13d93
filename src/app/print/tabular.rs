//! A table on paper. The queries, a saved table and a handout's are all this, so one code sets them.

use std::iter::Peekable;

use crate::app::scene::{Mark, Strip, Table, Text};

pub const DAGGER: &str = "†";
pub const DAGGER_LEGEND: &str = "† marks a redundant sum, which is not sent.";

/// A table for print, in no format yet.
pub struct Tabular {
    pub title: Text,
    /// Empty for a table without one.
    pub head: Vec<Text>,
    /// How many columns name the row. They are repeated wherever the others have to be parted.
    pub labels: usize,
    pub style: TabularStyle,
    /// Made as they are written, as there may be millions.
    pub lines: Peekable<Box<dyn Iterator<Item = TabularRow>>>,
    pub legend: Text,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TabularStyle {
    /// Ruled like the paper's tables of sums.
    Ruled,
    /// Without rules between the columns, and with numbers set flush right.
    Open { numbers_from: Option<usize> },
}

#[derive(Clone, Debug, Default)]
pub struct TabularRow {
    pub rule: Rule,
    /// Whether it names the lines below, and so may not end a page.
    pub is_caption: bool,
    pub entries: Vec<TabularCell>,
}

/// What is drawn above a line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Rule {
    #[default]
    None,
    /// In all columns but the first, whose label goes on.
    Partial,
    Full,
}

#[derive(Clone, Debug, Default)]
pub struct TabularCell {
    pub mark: Mark,
    pub text: Text,
}

impl<T: Into<Text>> From<T> for TabularCell {
    fn from(text: T) -> Self {
        Self { mark: Mark::None, text: text.into() }
    }
}

impl TabularRow {
    pub fn of(texts: impl IntoIterator<Item = Text>) -> Self {
        Self { entries: texts.into_iter().map(TabularCell::from).collect(), ..Self::default() }
    }

    pub fn has_dagger(&self) -> bool {
        self.entries.iter().flat_map(|entry| &entry.text.spans).any(|span| span.text == DAGGER)
    }

    /// This row with a row of `captions` above it, which takes its rule. The labels stay beside what they name.
    pub fn captioned(
        self,
        labels: usize,
        captions: Option<Vec<Text>>,
    ) -> impl Iterator<Item = Self> {
        let Some(captions) = captions else { return [None, Some(self)].into_iter().flatten() };
        let above = Self {
            rule: self.rule,
            is_caption: true,
            ..Self::of(std::iter::repeat_n(Text::default(), labels).chain(captions))
        };
        [Some(above), Some(Self { rule: Rule::None, ..self })].into_iter().flatten()
    }
}

impl Tabular {
    pub fn new(
        head: Vec<Text>,
        style: TabularStyle,
        lines: impl Iterator<Item = TabularRow> + 'static,
    ) -> Self {
        let lines: Box<dyn Iterator<Item = TabularRow>> = Box::new(lines);
        Self {
            title: Text::default(),
            head,
            labels: 1,
            style,
            lines: lines.peekable(),
            legend: Text::default(),
        }
    }

    pub fn is_ruled(&self) -> bool {
        self.style == TabularStyle::Ruled
    }

    /// Whether the first label of `line` goes without saying, as the line above has it.
    pub fn continues_label(&self, above: Option<&TabularRow>, line: &TabularRow) -> bool {
        self.is_ruled()
            && self.labels > 0
            && line.rule != Rule::Full
            && above.is_some_and(|above| above.entries[0].text == line.entries[0].text)
    }

    /// Tables of at most `most` columns each, beside the labels.
    pub fn parted(mut self, most: usize) -> Vec<Self> {
        let lines: Vec<_> = self.lines.by_ref().collect();
        let rest = self.head.len() - self.labels;
        let each = rest.div_ceil(rest.div_ceil(most));
        let part = |start: usize| {
            let kept = || (0..self.labels).chain(start..self.head.len().min(start + each));
            let line = |line: &TabularRow| TabularRow {
                entries: kept().map(|at| line.entries[at].clone()).collect(),
                ..*line
            };
            let lines: Vec<_> = lines.iter().map(line).collect();
            let head = kept().map(|at| self.head[at].clone()).collect();
            let title = if start == self.labels { self.title.clone() } else { Text::default() };
            Self { title, labels: self.labels, ..Self::new(head, self.style, lines.into_iter()) }
        };
        (self.labels..self.head.len()).step_by(each).map(part).collect()
    }

    pub fn map_text(self, change: impl Fn(Text) -> Text + 'static) -> Self {
        let entry = move |entry: TabularCell| TabularCell { text: change(entry.text), ..entry };
        let line = move |line: TabularRow| TabularRow {
            entries: line.entries.into_iter().map(&entry).collect(),
            ..line
        };
        let lines: Box<dyn Iterator<Item = TabularRow>> = Box::new(self.lines.map(line));
        Self { lines: lines.peekable(), ..self }
    }
}

impl From<Table> for Tabular {
    fn from(table: Table) -> Self {
        let columns = table.rows.iter().map(Vec::len).max().unwrap_or(0).max(table.header.len());
        let filled = move |mut row: Vec<Text>| {
            row.resize(columns, Text::default());
            row
        };
        let head = if table.header.is_empty() { Vec::new() } else { filled(table.header) };
        Self::new(
            head,
            TabularStyle::Open { numbers_from: table.numbers_from },
            table.rows.into_iter().map(filled).map(TabularRow::of),
        )
    }
}

impl From<Strip> for Tabular {
    fn from(strip: Strip) -> Self {
        let row = |(at, label): (usize, Text)| {
            let cells =
                strip.columns.iter().map(|column| column.get(at).cloned().unwrap_or_default());
            std::iter::once(label).chain(cells).collect()
        };
        let mut rows: Vec<_> = strip.labels.into_iter().enumerate().map(row).collect();
        Table { header: rows.remove(0), rows, numbers_from: Some(1) }.into()
    }
}
