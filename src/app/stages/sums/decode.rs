//! Stage 7: the user rebuilds the dropped sums and takes the desired symbols out of the answers.

use std::sync::Arc;

use super::stage::SumStage;
use super::visit_order::{Pick, VisitOrder};
use super::{TreeParties, identity, message, table};
use crate::app::scene::notation::{
    check, element, modulo, operand, positioned, reading, signed_terms,
};
use crate::app::scene::{Cell, Grid, Main, Mark, Panel, Role, Scene, Text, say};
use crate::app::stages::{Expected, Hidden, Question};
use crate::engine::construction::SumId;
use crate::engine::schemes::tree::Recipe;

pub struct DecodeStage {
    parties: Arc<TreeParties>,
    visits: VisitOrder,
    dropped: VisitOrder,
    desired: VisitOrder,
}

impl DecodeStage {
    pub fn new(parties: Arc<TreeParties>) -> Self {
        let [visits, dropped, desired] =
            [&[Pick::Dropped, Pick::Desired][..], &[Pick::Dropped], &[Pick::Desired]]
                .map(|picks| VisitOrder::new(parties.tree(), picks));
        Self { parties, visits, dropped, desired }
    }

    /// A sum that is both dropped and desired is visited twice: first to rebuild it, then to decode.
    fn decodes(&self, step: u128, sum: SumId) -> bool {
        self.parties.tree().is_desired(sum) && self.visits.step_of(0, sum) == Some(step)
    }

    /// How many sums have been rebuilt and how many symbols decoded, once `step` is done.
    fn progress(&self, step: u128, sum: SumId) -> (u128, u128) {
        if self.decodes(step, sum) {
            let decoded = self.desired.count_through(sum);
            (step + 1 - decoded, decoded)
        } else {
            let rebuilt = self.dropped.count_through(sum);
            (rebuilt, step + 1 - rebuilt)
        }
    }

    fn rebuild_note(&self, sum: SumId) -> Panel {
        let purpose = match self.parties.tree().is_desired(sum) {
            true => "it holds a symbol that you want",
            false if self.parties.tree().shape().servers() == 1 => "you can have it for nothing",
            false => "it is side information for the next block",
        };
        let panel =
            Panel::new(self.parties.write().whereabouts(sum.vertex) + " · rebuild").text(say!(
                "{server} left this sum out, but {purpose}. Work the sum out from the answers that \
             did come.",
                server = sum.vertex.server,
                purpose = purpose,
            ));
        identity::worked(panel, &self.parties, sum)
    }

    fn decode_note(&self, recipe: &Recipe) -> Panel {
        let parties = &*self.parties;
        let write = self.parties.write();
        let symbol = write.symbol(recipe.sum, parties.tree().theta);
        let reason = match recipe.side {
            None => say!("{symbol} was asked for alone, so there is nothing to cancel.", symbol),
            Some((side, _)) => say!(
                "You know {side} from {parent}. Take that side information out of {server}'s sum, \
                 and {symbol} is left.",
                server = recipe.sum.vertex.server,
                symbol,
                side = write.sum(side).with_default_role(Role::Side),
                parent = side.vertex.server,
            ),
        };
        worked(
            Panel::new(write.whereabouts(recipe.sum.vertex) + " · decode").text(reason),
            parties,
            recipe,
        )
    }
}

/// Adds to `panel` the arithmetic from the answers to one symbol of W_θ, and its check.
pub fn worked(panel: Panel, parties: &TreeParties, recipe: &Recipe) -> Panel {
    let write = parties.write();
    let listing = parties.listing();
    let theta = parties.tree().theta;
    let symbol = write.symbol(recipe.sum, theta);
    let with_default_role = |sum: SumId, text: Text| {
        text.with_default_role(if sum == recipe.sum { Role::Plain } else { Role::Side })
    };
    let parts = |text: &dyn Fn(SumId) -> Text| {
        signed_terms(
            recipe
                .parts()
                .map(|(sum, sign)| (sign * recipe.sigma, with_default_role(sum, text(sum)))),
        )
    };
    let mut line = symbol.clone();
    if recipe.side.is_some() {
        line += Text::from(" = ") + parts(&|sum| write.bracketed(sum));
    }
    let value = match parties.decoded(recipe, 0) {
        Ok(value) => value,
        Err(unknown) => {
            return panel
                .item("  ", line + ": it needs a dropped sum, " + identity::excuse(unknown));
        }
    };
    if recipe.side.is_some() {
        line += Text::from(" = ")
            + parts(&|sum| {
                parties
                    .value(sum, 0)
                    .map_or_else(|_| "…".into(), |value| operand(listing, value).into())
            });
    }
    line += say!(
        " = {value}{modulo}",
        value = element(listing, parties.field().signed(recipe.sigma, value)),
        modulo = modulo(listing)
    );
    let check = check(parties.truth(recipe, 0) == value);
    let in_units = match reading(listing, theta, value) {
        _ if parties.user.runs.start(recipe.position) >= listing.entry(theta).length => {
            " (padding)".to_owned()
        }
        text if text != element(listing, value) => format!(", which stands for {text}"),
        _ => String::new(),
    };
    panel.item("  ", line).text(say!(
        "Undo {secrets}: {target} = {unsigned} = *{value}*{in_units} {check}",
        secrets = if parties.layout().has_signs() { "π and σ" } else { "π" },
        target = Text::styled(positioned(theta, recipe.position.number()), Role::Desired),
        unsigned = signed_terms([(recipe.sigma, symbol)]),
        value = element(listing, value),
        in_units,
        check,
    ))
}

