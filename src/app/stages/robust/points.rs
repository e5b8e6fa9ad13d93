//! Points in the plane, as a table with a column for each server and a row for each value.

use super::state::RobustScenes;
use crate::app::scene::{Cell, Grid, Link, Main, Reading, Role, Row, Spot, Text, say, texts};
use crate::engine::catalog::ServerId;
use crate::engine::field::Element;
use crate::engine::schemes::robust::polynomial::point;

/// In a larger field only the values that occur get a row.
const MOST_VALUES: u64 = 11;

#[derive(Clone, Copy)]
pub enum Dot {
    Plain,
    Current,
    /// An answer that the decoder does not believe.
    Lie,
    /// Where the polynomial passes, though nobody said so.
    Implied,
}

pub struct Plane {
    pub title: Text,
    pub dots: Vec<(ServerId, Element, Dot)>,
    pub focus: ServerId,
    /// Whether a column leads to its server's conduct.
    pub takes_faults: bool,
}

impl Plane {
    pub fn drawn(self, scenes: &RobustScenes) -> Main<'_> {
        let Self { title, dots, focus, takes_faults } = self;
        let field = scenes.field();
        let mut values: Vec<_> = match field.order() {
            order @ ..=MOST_VALUES => (0..order).collect(),
            _ => dots.iter().map(|dot| dot.1).chain([0]).collect(),
        };
        values.sort_unstable_by_key(|&value| std::cmp::Reverse(scenes.height(value)));
        values.dedup();
        let focus_value = dots.iter().find(|dot| dot.0 == focus).map(|dot| dot.1);
        let focus_row = values.iter().position(|&value| Some(value) == focus_value).unwrap_or(0);
        let labels: Vec<_> = values.iter().map(|&value| scenes.shown(value)).collect();
        let rows = values.len() as u128;
        let cell = move |Spot { row, column }| {
            let server = ServerId::at(column);
            let dot = dots.iter().find(|dot| (dot.0, dot.1) == (server, values[row as usize]));
            let (sign, role) = match dot.map(|dot| dot.2) {
                None => ("·", Role::Muted),
                Some(Dot::Plain) => ("●", Role::Strong),
                Some(Dot::Current) => ("●", Role::Current),
                Some(Dot::Lie) => ("✗", Role::Bad),
                Some(Dot::Implied) => ("○", Role::Good),
            };
            let text = Text::from("\u{a0}\u{a0}") + Text::styled(sign, role);
            Cell { text, link: takes_faults.then_some(Link::Conduct(server)), ..Cell::default() }
        };
        Main::Grid(Grid {
            title,
            label_headings: texts!["value"],
            headings: scenes.instance.size.server_ids().map(Text::from).collect(),
            inseparable: false,
            reading: Reading::default(),
            rows,
            focus: Spot { row: focus_row as u128, column: focus.offset() },
            value_width: 0,
            row: Box::new(move |row| Row {
                labels: vec![labels[row as usize].clone()],
                ruled: row == 0,
                widths: [5; 2],
            }),
            cell: Box::new(cell),
            caption: Box::new(|spot| say!("x = {x}", x = point(ServerId::at(spot.column)))),
        })
    }
}
