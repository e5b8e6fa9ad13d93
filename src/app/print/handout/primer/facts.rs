//! The numbers, letters and sums that a script names.

use super::WorkedExample;
use super::example::at_first_server;
use crate::app::print::formula::formula;
use crate::app::print::runs::Ink;
use crate::app::scene::notation::{Piece, brief, element, field_name, positioned, signed_terms};
use crate::app::scene::{Role, Stage, Text};
use crate::app::stages::sums::{TreeParties, identity_sides};
use crate::engine::bounds::least_download;
use crate::engine::catalog::Message;
use crate::engine::construction::SumId;
use crate::engine::field::Element;
use crate::engine::protocol::Fraction;
use crate::engine::schemes::tree::QueryEntries;

const MOST_LISTED: usize = 8;

/// In a lecture the colour of side information means nothing else.
pub fn without_side_colour(mut text: Text) -> Text {
    let coloured = text.spans.iter_mut().filter(|span| span.role == Role::Side);
    coloured.for_each(|span| span.role = Role::Plain);
    text
}

/// What a dropped sum equals: in other sums, and with their answers put in.
pub fn identity(parties: &TreeParties, sum: SumId) -> [Text; 2] {
    identity_sides(parties, sum).map(without_side_colour)
}

impl WorkedExample<'_> {
    pub fn fact(&self, name: &str, ink: Ink) -> Text {
        let found = self.count(name).or_else(|| self.words(name, ink)).or_else(|| self.sum(name));
        found.or_else(|| self.value(name)).unwrap_or_else(|| panic!("a script has no fact {name}"))
    }

    pub fn letter(&self, message: Message, ink: Ink) -> Text {
        formula(match (message == self.wanted(), ink) {
            (false, _) => message.to_string(),
            (true, Ink::Black) => format!(r"\mathbf{{{message}}}"),
            (true, Ink::Colour) => format!(r"\wanted{{\mathbf{{{message}}}}}"),
        })
    }

    /// `c = a + b`, or the letter of a message that has no more to it.
    pub fn described(&self, message: Message, ink: Ink) -> Text {
        match self.parties.listing().describe(message) {
            alone if alone == message.to_string() => self.letter(message, ink),
            described => described.into(),
        }
    }

    pub fn seen(&self, sum: SumId) -> Text {
        brief(self.parties.user.seen(sum).into_iter().map(Piece::seen))
    }

    pub fn element(&self, value: Element) -> Text {
        element(self.parties.listing(), value).into()
    }

    fn count(&self, name: &str) -> Option<Text> {
        let (shape, layout) = (self.shape(), self.parties.layout());
        let rank = |line: usize| self.converse[line].ranks.by_group[0].into();
        let plain = self.plain_retrieval().download();
        let length = u128::from(shape.length());
        Some(match name {
            "N" => shape.servers().into(),
            "K" => shape.datasets().into(),
            "M" => shape.messages().into(),
            "L" => length.into(),
            "D" => layout.download().into(),
            "theta" => self.wanted().number().into(),
            "run" => self.walk.cost.runs.length.into(),
            "asked" => layout.asked().into(),
            "answered" => layout.answered().into(),
            "dropped" => (layout.asked() - layout.answered()).into(),
            "plainDownload" => plain.into(),
            "plainRate" => Fraction::new(length, plain).into(),
            "rate" => Fraction::new(length, layout.download()).into(),
            "capacity" => shape.capacity().into(),
            "least" => {
                let gains = std::iter::repeat_n(length, shape.datasets());
                least_download(gains, shape.servers() as u128).into()
            }
            "rankAll" => rank(0),
            "rankLeft" => rank(1),
            "rankServer" => rank(2),
            "rankNext" => rank(4),
            _ => return None,
        })
    }

    fn words(&self, name: &str, ink: Ink) -> Option<Text> {
        let listing = self.parties.listing();
        Some(match name {
            "wanted" => self.letter(self.wanted(), ink),
            "firstLetter" => self.letter(self.unwanted(0), ink),
            "arithmetic" => match listing.field() {
                field if field.is_bytes() => format!("in {}", field_name(field)).into(),
                field => Text::from("modulo ") + field.order(),
            },
            "messages" => {
                let all = listing.all().map(|message| self.described(message, ink));
                Text::sample(all, listing.messages() as u128, MOST_LISTED, ", ")
            }
            "pairMessages" => {
                let shown = &self.cancellation;
                let described = |message| shown.signed.listing().describe(message);
                Text::joined(shown.sum.messages.iter().map(described), " and ")
            }
            _ => return None,
        })
    }

    /// A plain sum has no signs yet.
    fn sum(&self, name: &str) -> Option<Text> {
        let write = self.parties.write();
        let plain = |sum| write.sum_in(Stage::Indices, sum);
        let as_side = |text: Text| text.with_default_role(Role::Side);
        let single = || self.dropped(1).expect("a script asks first whether there are functions");
        let negated = || self.negated().expect("a script asks first whether there is one");
        let shown = &self.cancellation;
        Some(match name {
            "plainSum" => plain(self.followed()),
            "sum" => write.sum(self.followed()),
            "side" => as_side(write.sum(self.side_of(self.followed()))),
            "symbol" => write.symbol(self.followed(), self.wanted()),
            "meaning" => self.meaning(self.followed()),
            "negatedSymbol" => write.symbol(negated(), self.wanted()),
            "negatedMeaning" => self.meaning(negated()),
            "negatedSum" => write.sum(negated()),
            "negatedSeen" => self.seen(negated()),
            "seen" => self.seen(self.followed()),
            "firstIndex" => self.parties.tree().term(self.followed(), self.wanted()).index.into(),
            "secondDonor" => plain(at_first_server([self.wanted(), self.unwanted(1)])),
            "lookalike" => plain(self.lookalike()),
            "signedLookalike" => write.sum(self.lookalike()),
            "longerSum" => plain(self.longer()),
            "signedLongerSum" => write.sum(self.longer()),
            "longerSide" => as_side(plain(self.side_of(self.longer()))),
            "signedLongerSide" => as_side(write.sum(self.side_of(self.longer()))),
            "single" => write.sum(single()),
            "singleIdentity" => identity(self.parties, single())[0].clone(),
            "plainPair" => shown.unsigned.write().sum(shown.sum),
            "pair" => shown.signed.write().sum(shown.sum),
            "pairIdentity" => identity(&shown.signed, shown.sum)[0].clone(),
            _ => return None,
        })
    }

    /// The wanted term of `sum`, by its position and with its secret sign.
    fn meaning(&self, sum: SumId) -> Text {
        let recipe = self.parties.user.recipe(sum);
        let symbol = positioned(self.wanted(), recipe.position.number());
        signed_terms([(recipe.sigma, Text::styled(symbol, Role::Desired))])
    }

    /// What happens to the followed sum when the protocol runs.
    fn value(&self, name: &str) -> Option<Text> {
        let parties = self.parties;
        let recipe = parties.user.recipe(self.followed());
        let decoded = parties.decoded(&recipe, 0).expect("it needs no dropped sum");
        Some(match name {
            "position" => recipe.position.number().into(),
            "sumValue" => self.element(parties.answer(self.followed(), 0)),
            "sideValue" => self.element(parties.answer(self.side_of(self.followed()), 0)),
            "symbolValue" => self.element(parties.field().signed(recipe.sigma, decoded)),
            "truth" => self.element(parties.truth(&recipe, 0)),
            "decoded" => self.element(decoded),
            _ => return None,
        })
    }
}
