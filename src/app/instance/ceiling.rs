//! The best possible rate for an instance, in its scheme's own threat model.

use super::Instance;
use crate::engine::bounds::{Ceiling, FunctionClass, Scenario, ThreatModel};

impl Instance {
    pub fn threat_model(&self) -> ThreatModel {
        self.scheme.threat_model(self.size.tolerance())
    }

    /// All that the capacity depends on. It says nothing of a source, whose messages are no functions of datasets.
    pub fn scenario(&self) -> Scenario {
        Scenario {
            model: self.threat_model(),
            servers: self.size.servers(),
            datasets: self.size.datasets(),
            functions: FunctionClass::of(self.listing()),
        }
    }

    /// The capacity in the scheme's own threat model, or where that is not known, an upper bound.
    pub fn ceiling(&self) -> Ceiling {
        match self.source() {
            Some(source) => Ceiling::of_source(source, self.size.servers(), self.threat_model()),
            None => self.scenario().ceiling(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::data::Dialect;
    use crate::app::instance::Settings;
    use crate::engine::bounds::Justification;
    use crate::engine::catalog::Source;
    use crate::engine::field::Field;
    use crate::engine::schemes::Scheme;

    fn known(ceiling: &Ceiling) -> (String, Justification) {
        (ceiling.figure.to_string(), ceiling.justification)
    }

    /// Each outcome is a digit for each message, and is as likely as it is often listed.
    fn source(outcomes: &str) -> Source {
        let all: Vec<_> = outcomes.split(' ').collect();
        let mut text = ["a,", "b,", "c,"][..all[0].len()].concat() + "probability\n";
        for alike in all.chunk_by(|x, y| x == y) {
            text.extend(alike[0].chars().flat_map(|digit| [digit, ',']));
            text += &format!("{}/{}\n", alike.len(), all.len());
        }
        Source::read(text.as_bytes(), &Dialect::default()).unwrap()
    }

    /// Messages of 1, 3 and 2 bits.
    fn independent() -> String {
        Vec::from_iter((0..64).map(|n| format!("{}{}{}", n % 2, n / 8, n / 2 % 4))).join(" ")
    }

    #[test]
    fn a_source_has_a_symmetric_capacity_only_if_it_is_independent_or_linear() {
        for (outcomes, figure, justification) in [
            ("00 01 10 11", "1/2", Justification::Independent),
            (&independent(), "0.1667", Justification::Independent),
            ("000 011 101 110", "1/2", Justification::AnyFunctions),
            ("00 00 01 11", "0.6490", Justification::WithoutSymmetry),
        ] {
            let ceiling = Ceiling::of_source(&source(outcomes), 2, ThreatModel::Symmetric);
            assert_eq!(known(&ceiling), (figure.into(), justification), "{outcomes}");
        }
    }

    #[test]
    fn a_source_has_a_capacity_where_one_is_known_and_otherwise_a_bound() {
        let over_f5 = |third: fn(u32, u32) -> u32| {
            let outcome = |n: u32| format!("{}{}{}", n * 2 % 5, n / 5, third(n * 2 % 5, n / 5) % 5);
            (0..25).map(outcome).collect::<Vec<_>>().join(" ")
        };
        for (outcomes, servers, figure, justification) in [
            ("000 011 101 110", 2, "2/3", Justification::Linear(2)),
            ("001 010 100 111", 3, "3/4", Justification::Linear(2)),
            ("000 001 010 011 100 101 110 111", 2, "4/7", Justification::Independent),
            (&over_f5(|a, b| a + 3 * b), 2, "2/3", Justification::Linear(2)),
            (&over_f5(|a, b| a + b * b * b), 2, "0.6667", Justification::OneFunction),
            ("00 00 00 00 01 01 10 10 11", 2, "2/3", Justification::Independent),
            ("00 00 01 11", 2, "0.6490", Justification::TwoMessages),
            ("000 010 100 111", 3, "0.6085", Justification::OneFunction),
            ("000 011 101 112", 2, "0.5714", Justification::Chain),
            ("000 010 100 111", 1, "0.4056", Justification::Everything),
            ("000 101 210 311", 2, "0.5000", Justification::Everything),
            ("000 000 011 101 110", 2, "0.6713", Justification::Chain),
            // Taking the most informative message first would give only 0.7041.
            ("101 210 112 212 200 012 220", 2, "0.6820", Justification::Chain),
            (&independent(), 2, "4/17", Justification::Layers),
            (&independent(), 1, "0.1667", Justification::Everything),
        ] {
            assert_eq!(
                known(&Ceiling::of_source(&source(outcomes), servers, ThreatModel::PAPER)),
                (figure.into(), justification),
                "{outcomes}"
            );
        }
    }

    #[test]
    fn theorem_1_is_only_a_bound_once_a_function_is_really_not_linear() {
        for (function, order, servers, datasets, figure, justification) in [
            ("a + b", 7, 3, 2, "3/4", Justification::Linear(2)),
            ("a + b + 1", 7, 3, 2, "3/4", Justification::Linear(2)),
            ("a^2 + b", 2, 3, 2, "3/4", Justification::Linear(2)),
            ("a^2 + b", 3, 3, 2, "3/4", Justification::OneFunction),
            ("a*b; a + b", 2, 3, 2, "3/4", Justification::DatasetsAlone),
            ("a*b", 2, 1, 2, "1/2", Justification::Everything),
            ("a^2", 7, 3, 1, "1/1", Justification::Everything),
        ] {
            let settings = Settings {
                servers,
                datasets: Some(datasets),
                functions: function.split(';').map(String::from).collect(),
                field: Field::new(order).ok(),
                scheme: Scheme::Pir1,
                ..Settings::default()
            };
            assert_eq!(
                known(&settings.build().unwrap().ceiling()),
                (figure.into(), justification),
                "{function}"
            );
        }
    }
}