impl SumStage for DecodeStage {
    fn parties(&self) -> &TreeParties {
        &self.parties
    }

    fn visits(&self) -> &VisitOrder {
        &self.visits
    }

    fn asks(&self) -> bool {
        self.visits.steps() > 0
    }

    fn question_at(&self, step: u128, sum: SumId) -> Option<Question> {
        let parties = &*self.parties;
        let write = self.parties.write();
        let (subject, hint, value, hidden) = if self.decodes(step, sum) {
            let recipe = parties.user.recipe(sum);
            let parts = signed_terms(
                recipe.parts().map(|(part, sign)| (sign * recipe.sigma, write.bracketed(part))),
            );
            let hint = if recipe.side.is_some() {
                say!("The symbol equals {parts}.", parts)
            } else {
                say!("The symbol was asked for alone.")
            };
            (
                write.symbol(sum, parties.tree().theta),
                hint,
                parties.field().signed(recipe.sigma, parties.decoded(&recipe, 0).ok()?),
                Hidden::Nothing,
            )
        } else {
            let hint = say!(
                "The sum equals {identity}.",
                identity = identity::sides(parties, sum)[0].clone()
            );
            (write.sum(sum), hint, parties.value(sum, 0).ok()?, Hidden::Value)
        };
        let prompt = say!(
            "From the answers, what is {subject}{modulo}?",
            subject,
            modulo = modulo(parties.listing())
        );
        Some(Question { prompt, hint, expected: Expected::value(parties.listing(), value), hidden })
    }

    fn scene_at(&self, step: u128, current: SumId) -> Scene<'_> {
        let parties = &*self.parties;
        let recipe = self.decodes(step, current).then(|| parties.user.recipe(current));
        let (rebuilt, decoded) = self.progress(step, current);
        let note =
            recipe.map_or_else(|| self.rebuild_note(current), |recipe| self.decode_note(&recipe));
        let cell = move |sum| {
            let used = match recipe {
                Some(recipe) => recipe.side.is_some_and(|(side, _)| side == sum),
                None => identity::uses(parties, current, sum),
            };
            let dropped = self.dropped.step_of(0, sum);
            if dropped.is_some_and(|turn| turn >= rebuilt) {
                return table::cell(parties, sum, Mark::Dropped);
            }
            let cell = table::valued(
                table::cell(parties, sum, table::mark_for(sum, current, used)),
                parties.shown(parties.value(sum, 0)),
            );
            match (dropped, cell.mark) {
                (None, _) => cell,
                (_, Mark::None) => Cell { mark: Mark::Rebuilt, ..cell },
                _ => Cell { fate: Mark::Rebuilt, ..cell },
            }
        };
        let rows = table::rows(parties);
        let reading = match recipe {
            Some(recipe) => rows.made_from("side information", recipe.side.map(|(side, _)| side)),
            None => rows.made_from("what it follows from", identity::used_nearby(parties, current)),
        };
        let marks = [
            (Mark::Used, "used in this step"),
            (Mark::Dropped, "not sent"),
            (Mark::Rebuilt, "not sent, and rebuilt"),
        ];
        let mut details = message::panels(parties, &self.desired, decoded, recipe.as_ref());
        details.push(table::legend(parties, &marks));
        Scene {
            main: Main::Grid(Grid {
                reading,
                ..table::grid_with_values(parties, "Answers", current, cell)
            }),
            note,
            details,
            status: message::status(parties, &self.desired, decoded, recipe.as_ref())
                + match self.dropped.steps() {
                    0 => Text::default(),
                    all => say!(" · rebuilt {rebuilt} of {all}", rebuilt, all),
                },
        }
    }
}
