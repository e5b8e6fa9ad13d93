//! The first step and the last: what any scheme must do, and what follows for this one.

use std::iter::repeat_n;

use num_bigint::BigUint;

use super::Bound;
use crate::app::scene::notation::raised;
use crate::app::scene::{Main, Panel, Role, Scene, Text, say};
use crate::app::stages::ceiling::{self, decimal};
use crate::engine::bounds::{
    Ceiling, Citation, ConverseRule, Figure, Gain, ThreatModel, least_download,
};
use crate::engine::format::listed;

/// What `model` asks beyond correctness and privacy, with its label.
fn further_rule(model: ThreatModel) -> Option<(&'static str, Text)> {
    match model {
        ThreatModel::PAPER => None,
        ThreatModel::Symmetric => Some((
            "Symmetry     ",
            "The answers tell you nothing beyond the message that you want.".into(),
        )),
        ThreatModel::Tolerating(own) => Some((
            "Tolerance    ",
            say!(
                "Both rules must hold even if {colluding} server(s) may compare notes, {lying} may lie and {silent} may be silent.",
                colluding = own.colluding,
                lying = own.lying,
                silent = own.silent
            ),
        )),
    }
}

impl Bound {
    pub(super) fn model(&self) -> Scene<'_> {
        let main = Panel::new("What every scheme must do")
            .item(
                Text::styled("Correctness  ", Role::Strong),
                "Whichever message you want, the answers give you \
                all of it.",
            )
            .gap()
            .item(
                Text::styled("Privacy      ", Role::Strong),
                "The chance that a server gets any one query is the same, whichever message you \
                 want.",
            );
        let model = self.instance.threat_model();
        let main = further_rule(model).into_iter().fold(main, |main, (name, rule)| {
            main.gap().item(Text::styled(name, Role::Strong), rule)
        });
        let measure = match self.method {
            Some(_) => {
                "The steps measure linear answers by their *rank*: how many are independent."
            }
            None if self.instance.source().is_some() => {
                "The steps measure answers by their *entropy*, H, in bits for each symbol of the \
                 source."
            }
            None if self.instance.listing().linear().is_err() => {
                "These answers are not linear, so the steps measure them by their *entropy*, H."
            }
            None => {
                "This instance is too large to find ranks, so the steps are formulas in the \
                 *entropy*, H."
            }
        };
        let credit = match self.instance.source().map(|source| source.names.len()) {
            Some(2) => "The argument is from the paper's conclusion.".to_owned(),
            Some(_) => format!("The argument is from {}.", Citation::DEPENDENT_MESSAGES),
            None => {
                "The argument is from Sun and Jafar's earlier paper, and needs only the datasets."
                    .into()
            }
        };
        let note = Panel::new("Could any scheme download less?").text(say!(
            "{plan} {measure} {credit}",
            plan = match model {
                ThreatModel::PAPER => "We look for the least download that these two rules allow.",
                _ => "The next steps use only the first two rules. The last step adds the third.",
            },
            measure = Text::said(measure, &[]),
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
        let last = self.gains.len() - 1;
        match last {
            ..=3 => Text::joined((0..=last).map(term), " + "),
            _ => Text::joined([term(0), term(1), "…".into(), term(last)], " + "),
        }
    }

    /// The least download, and this scheme's.
    fn downloads(&self) -> [Text; 2] {
        let instance = &self.instance;
        let servers = instance.size.servers();
        let least = Gain::least_download(&self.gains, servers);
        if instance.source().is_some() {
            let sent = 8.0 * self.cost.download as f64 / instance.listing().longest() as f64;
            return [least, sent].map(|bits| Text::from(decimal(bits)) + " bits a symbol");
        }
        // A float would round a count of 18 digits.
        let length = u128::from(self.cost.runs.positions);
        let last_divisor = (servers as u128).checked_pow(self.gains.len() as u32 - 1);
        let least = match last_divisor.is_some_and(|divisor| length.is_multiple_of(divisor)) {
            true => least_download(repeat_n(length, self.gains.len()), servers as u128).into(),
            false => decimal(least).into(),
        };
        [least, instance.answers().into()]
    }

    fn waste(&self) -> Text {
        let Some(steps) = self.converse() else {
            return if self.instance.source().is_some() {
                " A measured download also holds chance, and the coder's last bytes.".into()
            } else {
                Text::default()
            };
        };
        let is_slack = |&number: &usize| {
            steps[number].line.rule != ConverseRule::Privacy && steps[number].relation().is_gt()
        };
        let steps: Vec<_> =
            (0..self.line_count()).filter(is_slack).map(|number| number + 2).collect();
        match steps.len() {
            0 if self.instance.ceiling().is_reached_by(self.cost.rate()) => {
                say!(" Every step was tight, so this scheme meets the bound.")
            }
            0 => Text::default(),
            1 => say!(
                " This scheme wastes download at step {step}, which was slack.",
                step = steps[0]
            ),
            2..=4 => say!(
                " This scheme wastes download at steps {steps}, which were slack.",
                steps = listed(steps)
            ),
            count => {
                say!(" This scheme wastes download at {count} steps, which were slack.", count)
            }
        }
    }

    /// The bound of a model that asks for more than the lines use, beside this scheme's rate.
    fn verdict_in_its_model(&self, ceiling: &Ceiling) -> Text {
        let scheme = self.instance.scheme;
        let verdict = match (self.instance.source(), ceiling::rate_with_silence(&self.instance)) {
            (Some(_), _) => Text::default(),
            (None, Some(counted)) => counted,
            (None, None) if ceiling.is_reached_by(self.cost.rate()) => {
                say!("{scheme} has exactly that rate, so it is optimal.", scheme)
            }
            (None, None) => {
                say!("{scheme} has the rate {rate}.", scheme, rate = self.cost.rate())
            }
        };
        say!(
            "The lines leave out the third rule, so slack can be the price of that rule. The \
             {clause}. {verdict}",
            clause = ceiling::as_clause(ceiling),
            verdict
        )
    }

    /// What the model's own bound makes of the least download, in the unit of [`Self::downloads`].
    fn least_in_its_model(&self, ceiling: &Ceiling) -> Text {
        let length = self.cost.runs.positions;
        match (self.instance.source(), &ceiling.figure) {
            (Some(source), figure) if source.entropy_range().0 > 0.0 => {
                Text::from(decimal(source.entropy_range().0 / figure.approximate()))
                    + " bits a symbol"
            }
            // A constant message has the rate 0 at any download.
            (Some(_), _) => self.downloads()[0].clone(),
            (None, Figure::Exact(rate)) if (rate.recip() * BigUint::from(length)).is_integer() => {
                (rate.recip() * BigUint::from(length)).to_string().into()
            }
            (None, figure) => decimal(length as f64 / figure.approximate()).into(),
        }
    }

    pub(super) fn result(&self) -> Scene<'_> {
        let [least, sent] = self.downloads();
        let ceiling = self.instance.ceiling();
        let is_whole_story = self.is_in_the_papers_model();
        let third_rule = (!is_whole_story).then(|| {
            let least = self.least_in_its_model(&ceiling).with_role(Role::Good);
            ("third rule".into(), say!("with it, any scheme downloads at least {least}", least))
        });
        let lines = [
            (
                "first".into(),
                say!("download ≥ {measure} = wanted + {measure} left", measure = self.measure()),
            ),
            (
                "then".into(),
                say!(
                    "{measure} left ≥ ({measure} for the next message)/{servers}",
                    measure = self.measure(),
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
        ];
        let outcome = [
            (
                self.instance.scheme.into(),
                say!("downloads {sent}", sent = sent.with_role(Role::Current)),
            ),
            ("capacity".into(), ceiling::in_full(&ceiling)),
        ];
        let main = Panel::new("The lines, put together")
            .facts(lines.into_iter().chain(third_rule).chain(outcome));
        let text = match self.gains.len() {
            1 => say!("You must download at least as much as you want."),
            _ => say!(
                "You must download as much as you want. Privacy adds 1/{servers} of what the next \
             message would cost. The same holds for that message in turn.",
                servers = self.instance.size.servers()
            ),
        };
        let note = Panel::new("The bound").text(match is_whole_story {
            true => text + self.waste(),
            false => self.verdict_in_its_model(&ceiling),
        });
        Scene {
            main: Main::Page(main),
            note,
            details: Vec::new(),
            status: ceiling::in_brief(&ceiling),
        }
    }
}
