//! The verdicts on a design whose coins were kept as letters, and what proves each.

use super::headline::{bad, beside_the_bound, good, learning};
use super::notation::{qualified_name, query_text, servers_name, symbol, theta_name};
use super::report::{MOST_LINES, MOST_TABLES, and_more, opening, with_note};
use super::{Criterion, extra, storage};
use crate::app::scene::notation::{scaled, signed_terms, subscripted};
use crate::app::scene::{Panel, Role, Text, say};
use crate::app::stages::ceiling::qualifier;
use crate::engine::bounds::ThreatModel;
use crate::engine::design::{
    CoinDraw, Costliest, Design, FixedRecipe, RuledOut, SymbolicDecoding, SymbolicExtra,
    SymbolicPrivacy, SymbolicVerdicts,
};
use crate::engine::field::Element;
use crate::engine::linear::SumAt;

const METHOD: &str = "The coins have too many values to try each one. So they were kept as letters, and a verdict that \
    algebra could not settle is undecided.";

pub fn headline(design: &Design, verdicts: &SymbolicVerdicts, criterion: Criterion) -> Text {
    let findings = verdicts.findings();
    match criterion {
        Criterion::Decoding => match findings.decodable {
            Some(true) => good("decodes".into()),
            Some(false) => bad("does not always decode".into()),
            None => "? decoding undecided".into(),
        },
        Criterion::Privacy => match findings.private {
            Some(true) => good(say!(
                "private{model}",
                model = qualifier(ThreatModel::colluding(verdicts.colluding))
            )),
            Some(false) => bad("leaks".into()),
            None => "? privacy undecided".into(),
        },
        Criterion::Rate => {
            let own = match (&findings.rate, &findings.worst_rate) {
                (Some(rate), _) => say!("rate {rate}", rate = rate.to_string()),
                (None, Some(least)) => say!("rate {least} or more", least = least.to_string()),
                (None, None) => "? rate undecided".into(),
            };
            beside_the_bound(own, design, &findings)
        }
        Criterion::Storage => super::headline::storage(&verdicts.unstored),
        Criterion::Extra => match verdicts.extra {
            SymbolicExtra::Found { symbols, is_the_most: false, .. } => {
                learning(design, say!("you learn at least {symbols} more symbol(s)", symbols))
            }
            _ => super::headline::extra(design, findings.extra_symbols),
        },
    }
}

pub fn report(design: &Design, verdicts: &SymbolicVerdicts) -> Panel {
    let page =
        opening(design, &verdicts.findings(), |own| headline(design, verdicts, own)).then(METHOD);
    Criterion::of(design)
        .into_iter()
        .map(|own| symbolic_note(design, verdicts, own))
        .fold(page, Panel::section)
}

pub fn symbolic_note(design: &Design, verdicts: &SymbolicVerdicts, criterion: Criterion) -> Panel {
    match criterion {
        Criterion::Decoding => decoding(design, verdicts),
        Criterion::Privacy => privacy(design, verdicts),
        Criterion::Rate => rate(verdicts),
        Criterion::Storage => match verdicts.unstored.first() {
            None => Panel::new("Storage").text("Whatever the coins show, every sum is a combination of what its server stores."),
            Some(first) => {
                let name = qualified_name(design, first.table, 1, &[]);
                with_note(Panel::new("Storage"), storage::lacking(design, first, name, verdicts.unstored.len()).note)
            }
        },
        Criterion::Extra => match &verdicts.extra {
            SymbolicExtra::Nothing => extra::nothing(design),
            SymbolicExtra::Found { draw, symbols, .. } => {
                let drawn = design.table_with_coins(draw.table, &draw.coins);
                extra::examples(design, &drawn, draw_name(design, draw), *symbols).0
            }
            SymbolicExtra::Undecided => Panel::new(extra::TITLE)
                .text("No draw was found that gives more than you want, but none was ruled out. Judge the design in a smaller field."),
        },
    }
}

fn draw_name(design: &Design, CoinDraw { table, coins }: &CoinDraw) -> Text {
    qualified_name(design, *table, 1, coins)
}

