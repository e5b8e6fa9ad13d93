//! The formula of the capacity in one threat model, with its numbers put in.

use crate::app::scene::notation::raised;
use crate::app::scene::{Panel, Role, Text, say};
use crate::app::stages::ceiling::{decimal, in_full, qualifier, theorem_2};
use crate::engine::bounds::{
    CapacityFormula, Figure, FunctionClass, Justification, Scenario, ThreatModel,
};

pub fn theorem(scenario: Scenario) -> Panel {
    let ceiling = scenario.ceiling();
    let decimal = decimal(ceiling.figure.approximate());
    let value = match &ceiling.figure {
        Figure::Exact(_) => {
            let exact = Text::styled(ceiling.figure.to_string(), Role::Good);
            say!("= {exact} ≈ {decimal}", exact, decimal)
        }
        Figure::Approximate(_) => Text::from("≈ ") + Text::styled(decimal, Role::Good),
    };
    let formula = formula(scenario);
    if scenario.model != ThreatModel::PAPER {
        let relation = if ceiling.is_capacity() { "=" } else { "≤" };
        return Panel::new(say!("The capacity{model}", model = qualifier(scenario.model)))
            .text(say!("C {relation} {formula} {value}", relation, formula, value))
            .text(say!("The capacity is {known}.", known = in_full(&ceiling)));
    }
    let remark = match ceiling.justification {
        _ if scenario.functions == FunctionClass::Affine => {
            "These functions are linear, except for constants or for powers that this field \
             undoes. Write the functions without those constants and powers, and pc takes them."
        }
        Justification::Linear(_) | Justification::Independent => {
            "The capacity depends on N and K, and not on M. So offering more linear functions \
             costs nothing."
        }
        Justification::Everything => {
            "The theorem is for linear functions. Here its figure holds for any functions, \
             because downloading everything reaches that rate."
        }
        Justification::OneFunction => {
            "For other than linear functions that is an upper bound. With only one function pir2 reaches it, so it \
             is the capacity here too. The paper does not state this case."
        }
        _ => {
            "That is the capacity for linear functions. For these it is only an upper bound, and the paper leaves \
             the capacity open."
        }
    };
    let panel = Panel::new("Theorem 1").text(say!("C = {formula} {value}", formula, value));
    theorem_2(scenario)
        .into_iter()
        .fold(panel.text(remark), |panel, text| panel.heading("Theorem 2").text(text))
}

/// `1 / (1 + 1/3)`, `(4/6) / (1 + 2/4)`, or `1 − 1/3`.
fn formula(Scenario { model, servers, datasets, .. }: Scenario) -> String {
    let Some(CapacityFormula { colluding, useful, answers }) = model.formula(servers) else {
        return if datasets == 1 { "1".into() } else { format!("1 − 1/{servers}") };
    };
    let term = |power: usize| match (power, colluding) {
        (0, _) => "1".to_owned(),
        (1, _) => format!("{colluding}/{useful}"),
        (_, 1) => format!("1/{}", raised(&useful.to_string(), power)),
        _ => raised(&format!("({colluding}/{useful})"), power),
    };
    let terms: Vec<_> = match datasets {
        ..=4 => (0..datasets).map(term).collect(),
        _ => vec![term(0), term(1), "…".into(), term(datasets - 1)],
    };
    let factor = if useful == answers { "1".into() } else { format!("({useful}/{answers})") };
    format!("{factor} / ({})", terms.join(" + "))
}
