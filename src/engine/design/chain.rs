//! The converse, line by line, on a design's own ranks. Where the user tosses a coin they are averages.
//!
//! A scheme makes each line at least as large as the next. A larger one has slack, which is wasted download.
//! A smaller one is where a design that is no scheme gets past the bound.
//!
//! Where T servers collude, the parts are the N sets of T neighbours round a circle. Each server is in T of them, so
//! their ranks add up to at least T times the rank of all answers. Each round then scales by T/N in place of 1/N, and
//! the last line is the published bound for that model.

use std::cmp::Ordering;

use super::Design;
use super::decoding::AnswerSpan;
use crate::engine::catalog::{Message, ServerId};
use crate::engine::linear::{Amount, Budget, OverBudget, SumAt, amount};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConverseRule {
    /// A download holds no more than its size.
    Size,
    /// The answers hold the wanted dataset, and what they say once that is known.
    Decoding,
    /// The whole holds as much as any part.
    Part,
    /// A server cannot tell this dataset from the next.
    Privacy,
    /// The parts together hold as much as the whole.
    Whole,
    /// Once all datasets are known, the rest is at least nothing.
    Rest,
}

#[derive(Clone, Debug)]
pub struct ConverseStep {
    pub reason: ConverseRule,
    /// The last dataset that has been wanted.
    pub dataset: Message,
    /// The whole line before this step, and after it.
    pub lines: [Amount; 2],
    /// How much of the new line is wanted symbols, which no later step touches.
    pub settled: Amount,
    /// A table of those that the step is about, and the answers in it that count in the new line.
    pub table: usize,
    pub counted: Vec<SumAt>,
}

/// What the answers for one message still say.
struct Held {
    amount: Amount,
    table: usize,
    counted: Vec<SumAt>,
}

impl ConverseStep {
    /// `Equal` is tight, `Greater` has slack, and `Less` breaks the argument.
    pub fn relation(&self) -> Ordering {
        self.lines[0].cmp(&self.lines[1])
    }
}

impl Design {
    /// The average of `measure` over the tables for `want`, by their weights.
    pub(super) fn expected<E>(
        &self,
        want: Message,
        mut measure: impl FnMut(usize) -> Result<usize, E>,
    ) -> Result<Amount, E> {
        let weighed = |table| Ok(measure(table)? as u128 * u128::from(self.tables[table].weight));
        let total = self.tables_for(want).map(weighed).sum::<Result<u128, E>>()?;
        Ok(amount(total) / amount(self.total_weight(want)))
    }

    /// Once the first `known` datasets are known, added up over `groups` of servers.
    fn held(
        &self,
        want: Message,
        known: usize,
        groups: &[Vec<ServerId>],
        budget: &mut Budget,
    ) -> Result<Held, OverBudget> {
        let mut example = None;
        let amount = self.expected(want, |number| {
            let table = &self.tables[number];
            let mut counted = Vec::new();
            for group in groups {
                let sums = group.iter().flat_map(|&server| table.sums_of(server));
                let mut sums: Vec<_> = sums.map(|(at, _)| at).collect();
                sums.sort_by_key(|&at| table.sum(at).terms.len());
                counted.extend(AnswerSpan::new(self, table, sums, known, budget)?.new_ones());
            }
            let rank = counted.len();
            example.get_or_insert((number, counted));
            Ok(rank)
        })?;
        let (table, counted) = example.expect("every message has a table");
        Ok(Held { amount, table, counted })
    }

    pub(super) fn chain(
        &self,
        download: Amount,
        colluding: usize,
        mut budget: Budget,
    ) -> Result<Vec<ConverseStep>, OverBudget> {
        let together = [self.server_ids().collect()];
        let neighbours = |first| self.server_ids().cycle().skip(first).take(colluding).collect();
        let apart: Vec<Vec<_>> = (0..self.servers()).map(neighbours).collect();
        let servers = amount(self.servers() as u64);
        let overlap = amount(colluding as u64);
        let length = amount(self.length());
        let mut steps = Vec::new();
        let mut line = download.clone();
        let mut settled = amount(0_u8);
        // `parts` are what the step takes from the line and puts in its place, before they are scaled.
        let mut step = |reason, dataset, scale: &Amount, parts: [&Amount; 2], held: &Held| {
            let next = &line + scale * parts[1] - scale * parts[0];
            if reason == ConverseRule::Decoding {
                settled += scale * &length;
            }
            steps.push(ConverseStep {
                settled: settled.clone(),
                reason,
                dataset,
                lines: [std::mem::replace(&mut line, next.clone()), next],
                table: held.table,
                counted: held.counted.clone(),
            });
        };
        let mut scale = amount(1_u8);
        let mut before = self.held(Message::FIRST, 0, &together, &mut budget)?;
        step(ConverseRule::Size, Message::FIRST, &scale, [&download, &before.amount], &before);
        for dataset in Message::up_to(self.messages.datasets()) {
            let known = dataset.number();
            let after = self.held(dataset, known, &together, &mut budget)?;
            let decoded = &length + &after.amount;
            step(ConverseRule::Decoding, dataset, &scale, [&before.amount, &decoded], &after);
            if known == self.messages.datasets() {
                step(ConverseRule::Rest, dataset, &scale, [&after.amount, &amount(0_u8)], &after);
                break;
            }
            let next = Message::at(known);
            let each = self.held(dataset, known, &apart, &mut budget)?;
            let swapped = self.held(next, known, &apart, &mut budget)?;
            before = self.held(next, known, &together, &mut budget)?;
            let average = &each.amount / &servers;
            step(ConverseRule::Part, dataset, &scale, [&after.amount, &average], &each);
            scale /= &servers;
            step(ConverseRule::Privacy, dataset, &scale, [&each.amount, &swapped.amount], &swapped);
            let covered = &before.amount * &overlap;
            step(ConverseRule::Whole, dataset, &scale, [&swapped.amount, &covered], &before);
            scale *= &overlap;
        }
        Ok(steps)
    }
}
