//! One line of the converse: what it says, in words and in numbers.

use std::cmp::Ordering;

use super::Bound;
use crate::app::instance::{Reckoning, Round};
use crate::app::scene::{Mark, Panel, Role, Text, say, texts};
use crate::app::stages::ceiling::decimal;
use crate::engine::catalog::Message;
use crate::engine::format::listed;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Line {
    /// Which message of the chain is wanted, counted from 0.
    pub round: usize,
    pub argument: Argument,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Argument {
    Size,
    Correctness,
    WholeHoldsPart,
    Privacy,
    PartsHoldWhole,
}

impl Argument {
    pub const EACH_ROUND: [Self; 4] =
        [Self::Correctness, Self::WholeHoldsPart, Self::Privacy, Self::PartsHoldWhole];

    /// What holds for every scheme.
    fn in_words(self) -> &'static str {
        match self {
            Self::Size => "download ≥ news",
            Self::Correctness => "news = wanted + surplus",
            Self::WholeHoldsPart => "surplus ≥ average share",
            Self::Privacy => "the shares do not change",
            Self::PartsHoldWhole => "shares, added ≥ news",
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Size => "size",
            Self::Correctness => "correctness",
            Self::WholeHoldsPart => "all ≥ one",
            Self::Privacy => "privacy",
            Self::PartsHoldWhole => "apart ≥ together",
        }
    }
}

/// A line with this instance's ranks put in.
pub struct Numbers {
    pub text: Text,
    /// The left side against the right. A scheme wastes where it is greater.
    pub order: Ordering,
}

/// `8 + 8`, or `8 × 3` where there are many.
fn added(ranks: &[u128]) -> Text {
    match ranks {
        [first, _, _, _, ..] if ranks.iter().all(|rank| rank == first) => {
            Text::from(*first) + " × " + ranks.len()
        }
        [_, _, _, _, _, ..] => ranks.iter().sum::<u128>().into(),
        _ => Text::joined(ranks.iter().copied(), "\u{a0}+\u{a0}"),
    }
}

impl Bound {
    /// The new information in one message of the chain.
    pub(super) fn gain(&self, round: usize) -> Text {
        match self.instance.source() {
            Some(_) => decimal(self.chain[round].1).into(),
            None => self.cost.runs.positions.into(),
        }
    }

    /// The first `count` messages of the chain.
    fn known(&self, count: usize) -> String {
        let known = || self.chain[..count].iter().map(|&(message, _)| message);
        if count > 3 && known().eq(Message::up_to(count)) {
            format!("a…{}", self.chain[count - 1].0)
        } else {
            listed(known())
        }
    }

    pub(super) fn numbers(&self, line: Line, rounds: &[Round]) -> Numbers {
        let round = &rounds[line.round];
        let servers = self.instance.size.servers() as u128;
        let total = |ranks: &[u128]| ranks.iter().sum::<u128>();
        let length = u128::from(self.cost.runs.positions);
        let ((left, more), (right, less)) = match line.argument {
            Argument::Size => (
                (self.instance.answers().into(), self.instance.answers()),
                (round.before.into(), round.before),
            ),
            Argument::Correctness => (
                (round.before.into(), round.before),
                (Text::from(length) + " + " + round.after, length + round.after),
            ),
            Argument::WholeHoldsPart => (
                (round.after.into(), round.after * servers),
                (
                    say!("({ranks}) / {servers}", ranks = added(&round.each), servers),
                    total(&round.each),
                ),
            ),
            Argument::Privacy => (
                (added(&round.each), total(&round.each)),
                (added(&round.swapped), total(&round.swapped)),
            ),
            Argument::PartsHoldWhole => {
                let next = rounds[line.round + 1].before;
                ((added(&round.swapped), total(&round.swapped)), (next.into(), next))
            }
        };
        let order = more.cmp(&less);
        let relation = match order {
            Ordering::Equal => Text::styled(" = ", Role::Good),
            Ordering::Greater => Text::styled(" > ", Role::Bad),
            Ordering::Less => Text::styled(" < ", Role::Bad),
        };
        let mut text = left + relation + right;
        text.spans.iter_mut().for_each(|span| span.text = span.text.replace(' ', "\u{a0}").into());
        Numbers { text, order }
    }

    /// In the paper's terms. A(a) is all answers when a is wanted, and An(a) is server n's.
    fn formula(&self, line: Line) -> Text {
        let wanted = self.chain[line.round].0;
        let given =
            |count| if count == 0 { String::new() } else { format!(" | {}", self.known(count)) };
        let before = format!("H(A({wanted}){})", given(line.round));
        let known = given(line.round + 1);
        let next = || self.chain[line.round + 1].0;
        match line.argument {
            Argument::Size => say!("D ≥ {before}", before),
            Argument::Correctness => say!(
                "{before} = {gain} + H(A({wanted}){known})",
                before,
                gain = self.gain(line.round),
                wanted,
                known
            ),
            Argument::WholeHoldsPart => {
                say!("H(A({wanted}){known}) ≥ mean H(An({wanted}){known})", wanted, known)
            }
            Argument::Privacy => {
                say!("H(An({wanted}){known}) = H(An({next}){known})", wanted, known, next = next())
            }
            Argument::PartsHoldWhole => {
                say!("sum H(An({next}){known}) ≥ H(A({next}){known})", next = next(), known)
            }
        }
    }

