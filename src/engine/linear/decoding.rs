//! What the answers of one table give, and which of them need not be sent.

use super::rank::AnswerSpan;
use super::{Budget, Combination, OverBudget, SumAt, SumTable, Unknowns};
use crate::engine::field::span::Sparse;

/// How the user gets the wanted symbols from one table's answers. The table is correct in the sense of the paper's
/// Section 2 if every wanted symbol lies in their span: rank [answers; wanted] = rank [answers].
pub struct Decoding {
    /// The indices of the wanted symbols outside the span of the answers.
    pub missing: Vec<u64>,
    /// The symbols that all servers together send.
    pub download: usize,
    /// Each server's own sums.
    servers: Vec<AnswerSpan>,
    /// All sums that are sent.
    together: AnswerSpan,
}

impl Decoding {
    /// Every message has `length` symbols.
    pub fn new(
        unknowns: Unknowns,
        table: &SumTable,
        length: u64,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let datasets = unknowns.functions().datasets();
        let holds_a_dataset =
            |&at: &SumAt| table.sum(at).terms.iter().any(|term| term.message.offset() < datasets);
        let mut servers = Vec::new();
        for server in table.server_ids() {
            // As in the paper, the sums to leave out are first sought among those with no dataset.
            let mut sums: Vec<_> = table.sums_of(server).map(|(at, _)| at).collect();
            sums.sort_by_key(|at| !holds_a_dataset(at));
            servers.push(AnswerSpan::new(unknowns, table, sums, 0, budget)?);
        }
        let is_sent = |at: &SumAt| !servers[at.server.offset()].redundant.contains(at);
        let mut sent: Vec<_> = table.sums().map(|(at, _)| at).filter(is_sent).collect();
        // Short sums first make for short recipes.
        sent.sort_by_key(|&at| table.sum(at).terms.len());
        let download = sent.len();
        let mut together = AnswerSpan::new(unknowns, table, sent, 0, budget)?;
        let mut missing = Vec::new();
        for index in 1..=length {
            if !together.rows.holds(unknowns.symbol_form(table.want, index)) {
                missing.push(index);
            }
            budget.spend(together.rows.take_work())?;
        }
        Ok(Self { missing, download, servers, together })
    }

    /// The sent sums that add up to `form`, if any do.
    pub fn recipe(&self, form: Sparse) -> Option<Combination> {
        self.together.combination(form)
    }

    /// Whether the sum follows from others of its own server, so that the server need not send it.
    pub fn is_redundant(&self, at: SumAt) -> bool {
        self.servers[at.server.offset()].redundant.contains(&at)
    }

    pub fn redundant(&self) -> impl Iterator<Item = SumAt> {
        self.servers.iter().flat_map(|server| server.redundant.iter().copied())
    }

    /// For a redundant sum, the sent ones of its own server that add up to it.
    pub fn identity(&self, unknowns: Unknowns, table: &SumTable, at: SumAt) -> Combination {
        self.servers[at.server.offset()]
            .combination(unknowns.form(table.sum(at)))
            .expect("a server's sums lie in their own span")
    }
}
