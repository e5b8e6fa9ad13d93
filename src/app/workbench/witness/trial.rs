//! One run of a design on numbers, as a page.

use super::notation::table_name;
use crate::app::scene::notation::{check, modulo, positioned, scaled, signed_terms};
use crate::app::scene::{Mark, Panel, Role, Text, say, texts};
use crate::engine::catalog::Message;
use crate::engine::design::{AnsweredSum, Decoded, Design, Trial};
use crate::engine::linear::LinearTerm;

/// Of positions, of a server's sums, and of the terms of one.
const SHOWN: usize = 16;

pub fn trial_page(design: &Design, trial: &Trial) -> Panel {
    let want = design.tables[trial.table].want;
    let catalog = &trial.catalog;
    let length = trial.decoded.len();
    let positions = || 0..length.min(SHOWN) as u64;
    let list = |message: Message| {
        let values = positions().map(|at| catalog.symbol(message, at).to_string().into());
        std::iter::once(say!("  {message}", message)).chain(values).collect()
    };
    let header = positions().map(|at| Text::from(format!("[{}]", at + 1)));
    let verdict = match trial.is_correct(want) {
        true => Text::styled(format!("✓ All of {want} came out right"), Role::Good),
        false => Text::styled(format!("✗ Not all of {want} came out"), Role::Bad),
    };
    let sent = trial.answered.iter().flatten().filter(|sum| sum.answer.is_some()).count();
    let mut page = Panel::new(say!("A run for {name}", name = table_name(design, trial.table)))
        .text(say!(
            "{verdict}: {length} symbol(s), for a download of {sent}.",
            verdict,
            length,
            sent
        ))
        .heading(say!("The servers hold{modulo}", modulo = modulo(catalog.listing())))
        .figures(
            std::iter::once("".into()).chain(header).collect(),
            design.messages.all().map(list),
        )
        .heading("What each server is asked, by position, and its answers");
    let mut rows = Vec::new();
    for (server, answered) in design.server_ids().zip(&trial.answered) {
        let count = answered.len() as u128;
        let sums = Text::sample(answered.iter().map(with_answer), count, SHOWN, ",   ");
        rows.push((Text::from("  ") + server, if count == 0 { "nothing".into() } else { sums }));
    }
    page = page.facts(rows).heading("You work out");
    let field = design.field();
    let row = |(decoded, at): (&Option<Decoded>, u64)| {
        let name = Text::from("  ") + Text::styled(positioned(want, at + 1), Role::Desired);
        let Some(Decoded { working, value }) = decoded else {
            return texts![name, Text::styled("nothing gives it", Role::Bad)];
        };
        let part = |&(answer, by): &(u64, u64)| scaled(&field, by, "·", answer.to_string().into());
        let sum = signed_terms(working.iter().rev().take(SHOWN).map(part));
        let more = if working.len() > SHOWN { " …" } else { "" };
        let is_true = *value == catalog.symbol(want, at);
        texts![name, Text::from("= ") + sum + more, format!("= {value}"), check(is_true)]
    };
    page.table(Vec::new(), trial.decoded.iter().zip(positions()).map(row))
}

fn with_answer(AnsweredSum { asked, answer }: &AnsweredSum) -> Text {
    let term = |term: &LinearTerm| {
        let factor = if term.factor == 1 { String::new() } else { term.factor.to_string() };
        (term.sign, Text::from(factor + &positioned(term.message, term.index)))
    };
    let more = if asked.terms.len() > SHOWN { " …" } else { "" };
    let sum = signed_terms(asked.terms.iter().take(SHOWN).map(term)) + more;
    match answer {
        Some(answer) => sum + "\u{a0}=\u{a0}" + Text::styled(answer.to_string(), Role::Strong),
        None => Mark::Dropped.text() + "\u{a0}" + sum.with_role(Role::Muted),
    }
}
