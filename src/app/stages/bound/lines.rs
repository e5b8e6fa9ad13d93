//! One line of the converse: what it says, in words and in numbers.

use std::cmp::Ordering;

use super::Bound;
use crate::app::instance::EntropyMethod;
use crate::app::scene::{Mark, Panel, Role, Text, say, texts};
use crate::app::stages::ceiling::decimal;
use crate::engine::bounds::{ConverseLine, ConverseRule, ConverseStep};
use crate::engine::catalog::Message;
use crate::engine::format::listed;

/// What `rule` says of every scheme.
fn in_words(rule: ConverseRule) -> &'static str {
    match rule {
        ConverseRule::Size => "download ≥ rank",
        ConverseRule::Decoding | ConverseRule::Rest => "rank = wanted + rank left",
        ConverseRule::Part => "rank left ≥ a server's average rank",
        ConverseRule::Privacy => "each server's rank stays",
        ConverseRule::Whole => "the ranks, added ≥ joint rank",
    }
}

fn name(rule: ConverseRule) -> &'static str {
    match rule {
        ConverseRule::Size => "size",
        ConverseRule::Decoding | ConverseRule::Rest => "correctness",
        ConverseRule::Part => "all ≥ one",
        ConverseRule::Privacy => "privacy",
        ConverseRule::Whole => "apart ≥ together",
    }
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
            Some(_) => decimal(self.gains[round].entropy).into(),
            None => self.cost.runs.positions.into(),
        }
    }

    /// The first `count` messages of the chain.
    fn known(&self, count: usize) -> String {
        let known = || self.gains[..count].iter().map(|gain| gain.message);
        if count > 3 && known().eq(Message::up_to(count)) {
            format!("a…{}", self.gains[count - 1].message)
        } else {
            listed(known())
        }
    }

    /// The line with this `number`, with this instance's ranks put in.
    fn numbers(&self, number: usize, steps: &[ConverseStep]) -> Text {
        let step = &steps[number];
        let left = match number.checked_sub(1) {
            None => self.instance.answers().into(),
            Some(previous) => added(&steps[previous].ranks.by_group),
        };
        let ranks = added(&step.ranks.by_group);
        let right = match step.line.rule {
            ConverseRule::Decoding => Text::from(self.cost.runs.positions) + " + " + ranks,
            ConverseRule::Part => {
                say!("({ranks}) / {servers}", ranks, servers = self.instance.size.servers())
            }
            _ => ranks,
        };
        let relation = match step.relation() {
            Ordering::Equal => Text::styled(" = ", Role::Good),
            Ordering::Greater => Text::styled(" > ", Role::Bad),
            Ordering::Less => Text::styled(" < ", Role::Bad),
        };
        let mut text = left + relation + right;
        text.spans.iter_mut().for_each(|span| span.text = span.text.replace(' ', "\u{a0}").into());
        text
    }

    /// In the paper's terms. A(a) is all answers when a is wanted, and An(a) is server n's.
    fn formula(&self, line: ConverseLine) -> Text {
        let wanted = self.gains[line.round].message;
        let given =
            |count| if count == 0 { String::new() } else { format!(" | {}", self.known(count)) };
        let before = format!("H(A({wanted}){})", given(line.round));
        let known = given(line.round + 1);
        let next = || self.gains[line.round + 1].message;
        match line.rule {
            ConverseRule::Size => say!("D ≥ {before}", before),
            ConverseRule::Decoding | ConverseRule::Rest => say!(
                "{before} = {gain} + H(A({wanted}){known})",
                before,
                gain = self.gain(line.round),
                wanted,
                known
            ),
            ConverseRule::Part => {
                say!("H(A({wanted}){known}) ≥ mean H(An({wanted}){known})", wanted, known)
            }
            ConverseRule::Privacy => {
                say!("H(An({wanted}){known}) = H(An({next}){known})", wanted, known, next = next())
            }
            ConverseRule::Whole => {
                say!("sum H(An({next}){known}) ≥ H(A({next}){known})", next = next(), known)
            }
        }
    }

    pub(super) fn note(&self, number: usize, steps: Option<&[ConverseStep]>) -> Panel {
        let line = ConverseLine::at(number);
        let wanted = Text::styled(self.gains[line.round].message.to_string(), Role::Desired);
        let known = self.known(line.round + 1);
        let gain = match self.instance.source() {
            Some(_) => self.gain(line.round) + " bits a symbol",
            None => say!("{length} symbol(s)", length = self.cost.runs.positions),
        };
        let next = || Text::styled(self.gains[line.round + 1].message.to_string(), Role::Desired);
        let (title, text) = match line.rule {
            ConverseRule::Size => (
                "Start from the download",
                say!(
                    "Suppose that you want {wanted}. The *{measure}* of the answers {meaning}. \
                     The download is at least that {measure}.",
                    wanted,
                    measure = self.measure(),
                    meaning = match self.method {
                        Some(_) => "counts how many of them are independent",
                        None => "measures how much they tell you",
                    }
                ),
            ),
            ConverseRule::Decoding | ConverseRule::Rest if line.round + 1 == self.gains.len() => (
                "Correctness, for the last time",
                say!(
                    "The answers must give you all of {wanted}. That accounts for {gain} of their \
                     {measure}. Once you are given {known}, no data is left to learn.",
                    wanted,
                    gain,
                    measure = self.measure(),
                    known
                ),
            ),
            ConverseRule::Decoding | ConverseRule::Rest => (
                "Correctness",
                say!(
                    "The answers must give you all of {wanted}. That accounts for {gain} of their \
                     {measure}. Now suppose that you are given {known}. The {measure} left is \
                     what the answers still tell you.",
                    wanted,
                    gain,
                    measure = self.measure(),
                    known
                ),
            ),
            ConverseRule::Part => (
                "All servers tell at least as much as one",
                say!(
                    "You are still given {known}. Take the {measure} of each server's answers \
                     alone. All answers together have at least the {measure} of any one server, \
                     and so at least the average.",
                    known,
                    measure = self.measure()
                ),
            ),
            ConverseRule::Privacy => (
                "Privacy",
                say!(
                    "A server cannot tell whether you want {wanted} or {next}. So given {known}, \
                     that server's answers have the same {measure} in both cases. From here on, \
                     suppose that you want {next}.",
                    wanted,
                    next = next(),
                    known,
                    measure = self.measure()
                ),
            ),
            ConverseRule::Whole => (
                "Servers may repeat each other",
                say!(
                    "You want {next}, and are given {known}. Add up each server's own {measure}. \
                     That total is at least the joint {measure} of all answers. So the average \
                     server has at least 1/{servers} of the joint {measure}.",
                    next = next(),
                    known,
                    measure = self.measure(),
                    servers = self.instance.size.servers()
                ),
            ),
        };
        let figures = match steps {
            Some(steps) => say!(
                "{always} {words}    {here}\u{a0}{numbers}",
                always = Text::styled("always:", Role::Muted),
                words = in_words(line.rule),
                here = Text::styled("here:", Role::Muted),
                numbers = self.numbers(number, steps)
            ),
            None => self.formula(line),
        };
        Panel::new(title).text(text).item("  ", figures.with_default_role(Role::Strong))
    }

    pub(super) fn status(&self, step: Option<&ConverseStep>) -> Text {
        let Some(step) = step else {
            return match self.method {
                Some(_) => "Finding the ranks…".into(),
                None => {
                    "H is entropy · A(a) is all answers if you want a · An(a) is server n's".into()
                }
            };
        };
        let verdict = match (step.relation(), step.line.rule) {
            (Ordering::Equal, _) if !self.is_in_the_papers_model() => {
                Text::styled("tight", Role::Good)
            }
            (Ordering::Equal, _) => Text::styled("tight: nothing is wasted here", Role::Good),
            (_, ConverseRule::Privacy) => {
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
            + if self.method == Some(EntropyMethod::ClosedForm) {
                " · too large to rank, so from the closed form"
            } else {
                ""
            }
    }

    /// The lines up to `last`, as many as there is room for.
    pub(super) fn chain_panel(&self, last: usize, steps: Option<&[ConverseStep]>) -> Panel {
        const SHOWN: usize = 6;
        let row = |number: usize| {
            let line = ConverseLine::at(number);
            let mark = if number == last { Mark::Current } else { Mark::None };
            let figures =
                steps.map_or_else(|| self.formula(line), |steps| self.numbers(number, steps));
            texts![mark.text() + " " + Text::styled(name(line.rule), Role::Muted), figures]
        };
        Panel::new("The argument so far")
            .table(Vec::new(), ((last + 1).saturating_sub(SHOWN)..=last).map(row))
    }
}
