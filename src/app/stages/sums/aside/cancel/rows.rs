//! The steps that add one sum each.

use super::CancellationSteps;
use super::figures::integer;
use crate::app::keys::Action;
use crate::app::scene::notation::{field_name, letters, scaled, signed_terms};
use crate::app::scene::{Main, Panel, Role, Scene, Text, say};
use crate::engine::catalog::Message;
use crate::engine::construction::{MessageSet, Minor, SymbolColumn};
use crate::engine::field::Sign;

impl<'a> CancellationSteps<'a> {
    pub(super) fn title(&self) -> Text {
        let sum = self.parties.write().sum(self.cancellation.target);
        let signs = if self.parties.layout().has_signs() { "" } else { ", without signs" };
        say!(
            "Cancel {sum} over {field}{signs}",
            sum,
            field = field_name(*self.parties.field()),
            signs = signs
        )
    }

    pub(super) fn row_scene(&self, step: usize) -> Scene<'a> {
        let datasets: Vec<_> = self.parties.tree().shape().dataset_messages().iter().collect();
        let functions = self.cancellation.target.messages;
        let grid = || self.grid(Panel::new(self.title()), step + 1, None, false);
        let (main, note) = match step {
            0 if !self.is_small() => (self.written_out(), self.opening()),
            0 => (self.matrix(grid(), &datasets, functions, |_, _| false), self.opening()),
            _ => {
                let minor = self.cancellation.identity.minor(self.cancellation.rows()[step]);
                let is_lit = |row: usize, function| {
                    minor.rows.has(datasets[row]) && minor.columns.has(function)
                };
                (self.matrix(grid(), &datasets, functions, is_lit), self.adding(step, minor))
            }
        };
        let status = match functions.size() {
            1 => say!("One symbol needs no signs. Try a dropped sum of block 2."),
            _ => Text::default(),
        };
        let details = (step > 0 && self.parties.layout().has_signs()).then(|| self.sign_rule(step));
        Scene { main: Main::Page(main), note, details: details.into_iter().collect(), status }
    }

    fn sign_rule(&self, step: usize) -> Panel {
        let minor = self.cancellation.identity.minor(self.cancellation.rows()[step]);
        let replaced = minor.columns.size();
        let places = minor
            .columns
            .iter()
            .map(|function| self.cancellation.target.messages.place(function) + 1);
        Panel::new("The factor's sign").text(say!(
            "This sum has datasets in place of r = {replaced} function(s). Add up 1, r(r−1)/2, \
             and the places of those functions in the dropped sum. That gives 1 + {pairs} + \
             {places}, which is {parity}. So the minor gets a {sign}.",
            replaced,
            pairs = replaced * (replaced - 1) / 2,
            places = Text::joined(places, " + "),
            parity = if minor.sign == Sign::Minus { "odd" } else { "even" },
            sign = if minor.sign == Sign::Minus { "minus" } else { "plus" }
        ))
    }

    /// `c₅ = a₅ + b₅`.
    fn in_datasets(&self, function: Message) -> Text {
        const MOST_TERMS: usize = 4;
        let target = self.cancellation.target;
        let basis = self.cancellation.identity.basis;
        let column = |dataset| SymbolColumn { slot: target.messages.without(function), dataset };
        let used =
            || basis.members.iter().filter(|&dataset| basis.coordinate(function, dataset) != 0);
        let term = |dataset| {
            scaled(
                &basis.field,
                basis.coordinate(function, dataset),
                "",
                self.symbol(column(dataset)),
            )
        };
        let more = if used().count() > MOST_TERMS { " + …" } else { "" };
        self.parties.write().symbol(target, function)
            + "\u{a0}=\u{a0}"
            + signed_terms(used().take(MOST_TERMS).map(term))
            + more
    }

    fn written_out(&self) -> Panel {
        let functions = self.cancellation.target.messages.iter();
        functions.fold(Panel::new(self.title()), |panel, function| {
            panel.item("  ", self.in_datasets(function))
        })
    }

    fn opening(&self) -> Panel {
        let target = self.cancellation.target;
        let panel = Panel::new("Write it out");
        if !self.is_small() {
            return panel.text(say!(
                "Does this sum follow from {sums} others? Write all of them in the datasets, and \
                 {symbols} symbols appear. Each of those symbols must cancel. {right} checks one \
                 at a time.",
                sums = self.cancellation.identity.size(),
                symbols = self.cancellation.column_count(),
                right = Text::key(Action::STEP_ON),
            ));
        }
        panel.text(say!(
            "We want to cancel this sum with sums that {server} does send. The top row is minus \
             this sum, with {functions}. {right} adds a sum.",
            functions = Text::joined(
                target.messages.iter().map(|function| self.in_datasets(function)),
                " and "
            ),
            server = target.vertex.server,
            right = Text::key(Action::STEP_ON),
        ))
    }

    fn adding(&self, step: usize, minor: Minor) -> Panel {
        let rows = self.cancellation.rows();
        let dataset = minor.rows.lowest().expect("a sum that is sent holds a dataset");
        let forcing = SymbolColumn { slot: minor.sum.without(dataset), dataset };
        let factor = self.number(self.cancellation.factor(minor.sum)).with_role(Role::Current);
        let mut text = match self.left_over(&rows[..step], forcing) {
            0 => say!(
                "Nothing of {symbol} is left over, so this sum is not needed.",
                symbol = self.symbol(forcing)
            ),
            _ => say!(
                "Only this sum can still cancel {symbol}. So its factor must be {factor}.",
                symbol = self.symbol(forcing),
                factor
            ),
        };
        text += self.source_of_factor(minor);
        if step + 1 < rows.len() {
            return Panel::new("Add a sum").text(text);
        }
        let (title, outcome) = self.outcome(&rows);
        Panel::new(title).text(text + " " + outcome)
    }

    fn source_of_factor(&self, minor: Minor) -> Text {
        let swap = say!(
            "{rows} in place of {columns}",
            rows = letters(minor.rows),
            columns = letters(minor.columns)
        );
        let sign = if minor.sign == Sign::Minus { "minus " } else { "" };
        match (self.parties.layout().has_signs(), minor.rows.size()) {
            (true, 1) => {
                say!(
                    " The sum has {swap}. The factor is {sign}the lit entry of v.",
                    swap,
                    sign = sign
                )
            }
            (true, _) => {
                say!(
                    " That factor is {sign}the determinant of the lit part of v, a *minor*.",
                    sign = sign
                )
            }
            (false, 1) => say!(" The sum has {swap}. The factor is the lit entry of v.", swap),
            (false, _) => Text::default(),
        }
    }

    fn outcome(&self, rows: &[MessageSet]) -> (&'static str, Text) {
        let survivor = |column: SymbolColumn| {
            let left = Some(self.left_over(rows, column)).filter(|&left| left != 0)?;
            let amount = if left.abs() == 1 { Text::default() } else { integer(left.abs()) };
            Some((Sign::minus_if(left < 0), amount + self.symbol(column)))
        };
        let survivors: Vec<_> = self.columns().into_iter().filter_map(survivor).collect();
        match (survivors.is_empty(), self.parties.layout().is_dropped(self.cancellation.target)) {
            (true, true) => (
                "Nothing is left",
                say!("Every column is 0, so the top sum follows from the others."),
            ),
            (true, false) => (
                "Nothing is left, by luck",
                say!("These functions cancel even without signs. Most do not."),
            ),
            (false, _) => (
                "It does not cancel",
                say!(
                    "No sum remains, and {left} is left over. The signs are there to cancel it.",
                    left = signed_terms(survivors).with_role(Role::Bad)
                ),
            ),
        }
    }
}
