//! Stages 2 to 7 of the schemes that ask for a tree of sums: `pc`, `pir2` and `pir1`.

mod answers;
mod decode;
mod identity;
mod indices;
mod lemma;
mod live;
mod message;
mod outline;
mod redundancy;
mod send;
mod sequence;
mod signs;
mod story;
pub mod table;

use std::ops::Range;
use std::sync::Arc;

pub use identity::sides as identity_sides;
pub use indices::Indices;
pub use live::{Live, Unknown};
pub use outline::Outline;
pub use send::Send;
pub use sequence::{Pick, Sequence};
pub use story::story;
pub use table::Rows;

use super::notation::modulo;
use super::{
    Chapter, Grain, Middle, Panel, Question, Role, Scene, Stage, Text, Worker, say, texts,
};
use crate::error::Result;
use crate::instance::Instance;
use crate::scheme::{Order, ServerId, SumId, Vertex};

/// A stage that takes one sum at each step.
trait SumStage {
    fn sequence(&self) -> &Sequence;

    fn scene_at(&self, step: u128, sum: SumId) -> Scene<'_>;

    /// What to say if the sequence is empty.
    fn idle_note(&self) -> Panel {
        Panel::default()
    }

    fn asks(&self) -> bool {
        false
    }

    fn question_at(&self, _step: u128, _sum: SumId) -> Option<Question> {
        None
    }

    fn live(&self) -> &Live;
}

impl<T: SumStage> Chapter for T {
    fn steps(&self) -> u128 {
        self.sequence().steps().max(1)
    }

    fn scene(&self, step: u128) -> Scene<'_> {
        match self.sequence().at(step) {
            Some(sum) => self.scene_at(step, sum),
            None => table::idle_scene(self.live(), self.idle_note()),
        }
    }

    fn section(&self, step: u128, grain: Grain) -> Range<u128> {
        self.sequence().section(step, grain).unwrap_or(step..step + 1)
    }

    fn asks(&self) -> bool {
        SumStage::asks(self)
    }

    fn question(&self, step: u128) -> Option<Question> {
        self.question_at(step, self.sequence().at(step)?)
    }

    fn subject(&self, step: u128) -> Option<SumId> {
        self.sequence().at(step)
    }

    fn step_for(&self, sum: SumId, from: u128) -> Option<u128> {
        self.sequence().nearest(sum, from)
    }
}

pub(super) fn middle(instance: &Arc<Instance>, worker: &Worker) -> Result<Middle> {
    let live = Arc::new(Live::new(instance.clone(), worker)?);
    let chapters: Vec<(Stage, Box<dyn Chapter>)> = vec![
        (Stage::Indices, Box::new(Indices::new(live.clone()))),
        (Stage::Signs, Box::new(signs::Signs::new(live.clone()))),
        (Stage::Send, Box::new(Send::new(live.clone()))),
        (Stage::Redundancy, Box::new(redundancy::Redundancy::new(live.clone()))),
        (Stage::Answers, Box::new(answers::Answers::new(live.clone()))),
        (Stage::Decode, Box::new(decode::Decode::new(live.clone()))),
    ];
    Ok(Middle {
        chapters,
        preview: preview(&live),
        cost: instance.cost(instance.scheme),
        live: Some(live),
    })
}

/// One desired symbol coming out of two real answers, for the first screen.
fn preview(live: &Live) -> Panel {
    let (tree, write) = (live.tree(), live.write());
    let vertex = Vertex { level: 2, server: ServerId::FIRST, branch: 0 };
    let sum =
        (tree.shape().depth() > 1).then(|| vertex.sum(tree.sum_at(Order::Construction, 2, 0)));
    let Some((sum, (side, _))) = sum.and_then(|sum| Some((sum, tree.side_information(sum)?)))
    else {
        return Panel::default()
            .text("  With one server or one message: by downloading everything.");
    };
    let recipe = live.user.recipe(sum);
    let line =
        |who: Text, what: Text, value: Text| texts![Text::from("  ") + who, what + " = " + value];
    let answered = |sum: SumId, role| {
        line(
            say!("{server} answers", server = sum.vertex.server),
            write.sum(sum).tinted(role),
            live.shown(live.value(sum, 0)),
        )
    };
    let value =
        live.shown(live.decoded(&recipe, 0).map(|value| live.field().signed(recipe.sigma, value)));
    let result = line(
        "so you alone know".into(),
        write.symbol(sum, tree.theta),
        value.tinted(Role::Strong) + modulo(live.listing()),
    );
    Panel::default()
        .table(Vec::new(), [answered(side, Role::Side), answered(sum, Role::Plain), result])
}
