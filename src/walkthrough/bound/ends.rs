//! The first step and the last: what any scheme must do, and what follows for this one.

use std::cmp::Ordering;

use super::Bound;
use super::lines::Argument;
use crate::format::listed;
use crate::instance::least_download;
use crate::scene::notation::raised;
use crate::scene::{Main, Panel, Role, Scene, Text, say};
use crate::walkthrough::ceiling::{self, decimal};

impl Bound {
    pub(super) fn model(&self) -> Scene<'_> {
        let main = Panel::new("What every scheme must do")
            .item(Text::styled("Correctness  ", Role::Strong), "Whichever message you want, the answers give you \
                all of it.")
            .gap()
            .item(
                Text::styled("Privacy      ", Role::Strong),
                "What one server sees, and so what it answers, is alike whichever message you want.",
            );
        let measure = match self.reckoning {
            Some(_) => "The information in linear answers is their rank.",

            None if self.instance.source().is_some() => {
                "Information is entropy, H, in bits for each symbol of the source."
            }
            None if self.instance.listing().linear().is_err() => {
                "These answers are not linear, so their information, H, is no simple count."
            }
            None => {
                "This instance is too large to count its information, H. Under pc, any size has numbers."
            }
        };
        let credit = match self.instance.source().map(|source| source.names.len()) {
            Some(2) => "The argument is from the paper's conclusion.",
            Some(_) => "The argument is the paper's for two messages, continued here.",
            None => {
                "The argument is from Sun and Jafar's earlier paper, and needs only the datasets."
            }
        };
        let note = Panel::new("Could any scheme download less?").text(say!(
            "From these two rules alone, the next steps find the least that a download can be. {measure} {credit}",
            measure = measure,
            credit = credit
        ));
        Scene {
            main: Main::Page(main),
            note,
            details: Vec::new(),
            status: ceiling::in_brief(&self.instance.ceiling()),
        }
    }

    /// `16 + 16/2`.
    fn terms(&self) -> Text {
        let servers = self.instance.size.servers().to_string();
        let term = |round: usize| match round {
            0 => self.gain(0),
            1 => self.gain(1) + "/" + servers.clone(),
            _ => self.gain(round) + "/" + raised(&servers, round),
        };
        let last = self.chain.len() - 1;
        match last {
            ..=3 => Text::joined((0..=last).map(term), " + "),
            _ => Text::joined([term(0), term(1), "…".into(), term(last)], " + "),
        }
    }

    /// The least download, and this scheme's.
    fn downloads(&self) -> [Text; 2] {
        let instance = &self.instance;
        let servers = instance.size.servers();
        let least = least_download(&self.chain, servers);
        if instance.source().is_some() {
            let sent = 8.0 * self.cost.download as f64 / instance.listing().longest() as f64;
            return [least, sent].map(|bits| Text::from(decimal(bits)) + " bits a symbol");
        }
        // A float would round a count of 18 digits.
        let length = u128::from(self.cost.runs.positions);
        let share = |round| {
            (servers as u128)
                .checked_pow(round)
                .filter(|&part| length.is_multiple_of(part))
                .map(|part| length / part)
        };
        let whole: Option<u128> = (0..self.chain.len() as u32).map(share).sum();
        [whole.map_or_else(|| decimal(least).into(), Text::from), instance.answers().into()]
    }

    fn waste(&self) -> Text {
        let Some(rounds) = self.rounds() else {
            return if self.instance.source().is_some() {
                " A measured download also holds chance, and the coder's last bytes.".into()
            } else {
                Text::default()
            };
        };
        let slack = (0..self.line_count()).filter(|&number| {
            let line = self.line(number);
            line.argument != Argument::Privacy
                && self.numbers(line, &rounds).order == Ordering::Greater
        });
        let steps: Vec<_> = slack.map(|number| number + 2).collect();
        let scheme = self.instance.scheme;
        match steps.len() {
            0 if self.instance.ceiling().is_reached_by(self.cost.rate()) => {
                say!(" Under {scheme} every step was tight, so it meets the bound.", scheme)
            }
            0 => Text::default(),
            1 => say!(
                " {scheme} was slack at step {step}: that is where it wastes.",
                scheme,
                step = steps[0]
            ),
            2..=4 => say!(
                " {scheme} was slack at steps {steps}: that is where it wastes.",
                scheme,
                steps = listed(steps)
            ),
            count => say!(
                " {scheme} was slack at {count} steps: that is where it wastes.",
                scheme,
                count
            ),
        }
    }

    pub(super) fn result(&self) -> Scene<'_> {
        let [least, sent] = self.downloads();
        let ceiling = self.instance.ceiling();
        let main = Panel::new("The lines, put together").facts([
            ("first".into(), "download ≥ news = wanted + surplus".into()),
            (
                "then".into(),
                say!(
                    "surplus ≥ (news for the next message)/{servers}",
                    servers = self.instance.size.servers()
                ),
            ),
            (
                "any scheme".into(),
                say!(
                    "downloads at least {terms} = {least}",
                    terms = self.terms(),
                    least = least.with_role(Role::Good)
                ),
            ),
            (
                self.instance.scheme.into(),
                say!("downloads {sent}", sent = sent.with_role(Role::Current)),
            ),
            ("capacity".into(), ceiling::in_full(&ceiling)),
        ]);
        let text = say!(
            "Each message costs its own size, and privacy adds 1/{servers} of all that the next one would cost.",
            servers = self.instance.size.servers()
        );
        let note = Panel::new("The bound").text(text + self.waste());
        Scene {
            main: Main::Page(main),
            note,
            details: Vec::new(),
            status: ceiling::in_brief(&ceiling),
        }
    }
}
