//! Stage 3: the four steps of SignAssign.

use std::sync::Arc;

use super::stage::SumStage;
use super::visit_order::{Pick, VisitOrder};
use super::{TreeParties, table};
use crate::app::scene::notation::{Piece, brief, field_name};
use crate::app::scene::{Grid, Link, Main, Mark, Panel, Role, Scene, Text, say};
use crate::app::stages::{Expected, Hidden, Question};
use crate::engine::catalog::Message;
use crate::engine::construction::{SignStep, SumId, TreeTerm};
use crate::engine::field::Sign;

pub struct SignsStage {
    parties: Arc<TreeParties>,
    visits: VisitOrder,
}

impl SignsStage {
    pub fn new(parties: Arc<TreeParties>) -> Self {
        // Step 2 starts at block 3, as the side information of block 2 has no signs to pass on.
        let passes: &[(usize, &[Pick])] = &[
            (2, &[Pick::Undesired]),
            (3, &[Pick::Desired]),
            (2, &[Pick::Desired]),
            (2, &[Pick::Desired]),
        ];
        let visits = VisitOrder::with_passes(
            parties.tree(),
            if parties.layout().has_signs() { passes } else { &[] },
        );
        Self { parties, visits }
    }

    fn rule_at(&self, step: u128) -> SignStep {
        SignStep::ALL[self.visits.pass(step)]
    }

    /// `sum` after `done`. With `show_change`, the signs that this rule changed stand out.
    fn pieces(
        &self,
        sum: SumId,
        done: Option<SignStep>,
        show_change: bool,
    ) -> impl Iterator<Item = Piece> {
        let tree = self.parties.tree();
        let before = done.and_then(SignStep::previous);
        tree.terms(sum).map(move |term| {
            let sign = tree.sign_after(done, sum, term.message);
            let sign_changed = show_change && sign != tree.sign_after(before, sum, term.message);
            Piece { sign, sign_changed, ..self.parties.write().piece(sum, term) }
        })
    }

    fn after(&self, sum: SumId, done: Option<SignStep>, show_change: bool) -> Text {
        brief(self.pieces(sum, done, show_change)).linked(Link::Sum(sum))
    }

    fn reason(&self, rule: SignStep, sum: SumId) -> Text {
        let tree = self.parties.tree();
        let write = self.parties.write();
        let desired = write.desired();
        let sub_block = tree.sub_block(sum.messages);
        match (rule, tree.side_information(sum)) {
            (SignStep::Propagate, Some((side, _))) => say!(
                "You must be able to subtract the side information. {parent} is asked for {side}. \
                 So the same terms get the same signs here.",
                parent = side.vertex.server,
                side = write.sum(side).with_default_role(Role::Side),
            ),
            (SignStep::FlipSubBlocks, _) => say!(
                "To help your secret coins hide {desired}, negate the sums with {desired} in every \
                 {parity} sub-block. Here {desired} is term {delta}, and this is sub-block \
                 {number}. So this sum {effect}.",
                desired,
                parity = if tree.theta == Message::FIRST { "odd" } else { "even" },
                delta = sub_block.delta,
                number = sub_block.number,
                effect = match Sign::alternating(tree.flip_exponent(sum)) {
                    Sign::Plus => "stays as it is",
                    Sign::Minus => "is negated",
                },
            ),
            (SignStep::SignDesired, _) => say!(
                "The letter that you want must not stand out. In a sum without {desired}, a term \
                 in an {parity} place has a {sign}. Here {symbol} is term {delta}, so it gets a \
                 {sign} too.",
                desired,
                parity = if sub_block.delta.is_multiple_of(2) { "even" } else { "odd" },
                sign = if sub_block.delta.is_multiple_of(2) { "minus" } else { "plus" },
                symbol = write.symbol(sum, tree.theta),
                delta = sub_block.delta
            ),
            _ => say!(
                "Signs let terms cancel, so that a sum of functions follows from other sums. This \
                 sum has no {desired}. Such a sum alternates: every second term gets a minus.",
                desired
            ),
        }
    }

