//! All verdicts and witnesses on one page, for a command without a screen.

use super::model::{capacity, model};
use super::notation::{plainly, query_text, secrets, servers_name, table_name};
use super::{
    Criterion, FocusedSum, Judged, converse, decoding, extra, headline, measures, privacy, rate,
    storage,
};
use crate::app::scene::notation::field_name;
use crate::app::scene::{Panel, Role, Text, say};
use crate::engine::catalog::ServerId;
use crate::engine::design::{ClassMember, Description, Design, Findings, ViewClasses};
use crate::engine::format::printable;
use crate::engine::linear::SumAt;
use crate::engine::protocol::Fraction;

/// Of each kind of list. The JSON has them whole.
pub(super) const MOST_TABLES: usize = 8;
pub(super) const MOST_LINES: usize = 16;

/// What the design's author says of it.
pub fn described(Description { title, about, cite, .. }: &Description) -> Panel {
    let source =
        cite.iter().map(|cite| Text::styled(format!("Source: {}", printable(cite)), Role::Muted));
    let paragraphs = about.iter().map(|about| Text::from(printable(about))).chain(source);
    paragraphs.fold(Panel::new(title.as_deref().map(printable).unwrap_or_default()), Panel::text)
}

/// Its sizes, its field and its secrets.
pub fn parameters(design: &Design, findings: &Findings) -> Text {
    say!(
        "N = {n}, K = {k}, M = {m}, T = {colluding}, L = {length}, {field}; {secrets}",
        n = design.servers(),
        k = design.messages.datasets(),
        m = design.messages.count(),
        colluding = findings.colluding,
        length = findings.length,
        field = field_name(design.field()),
        secrets = secrets(design)
    )
}

/// What a report starts with: the design, each verdict's `headline`, and the model.
pub(super) fn opening(
    design: &Design,
    findings: &Findings,
    headline: impl Fn(Criterion) -> Text,
) -> Panel {
    let Panel { title, blocks } = described(&design.description);
    let mut page = Some(title)
        .filter(|title| !title.is_empty())
        .into_iter()
        .fold(Panel::default(), Panel::heading);
    page.blocks.extend(blocks);
    let page = page.then(parameters(design, findings)).gap();
    Criterion::of(design)
        .into_iter()
        .fold(page, |page, verdict| page.item("  ", headline(verdict)))
        .then(Text::joined(model(design, findings.colluding), " "))
        .text(
            Text::from("The rate is this design's own. ")
                + capacity(design, findings.ceiling.as_ref()),
        )
}

pub fn report(judged: Judged) -> Panel {
    let Judged { design, verdicts } = judged;
    let mut page = opening(design, &verdicts.findings(), |criterion| headline(judged, criterion))
        .section(decoding_section(judged))
        .section(privacy_section(judged));
    if verdicts.privacy.leak.is_some() {
        page = page.section(measures(judged));
    }
    if design.assumptions.stores.is_some() {
        page = page.section(storage_section(judged));
    }
    let anywhere = FocusedSum { table: 0, at: SumAt { server: ServerId::FIRST, row: 0 } };
    page.section(extra::witness(judged, anywhere).note).section(rate_section(judged))
}

fn storage_section(judged: Judged) -> Panel {
    let (Judged { design, verdicts }, table) = (judged, judged.typical_table(0));
    let panel = Panel::new("Storage");
    if let Some(first) = verdicts.unstored.first() {
        return with_note(
            panel,
            storage::lacking(
                design,
                first,
                table_name(design, first.table),
                verdicts.unstored.len(),
            )
            .note,
        );
    }
    let longest = |server| {
        let (at, _) =
            design.tables[table].sums_of(server).max_by_key(|(_, sum)| sum.terms.len())?;
        Some(say!(
            "{server}: {sum}",
            server,
            sum = storage::in_stored_symbols(design, FocusedSum { table, at })
        ))
    };
    let panel = panel.text("Every sum is a combination of what its server stores. These are the longest of the first table:");
    design
        .server_ids()
        .filter_map(longest)
        .take(MOST_LINES)
        .fold(panel, |panel, line| panel.item("  ", line))
}

pub(super) fn and_more(panel: Panel, count: usize, shown: usize, noun: &'static str) -> Panel {
    match count.saturating_sub(shown) {
        0 => panel,
        more => panel.item("  ", say!("… and {more} more {noun}", more, noun)),
    }
}

/// The note's title as a line, and then the note.
pub(super) fn with_note(panel: Panel, note: Panel) -> Panel {
    let mut panel = panel.text(note.title + ":");
    panel.blocks.extend(note.blocks);
    panel
}

