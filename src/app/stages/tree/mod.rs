//! The explorer's side of `pc`, `pir2` and `pir1`.

mod decoder;
mod lab;
mod renaming;
mod tally;

pub use lab::TreeLab;
pub use tally::tally;

use std::sync::Arc;

use super::guide::SchemeStages;
use super::sums::{
    AnswersStage, DecodeStage, IndicesStage, RedundancyStage, SendStage, SignsStage,
    TreeIllustrator, TreeParties,
};
use crate::app::instance::Instance;
use crate::app::jobs::Worker;
use crate::app::scene::notation::{modulo, raised};
use crate::app::scene::{Panel, Role, Stage, Text, say, texts};
use crate::engine::catalog::{ServerId, Size};
use crate::engine::construction::{Order, SumId, Vertex};
use crate::engine::error::Result;

/// The stages, and the parties from which each sum has a story and the tree an outline.
pub fn guide(
    instance: &Arc<Instance>,
    worker: &Worker,
) -> Result<(SchemeStages, Arc<TreeParties>)> {
    let parties = Arc::new(TreeParties::new(instance.clone(), worker)?);
    let stages = SchemeStages {
        chapters: vec![
            (Stage::Indices, Box::new(IndicesStage::new(parties.clone()))),
            (Stage::Signs, Box::new(SignsStage::new(parties.clone()))),
            (Stage::Send, Box::new(SendStage::new(parties.clone()))),
            (Stage::Redundancy, Box::new(RedundancyStage::new(parties.clone()))),
            (Stage::Answers, Box::new(AnswersStage::new(parties.clone()))),
            (Stage::Decode, Box::new(DecodeStage::new(parties.clone()))),
        ],
        preview: preview(&parties),
        cost: instance.cost(instance.scheme),
        length_formula: length_formula(instance.size),
        tally: tally(parties.layout()),
        illustrator: Box::new(TreeIllustrator::new(
            parties.clone(),
            instance.cost(instance.scheme),
            None,
        )),
        lab: Arc::new(TreeLab::new(&parties)),
        decoder: Some(parties.clone()),
    };
    Ok((stages, parties))
}

pub fn length_formula(size: Size) -> String {
    raised(&size.servers().to_string(), size.messages())
}

/// One desired symbol coming out of two real answers, for the first screen.
fn preview(parties: &TreeParties) -> Panel {
    let tree = parties.tree();
    let write = parties.write();
    let vertex = Vertex { level: 2, server: ServerId::FIRST, branch: 0 };
    let sum =
        (tree.shape().depth() > 1).then(|| vertex.sum(tree.sum_at(Order::Construction, 2, 0)));
    let Some((sum, (side, _))) = sum.and_then(|sum| Some((sum, tree.side_information(sum)?)))
    else {
        return Panel::default()
            .text("  With one server or one message: by downloading everything.");
    };
    let recipe = parties.user.recipe(sum);
    let line =
        |who: Text, what: Text, value: Text| texts![Text::from("  ") + who, what + " = " + value];
    let answered = |sum: SumId, role| {
        line(
            say!("{server} answers", server = sum.vertex.server),
            write.sum(sum).with_default_role(role),
            parties.shown(parties.value(sum, 0)),
        )
    };
    let value = parties.shown(
        parties.decoded(&recipe, 0).map(|value| parties.field().signed(recipe.sigma, value)),
    );
    let result = line(
        "so you alone know".into(),
        write.symbol(sum, tree.theta),
        value.with_default_role(Role::Strong) + modulo(parties.listing()),
    );
    Panel::default()
        .table(Vec::new(), [answered(side, Role::Side), answered(sum, Role::Plain), result])
}
