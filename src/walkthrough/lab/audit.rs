//! The audit and its independent check, in words and tables. `privcomp audit` prints the same.

use super::views;
use crate::error::Result;
use crate::field::Field;
use crate::format::{counted, listed};
use crate::instance::{Instance, MaskedParties, Settings};
use crate::privacy::{Audit, Doubt, Enumeration, extra_symbols_learned};
use crate::scheme::{Family, Scheme, ServerId};
use crate::walkthrough::notation::{element, modulo, operand, positioned, signed_terms};
use crate::walkthrough::{Main, Panel, Role, Scene, Text, say, texts};

pub fn bits(bits: f64) -> String {
    format!("{bits:.4}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// `{a, b} {c} {d}`.
pub fn classes(audit: &Audit) -> Text {
    Text::joined(
        audit
            .classes()
            .0
            .iter()
            .map(|class| Text::from("{") + Text::joined(class.iter(), ",\u{a0}") + "}"),
        " ",
    )
}

pub fn leak(instance: &Instance, audit: &Audit) -> Text {
    let leaked = Text::styled(
        bits(audit.classes().leaked_bits()),
        if audit.is_private() { Role::Good } else { Role::Bad },
    );
    say!(
        "{leaked} bit(s) of θ, out of {all}",
        leaked,
        all = bits((instance.shape.messages() as f64).log2())
    )
}

pub fn audit_report(instance: &Instance, audit: &Audit) -> Panel {
    let same = |same: bool| {
        if same {
            Text::styled("✓ same", Role::Good)
        } else {
            Text::styled("✗ differs", Role::Bad)
        }
    };
    let row = |finding: &crate::privacy::Finding| {
        let servers = listed(finding.servers.iter().map(|server| server.number()));
        texts![
            servers,
            same(finding.same_form),
            same(finding.same_dropped),
            same(finding.same_length),
            bits(finding.classes.leaked_bits())
        ]
    };
    let verdict = match (audit.is_private(), audit.whole) {
        (true, true) => Text::styled("private", Role::Good),
        (true, false) => Text::styled("no leak in what was checked", Role::Good),
        (false, _) => Text::styled(
            match audit.doubt {
                None => "NOT private",
                Some(Doubt::NotUniform) => "NOT private by this argument: the mask is not uniform",
                Some(Doubt::NotLinear) => {
                    "NOT private by this argument: the query is not linear in the mask"
                }
            },
            Role::Bad,
        ),
    };
    Panel::new("The audit: each server, across all θ")
        .table(
            texts!["server", "form", "dropped", "length", "bits leaked"],
            audit.findings.iter().map(row),
        )
        .gap()
        .facts([
            ("verdict".into(), verdict),
            ("leaked".into(), leak(instance, audit)),
            ("look alike".into(), classes(audit)),
            ("checked".into(), audit.checked.clone().into()),
        ])
}

pub fn scene(instance: &Instance, audit: &Audit) -> Scene<'static> {
    let method = match instance.scheme.family() {
        Family::Masked => {
            "Each is linear in the mask, so a rank test finds the set of lists that it ranges over evenly: its form."
        }
        _ => {
            "Positions are renamed by first use, and signs by their first sign. What is left, the form, is all that your secrets cannot change."
        }
    };
    let note = Panel::new("Audit").text(say!(
        "The real user code made its queries for every θ. {method} A server learns {leak}.",
        method = method,
        leak = leak(instance, audit),
    ));
    let limits = Panel::new("What this rests on")
        .item("· ", "Servers do not compare their queries.")
        .item(
            "· ",
            match instance.settings.seed {
                Some(_) => "Your randomness is secret. A seed, as here, gives that up.",
                None => "Your randomness is secret. Here it came from the operating system.",
            },
        )
        .item("· ", "The list of functions is public.");
    Scene {
        main: Main::Page(audit_report(instance, audit)),
        note,
        details: vec![limits],
        status: Text::default(),
    }
}

/// The instance on which all randomness can be listed.
pub fn smallest(scheme: Scheme) -> Result<Instance> {
    let field = (scheme.family() == Family::Masked).then(|| Field::new(3)).transpose()?;
    Ok(Settings {
        datasets: Some(2),
        messages: Some(2),
        scheme,
        field,
        seed: Some(0),
        ..Settings::default()
    }
    .build()?)
}

pub fn enumeration_verdict(counted: &Enumeration) -> Text {
    let verdict = match counted.identical {
        true => Text::styled("the distributions are identical", Role::Good),
        false => Text::styled("the distributions differ", Role::Bad),
    };
    say!(
        "Over the {cases} value(s) of the user's randomness, {verdict}: a view and θ share {bits} bit(s).",
        cases = counted.cases,
        verdict,
        bits = bits(counted.leaked_bits),
    )
}

pub fn enumeration_scene(scheme: Scheme, counted: &Enumeration) -> Scene<'static> {
    const SHOWN: usize = 9;
    let row = |(view, counts): &(crate::privacy::View, Vec<u64>)| {
        let query = Text::joined(view.iter().map(|sum| views::seen(sum, |_| false)), ", ");
        std::iter::once(query).chain(counts.iter().map(|&count| count.into())).collect()
    };
    let spread = counted.counts.iter().step_by(counted.counts.len().div_ceil(SHOWN));
    let table = Panel::new("How often Server 1 gets each query")
        .figures(texts![" query", "want a", "want b"], spread.clone().map(row))
        .text(
            say!(
                "{shown} of the {all} queries that it can get",
                shown = spread.count(),
                all = counted.counts.len()
            )
            .tinted(Role::Muted),
        );
    let what = match scheme.family() {
        Family::Masked => "every mask over F₃",
        _ if scheme == Scheme::Pc => "every π and σ",
        _ => "every π",
    };
    let note = Panel::new("A check by brute force").text(say!(
        "With N = M = 2 no argument is needed: run the user for {what}, and count. {verdict}",
        what = what,
        verdict = enumeration_verdict(counted),
    ));
    Scene { main: Main::Page(table), note, details: Vec::new(), status: Text::default() }
}

