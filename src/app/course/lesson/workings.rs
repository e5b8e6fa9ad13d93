//! The placeholders with which a page works out an argument: sums named by their letters, the parts of an
//! identity, counts and ranks.

use super::placeholders::Context;
use crate::app::scene::notation::{Piece, brief, reading, subscripted};
use crate::app::scene::{Stage, Text};
use crate::engine::bounds::{ConditionalEntropy, Grouping};
use crate::engine::catalog::{Message, ServerId};
use crate::engine::construction::{Identity, MessageSet, SignStep, SumId, Vertex, binomial};
use crate::engine::error::{Error, Result};
use crate::engine::field::{Element, Sign, matrix};

/// More would not fit a line.
const MOST_FACTORS: usize = 20;

fn misused(example: &str) -> Error {
    Error::input("that names nothing in this instance", format!("Write it as in {{{example}}}"))
}

impl Context<'_> {
    /// Different letters of this instance, such as `abd`.
    fn letters(self, word: &str) -> Option<MessageSet> {
        let count = self.parties().ok()?.tree().shape().messages();
        let message = |letter| Message::from_letter(letter).filter(|own| own.offset() < count);
        let set: MessageSet = word.chars().map(message).collect::<Option<_>>()?;
        (set.size() == word.len()).then_some(set)
    }

    /// The words of `argument` before any `at 2`, and the server that it names there.
    fn with_server(self, argument: &str) -> Option<(Vec<&str>, Option<ServerId>)> {
        let words: Vec<_> = argument.split_whitespace().collect();
        let [words @ .., "at", number] = &words[..] else { return Some((words, None)) };
        let offset = number.parse::<usize>().ok()?.checked_sub(1)?;
        let server = self.walk.instance.size.server_ids().nth(offset)?;
        Some((words.to_vec(), Some(server)))
    }

    /// The first vertex of a block at `server`, which is Server 1 unless one is named.
    fn first_vertex(self, level: usize, server: Option<ServerId>) -> Option<Vertex> {
        let shape = self.parties().ok()?.tree().shape();
        let server = server.unwrap_or(ServerId::FIRST);
        shape.levels().contains(&level).then_some(Vertex { level, server, branch: 0 })
    }

    /// The sum that `abd` or `abd at 2` names.
    pub fn lettered_sum(self, argument: &str) -> Option<SumId> {
        let (words, server) = self.with_server(argument)?;
        let [word] = words[..] else { return None };
        let messages = self.letters(word)?;
        Some(self.first_vertex(messages.size(), server)?.sum(messages))
    }

    /// The index of a term whose partners are the letters in `words`, of which there is at most one.
    fn index_beside(self, words: &[&str], server: Option<ServerId>) -> Option<u64> {
        let partners = match words {
            [] => MessageSet::EMPTY,
            [word] => self.letters(word)?,
            _ => return None,
        };
        let vertex = self.first_vertex(partners.size() + 1, server)?;
        Some(self.parties().ok()?.tree().slot(vertex, partners).0.0)
    }

    fn term(self, argument: &str) -> Option<Text> {
        let (words, server) = self.with_server(argument)?;
        let (letter, partners) = words.split_first()?;
        self.letters(letter).filter(|own| own.size() == 1)?;
        Some(subscripted(letter, self.index_beside(partners, server)?).into())
    }

    fn balanced(self, value: Element) -> Text {
        self.walk.instance.listing().field().balanced(value).to_string().replace('-', "−").into()
    }

    /// Calls `read` with the identity of the sum over `word`, if that holds no dataset.
    fn of_identity(self, word: &str, read: impl Fn(Identity) -> Option<Text>) -> Option<Text> {
        let parties = self.parties().ok()?;
        let functions = parties.tree().shape().function_messages();
        let target = self.letters(word).filter(|&own| own - functions == MessageSet::EMPTY)?;
        read(parties.identity(target).filter(|_| target.size() > 0)?)
    }

    fn factor(self, argument: &str) -> Option<Text> {
        let (sum, target) = argument.split_once(" in ")?;
        self.of_identity(target, |identity| {
            let fits =
                |&own: &MessageSet| own.size() == identity.target.size() && identity.involves(own);
            let minor = identity.minor(self.letters(sum).filter(fits)?);
            Some(self.balanced(identity.coefficient(minor)))
        })
    }

    fn factors(self, target: &str) -> Option<Text> {
        self.of_identity(target, |identity| {
            let factors = identity.minors().map(|minor| self.balanced(identity.coefficient(minor)));
            (identity.size() <= MOST_FACTORS).then(|| Text::joined(factors, ", "))
        })
    }

    fn minor(self, argument: &str) -> Option<Text> {
        let (rows, columns) = argument.split_once(" in ")?;
        self.of_identity(columns, |Identity { basis, target }| {
            let fits = |&own: &MessageSet| {
                own.size() == target.size() && own - basis.members == MessageSet::EMPTY
            };
            let part = basis.part(self.letters(rows).filter(fits)?.iter(), target);
            Some(self.balanced(matrix::determinant(&basis.field, part)))
        })
    }

    fn entry(self, argument: &str) -> Option<Text> {
        let instance = &self.walk.instance;
        let listing = instance.listing();
        let (name, position) = argument.rsplit_once(' ')?;
        let message = listing.find(name).ok()?;
        let offset = position.parse::<u64>().ok()?.checked_sub(1)?;
        (offset < listing.entry(message).length)
            .then(|| reading(listing, message, instance.catalog.symbol(message, offset)).into())
    }

    /// How many of one server's sums use only the first `count` letters.
    fn sums_of(self, count: usize) -> Option<u128> {
        let shape = self.parties().ok()?.tree().shape();
        (count <= shape.messages()).then(|| {
            shape.per_server(|level| match level <= count {
                true => binomial(count, level),
                false => 0,
            })
        })
    }

    /// `a`, `a given a`, or `b given a at 2`: the rank of the answers for a wanted dataset.
    fn entropy(self, argument: &str) -> Option<Text> {
        let instance = &self.walk.instance;
        let (words, server) = self.with_server(argument)?;
        let (want, known) = match words[..] {
            [want] => (want, MessageSet::EMPTY),
            [want, "given", known] => (want, self.letters(known)?),
            _ => return None,
        };
        let asked = ConditionalEntropy {
            want: Message::lettered(want, instance.size.datasets())?,
            known: (known == MessageSet::first(known.size())).then_some(known.size())?,
            grouping: if server.is_some() { Grouping::Apart } else { Grouping::Together },
        };
        let steps = instance.converse(instance.entropy_method()?);
        let step = steps.iter().find(|step| {
            let ConditionalEntropy { want, known, grouping } = step.line.entropy();
            (want, known, grouping) == (asked.want, asked.known, asked.grouping)
        })?;
        Some((*step.ranks.by_group.get(server.map_or(0, ServerId::offset))?).into())
    }

    /// A sum as it would be with other signs than its own.
    fn resigned(self, name: &str, argument: &str) -> Result<Text> {
        let (parties, sum) = (self.parties()?, self.sum(argument)?);
        let (tree, write) = (parties.tree(), parties.write());
        let with_signs = |sign: &dyn Fn(Message) -> Sign| {
            let piece = |message| Piece {
                sign: sign(message),
                ..write.piece(sum, tree.term(sum, message))
            };
            brief(sum.messages.iter().map(piece))
        };
        Ok(match name {
            "unsigned" => write.sum_in(Stage::Indices, sum),
            "alternating" => with_signs(&|own| Sign::alternating(sum.messages.place(own))),
            "copied" => with_signs(&|own| tree.sign_after(Some(SignStep::Propagate), sum, own)),
            _ => write.sum(sum),
        })
    }

    /// `None` if `name` is none of these placeholders.
    pub fn of_working(self, name: &str, argument: &str) -> Result<Option<Text>> {
        let count = || argument.parse::<u8>().ok();
        let servers = self.walk.instance.size.servers() as u128;
        let (value, example) = match name {
            "unsigned" | "alternating" | "copied" | "signs" => {
                return self.resigned(name, argument).map(Some);
            }
            "term" => (self.term(argument), "term c ab"),
            "index" => {
                let index = |(words, server): (Vec<_>, _)| self.index_beside(&words, server);
                (self.with_server(argument).and_then(index).map(Text::from), "index ab")
            }
            "factor" => (self.factor(argument), "factor ac in cd"),
            "factors" => (self.factors(argument), "factors cd"),
            "minor" => (self.minor(argument), "minor ab in cd"),
            "entry" => (self.entry(argument), "entry a 1"),
            "sums" => (count().and_then(|own| self.sums_of(own.into())).map(Text::from), "sums 2"),
            "power" => {
                (count().and_then(|own| servers.checked_pow(own.into())).map(Text::from), "power 2")
            }
            "entropy" => (self.entropy(argument), "entropy b given a at 1"),
            _ => return Ok(None),
        };
        value.map(Some).ok_or_else(|| misused(example))
    }
}