fn decoding_section(judged: Judged) -> Panel {
    let decodings = &judged.verdicts.decodings;
    let mut tables = judged.typical_tables_first();
    tables.sort_by_key(|&table| decodings[table].missing.is_empty());
    let failing = decodings.iter().filter(|own| !own.missing.is_empty()).count();
    let tally = (failing > 0 && decodings.len() > MOST_TABLES).then(|| {
        say!(
            "Something is missing in {failing} of the {all} tables. Those come first.",
            failing,
            all = decodings.len()
        )
    });
    let start = tally.into_iter().fold(Panel::new("Decoding"), Panel::text);
    let panel = tables.into_iter().take(MOST_TABLES).fold(start, |panel, table| {
        if !decodings[table].missing.is_empty() {
            return with_note(panel, decoding::unreached(judged, table).note);
        }
        let symbols = judged.design.tables[table].want.symbols(judged.verdicts.length);
        let recipes = decoding::recipes(judged, table, 1..=symbols.min(MOST_LINES as u64), None);
        and_more(with_note(panel, recipes), symbols as usize, MOST_LINES, "symbols")
    });
    and_more(panel, decodings.len(), MOST_TABLES, "tables")
}

fn privacy_section(judged: Judged) -> Panel {
    let Judged { design, verdicts } = judged;
    let panel = Panel::new("Privacy");
    if let Some(leak) = &verdicts.privacy.leak {
        let certain = verdicts.privacy.disclosure.iter().map(|own| privacy::disclosed(design, own));
        return certain.fold(with_note(panel, privacy::leaking(judged, leak).note), Panel::text);
    }
    if !verdicts.privacy.is_complete {
        return with_note(panel, privacy::undecided());
    }
    if design.tosses_coins() {
        return with_chances(panel, judged);
    }
    let renamings = |classes: &ViewClasses| -> Vec<Text> {
        let line = |(table, member): (usize, &ClassMember)| {
            let changes = privacy::changes(design, member.renaming.as_ref()?);
            let who = servers_name(&classes.servers);
            let [from, to] = [table, member.representative].map(|table| table_name(design, table));
            Some(match changes {
                _ if design.assumptions.mixes => say!(
                    "To {who}, wanting {from} looks like wanting {to}: the same letters, with the same linear relations",
                    who,
                    from,
                    to
                ),
                Some(changes) => {
                    say!(
                        "To {who}, wanting {from} looks like wanting {to}: {changes}",
                        who,
                        from,
                        to,
                        changes
                    )
                }
                None => say!(
                    "To {who}, wanting {from} looks like wanting {to}, with no renaming",
                    who,
                    from,
                    to
                ),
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

/// Where a coin picks the table, the proof is each kind of query with its chance, which is the same for every θ.
fn with_chances(panel: Panel, Judged { design, verdicts }: Judged) -> Panel {
    const MOST_KINDS: usize = 4;
    let examined = &verdicts.privacy.examined;
    let of_servers = |panel: Panel, classes: &ViewClasses| {
        let chances = classes.chances(design, &verdicts.thetas);
        let kind = |(&table, each): (&usize, &Vec<Fraction>)| {
            let query = query_text(&design.tables[table], &classes.servers);
            say!("with chance {chance}, a query like {query}", chance = plainly(each[0]), query)
        };
        let lead = say!("Whatever you want, {who} sees:", who = servers_name(&classes.servers));
        let panel = chances
            .iter()
            .take(MOST_KINDS)
            .fold(panel.text(lead), |panel, own| panel.item("  ", kind(own)));
        and_more(
            panel,
            chances.len(),
            MOST_KINDS,
            "kinds of query, each as likely for every choice",
        )
    };
    and_more(
        examined.iter().take(MOST_TABLES).fold(panel, of_servers),
        examined.len(),
        MOST_TABLES,
        "sets of servers",
    )
}

fn rate_section(judged: Judged) -> Panel {
    let (emptied, redundant): (Vec<_>, Vec<_>) = judged
        .typical_tables_first()
        .into_iter()
        .map(|table| (table, &judged.verdicts.decodings[table]))
        .flat_map(|(table, decoding)| decoding.redundant().map(move |at| (table, at)))
        .partition(|&(table, at)| judged.design.tables[table].sum(at).terms.is_empty());
    let emptied = (!emptied.is_empty()).then_some(
        "Some values of the coins make a sum 0, and its server then sends nothing for it.",
    );
    let start = emptied.into_iter().fold(Panel::new("Rate"), Panel::text);
    let panel = redundant.iter().take(MOST_LINES).fold(start, |panel, &(table, at)| {
        let name = table_name(judged.design, table);
        let lead = say!("For {name}, {server} need not send ", name, server = at.server);
        panel.item(lead, rate::identity(judged, table, at))
    });
    let panel = and_more(panel, redundant.len(), MOST_LINES, "redundant sums").gap();
    rate::worst_download(judged).into_iter().fold(with_note(panel, converse(judged)), Panel::text)
}
