//! Stage 2: Q-Gen builds the table, with no signs yet.

use std::sync::Arc;

use super::stage::SumStage;
use super::visit_order::{Pick, VisitOrder};
use super::{TreeParties, table};
use crate::app::keys::Action;
use crate::app::scene::notation::{Piece, brief, letters};
use crate::app::scene::{
    Cell, Grid, Link, Main, Mark, Panel, Role, Scene, Text, gauge, say, texts,
};
use crate::app::stages::{Expected, Hidden, Question};
use crate::engine::construction::{Order, SumId, TreeTerm};
use crate::engine::field::Sign;

pub struct IndicesStage {
    parties: Arc<TreeParties>,
    visits: VisitOrder,
    desired: VisitOrder,
}

impl IndicesStage {
    pub fn new(parties: Arc<TreeParties>) -> Self {
        Self {
            visits: VisitOrder::new(parties.tree(), &[Pick::All]),
            desired: VisitOrder::new(parties.tree(), &[Pick::Desired]),
            parties,
        }
    }

    fn pieces(&self, sum: SumId) -> impl Iterator<Item = Piece> {
        self.parties.write().pieces(sum).map(|piece| Piece { sign: Sign::Plus, ..piece })
    }

    fn unsigned(&self, sum: SumId) -> Text {
        brief(self.pieces(sum)).linked(Link::Sum(sum))
    }

    /// The sums that `sum` is made from.
    fn sources(&self, sum: SumId) -> Vec<SumId> {
        let tree = self.parties.tree();
        match tree.side_information(sum) {
            Some((side, _)) => vec![side],
            None if sum.vertex.level == 1 => Vec::new(),
            None => sum.messages.iter().map(|message| tree.index_donor(sum, message)).collect(),
        }
    }

    fn single_symbol(&self, sum: SumId) -> Panel {
        let tree = self.parties.tree();
        let desired = self.parties.write().desired();
        let server = sum.vertex.server;
        let symbol = self.unsigned(sum);
        let length = tree.shape().length();
        let text = match (tree.is_desired(sum), server.number()) {
            (true, 1) => say!(
                "You want {desired}, so begin by asking {server} for {symbol}. The small number \
                 is an *index*: your private name for one of the {length} symbol(s) of {desired}.",
                desired,
                server,
                symbol,
                length
            ),
            (true, _) => say!(
                "You want a different symbol from each server. So ask {server} for {symbol}.",
                server,
                symbol
            ),
            _ if tree.shape().servers() == 1 => say!(
                "Asking only for {desired} would give you away. So ask for {symbol} too. With one \
                 server there is no cheaper way to hide.",
                desired,
                symbol
            ),
            _ => say!(
                "Asking only for {desired} would give you away. So ask {server} for {symbol} too. \
                 Later, {symbol} will hide a new symbol at another server. A known value that is \
                 used like this is *side information*.",
                desired,
                server,
                symbol
            ),
        };
        Panel::new(self.parties.write().whereabouts(sum.vertex) + " · single symbols").text(text)
    }

    fn exploit_si(&self, sum: SumId, side: SumId) -> Panel {
        let tree = self.parties.tree();
        let write = self.parties.write();
        let panel = Panel::new(write.whereabouts(sum.vertex) + " · the trick").text(say!(
            "You want a new symbol, {symbol}. You will know {side} from {parent}. So ask {server} \
             for {sum}. Subtract the side information, and {symbol} is left.",
            symbol = write.symbol(sum, tree.theta),
            side = self.unsigned(side).with_default_role(Role::Side),
            parent = side.vertex.server,
            server = sum.vertex.server,
            sum = self.unsigned(sum).with_default_role(Role::Current)
        ));
        if tree.rank_of(Order::SubBlocks, sum.messages)
            == tree.rank_of(Order::Construction, sum.messages)
        {
            return panel;
        }
        panel.text("New indices follow the alphabetical order of the sums, not the rows.")
    }

    fn m_sym(&self, sum: SumId) -> Panel {
        let write = self.parties.write();
        let panel = Panel::new(write.whereabouts(sum.vertex) + " · cover your tracks");
        if !self.parties.layout().shares_positions() {
            return panel.text(say!(
                "If every sum held {desired}, {server} would notice. So ask for {sum} too. Here \
                 each message has its own shuffle, so any unused indices would do.",
                desired = write.desired(),
                server = sum.vertex.server,
                sum = self.unsigned(sum).with_default_role(Role::Current),
            ));
        }
        panel.text(say!(
            "If every sum held {desired}, {server} would notice. So ask for {sum} too. {example} \
             Each other term does the same.",
            desired = write.desired(),
            server = sum.vertex.server,
            sum = self.unsigned(sum).with_default_role(Role::Current),
            example = self.first_borrowing(sum)
        ))
    }

    /// Where the first term of `sum`, which lacks θ, has its index from.
    fn first_borrowing(&self, sum: SumId) -> Text {
        /// A longer sum is not written out a second time.
        const MOST_TERMS: usize = 4;
        let (tree, write) = (self.parties.tree(), self.parties.write());
        let first = sum.messages.lowest().expect("a sum has a term");
        let symbol = write.symbol(sum, first);
        if sum.vertex.level > MOST_TERMS {
            return say!(
                "An earlier sum has {desired} in place of {first}, and {symbol} takes the index of \
                 that {desired}.",
                desired = write.desired(),
                first,
                symbol
            );
        }
        say!(
            "In {donor}, the partner of {others} has index {index}. To look the same, the new sum \
             gives that index to its own partner of {others}: {symbol}.",
            donor = self.unsigned(tree.index_donor(sum, first)).with_default_role(Role::Side),
            others = letters(sum.messages.without(first)),
            index = tree.term(sum, first).index,
            symbol
        )
    }

