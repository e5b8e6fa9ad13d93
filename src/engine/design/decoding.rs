//! The linear algebra of one table: what its answers give, and which of them need not be sent.

use std::collections::BTreeSet;

use super::{Design, Shuffle};
use crate::engine::catalog::Message;
use crate::engine::field::span::{RowSpace, Sparse, add_scaled};
use crate::engine::linear::Combination;
use crate::engine::linear::{Budget, LinearSum, OverBudget, SumAt, SumTable};

impl Design {
    /// How many messages count as independent. With a π for each, no two symbols are known to line up.
    pub fn unknowns(&self) -> usize {
        match self.shuffle {
            Shuffle::Each => self.messages.count(),
            Shuffle::Shared | Shuffle::None => self.messages.datasets(),
        }
    }

    /// A symbol as a combination of the independent ones. High indices come last, and so are eliminated
    /// first: in the tables that people write, those are the fresh ones, and little fills in.
    pub fn symbol_form(&self, message: Message, index: u64) -> Sparse {
        let first = (index as usize - 1) * self.unknowns();
        match self.shuffle {
            Shuffle::Each => [(first + message.offset(), 1)].into(),
            Shuffle::Shared | Shuffle::None => {
                let support = self.messages.functions().support(message);
                support.map(|(dataset, factor)| (first + dataset.offset(), factor)).collect()
            }
        }
    }

    /// The symbol that a column of a form stands for.
    pub fn symbol_in(&self, column: usize) -> (Message, u64) {
        (Message::at(column % self.unknowns()), (column / self.unknowns()) as u64 + 1)
    }

    pub fn form(&self, sum: &LinearSum) -> Sparse {
        let field = self.field();
        let mut form = Sparse::new();
        for term in &sum.terms {
            let symbol = self.symbol_form(term.message, term.index);
            add_scaled(&field, &mut form, term.coefficient(&field), symbol);
        }
        form
    }
}

/// The span of some sums of a table.
pub(super) struct AnswerSpan {
    span: RowSpace,
    sums: Vec<SumAt>,
    /// Those that the ones before them make.
    pub redundant: BTreeSet<SumAt>,
}

impl AnswerSpan {
    /// With the first `known` datasets struck out.
    pub fn new(
        design: &Design,
        table: &SumTable,
        sums: Vec<SumAt>,
        known: usize,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let mut span = RowSpace::new(design.field());
        let mut redundant = BTreeSet::new();
        for &at in &sums {
            let mut form = design.form(table.sum(at));
            budget.spend(form.len() as u64)?;
            form.retain(|column, _| column % design.unknowns() >= known);
            if !span.extend(form) {
                redundant.insert(at);
            }
            budget.spend(span.take_work())?;
        }
        Ok(Self { span, sums, redundant })
    }

    /// As many as the rank.
    pub fn new_ones(&self) -> impl Iterator<Item = SumAt> {
        self.sums.iter().copied().filter(|at| !self.redundant.contains(at))
    }

    pub fn combination(&self, form: Sparse) -> Option<Combination> {
        let factors = self.span.combination(form)?;
        Some(factors.into_iter().map(|(row, factor)| (self.sums[row], factor)).collect())
    }
}

pub struct Decoding {
    /// The indices of the wanted symbols that nothing gives.
    pub missing: Vec<u64>,
    /// The symbols that all servers together send.
    pub download: usize,
    servers: Vec<AnswerSpan>,
    together: AnswerSpan,
}

impl Decoding {
    pub(super) fn new(
        design: &Design,
        table: &SumTable,
        length: u64,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let holds_a_dataset = |&at: &SumAt| {
            table
                .sum(at)
                .terms
                .iter()
                .any(|term| term.message.offset() < design.messages.datasets())
        };
        let mut servers = Vec::new();
        for server in design.server_ids() {
            // As in the paper, the sums to leave out are first sought among those with no dataset.
            let mut sums: Vec<_> = table.sums_of(server).map(|(at, _)| at).collect();
            sums.sort_by_key(|at| !holds_a_dataset(at));
            servers.push(AnswerSpan::new(design, table, sums, 0, budget)?);
        }
        let is_sent = |at: &SumAt| !servers[at.server.offset()].redundant.contains(at);
        let mut sent: Vec<_> = table.sums().map(|(at, _)| at).filter(is_sent).collect();
        // Short sums first make for short recipes.
        sent.sort_by_key(|&at| table.sum(at).terms.len());
        let download = sent.len();
        let mut together = AnswerSpan::new(design, table, sent, 0, budget)?;
        let mut missing = Vec::new();
        for index in 1..=length {
            if !together.span.holds(design.symbol_form(table.want, index)) {
                missing.push(index);
            }
            budget.spend(together.span.take_work())?;
        }
        Ok(Self { missing, download, servers, together })
    }

    /// The sent sums that add up to `form`, if any do.
    pub fn recipe(&self, form: Sparse) -> Option<Combination> {
        self.together.combination(form)
    }

    pub fn is_redundant(&self, at: SumAt) -> bool {
        self.servers[at.server.offset()].redundant.contains(&at)
    }

    pub fn redundant(&self) -> impl Iterator<Item = SumAt> {
        self.servers.iter().flat_map(|server| server.redundant.iter().copied())
    }

    /// For a redundant sum, the sent ones of its own server that add up to it.
    pub fn identity(&self, design: &Design, table: &SumTable, at: SumAt) -> Combination {
        self.servers[at.server.offset()]
            .combination(design.form(table.sum(at)))
            .expect("a server's sums lie in their own span")
    }
}