pub fn what_the_user_learns(parties: &MaskedParties) -> Panel {
    const MOST_TERMS: usize = 6;
    let (listing, user, query) =
        (parties.catalog.listing(), &parties.user, parties.user.query(ServerId::FIRST));
    let (panel, extra) = (Panel::new("What you learn besides"), extra_symbols_learned(parties));
    if extra == 0 {
        return panel.text(match parties.pad {
            Some(_) => "Nothing. Server 1's answer is hidden by the pad, and the other answers add only what you wanted. Eliminating the pad leaves no equation about any other message.",
            None => "Nothing this time, but only by luck: the mask is zero on every other message.",
        });
    }
    // Server 1's answer, less the part of it that W_θ accounts for.
    let answers: Vec<_> = (0..=user.runs.positions as usize)
        .map(|server| parties.server().answer_start(&user.query(ServerId::at(server)), 1))
        .collect();
    let (field, wanted) = (listing.field(), user.decode(&answers));
    let own = query
        .terms()
        .filter(|term| term.0 == user.theta)
        .map(|(_, position, factor)| (factor, wanted.padded(position.offset() as usize)));
    let others =
        || query.terms().filter(|&(message, _, factor)| message != user.theta && factor != 0);
    let term = |(message, position, factor): (_, crate::protocol::Position, _)| {
        (
            crate::field::Sign::Plus,
            format!("{}·{}", operand(listing, factor), positioned(message, position.number()))
                .into(),
        )
    };
    panel
        .text(say!("Server 1's answer mixes all messages. Take out the one you now know, and {count} about the others is left:", count = counted(extra as u64, "equation")))
        .item("  ", say!(
            "{terms}{more} = {value}{modulo}",
            terms = signed_terms(others().take(MOST_TERMS).map(term)),
            more = if others().count() > MOST_TERMS { " + …" } else { "" },
            value = element(listing, field.sub(answers[0].padded(0), field.dot(own))),
            modulo = modulo(listing),
        ).tinted(Role::Bad))
        .text("The scheme symmetric prevents that.")
}

pub fn user_scene(parties: &MaskedParties) -> Scene<'static> {
    let note = Panel::new("Is the data hidden from you?").text(say!(
        "So far only θ was secret. *Symmetric* privacy also hides every other message from you. It needs the servers to \
         share randomness, which here they {verb}.",
        verb = if parties.pad.is_some() { "do" } else { "do not" },
    ));
    Scene {
        main: Main::Page(what_the_user_learns(parties)),
        note,
        details: Vec::new(),
        status: Text::default(),
    }
}
