//! The changes that keys make to a design.

use std::collections::HashSet;
use std::sync::Arc;

use super::cursor::Cursor;
use crate::app::keys::Direction;
use crate::engine::catalog::Message;
use crate::engine::design::Design;
use crate::engine::error::{Error, Result};
use crate::engine::format::{listed, quoted};
use crate::engine::linear::{LinearSum, LinearTerm, SumAt, SumTable};

/// How much of the selected sum changes its sign.
#[derive(Clone, Copy)]
pub enum Flipped {
    Term,
    Sum,
}

/// A term without its sign and factor.
fn symbol(term: &LinearTerm) -> (Message, u64) {
    (term.message, term.index)
}

/// A design, and the place at which it is being changed.
#[derive(Clone)]
pub struct EditedDesign {
    pub design: Design,
    pub cursor: Cursor,
}

impl EditedDesign {
    /// With the tables of each message together.
    pub fn new(mut design: Design) -> Self {
        design.tables.sort_by_key(|table| table.want);
        Self { design, cursor: Cursor::default() }
    }

    pub fn want(&self) -> Message {
        self.design.tables[self.cursor.table].want
    }

    pub fn table(&mut self) -> &mut SumTable {
        Arc::make_mut(&mut self.design.tables[self.cursor.table])
    }

    fn sum(&mut self) -> Result<&mut LinearSum> {
        let Cursor { server, row, .. } = self.cursor;
        let sum = self.table().servers[server].get_mut(row);
        sum.ok_or_else(|| Error::input("there is no sum here yet", "Type one, such as a1"))
    }

    fn term(&mut self) -> Result<&mut LinearTerm> {
        let place = self.cursor.term;
        Ok(&mut self.sum()?.terms[place])
    }

    /// Puts `text` in place of the selection, and moves below it. Commas part sums, and `|` goes on to the next server.
    pub fn write(&mut self, text: &str) -> Result<()> {
        let Cursor { server: first, row, .. } = self.cursor;
        for (part, server) in text.split('|').zip(first..) {
            if server == self.design.servers() {
                let cause = format!("there is no Server {}", server + 1);
                return Err(Error::input(cause, "Each | goes on to the next server"));
            }
            let sums = part.split([',', ';']).map(str::trim).filter(|sum| !sum.is_empty());
            let sums = sums.map(|sum| self.design.read_sum(sum)).collect::<Result<Vec<_>>>()?;
            let end = self.table().servers[server].len();
            let replaced = if server == first { row..end.min(row + 1) } else { end..end };
            if server == first {
                self.cursor = Cursor { row: row + sums.len(), term: 0, ..self.cursor };
            }
            self.table().servers[server].splice(replaced, sums);
        }
        Ok(())
    }

    /// On the empty row it takes the sum above, as Backspace would a letter.
    pub fn delete(&mut self) -> Result<()> {
        if self.cursor.sum(&self.design).is_none() {
            self.cursor.row = self.cursor.row.saturating_sub(1);
        }
        self.sum()?;
        self.write("")
    }

    pub fn flip_term(&mut self) -> Result<()> {
        self.term().map(|term| term.sign = -term.sign)
    }

    pub fn negate_sum(&mut self) -> Result<()> {
        self.sum().map(|sum| sum.terms.iter_mut().for_each(|term| term.sign = -term.sign))
    }

    /// The sums of other servers that use the selected sum as side information. Each has all of its symbols, and
    /// besides those only wanted ones.
    pub fn copies(&self) -> Vec<SumAt> {
        let Some(side) = self.cursor.sum(&self.design) else { return Vec::new() };
        let table = &self.design.tables[self.cursor.table];
        let symbols = |sum: &LinearSum| -> HashSet<_> { sum.terms.iter().map(symbol).collect() };
        let side = symbols(side);
        let is_copy = |(at, sum): &(SumAt, &LinearSum)| {
            let own = symbols(sum);
            at.server.offset() != self.cursor.server
                && own.len() > side.len()
                && own.is_superset(&side)
                && own.difference(&side).all(|&(message, _)| message == table.want)
        };
        table.sums().filter(is_copy).map(|(at, _)| at).collect()
    }