    fn rules(&self, rule: SignStep) -> Panel {
        let desired = self.parties.write().desired();
        let lines = [
            say!("1. Sums without {desired} alternate: + − + −", desired),
            say!("2. A symbol keeps its minus wherever it is"),
            say!(
                "3. Sums with {desired} are multiplied by (−1)^{power}",
                desired,
                power = if self.parties.tree().theta == Message::FIRST { "S" } else { "(S+1)" }
            ),
            say!("4. {desired} gets + if Δ is odd, − if it is even", desired),
        ];
        let panel =
            Panel::new("SignAssign").program(lines.map(|line| (0, line)), rule.number() - 1);
        match self.parties.field().ignores_signs() {
            true => panel.then(say!(
                "In {field}, −1 = +1, so these signs change no answer.",
                field = field_name(*self.parties.field())
            )),
            false => panel,
        }
    }
}

impl SumStage for SignsStage {
    fn parties(&self) -> &TreeParties {
        &self.parties
    }

    fn visits(&self) -> &VisitOrder {
        &self.visits
    }

    fn idle_note(&self) -> Panel {
        Panel::new("No signs").text(match self.parties.layout().has_signs() {
            true => say!("Only block 1 exists here, and its single symbols get no signs."),
            false => say!(
                "This scheme only ever adds. The paper's scheme gives the same sums signs. With \
                 linear functions, signs make more sums redundant."
            ),
        })
    }

    fn asks(&self) -> bool {
        self.visits.steps() > 0
    }

    fn changes_at(&self, step: u128, sum: SumId) -> bool {
        self.pieces(sum, Some(self.rule_at(step)), true).any(|piece| piece.sign_changed)
    }

    fn question_at(&self, step: u128, sum: SumId) -> Option<Question> {
        let tree = self.parties.tree();
        let rule = self.rule_at(step);
        let before = table::cell_of(
            self.parties.write(),
            sum,
            Mark::Current,
            self.pieces(sum, rule.previous(), false),
        );
        Some(Question {
            prompt: say!(
                "Apply Step {number} to {sum}. Type the sum, or just its signs.",
                number = rule.number(),
                sum = self.after(sum, rule.previous(), false)
            ),
            hint: self.reason(rule, sum),
            expected: Expected::Signs(
                tree.terms(sum)
                    .map(|term| TreeTerm {
                        sign: tree.sign_after(Some(rule), sum, term.message),
                        ..term
                    })
                    .collect(),
            ),
            hidden: Hidden::Sum(before.text),
        })
    }

    fn scene_at(&self, step: u128, current: SumId) -> Scene<'_> {
        let parties = &*self.parties;
        let rule = self.rule_at(step);
        let source = parties
            .tree()
            .side_information(current)
            .filter(|_| rule == SignStep::Propagate)
            .map(|(side, _)| side);
        let cell = move |sum| {
            let done =
                if self.visits.has_visited(sum, step) { Some(rule) } else { rule.previous() };
            table::cell_of(
                parties.write(),
                sum,
                table::mark_for(sum, current, source == Some(sum)),
                self.pieces(sum, done, sum == current),
            )
        };
        let change = match self.changes_at(step, current) {
            true => {
                self.after(current, rule.previous(), false)
                    + "  →  "
                    + self.after(current, Some(rule), true)
            }
            false => {
                self.after(current, Some(rule), false) + Text::styled("  (no change)", Role::Muted)
            }
        };
        let title = say!(
            "Step {number} · {place}",
            number = rule.number(),
            place = parties.write().whereabouts(current.vertex)
        );
        let name = |other: SignStep| {
            let text = format!(
                "{} {}",
                other.number(),
                ["alternate", "carry over", "flip sub-blocks", "sign θ"][other.number() - 1]
            );
            if other == rule {
                Text::styled(format!("[{text}]"), Role::Current)
            } else {
                Text::styled(text, Role::Muted)
            }
        };
        Scene {
            main: Main::Grid(Grid {
                reading: table::rows(parties).made_from("lends its signs", source),
                ..table::grid(parties, "Queries", Some(current), cell)
            }),
            note: Panel::new(title).text(self.reason(rule, current)).item("  ", change),
            details: vec![
                self.rules(rule),
                table::legend(
                    parties,
                    &[
                        (Mark::Current, "this step's sum"),
                        (Mark::Used, "where its signs come from"),
                    ],
                ),
            ],
            status: Text::joined(SignStep::ALL.map(name), "  ›  "),
        }
    }
}
