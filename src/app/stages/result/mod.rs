//! The stage after Decode: all of the wanted message, as the protocol decoded it.

mod list;
mod reader;
mod text;
mod whole;

pub use whole::result_file;

use std::sync::Arc;

use super::Chapter;
use super::guide::{RunDecoder, Undecoded};
use crate::app::instance::Instance;
use crate::app::jobs::Worker;
use crate::app::keys::{Action, Direction};
use crate::app::scene::notation::check;
use crate::app::scene::{Main, Panel, Role, Scene, Text, say};
use crate::engine::catalog::{DataKind, Unit};
use crate::engine::error::Error;
use crate::engine::format::counted;
use crate::engine::protocol::Faults;
use reader::{MessageReader, ResultExtent};

pub struct ResultStage(MessageReader);

/// How the name of the result's file ends. A file that was wanted as it is keeps its own ending.
pub fn result_extension(instance: &Instance) -> &str {
    let listing = instance.listing();
    let name = listing.entry(instance.theta).name.as_deref();
    let own = name.and_then(|name| Some(name.rsplit_once('.')?.1)).filter(|ending| {
        (1..=8).contains(&ending.len()) && ending.bytes().all(|byte| byte.is_ascii_alphanumeric())
    });
    if listing.content == DataKind::Bytes { own.unwrap_or("bin") } else { "csv" }
}

impl ResultStage {
    pub fn new(
        instance: Arc<Instance>,
        decoder: Option<Arc<dyn RunDecoder>>,
        worker: &Worker,
    ) -> Self {
        Self(MessageReader::new(instance, decoder, worker))
    }

    /// `100 rows`.
    fn amount(&self) -> String {
        let noun = match self.0.instance.listing().content {
            DataKind::Numbers => "row",
            DataKind::Bytes => "byte",
            DataKind::Elements | DataKind::Values => "symbol",
        };
        counted(self.0.length(), noun)
    }

    fn name(&self) -> Text {
        Text::styled(self.0.instance.listing().name(self.0.instance.theta), Role::Desired)
    }

    /// Why there is no message at all, if there is none.
    fn failure(&self) -> Option<Error> {
        match (self.0.extent(), self.0.stretch(0..1)) {
            (ResultExtent::Failed(error), _) | (_, Some(Err(Undecoded::Failed(error)))) => {
                Some(error)
            }
            _ => None,
        }
    }

    fn no_result(&self, error: Error) -> Scene<'_> {
        let note = match self.0.instance.settings.faults.in_words() {
            Some(planted) => say!(
                "You get nothing, because the decoder could not be certain of {name}. In truth, {planted}.",
                name = self.name(),
                planted
            ),
            None => say!("The computation failed, so {name} was not decoded.", name = self.name()),
        };
        Scene {
            main: Main::Page(Panel::new("There is no result").text(Text::complaint(error))),
            note: Panel::new("The result").text(note),
            details: Vec::new(),
            status: Text::default(),
        }
    }

    fn fooled(&self) -> Text {
        let cause = match self.0.instance.settings.faults.in_words() {
            Some(planted) => format!(
                " The decoder was fooled by more faults than it allows for: {planted}. A real user would not notice."
            ),
            None => String::new(),
        };
        say!("What was decoded is not {name}: {check}.", name = self.name(), check = check(false))
            + cause
    }

    fn verdict(&self) -> Text {
        let (name, amount) = (self.name(), self.amount());
        match self.0.extent() {
            ResultExtent::Whole(whole) if !whole.message.is_true => self.fooled(),
            ResultExtent::Whole(whole) => {
                let test = match self.0.instance.fetched() {
                    Some(_) => "It has the hash that the servers published",
                    None => "It equals the message worked out directly from the data",
                };
                let survived = Some(whole.message.faults)
                    .filter(|&faults| faults != Faults::default())
                    .and_then(|faults| faults.in_words())
                    .map(|found| format!(" The decoder found that {found}."));
                say!(
                    "This is all of {name}: {amount}, decoded from the answers. {test}: {check}.",
                    name,
                    amount,
                    test,
                    check = check(true)
                ) + survived.unwrap_or_default()
            }
            ResultExtent::OnDemand if matches!(self.0.stretch(0..1), Some(Ok(first)) if !first.is_true) => {
                self.fooled()
            }
            ResultExtent::OnDemand => say!(
                "This is {name}, which has {amount}. Each row is decoded from the answers when it comes into view. \
                 It is then checked, and a wrong row is marked.",
                name,
                amount
            ),
            ResultExtent::Working | ResultExtent::Failed(_) => {
                say!("All of {name} is being decoded from the answers: {amount}.", name, amount)
            }
        }
    }

    fn note(&self) -> Panel {
        let instance = &self.0.instance;
        let padding = instance.cost(instance.scheme).runs.padded() - self.0.length();
        let unit = instance.listing().entry(instance.theta).unit.as_ref();
        let remarks = [
            // A source is padded as a code, which is not what is listed.
            (padding > 0 && instance.source().is_none())
                .then(|| say!("The padding of {padding} symbol(s) is left out.", padding)),
            unit.and_then(Unit::rounding).map(|places| {
                say!("The values are rounded to {places} places.", places = u64::from(places))
            }),
        ];
        let sentences = std::iter::once(self.verdict()).chain(remarks.into_iter().flatten());
        Panel::new("The result").text(Text::joined(sentences, " "))
    }
}

impl Chapter for ResultStage {
    fn steps(&self) -> u128 {
        1
    }

    fn scene(&self, _: u128) -> Scene<'_> {
        if let Some(error) = self.failure() {
            return self.no_result(error);
        }
        let main = match self.0.length() {
            0 => Main::Page(Panel::new("What you wanted").text(self.name() + " is empty.")),
            _ => Main::Grid(list::list(&self.0)),
        };
        let status = say!(
            "{amount} · {end} goes to the last row, and {goto} to any",
            amount = self.amount(),
            end = Text::key(Action::Edge(Direction::Forward)),
            goto = Text::key(Action::Goto)
        );
        Scene { main, note: self.note(), details: Vec::new(), status }
    }
}

#[cfg(test)]
mod tests;
