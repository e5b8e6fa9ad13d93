//! The paper's Group 2 in the table, beside the sums that our rule drops.

use crate::app::keys::{Action, Direction};
use crate::app::scene::notation::letters;
use crate::app::scene::{Cell, Grid, Main, Mark, Panel, Role, Scene, Text, say};
use crate::app::stages::sums::{TreeParties, lemma, table};
use crate::engine::construction::{MessageSet, Order, SumId};

const TAG: &str = "follows";

pub fn scene(parties: &TreeParties, focus: SumId) -> Scene<'_> {
    let outside = lemma::group_2(parties, parties.tree().theta).map(|(_, outside)| outside);
    let cell = move |sum: SumId| {
        let mark = if parties.layout().is_dropped(sum) { Mark::Dropped } else { Mark::None };
        let is_in_group =
            outside.is_some_and(|outside| sum.messages - outside == MessageSet::EMPTY);
        let value = if is_in_group { Text::styled(TAG, Role::Changed) } else { Text::default() };
        Cell { value, ..table::cell(parties, sum, mark) }
    };
    let grid = Grid {
        value_width: TAG.chars().count(),
        ..table::grid_in(
            Order::Public,
            parties,
            "Queries, sorted as they are sent",
            Some(focus),
            cell,
        )
    };
    let desired = parties.write().desired();
    let lemma = match outside {
        Some(outside) => say!(
            "Once you know {desired}, the sums made only of {letters} follow from the others.",
            desired,
            letters = letters(outside)
        ),
        None => say!(
            "Here {desired} is zero, so knowing {desired} is no help, and no sum is tagged.",
            desired
        ),
    };
    let note = Panel::new("Why not drop other sums?").text(lemma + say!(
        " Press {key} a few times. Which sums follow depends on your choice. So dropping those \
         sums would give you away. The sums marked ✗ stand still.",
        key = Text::key(Action::Theta(Direction::Forward))
    ));
    let status = say!("{key} changes θ", key = Text::key(Action::Theta(Direction::Forward)));
    Scene { main: Main::Grid(grid), note, details: vec![lemma::why_not_group_2(parties)], status }
}
