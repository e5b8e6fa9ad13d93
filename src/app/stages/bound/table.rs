//! The answers of one line, with those lit that still count.

use std::sync::Arc;

use super::lines::{Argument, Line};
use crate::app::instance::Instance;
use crate::app::scene::notation::{Piece, written};
use crate::app::scene::{Cell, Grid, Mark, Role, Row, Spot, Text, say};
use crate::app::stages::lab::seen;
use crate::app::stages::sums::{Notation, Rows};
use crate::engine::catalog::{Message, ServerId};
use crate::engine::construction::{Order, QueryTree};
use crate::engine::format::listed;
use crate::engine::protocol::View;

pub struct Answers {
    theta: Message,
    known: usize,
    /// Whether each server's answers are read by themselves.
    apart: bool,
    views: Vec<View>,
    counts: Vec<Vec<bool>>,
}

impl Answers {
    /// Those that the right side of `line` counts.
    pub fn for_line(instance: &Instance, line: Line) -> Self {
        let (wanted, known, apart) = match line.argument {
            Argument::Size => (0, 0, false),
            Argument::Correctness => (line.round, line.round + 1, false),
            Argument::WholeHoldsPart => (line.round, line.round + 1, true),
            Argument::Privacy => (line.round + 1, line.round + 1, true),
            Argument::PartsHoldWhole => (line.round + 1, line.round + 1, false),
        };
        let theta = Message::at(wanted);
        let views = instance.asked_for(theta);
        let groups = views.chunks(if apart { 1 } else { views.len() });
        let counts = groups.flat_map(|views| instance.informative(views, known)).collect();
        Self { theta, known, apart, views, counts }
    }
}

/// A row for each answer that is sent. A table of sums is written with its indices, as elsewhere.
pub fn grid(instance: &Instance, answers: Arc<Answers>) -> Grid<'static> {
    let tree = instance.tree().ok().map(|tree| QueryTree::new(tree.layout, answers.theta));
    let sent: Arc<[usize]> =
        (0..answers.views[0].len()).filter(|&row| !answers.views[0][row].dropped).collect();
    let count = sent.len();
    let title = say!(
        "Answers for {theta}{known}: {mark} is news{within}",
        theta = Text::styled(answers.theta.to_string(), Role::Desired),
        known = match answers.known {
            0 => String::new(),
            known @ ..=3 => format!(", given {}", listed(Message::up_to(known))),
            known => format!(", given a to {}", Message::at(known - 1)),
        },
        mark = Mark::Used.text(),
        within = if answers.apart { " within its server" } else { ", read from Server 1 on" },
    );
    let heading = |(server, counts): (ServerId, &Vec<bool>)| {
        say!("{server}: {count}", server, count = counts.iter().filter(|&&new| new).count())
    };
    let headings = instance.size.server_ids().zip(&answers.counts).map(heading).collect();
    let cell = move |Spot { row, column }| {
        let row = sent[row as usize];
        let text = match &tree {
            Some(tree) => {
                let sum =
                    Rows { tree, order: Order::Public }.sum(row as u128, ServerId::at(column));
                let pieces = Notation(tree).pieces(sum).map(|piece| Piece { link: None, ..piece });
                written(pieces, Some(Notation(tree).symbol_width(sum.vertex.level)))
            }
            None => seen(&answers.views[column][row], |_| false),
        };
        match answers.counts[column][row] {
            true => Cell { mark: Mark::Used, text: text.with_role(Role::Side), ..Cell::default() },
            false => Cell { text: text.with_role(Role::Muted), ..Cell::default() },
        }
    };
    let last = cell(Spot { row: count as u128 - 1, column: 0 });
    let width = last.text.spans.iter().map(|span| span.text.chars().count()).sum();
    Grid {
        title,
        label_headings: Vec::new(),
        headings,
        inseparable: false,
        pinned: None,
        rows: count as u128,
        focus: Spot::default(),
        value_width: 0,
        row: Box::new(move |_| Row { widths: [width; 2], ..Row::default() }),
        cell: Box::new(cell),
        caption: Box::new(|_| Text::default()),
    }
}
