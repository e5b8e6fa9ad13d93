//! A design's settings.

use std::sync::Arc;

use super::edits::EditedDesign;
use crate::app::keys::{Action, Direction};
use crate::app::scene::Text;
use crate::app::workbench::puzzle::{Freedom, Puzzle};
use crate::engine::catalog::Size;
use crate::engine::choice::Choice;
use crate::engine::design::{Design, Messages, Shuffle};
use crate::engine::error::{Error, Result};
use crate::engine::field::Field;
use crate::engine::format::quoted;
use crate::engine::linear::SumTable;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DesignSetting {
    Servers,
    Datasets,
    Functions,
    Field,
    Length,
    Shuffle,
    Signs,
    Weight,
}

fn whole<T: std::str::FromStr>(text: &str) -> Result<T> {
    text.parse().map_err(|_| {
        Error::input(
            format!("{} is not a whole number in range", quoted(text)),
            "Type one, such as 3",
        )
    })
}

impl DesignSetting {
    /// Those that can be turned just now.
    pub fn offered(design: &Design, puzzle: Option<&Puzzle>) -> Vec<Self> {
        let is_free = |freedom| puzzle.is_none_or(|puzzle| puzzle.free.contains(&freedom));
        let mut settings_offered = match puzzle {
            Some(_) => Vec::new(),
            None => vec![Self::Servers, Self::Datasets, Self::Functions, Self::Field, Self::Length],
        };
        settings_offered
            .extend((is_free(Freedom::Coin) && design.tosses_coins()).then_some(Self::Weight));
        settings_offered.extend(is_free(Freedom::Shuffle).then_some(Self::Shuffle));
        settings_offered.extend(is_free(Freedom::Signs).then_some(Self::Signs));
        settings_offered
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Servers => "servers",
            Self::Datasets => "datasets",
            Self::Functions => "functions",
            Self::Field => "field",
            Self::Length => "length",
            Self::Shuffle => "shuffle π",
            Self::Signs => "signs σ",
            Self::Weight => "weight of this table",
        }
    }

    pub fn is_typed(self) -> bool {
        !matches!(self, Self::Shuffle | Self::Signs)
    }

    pub fn value(self, EditedDesign { design, cursor }: &EditedDesign) -> String {
        match self {
            Self::Servers => design.servers().to_string(),
            Self::Datasets => design.messages.datasets().to_string(),
            Self::Functions if design.messages.formulas.is_empty() => "none".into(),
            Self::Functions => design.messages.formulas.join("; "),
            Self::Field => design.field().written_order(),
            Self::Length => {
                design.stated_length.map_or("the highest index".into(), |length| length.to_string())
            }
            Self::Shuffle => design.shuffle.help().into(),
            Self::Signs => if design.signs { "random" } else { "as written" }.into(),
            Self::Weight => design.tables[cursor.table].weight.to_string(),
        }
    }

    /// Nothing typed means no functions, or no stated length. Any other setting then stays.
    pub fn set(self, draft: &mut EditedDesign, text: &str) -> Result<()> {
        let messages = draft.design.messages.clone();
        let mut field = messages.field();
        let mut datasets = messages.datasets();
        let mut formulas = messages.formulas.clone();
        match self {
            Self::Functions => {
                let parts = text.split([';', ',']).map(str::trim).filter(|part| !part.is_empty());
                formulas = parts.map(str::to_owned).collect();
            }
            Self::Length => {
                draft.design.stated_length = (!text.is_empty()).then(|| whole(text)).transpose()?;
            }
            _ if text.is_empty() => {}
            Self::Servers => set_servers(&mut draft.design, whole(text)?)?,
            Self::Datasets => datasets = whole(text)?,
            Self::Field => field = text.parse()?,
            Self::Weight => draft.table().weight = SumTable::check_weight(whole(text)?)?,
            Self::Shuffle | Self::Signs => unreachable!("these are never typed"),
        }
        set_messages(&mut draft.design, Messages::new(field, datasets, formulas)?);
        Ok(())
    }

    pub fn adjust(self, draft: &mut EditedDesign, direction: Direction) -> Result<()> {
        let design = &mut draft.design;
        let step = |number: u64| number.saturating_add_signed(direction.sign() as i64);
        let text = match self {
            Self::Shuffle => {
                let order = [Shuffle::Each, Shuffle::Shared, Shuffle::None];
                let at = order.iter().position(|&own| own == design.shuffle);
                design.shuffle = order[direction.cycle(at.expect("all are listed"), order.len())];
                return Ok(());
            }
            Self::Signs => {
                design.signs ^= true;
                return Ok(());
            }
            Self::Functions => {
                return Err(Error::input(
                    "functions are typed",
                    format!("Press {}, and type a + b; a + 2b", Text::key(Action::Open)),
                ));
            }
            Self::Field => {
                let orders =
                    std::iter::successors(Some(design.field().order()), |&at| Some(step(at)));
                let next = orders.skip(1).take(2000).find_map(|order| Field::new(order).ok());
                next.map(|field| field.order().to_string()).unwrap_or_default()
            }
            Self::Servers => step(design.servers() as u64).to_string(),
            Self::Datasets => step(design.messages.datasets() as u64).to_string(),
            Self::Length => step(design.length()).to_string(),
            Self::Weight => step(design.tables[draft.cursor.table].weight).to_string(),
        };
        self.set(draft, &text)
    }
}

fn set_servers(design: &mut Design, count: usize) -> Result<()> {
    Size::check_servers(count)?;
    design
        .tables
        .iter_mut()
        .for_each(|table| Arc::make_mut(table).servers.resize(count, Vec::new()));
    Ok(())
}

/// A new message gets an empty table. One that is gone takes its tables and its terms with it.
fn set_messages(design: &mut Design, messages: Messages) {
    let servers = design.servers();
    let count = messages.count();
    if count < design.messages.count() {
        design.tables.retain(|table| table.want.offset() < count);
        for sums in design.tables.iter_mut().flat_map(|table| &mut Arc::make_mut(table).servers) {
            sums.iter_mut().for_each(|sum| sum.terms.retain(|term| term.message.offset() < count));
            sums.retain(|sum| !sum.terms.is_empty());
        }
    }
    let added = messages.all().skip(design.messages.count());
    design.tables.extend(added.map(|want| Arc::new(SumTable::empty(want, servers))));
    design.messages = Arc::new(messages);
}
