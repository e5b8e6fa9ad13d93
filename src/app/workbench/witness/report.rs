//! All verdicts and witnesses on one page, for a command without a screen.

use super::notation::{secrets, servers_name, table_name};
use super::{Criterion, Judged, converse, decoding, headline, privacy, rate};
use crate::app::scene::{Panel, Text, say};
use crate::app::stages::ceiling::in_full;
use crate::engine::design::{ClassMember, ViewClasses};

/// Of each kind of list. The JSON has them whole.
const MOST_TABLES: usize = 8;
const MOST_LINES: usize = 16;

pub fn report(judged: Judged) -> Panel {
    let Judged { design, verdicts } = judged;
    let summary = say!(
        "N = {n}, K = {k}, M = {m}, T = {colluding}, L = {length}, {field}; {secrets}",
        n = design.servers(),
        k = design.messages.datasets(),
        m = design.messages.count(),
        colluding = verdicts.colluding,
        length = verdicts.length,
        field = design.field().to_string(),
        secrets = secrets(design)
    );
    let page =
        Criterion::ALL.into_iter().fold(Panel::default().text(summary).gap(), |page, verdict| {
            page.item("  ", headline(judged, verdict))
        });
    page.then(match verdicts.colluding {
        1 => say!("The rate is this design's own. The capacity is Sun and Jafar's Theorem 1, for servers that do not collude."),
        colluding => say!(
            "The rate is this design's own. Any {colluding} servers may collude. The capacity is {known}.",
            colluding,
            known = in_full(&verdicts.ceiling)
        ),
    })
    .section(decoding_section(judged))
    .section(privacy_section(judged))
    .section(rate_section(judged))
}

fn and_more(panel: Panel, count: usize, shown: usize, noun: &'static str) -> Panel {
    match count.saturating_sub(shown) {
        0 => panel,
        more => panel.item("  ", say!("… and {more} more {noun}", more, noun)),
    }
}

/// The note's title as a line, and then the note.
fn with_note(panel: Panel, note: Panel) -> Panel {
    let mut panel = panel.text(note.title + ":");
    panel.blocks.extend(note.blocks);
    panel
}

fn decoding_section(judged: Judged) -> Panel {
    let decodings = &judged.verdicts.decodings;
    let length = judged.verdicts.length;
    let mut tables: Vec<_> = (0..decodings.len()).collect();
    tables.sort_by_key(|&table| decodings[table].missing.is_empty());
    let panel =
        tables.into_iter().take(MOST_TABLES).fold(Panel::new("Decoding"), |panel, table| {
            if !decodings[table].missing.is_empty() {
                return with_note(panel, decoding::unreached(judged, table).note);
            }
            let recipes = decoding::recipes(judged, table, 1..=length.min(MOST_LINES as u64), None);
            and_more(with_note(panel, recipes), length as usize, MOST_LINES, "symbols")
        });
    and_more(panel, decodings.len(), MOST_TABLES, "tables")
}

fn privacy_section(Judged { design, verdicts }: Judged) -> Panel {
    let panel = Panel::new("Privacy");
    if let Some(leak) = &verdicts.privacy.leak {
        let certain = verdicts.privacy.disclosure.iter().map(|own| privacy::disclosed(design, own));
        return certain.fold(with_note(panel, privacy::leaking(design, leak).note), Panel::text);
    }
    if !verdicts.privacy.is_complete {
        return with_note(panel, privacy::undecided());
    }
    let renamings = |classes: &ViewClasses| -> Vec<Text> {
        let line = |(table, member): (usize, &ClassMember)| {
            let changes = privacy::changes(member.renaming.as_ref()?);
            let who = servers_name(&classes.servers);
            let [from, to] = [table, member.representative].map(|table| table_name(design, table));
            Some(match changes {
                Some(changes) => {
                    say!("To {who}, {from} looks like {to}: {changes}", who, from, to, changes)
                }
                None => say!("To {who}, {from} looks like {to}, with no renaming", who, from, to),
            })
        };
        classes.members.iter().enumerate().filter_map(line).collect()
    };
    let lines: Vec<_> = verdicts.privacy.examined.iter().flat_map(renamings).collect();
    let panel = panel.text("Every view is equally likely, whatever you want.");
    let panel =
        lines.iter().take(MOST_LINES).fold(panel, |panel, line| panel.item("  ", line.clone()));
    and_more(panel, lines.len(), MOST_LINES, "renamings")
}

fn rate_section(judged: Judged) -> Panel {
    let decodings = judged.verdicts.decodings.iter().enumerate();
    let redundant: Vec<_> = decodings
        .flat_map(|(table, decoding)| decoding.redundant().map(move |at| (table, at)))
        .collect();
    let panel =
        redundant.iter().take(MOST_LINES).fold(Panel::new("Rate"), |panel, &(table, at)| {
            let name = table_name(judged.design, table);
            let lead = say!("For {name}, {server} need not send ", name, server = at.server);
            panel.item(lead, rate::identity(judged, table, at))
        });
    let panel = and_more(panel, redundant.len(), MOST_LINES, "redundant sums").gap();
    with_note(panel, converse(judged))
}
