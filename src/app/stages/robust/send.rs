//! Stage 4: a polynomial for each part of each dataset, and a column of values for each server.

use std::sync::Arc;

use super::state::RobustScenes;
use crate::app::scene::notation::{digit_count, modulo, positioned};
use crate::app::scene::{
    Cell, Grid, Main, Panel, Reading, Role, Row, Scene, Spot, Text, gauge, say, texts,
};
use crate::app::stages::{Chapter, Expected, Hidden, Question};
use crate::engine::catalog::ServerId;
use crate::engine::schemes::robust::polynomial::point;

pub struct Sending(pub Arc<RobustScenes>);

impl Sending {
    fn symbol(&self, place: usize) -> String {
        let (dataset, position) = self.0.queries[0].target(place);
        positioned(dataset, position.number())
    }

    fn polynomial(&self, place: usize) -> Text {
        let coefficients = self.0.user.polynomial(place);
        self.0.written(&coefficients, Some(coefficients.len() - 1))
    }

    /// Whether a polynomial is short enough to stand beside its values, and to be worked out by hand.
    fn is_small(&self) -> bool {
        self.0.field().order() < 256 && self.0.user.decoder().terms <= 6
    }

    fn grid(&self, current: ServerId) -> Grid<'_> {
        let scenes = &self.0;
        let labels = 1 + usize::from(self.is_small());
        let row = move |row: u128| Row {
            labels: [self.symbol(row as usize), self.polynomial(row as usize).to_string()]
                [..labels]
                .to_vec(),
            ruled: row == 0,
            widths: [1 + digit_count(scenes.field().order() - 1); 2],
        };
        let cell = move |Spot { row, column }| {
            if column > current.offset() {
                return Cell::waiting();
            }
            let role = if column == current.offset() { Role::Current } else { Role::Plain };
            let share =
                Text::styled(scenes.shown(scenes.queries[column].values[row as usize]), role);
            Cell { text: Text::from("\u{a0}") + share, ..Cell::default() }
        };
        Grid {
            title: "The secret share that each server gets for each symbol".into(),
            label_headings: texts!["symbol", "f(x)"][..labels].to_vec(),
            headings: scenes.instance.size.server_ids().map(Text::from).collect(),
            inseparable: false,
            reading: Reading::default(),
            rows: scenes.queries[0].values.len() as u128,
            focus: Spot { row: scenes.example() as u128, column: current.offset() },
            value_width: 0,
            row: Box::new(row),
            cell: Box::new(cell),
            caption: Box::new(|spot| say!("x = {x}", x = point(ServerId::at(spot.column)))),
        }
    }
}

impl Chapter for Sending {
    fn steps(&self) -> u128 {
        self.0.queries.len() as u128
    }

    fn scene(&self, step: u128) -> Scene<'_> {
        let server = ServerId::at(step as usize);
        let mut note = Panel::new(say!("{server} · query", server)).text(say!(
            "Each symbol gets a polynomial of its own. The top coefficient is your factor for \
             that symbol's dataset, and fresh random numbers hide it. {server} gets the value of \
             every polynomial at x = {x}.",
            server,
            x = point(server)
        ));
        if self.0.parts() > 1 {
            note = note.text(say!(
                "A dataset has {parts} parts. To keep the parts apart, each has the factor at its \
                 own power of x.",
                parts = self.0.parts()
            ));
        }
        let status = gauge("queries sent", step + 1, self.steps(), Role::Current);
        Scene { main: Main::Grid(self.grid(server)), note, details: Vec::new(), status }
    }

    fn asks(&self) -> bool {
        self.is_small()
    }

    fn question(&self, step: u128) -> Option<Question> {
        let (scenes, server) = (&self.0, ServerId::at(step as usize));
        let place = scenes.example();
        self.is_small().then(|| Question {
            prompt: say!(
                "What is {server}'s secret share for {symbol}{modulo}?",
                server,
                symbol = self.symbol(place),
                modulo = modulo(scenes.listing())
            ),
            hint: say!(
                "Put x = {x} into {polynomial}.",
                x = point(server),
                polynomial = self.polynomial(place)
            ),
            expected: Expected::value(
                scenes.listing(),
                scenes.queries[server.offset()].values[place],
            ),
            hidden: Hidden::whole_sum(),
        })
    }
}
