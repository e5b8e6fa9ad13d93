//! The queries of a scheme without a tree: each server's coefficients on both sides, from the same random numbers.

use super::Compared;
use super::sides::Side;
use crate::app::scene::notation::{digit_count, element, positioned};
use crate::app::scene::{Cell, Grid, Mark, Reading, Role, Row, Spot, Text, say, texts};
use crate::engine::catalog::{Listing, ServerId};
use crate::engine::protocol::View;
use crate::engine::schemes::{Effort, UserCoins};

/// For each side, what all servers are sent: one sum each.
pub type SentQueries = [View; 2];

pub fn sent_queries(sides: &[Side; 2]) -> SentQueries {
    sides.each_ref().map(|Side { instance, .. }| {
        let observer =
            instance.observer(None, Effort::Glance).expect("every scheme can be watched");
        let all = [instance.size.server_ids().collect()];
        let coins = UserCoins::Keyed(instance.randomness);
        observer.secrecy.views(observer, instance.theta, coins, &all).swap_remove(0)
    })
}

/// Where a step is about no `server`, the first one whose query differs stands in.
pub fn compared<'a>(
    listing: &'a Listing,
    sides: &[Side; 2],
    sent: &'a SentQueries,
    server: Option<ServerId>,
) -> Compared<'a> {
    let each = sent[0][0].coefficients.len();
    let pair = move |server: usize, place: usize| {
        sent.each_ref().map(|side| side[server].coefficients[place])
    };
    let differing = move |server| {
        (0..each).filter(move |&place| pair(server, place)[0] != pair(server, place)[1])
    };
    let first_to_differ = || (0..sent[0].len()).find(|&at| differing(at).next().is_some());
    let server = server.unwrap_or_else(|| ServerId::at(first_to_differ().unwrap_or(0)));
    let focus = (server.offset() * each + differing(server.offset()).next().unwrap_or(0)) as u128;
    let locate = move |row: u128| (row as usize / each, row as usize % each);
    let row = move |row| {
        let (server, place) = locate(row);
        let term = sent[0][server].terms[place];
        Row {
            labels: vec![
                (server + 1).to_string(),
                positioned(term.message, term.position.number()),
            ],
            ruled: place == 0,
            widths: [2 + digit_count(listing.field().order() - 1); 2],
        }
    };
    let cell = move |Spot { row, column }: Spot| {
        let (server, place) = locate(row);
        let values = pair(server, place);
        let role = if values[0] == values[1] { Role::Plain } else { Role::Changed };
        Cell {
            mark: if row == focus { Mark::Current } else { Mark::None },
            text: Text::from("\u{a0}") + Text::styled(element(listing, values[column]), role),
            ..Cell::default()
        }
    };
    let grid = Grid {
        title: "Each server's coefficients, with the same secrets".into(),
        label_headings: texts!["server", "symbol"],
        headings: sides.iter().map(|side| side.heading.clone()).collect(),
        inseparable: true,
        reading: Reading::default(),
        rows: (sent[0].len() * each) as u128,
        focus: Spot { row: focus, column: 0 },
        value_width: 0,
        row: Box::new(row),
        cell: Box::new(cell),
        caption: Box::new(|_| Text::default()),
    };
    let summary = match differing(server.offset()).count() {
        0 => say!("{server} gets the same {each} coefficient(s) on both sides.", server, each),
        count => say!(
            "The sides differ in {count} of {server}'s {each} coefficient(s).",
            count,
            server,
            each
        ),
    };
    Compared { grid, summary, server, legend: Text::default() }
}
