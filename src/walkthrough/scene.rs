//! What one step shows and says, with no idea of how large the screen is.

use super::{Link, Role, Text};

pub struct Scene<'a> {
    pub main: Main<'a>,
    /// What happened at this step, and why. Always on screen.
    pub note: Panel,
    /// In order of importance, as a small screen has room for few.
    pub details: Vec<Panel>,
    pub status: Text,
}

pub enum Main<'a> {
    /// The settings, which belong to whoever shows the scene.
    Form,
    Grid(Grid<'a>),
    Page(Panel),
    Plot(Plot),
}

#[derive(Clone, Debug, Default)]
pub struct Panel {
    pub title: Text,
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug)]
pub enum Block {
    /// Further lines are indented to the end of `lead`.
    Paragraph {
        lead: Text,
        text: Text,
    },
    Heading(Text),
    Table(Table),
    Strip(Strip),
    Gap,
}

#[derive(Clone, Debug, Default)]
pub struct Table {
    /// Empty for a table without one.
    pub header: Vec<Text>,
    pub rows: Vec<Vec<Text>>,
    /// Columns from this one on hold numbers, and align right.
    pub numbers_from: Option<usize>,
}

/// A few labelled rows with many columns, which continue below when they reach the edge.
#[derive(Clone, Debug)]
pub struct Strip {
    pub labels: Vec<Text>,
    pub columns: Vec<Vec<Text>>,
}

impl Panel {
    pub fn new(title: impl Into<Text>) -> Self {
        Self { title: title.into(), blocks: Vec::new() }
    }

    pub fn with(mut self, block: Block) -> Self {
        self.blocks.push(block);
        self
    }

    pub fn text(self, text: impl Into<Text>) -> Self {
        self.item("", text)
    }

    pub fn item(self, lead: impl Into<Text>, text: impl Into<Text>) -> Self {
        self.with(Block::Paragraph { lead: lead.into(), text: text.into() })
    }

    pub fn gap(self) -> Self {
        if self.blocks.is_empty() { self } else { self.with(Block::Gap) }
    }

    /// A paragraph after an empty line.
    pub fn then(self, text: impl Into<Text>) -> Self {
        self.gap().text(text)
    }

    pub fn heading(self, text: impl Into<Text>) -> Self {
        self.gap().with(Block::Heading(text.into()))
    }

    pub fn table(self, header: Vec<Text>, rows: impl IntoIterator<Item = Vec<Text>>) -> Self {
        self.with(Block::Table(Table {
            header,
            rows: rows.into_iter().collect(),
            numbers_from: None,
        }))
    }

    /// A table whose columns after the first hold numbers.
    pub fn figures(self, header: Vec<Text>, rows: impl IntoIterator<Item = Vec<Text>>) -> Self {
        self.with(Block::Table(Table {
            header,
            rows: rows.into_iter().collect(),
            numbers_from: Some(1),
        }))
    }

    /// Pairs of a label and what it stands for.
    pub fn facts(self, rows: impl IntoIterator<Item = (Text, Text)>) -> Self {
        self.table(
            Vec::new(),
            rows.into_iter().map(|(label, fact)| vec![label.tinted(Role::Muted), fact]),
        )
    }

    pub fn strip(self, labels: Vec<Text>, columns: impl IntoIterator<Item = Vec<Text>>) -> Self {
        self.with(Block::Strip(Strip { labels, columns: columns.into_iter().collect() }))
    }

    /// Lines of an algorithm, with the one that is running lit.
    pub fn program(self, lines: impl IntoIterator<Item = (usize, Text)>, running: usize) -> Self {
        lines.into_iter().enumerate().fold(self, |panel, (at, (indent, line))| {
            let (mark, role) = if at == running {
                (Mark::Current, Role::Current)
            } else {
                (Mark::None, Role::Plain)
            };
            panel.item(mark.text() + " ".repeat(1 + 2 * indent), line.tinted(role))
        })
    }

    /// Whether it is a list of places to go to or a drawing, which mean nothing when read aloud.
    pub fn is_for_screen_only(&self) -> bool {
        let leads_away = |text: &Text| {
            text.spans
                .iter()
                .any(|span| span.role == Role::Frame || matches!(span.link, Some(Link::Place(_))))
        };
        self.blocks.iter().any(|block| match block {
            Block::Paragraph { text, .. } => leads_away(text),
            Block::Table(table) => table.rows.iter().flatten().any(leads_away),
            _ => false,
        })
    }

    /// `other` as a further section of this panel.
    pub fn section(self, other: Self) -> Self {
        let mut panel = self.heading(other.title);
        panel.blocks.extend(other.blocks);
        panel
    }
}

/// A table of any height, of which only the rows on screen are ever computed.
pub struct Grid<'a> {
    pub title: Text,
    /// The headings of the narrow columns that label the rows.
    pub label_headings: Vec<Text>,
    pub headings: Vec<Text>,
    /// Whether the columns only make sense together, so that they wrap and are never paged.
    pub inseparable: bool,
    pub rows: u128,
    pub focus: Spot,
    /// The width to keep free after each sum for its value.
    pub value_width: usize,
    pub row: Box<dyn Fn(u128) -> Row + 'a>,
    pub cell: Box<dyn Fn(Spot) -> Cell + 'a>,
    /// What the rule above a row says in one column.
    pub caption: Box<dyn Fn(Spot) -> Text + 'a>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Spot {
    pub row: u128,
    pub column: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Row {
    pub labels: Vec<String>,
    pub ruled: bool,
    /// The width of its first cell and of the others once they are filled in, so that columns hold
    /// still as the table grows.
    pub widths: [usize; 2],
}

#[derive(Clone, Debug, Default)]
pub struct Cell {
    pub mark: Mark,
    pub text: Text,
    pub value: Text,
    pub link: Option<Link>,
}

/// Says with a shape what colour also says.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mark {
    #[default]
    None,
    Current,
    Used,
    Dropped,
    Rebuilt,
    Equal,
}

impl Mark {
    pub fn text(self) -> Text {
        match self {
            Self::None => " ".into(),
            Self::Current => Text::styled("▶", Role::Current),
            Self::Used => Text::styled("◆", Role::Side),
            Self::Dropped => Text::styled("✗", Role::Bad),
            Self::Equal => Text::styled("=", Role::Good),
            Self::Rebuilt => Text::styled("↺", Role::Good),
        }
    }
}

impl Cell {
    /// A cell whose turn has not come.
    pub fn waiting() -> Self {
        Self { text: Text::styled("\u{a0}·", Role::Muted), ..Self::default() }
    }
}

/// Rates, from 0 to 1, against a whole number.
#[derive(Clone, Debug)]
pub struct Plot {
    pub title: Text,
    pub variable: &'static str,
    pub current: usize,
    pub series: Vec<Series>,
}

#[derive(Clone, Debug)]
pub struct Series {
    pub name: &'static str,
    pub marker: &'static str,
    pub role: Role,
    pub points: Vec<(usize, f64)>,
}

/// `wanted ■■■□□ 3 of 5`.
pub fn gauge(label: &'static str, done: u128, total: u128, role: Role) -> Text {
    let cells = total.clamp(1, 24);
    let full = (done * cells / total.max(1)).min(cells) as usize;
    let bar = Text::styled("■".repeat(full), role)
        + Text::styled("□".repeat(cells as usize - full), Role::Muted);
    super::say!("{label} {bar} {done} of {total}", label = label, bar, done, total)
}