    pub(super) fn note(&self, line: Line, rounds: Option<&[Round]>) -> Panel {
        let wanted = Text::styled(self.chain[line.round].0.to_string(), Role::Desired);
        let known = self.known(line.round + 1);
        let gain = match self.instance.source() {
            Some(_) => self.gain(line.round) + " bits a symbol",
            None => say!("{length} symbol(s)", length = self.cost.runs.positions),
        };
        let next = || Text::styled(self.chain[line.round + 1].0.to_string(), Role::Desired);
        let (title, text) = match line.argument {
            Argument::Size => (
                "A download holds no more than its size",
                say!(
                    "Suppose you want {wanted}. The *news* in the answers is how much they say that is independent. It \
                     cannot be more than all that is sent.",
                    wanted
                ),
            ),
            Argument::Correctness if line.round + 1 == self.chain.len() => (
                "Correctness, for the last time",
                say!(
                    "The answers must give you {wanted}: {gain} of news. After that, all the data is known, and no \
                     answer says more.",
                    wanted,
                    gain
                ),
            ),
            Argument::Correctness => (
                "Correctness",
                say!(
                    "The answers must give you {wanted}: {gain} of news. Now take {known} as known. What the \
                     answers still say is surplus.",
                    wanted,
                    gain,
                    known
                ),
            ),
            Argument::WholeHoldsPart => (
                "The whole holds as much as any part",
                say!(
                    "A server's *share* is its own news, with {known} still known. All answers together say at least \
                     as much as any one share.",
                    known
                ),
            ),
            Argument::Privacy => (
                "Privacy",
                say!(
                    "A server cannot tell {wanted} from {next}. So with {known} known, its answers say just as \
                     much if you want {next} instead.",
                    wanted,
                    next = next(),
                    known
                ),
            ),
            Argument::PartsHoldWhole => (
                "The parts hold at least as much as the whole",
                say!(
                    "Servers may repeat each other, so their shares add up to at least the news in all these answers. \
                     The surplus was at least the average share, so it is at least 1/{servers} of this news.",
                    servers = self.instance.size.servers()
                ),
            ),
        };
        let figures = match rounds {
            Some(rounds) => say!(
                "{always} {words}    {here}\u{a0}{numbers}",
                always = Text::styled("always:", Role::Muted),
                words = line.argument.in_words(),
                here = Text::styled("here:", Role::Muted),
                numbers = self.numbers(line, rounds).text
            ),
            None => self.formula(line),
        };
        Panel::new(title).text(text).item("  ", figures.with_default_role(Role::Strong))
    }

    pub(super) fn status(&self, line: Line, rounds: Option<&[Round]>) -> Text {
        let Some(rounds) = rounds else {
            return match self.reckoning {
                Some(_) => "Finding the ranks…".into(),
                None => {
                    "H counts information · A(a) is all answers if you want a · An(a) is server n's"
                        .into()
                }
            };
        };
        let verdict = match (self.numbers(line, rounds).order, line.argument) {
            (Ordering::Equal, _) if !self.is_in_the_papers_model() => {
                Text::styled("tight", Role::Good)
            }
            (Ordering::Equal, _) => Text::styled("tight: nothing is wasted here", Role::Good),
            (_, Argument::Privacy) => {
                "unequal for these secrets, and equal on average over all of them".into()
            }
            _ if !self.is_in_the_papers_model() => say!(
                "slack: this line leaves out the further rule that {scheme} keeps",
                scheme = self.instance.scheme
            ),
            _ => say!("slack: {scheme} wastes download here", scheme = self.instance.scheme)
                .with_default_role(Role::Bad),
        };
        verdict
            + if self.reckoning == Some(Reckoning::ClosedForm) {
                " · too large to rank, so from the closed form"
            } else {
                ""
            }
    }

    /// The lines up to `last`, as many as there is room for.
    pub(super) fn chain_panel(&self, last: usize, rounds: Option<&[Round]>) -> Panel {
        const SHOWN: usize = 6;
        let row = |number: usize| {
            let line = self.line(number);
            let mark = if number == last { Mark::Current } else { Mark::None };
            let figures =
                rounds.map_or_else(|| self.formula(line), |rounds| self.numbers(line, rounds).text);
            texts![mark.text() + " " + Text::styled(line.argument.name(), Role::Muted), figures]
        };
        Panel::new("The argument so far")
            .table(Vec::new(), ((last + 1).saturating_sub(SHOWN)..=last).map(row))
    }
}
