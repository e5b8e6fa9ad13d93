//! One server's sums on both sides, in the public order, so that each row has the same letters twice.

use super::Compared;
use super::sides::{Contrast, Side};
use crate::app::scene::notation::{Piece, digit_count, written};
use crate::app::scene::{Cell, Grid, Link, Mark, Reading, Role, Spot, Stage, Text, say, texts};
use crate::app::stages::sums::{Notation, Rows, TreeParties};
use crate::engine::construction::{Order, QueryTree, SumId};
use crate::engine::field::Sign;
use crate::engine::format::counted;
use crate::engine::schemes::tree::{QueryEntries, TreeUser};

/// Of a longer query, the differences are counted in so many sums.
const MOST_COUNTED: u128 = 64;

/// How far the sums have come at a stage.
enum Form {
    Unsigned,
    Signed,
    /// Both sides have the same π and σ.
    Disguised(Box<[TreeUser; 2]>),
}

struct Queries {
    trees: [QueryTree; 2],
    form: Form,
}

/// What differs among some sums.
#[derive(Default)]
struct Differences {
    symbols: u64,
    signs: u64,
    /// The sums that only one side drops.
    dropped: u64,
}

/// The letters of a row never differ, so of a symbol only the number is lit.
fn with_letters_unlit(sum: Text) -> Text {
    let mut text = Text::default();
    for span in sum.spans {
        let number = span.text.trim_start_matches(|own: char| own.is_ascii_alphabetic());
        text.push(span.text[..span.text.len() - number.len()].to_owned(), Role::Plain, None);
        text.push(number.to_owned(), span.role, None);
    }
    text
}

impl Queries {
    fn rows(&self) -> Rows<'_> {
        Rows { tree: &self.trees[0], order: Order::Public }
    }

    fn pieces(&self, side: usize, sum: SumId) -> Vec<Piece> {
        let planned = Notation(&self.trees[side]).pieces(sum);
        let planned = planned.map(|piece| Piece { role: Role::Plain, link: None, ..piece });
        match &self.form {
            Form::Unsigned => planned.map(|piece| Piece { sign: Sign::Plus, ..piece }).collect(),
            Form::Signed => planned.collect(),
            Form::Disguised(users) => users[side].seen(sum).into_iter().map(Piece::seen).collect(),
        }
    }

    fn symbol_width(&self, level: usize) -> usize {
        match self.form {
            Form::Disguised(_) => 3 + digit_count(self.trees[0].shape().length()),
            _ => Notation(&self.trees[0]).symbol_width(level),
        }
    }

    fn drops(&self, sum: SumId) -> [bool; 2] {
        self.trees.each_ref().map(|tree| tree.layout.is_dropped(sum))
    }

    fn cell(&self, side: usize, sum: SumId) -> Cell {
        let lit = |(own, other): (Piece, Piece)| Piece {
            sign_changed: own.sign != other.sign,
            role: if own.symbol == other.symbol { Role::Plain } else { Role::Changed },
            ..own
        };
        let pieces = self.pieces(side, sum).into_iter().zip(self.pieces(1 - side, sum)).map(lit);
        let drops = self.drops(sum);
        let value = match (drops[side], drops[1 - side]) {
            (false, _) => Text::default(),
            (true, true) => Mark::Dropped.text(),
            (true, false) => Mark::Dropped.text().with_role(Role::Changed),
        };
        let text = written(pieces, Some(self.symbol_width(sum.vertex.level)));
        Cell { text: with_letters_unlit(text), value, ..Cell::default() }
    }

    fn differences(&self, sums: impl Iterator<Item = SumId>) -> Differences {
        let mut found = Differences::default();
        for sum in sums {
            for (left, right) in self.pieces(0, sum).into_iter().zip(self.pieces(1, sum)) {
                found.symbols += u64::from(left.symbol != right.symbol);
                found.signs += u64::from(left.sign != right.sign);
            }
            let [left, right] = self.drops(sum);
            found.dropped += u64::from(left != right);
        }
        found
    }

    /// What differs in the whole query, or in a long one from `focus` on.
    fn summary(&self, focus: SumId) -> Text {
        let (rows, server) = (self.rows(), focus.vertex.server);
        let count = rows.count().min(MOST_COUNTED);
        let first = rows.row_of(focus).min(rows.count() - count);
        let found = self.differences((first..first + count).map(|row| rows.sum(row, server)));
        let symbols = match (&self.form, found.symbols) {
            (Form::Disguised(_), count) => counted(count, "position"),
            (_, 1) => "1 index".to_owned(),
            (_, count) => format!("{count} indices"),
        };
        let among = match count == rows.count() {
            true => say!("{server}'s {count} sums", server, count),
            false => say!("{count} sums from around here", count),
        };
        let signs = counted(found.signs, "sign");
        let differing = match (found.symbols, found.signs) {
            (0, 0) => say!("In {among}, no term differs.", among),
            (0, _) => {
                say!("In {among}, the sides differ in {signs} and in no index.", among, signs)
            }
            (_, 0) => {
                say!("In {among}, the sides differ in {symbols} and in no sign.", among, symbols)
            }
            _ => say!(
                "In {among}, the sides differ in {symbols} and {signs}.",
                among,
                symbols,
                signs
            ),
        };
        let [left, right] = self.trees.map(|tree| tree.layout.asked() - tree.layout.answered());
        let dropping = match left {
            _ if left != right => {
                say!("The left side drops {left} sum(s), and the right side {right}.", left, right)
            }
            0 => say!("Neither side drops a sum."),
            _ if found.dropped == 0 => say!("Both sides drop the same {left} sum(s).", left),
            _ => say!("The sides drop different sums."),
        };
        differing + " " + dropping
    }
}

