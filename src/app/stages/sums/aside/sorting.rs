//! The last thing done to a query before it is sent: its sums are sorted by their letters.

use crate::app::scene::{Main, Panel, Scene, Text, say};
use crate::app::stages::sums::TreeParties;
use crate::app::stages::sums::send::disguise_table;
use crate::engine::construction::{Order, SumId};

pub const STEPS: u128 = 2;

pub fn scene(parties: &TreeParties, focus: SumId, step: u128) -> Scene<'_> {
    let server = focus.vertex.server;
    let (order, note) = match step {
        0 => (
            Order::SubBlocks,
            Panel::new("Before sorting").text(say!(
                "Every sum is now in disguise, but the list is still in your own order. In each \
                 block, the sums with {desired} come first. That order alone would tell {server} \
                 what you want.",
                desired = parties.write().desired(),
                server
            )),
        ),
        _ => (
            Order::Public,
            Panel::new("After sorting").text(say!(
                "So you sort each block by its letters, as in a dictionary. That order is the same whatever you want. \
                 The right column is exactly what {server} sees.",
                server
            )),
        ),
    };
    let table = disguise_table(parties, order, focus, |_| true);
    Scene { main: Main::Grid(table), note, details: Vec::new(), status: Text::default() }
}