    /// Flips the same symbols in the selected sum and in its copies, so that the side information still cancels.
    pub fn flip_with_copies(&mut self, flipped: Flipped) -> Result<()> {
        let symbols: HashSet<_> = match flipped {
            Flipped::Term => [symbol(self.term()?)].into(),
            Flipped::Sum => self.sum()?.terms.iter().map(symbol).collect(),
        };
        for at in self.copies().into_iter().chain([self.cursor.focus().at]) {
            let terms = &mut self.table().servers[at.server.offset()][at.row].terms;
            for term in terms.iter_mut().filter(|term| symbols.contains(&symbol(term))) {
                term.sign = -term.sign;
            }
        }
        Ok(())
    }

    pub fn nudge_index(&mut self, direction: Direction) -> Result<()> {
        let term = self.term()?;
        term.index = term.index.saturating_add_signed(direction.sign() as i64);
        term.index = term.index.clamp(1, LinearTerm::HIGHEST_INDEX);
        Ok(())
    }

    /// One more table for the same message, for the user's coin to choose.
    pub fn add_table(&mut self) -> Result<()> {
        let table = SumTable::empty(self.want(), self.design.servers());
        self.cursor = Cursor { table: self.cursor.table + 1, row: 0, ..self.cursor };
        self.design.tables.insert(self.cursor.table, Arc::new(table));
        Ok(())
    }

    /// A message's last table is emptied instead.
    pub fn remove_table(&mut self) -> Result<()> {
        match self.design.tables_for(self.want()).count() {
            1 => self.table().servers.iter_mut().for_each(Vec::clear),
            _ => {
                let want = self.design.tables.remove(self.cursor.table).want;
                let last = self.design.tables_for(want).last().expect("it had another");
                self.cursor.table = self.cursor.table.min(last);
            }
        }
        Ok(())
    }

    pub fn other_messages(&self) -> Vec<Message> {
        self.design.messages.all().filter(|&message| message != self.want()).collect()
    }

    /// The letters in `text`. With none, all the others.
    pub fn targets(&self, text: &str) -> Result<Vec<Message>> {
        let others = self.other_messages();
        let letters = text.chars().filter(|letter| !letter.is_whitespace() && *letter != ',');
        let target = |letter: char| {
            Message::from_letter(letter).filter(|message| others.contains(message)).ok_or_else(
                || {
                    let cause = format!("{} is not another message", quoted(&letter.to_string()));
                    Error::input(cause, format!("Choose among {}", listed(&others)))
                },
            )
        };
        let mut chosen = letters.map(target).collect::<Result<Vec<_>>>()?;
        chosen.sort_unstable();
        chosen.dedup();
        Ok(if chosen.is_empty() { others } else { chosen })
    }

    /// Replaces the tables of the messages in `letters` by those of the selected one, with the two letters
    /// swapped. The selection follows a single copy that was asked for by name.
    pub fn mirror(&mut self, letters: &str) -> Result<()> {
        let source = self.want();
        let targets = self.targets(letters)?;
        let first = |design: &Design, want| design.tables.partition_point(|own| own.want < want);
        let offset = self.cursor.table - first(&self.design, source);
        let originals: Vec<_> =
            self.design.tables_for(source).map(|table| self.design.tables[table].clone()).collect();
        self.design.tables.retain(|table| !targets.contains(&table.want));
        let terms: usize = originals.iter().map(|table| table.terms().count()).sum();
        Design::check_size(originals.len() * targets.len(), (terms * targets.len()) as u128)?;
        for &target in &targets {
            self.design.tables.extend(originals.iter().map(|table| swapped(table, target)));
        }
        self.design.tables.sort_by_key(|table| table.want);
        let shown = if targets.len() == 1 && !letters.is_empty() { targets[0] } else { source };
        self.cursor.table = first(&self.design, shown) + offset;
        Ok(())
    }
}

/// Terms and sums are put back in the order of their letters, so that the tables can be compared row by row.
fn swapped(table: &SumTable, target: Message) -> Arc<SumTable> {
    let mut copy = SumTable { want: target, ..table.clone() };
    let order = |sum: &LinearSum| {
        (sum.terms.len(), sum.terms.iter().map(|term| term.message).collect::<Vec<_>>())
    };
    for sums in &mut copy.servers {
        for sum in sums.iter_mut() {
            for term in &mut sum.terms {
                term.message = match term.message {
                    message if message == table.want => target,
                    message if message == target => table.want,
                    message => message,
                };
            }
            sum.terms.sort_by_key(|term| term.message);
        }
        sums.sort_by_cached_key(order);
    }
    Arc::new(copy)
}