    fn borrowed_indices(&self, sum: SumId) -> Panel {
        const MOST: usize = 6;
        let tree = self.parties.tree();
        let write = self.parties.write();
        let row = |message| {
            let donor = self.unsigned(tree.index_donor(sum, message)).with_default_role(Role::Side);
            texts![write.symbol(sum, message), letters(sum.messages.without(message)), donor]
        };
        let shown = if sum.vertex.level > MOST { 2 } else { MOST };
        let panel = Panel::new("Where its indices come from")
            .table(texts!["symbol", "beside", "as in"], sum.messages.iter().take(shown).map(row));
        match sum.vertex.level.saturating_sub(shown) {
            0 => panel,
            more => panel.text(
                say!("… and {more} more. {key} lists them.", more, key = Text::key(Action::Open))
                    .with_default_role(Role::Muted),
            ),
        }
    }

    fn q_gen(&self, sum: SumId) -> Panel {
        let tree = self.parties.tree();
        let desired = self.parties.write().desired();
        let lines = [
            (0, say!("block 1: ask for a symbol of each message")),
            (0, say!("for each later block, server and vertex:")),
            (1, say!("Exploit-SI: for each parent sum q with no {desired},", desired)),
            (2, say!("ask for q + new({desired})", desired)),
            (1, say!("M-Sym: for each set of messages with no {desired},", desired)),
            (2, say!("ask for its sum, with {desired}'s indices", desired)),
        ];
        let running = if sum.vertex.level == 1 {
            0
        } else if tree.is_desired(sum) {
            3
        } else {
            5
        };
        Panel::new("Q-Gen").program(lines, running)
    }
}

impl SumStage for IndicesStage {
    fn parties(&self) -> &TreeParties {
        &self.parties
    }

    fn visits(&self) -> &VisitOrder {
        &self.visits
    }

    fn asks(&self) -> bool {
        self.visits.steps() > 0
    }

    fn gist_at(&self, sum: SumId) -> Option<Text> {
        let (side, _) = self.parties.tree().side_information(sum)?;
        Some(say!(
            "Take {parent}'s {side}, which you will know, and add a new {symbol}.",
            parent = side.vertex.server,
            side = self.unsigned(side).with_default_role(Role::Side),
            symbol = self.parties.write().symbol(sum, self.parties.tree().theta),
        ))
    }

    fn question_at(&self, _: u128, sum: SumId) -> Option<Question> {
        let tree = self.parties.tree();
        let desired = self.parties.write().desired();
        let hint = match self.sources(sum)[..] {
            [] => say!("In block 1, the index is the server's own number."),
            [side] => say!(
                "Take {side}, and add {desired} with a new index. The first new index here is \
                 {first}.{order}",
                order = match sum.vertex.level == tree.shape().messages() {
                    true => "",
                    false => " The others follow in the alphabetical order of the sums.",
                },
                side = self.unsigned(side),
                desired,
                first = tree.first_index(sum.vertex)
            ),
            _ => say!(
                "For each letter, find the ◆ sum that has {desired} in place of that letter. Use \
                 the index of that {desired}.",
                desired
            ),
        };
        Some(Question {
            prompt: say!(
                "{server} is asked for {what} {letters}. Type it with indices.",
                server = sum.vertex.server,
                what = if sum.vertex.level == 1 { "a symbol of" } else { "a sum of" },
                letters = letters(sum.messages)
            ),
            hint,
            expected: Expected::Sum(
                tree.terms(sum).map(|term| TreeTerm { sign: Sign::Plus, ..term }).collect(),
            ),
            hidden: Hidden::whole_sum(),
        })
    }

    fn scene_at(&self, step: u128, current: SumId) -> Scene<'_> {
        let parties = &*self.parties;
        let sources = self.sources(current);
        let (note, borrowed) = match sources[..] {
            [] => (self.single_symbol(current), None),
            [side] => (self.exploit_si(current, side), None),
            _ => (
                self.m_sym(current),
                parties.layout().shares_positions().then(|| self.borrowed_indices(current)),
            ),
        };
        let meaning = if sources.len() > 1 { "lends an index" } else { "side information" };
        let reading = table::rows(parties).made_from(meaning, sources.iter().copied());
        let cell = move |sum| match self.visits.has_visited(sum, step) {
            true => table::cell_of(
                parties.write(),
                sum,
                table::mark_for(sum, current, sources.contains(&sum)),
                self.pieces(sum),
            ),
            false => Cell::waiting(),
        };
        let legend = table::legend(
            parties,
            &[(Mark::Current, "this step's sum"), (Mark::Used, "what it is made from")],
        );
        Scene {
            main: Main::Grid(Grid {
                reading,
                ..table::grid(parties, "Queries", Some(current), cell)
            }),
            note,
            details: borrowed.into_iter().chain([self.q_gen(current), legend]).collect(),
            status: gauge(
                "wanted",
                self.desired.count_through(current),
                self.desired.steps(),
                Role::Desired,
            ),
        }
    }
}