fn decoding(design: &Design, verdicts: &SymbolicVerdicts) -> Panel {
    let panel = Panel::new("Decoding");
    match &verdicts.decoding {
        SymbolicDecoding::Holds(tables) => {
            let panel = panel.text(
                "The coins cancel in these recipes, so each one works for all their values. A₂(1) is Server 2's answer to its \
                 first sum.",
            );
            let shown = tables.iter().enumerate().take(MOST_TABLES);
            let panel = shown.map(|(table, own)| recipes(design, table, own, verdicts.length)).fold(panel, with_note);
            and_more(panel, tables.len(), MOST_TABLES, "tables")
        }
        SymbolicDecoding::Fails { draw, missing, failures } => {
            let names = missing.iter().map(|&number| {
                let (message, index) = design.tables[draw.table].want.symbol(number, verdicts.length);
                Text::styled(symbol(message, index), Role::Bad)
            });
            let how_often = failures.map(|failures| {
                say!(" Of {samples} random draws of the coins, {failures} failed to decode.", samples = SymbolicDecoding::SAMPLES, failures)
            });
            panel.text(say!(
                "When you want {name}, nothing gives {names}.{how_often}",
                how_often = how_often.unwrap_or_default(),
                name = draw_name(design, draw),
                names = Text::sample(names, missing.len() as u128, MOST_LINES, ", ")
            ))
        }
        SymbolicDecoding::Undecided => panel.text(
            "No recipe was found that works for all values of the coins, and no draw was found that fails to decode.",
        ),
    }
}

fn recipes(design: &Design, table: usize, recipes: &[FixedRecipe], length: u64) -> Panel {
    let answer = |&(SumAt { server, row }, factor): &(SumAt, Element)| {
        let name = format!("{}({})", subscripted("A", server.number() as u64), row + 1);
        scaled(&design.field(), factor, "·", name.into())
    };
    let line = |panel: Panel, (FixedRecipe { sums, needs_known }, number): (&FixedRecipe, u64)| {
        let (message, index) = design.tables[table].want.symbol(number, length);
        let rest = match () {
            () if sums.len() > MOST_LINES => " …",
            () if *needs_known && sums.is_empty() => "what you knew already",
            () if *needs_known => ", less what you knew already",
            () => "",
        };
        let combined = if sums.is_empty() && *needs_known {
            Text::default()
        } else {
            signed_terms(sums.iter().take(MOST_LINES).map(answer))
        };
        panel.item(
            Text::from("  ") + Text::styled(symbol(message, index), Role::Desired) + " = ",
            combined + rest,
        )
    };
    let title = say!("When you want {name}", name = qualified_name(design, table, 1, &[]));
    let panel = recipes.iter().zip(1..).take(MOST_LINES).fold(Panel::new(title), line);
    and_more(panel, recipes.len(), MOST_LINES, "symbols")
}

fn privacy(design: &Design, verdicts: &SymbolicVerdicts) -> Panel {
    Panel::new("Privacy").text(match &verdicts.privacy {
        SymbolicPrivacy::Holds => say!(
            "The coins make the coefficients that {who} sees uniform on a coset of a vector space. The cosets and their \
             chances are the same, whatever you want.",
            who = if verdicts.colluding == 1 { "a server".into() } else { format!("any pool of {} servers", verdicts.colluding) }
        ),
        SymbolicPrivacy::Fails(RuledOut { servers, draw, other }) => say!(
            "When you want {name}, {who} sees {query}. No value of the coins gives that query when you want {other}, so that \
             choice is ruled out. The size of the leak in bits is undecided.",
            name = draw_name(design, draw),
            who = servers_name(servers),
            query = query_text(&design.table_with_coins(draw.table, &draw.coins), servers),
            other = theta_name(design, *other)
        ),
        SymbolicPrivacy::Undecided => say!(
            "The coins alone were not shown to hide your choice, and no query was found that rules a choice out. It helps to \
             write a server's sums in the same order in every table. A leak is sought only in a design with no shuffle, no \
             random signs and no mixing."
        ),
    })
}

fn rate(verdicts: &SymbolicVerdicts) -> Panel {
    let expected = match &verdicts.costliest {
        Some(own) => say!(
            "You get {wanted} symbol(s) for an expected download of {download}.",
            wanted = own.wanted,
            download = own.download.to_string()
        ),
        None => {
            "The expected download is undecided, as a server's query has too many values to try."
                .into()
        }
    };
    let is_constant = verdicts.costliest.as_ref().and_then(Costliest::rate) == verdicts.worst_rate;
    let worst = verdicts.worst_download.zip(verdicts.worst_rate.as_ref()).filter(|_| !is_constant).map(|(most, rate)| {
        say!(
            "The worst download is {most} symbol(s), and counted at that the rate is {rate}. A server sends less when the \
             coins happen to make one of its sums 0, or a combination of its others.",
            most,
            rate = rate.to_string()
        )
    });
    worst.into_iter().fold(Panel::new("Rate").text(expected), Panel::text)
}