/// `own` holds the user's secrets, under a scheme that shows them.
pub fn compared<'a>(
    contrast: Contrast,
    sides: &[Side; 2],
    own: Option<&TreeParties>,
    stage: Stage,
    focus: SumId,
) -> Compared<'a> {
    let trees = sides.each_ref().map(|side| side.instance.tree().expect("the scheme has a tree"));
    let server = focus.vertex.server;
    let (form, title) = match (contrast, stage, own) {
        (Contrast::Theta, Stage::Indices, _) => {
            (Form::Unsigned, say!("{server}'s sums before any signs", server))
        }
        (Contrast::Theta, Stage::Send | Stage::Answers, Some(own)) => (
            Form::Disguised(Box::new(trees.map(|tree| TreeUser { tree, ..own.user.clone() }))),
            say!("What {server} sees, with the same secrets", server),
        ),
        _ => (Form::Signed, say!("{server}'s sums before the disguise", server)),
    };
    let queries = std::rc::Rc::new(Queries { trees, form });
    let summary = queries.summary(focus);
    let [for_rows, for_cells, for_captions] = [(); 3].map(|()| queries.clone());
    // A story is of the user's own query, so the other side leads to none.
    let own_side = trees.iter().position(|tree| own.is_some_and(|own| own.tree() == tree));
    let cell = move |Spot { row, column }| {
        let sum = for_cells.rows().sum(row, server);
        Cell {
            mark: if sum == focus { Mark::Current } else { Mark::None },
            link: (Some(column) == own_side).then_some(Link::Sum(sum)),
            ..for_cells.cell(column, sum)
        }
    };
    let grid = Grid {
        title,
        label_headings: texts!["block"],
        headings: sides.iter().map(|side| side.heading.clone()).collect(),
        inseparable: true,
        reading: Reading::by_blocks(),
        rows: queries.rows().count(),
        focus: Spot { row: queries.rows().row_of(focus), column: own_side.unwrap_or(0) },
        value_width: 1,
        row: Box::new(move |row| for_rows.rows().row(row, |level| for_rows.symbol_width(level))),
        cell: Box::new(cell),
        caption: Box::new(move |spot| for_captions.rows().caption(spot.row, server)),
    };
    Compared { grid, summary, server, legend: Mark::Dropped.text() + " not sent" }
}
