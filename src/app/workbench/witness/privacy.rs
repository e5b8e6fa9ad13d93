//! The renaming that makes two tables look alike, or the tell-tale that shows that none does.

use super::headline::bits;
use super::notation::{servers_name, sum_text, symbol, table_name, times};
use super::{FocusedSum, Judged, Witness};
use crate::app::scene::{Panel, Role, Text, say, texts};
use crate::engine::design::{
    Design, Disclosure, Feature, Leak, RenamedIndex, Shuffle, TellTale, TermAt, ViewClasses,
    ViewRenaming,
};
use crate::engine::field::Sign;
use crate::engine::format::listed;
use crate::engine::linear::Budget;
use crate::engine::protocol::Fraction;

pub fn witness(judged: Judged, focus: FocusedSum) -> Witness {
    let privacy = &judged.verdicts.privacy;
    match &privacy.leak {
        Some(leak) => {
            let witness = leaking(judged.design, leak);
            // Without a coin, the tell-tale already says as much.
            let rare = privacy.disclosure.iter().filter(|own| own.depends_on_a_coin());
            let note =
                rare.map(|own| disclosed(judged.design, own)).fold(witness.note, Panel::text);
            Witness { note, ..witness }
        }
        None if privacy.is_complete => {
            renaming(judged.design, &privacy.examined[focus.at.server.offset()], focus.table)
        }
        None => Witness { note: undecided(), ..Witness::default() },
    }
}

pub fn disclosed(design: &Design, disclosure: &Disclosure) -> Text {
    say!(
        "One {seen} names your choice for certain. With chance {chance} when you want {want}, {who} can rule out \
         every other message.",
        seen = if disclosure.servers.len() == 1 { "query" } else { "set of queries" },
        chance = plainly(disclosure.chance),
        want = design.tables[disclosure.table].want,
        who = servers_name(&disclosure.servers)
    )
}

pub fn undecided() -> Panel {
    Panel::new("Undecided").text(say!(
        "The search for renamings gave up at its limit of {limit} steps, with no leak found so far.",
        limit = Budget::FULL.steps()
    ))
}

pub fn leaking(design: &Design, leak: &Leak) -> Witness {
    /// Longer lists hide the difference that they are meant to show.
    const MOST_SUMS: usize = 8;
    let TellTale { tables, sums, terms, .. } = &leak.tell_tale;
    let who = servers_name(&leak.servers);
    let title = say!(
        "What {who} can tell: {leaked}, of the {all} of your choice",
        who,
        leaked = bits(leak.bits),
        all = bits((design.messages.count() as f64).log2())
    );
    let mut note = Panel::new(title).text(tell_tale(design, leak));
    let seen = |table: usize| {
        let sums = leak.servers.iter().flat_map(|&server| design.tables[table].sums_of(server));
        sums.map(|(_, sum)| sum_text(sum, design.tables[table].want)).take(MOST_SUMS + 1).collect()
    };
    let mut views: [(usize, Vec<Text>); 2] = tables.map(|table| (table, seen(table)));
    views.sort_by_key(|view| view.0);
    if views.iter().all(|view| view.1.len() <= MOST_SUMS) {
        let row = |(table, sums): (usize, Vec<Text>)| {
            let asked = if sums.is_empty() { "nothing".into() } else { Text::joined(sums, ",  ") };
            (say!("  for {name}", name = table_name(design, table)), asked)
        };
        note = note.facts(views.map(row));
    }
    Witness { note, table: tables[0], sums: sums.clone(), terms: terms.clone(), asides: Vec::new() }
}

pub fn tell_tale(design: &Design, leak: &Leak) -> Text {
    let TellTale { tables, feature, sums, terms } = &leak.tell_tale;
    let table = &design.tables[tables[0]];
    let [one, other] = tables.map(|table| design.tables[table].want);
    let written = |at| sum_text(table.sum(at), one);
    let contrast = |[more, fewer]: [usize; 2]| {
        say!(
            "{more} when you want {one}, but {fewer} when you want {other}.",
            more = times(more),
            one,
            fewer = times(fewer),
            other
        )
    };
    let both = || {
        let [first, second] = [terms[0], terms[1]];
        let name = |TermAt { message, index, .. }| symbol(message, index);
        let placed = |used: TermAt| match table.sum(used.at).terms.len() {
            1 => say!("the lone {name}", name = name(used)),
            _ => say!("{name} in {sum}", name = name(used), sum = written(used.at)),
        };
        match first.at == second.at {
            true => say!("{x} and {y}", x = name(first), y = placed(second)),
            false => say!("{x} and {y}", x = placed(first), y = placed(second)),
        }
    };
    match *feature {
        Feature::Chance([more, less]) => say!(
            "It is asked for {what}{like} with chance {more} when you want {one}, but {less} when you want {other}.",
            what = match sums.len() {
                0 => "nothing".into(),
                count => Text::sample(sums.iter().map(|&at| written(at)), count as u128, 4, ", "),
            },
            like = if design.shuffle == Shuffle::None && !design.flips_signs() {
                ""
            } else {
                ", or the like,"
            },
            more = plainly(more),
            one,
            less = plainly(less),
            other
        ),
        Feature::Letters(counts) => {
            let held = table.sum(sums[0]).in_field(&design.field());
            let what = match &held[..] {
                [] => "a sum that comes to 0".to_owned(),
                [only] => format!("a lone symbol of {}", only.0),
                _ => format!("a sum of {}", listed(held.iter().map(|term| term.0))),
            };
            say!("It is asked for {what} ", what) + contrast(counts)
        }
        Feature::Sum(counts) if design.shuffle == Shuffle::None => {
            say!("Nothing shuffles the indices. It is asked for {sum} ", sum = written(sums[0]))
                + contrast(counts)
        }
        Feature::Sum(counts) => {
            let shown = if design.signs { "factors" } else { "signs and factors" };
            say!("It sees the {shown} of {sum} ", shown, sum = written(sums[0])) + contrast(counts)
        }
        Feature::Repeat([_, fewer]) => say!(
            "{name} appears {often} when you want {one}, and no shuffle hides that. When you want {other}, \
             {fewer} of {letter} {does}.",
            name = symbol(terms[0].message, terms[0].index),
            often = times(terms.len()),
            one,
            other,
            fewer =
                if fewer == 0 { "no symbol".into() } else { say!("only {fewer} symbol(s)", fewer) },
            letter = terms[0].message,
            does = if fewer > 1 { "do" } else { "does" }
        ),
        Feature::SharedIndex(counts) => {
            say!(
                "It sees that {both} share an index. In such sums, those letters do ",
                both = both()
            ) + contrast(counts)
        }
        Feature::RelativeSign { agree, counts } => {
            let signs = if agree { "the same sign" } else { "opposite signs" };
            say!(
                "It sees that {both} have {signs}, which your random sign for index {index} cannot hide. \
                 That happens ",
                both = both(),
                signs,
                index = terms[0].index
            ) + contrast(counts)
        }
        Feature::Linkage => say!(
            "Every count of sums, repeats and pairs is the same for {one} and {other}. But shared indices link \
             the sums in another pattern, and no renaming turns one into the other.",
            one,
            other
        ),
    }
}

fn plainly(chance: Fraction) -> Text {
    if chance.denominator() == 1 { chance.numerator().into() } else { chance.into() }
}

/// How `table` turns into another that looks like it, and which that is.
fn partner(classes: &ViewClasses, table: usize) -> Option<(usize, ViewRenaming)> {
    if let (first, Some(renaming)) = &classes.first_alike[table] {
        return Some((*first, renaming.clone()));
    }
    let mut alike =
        classes.first_alike.iter().enumerate().filter(|(_, (first, _))| *first == table);
    alike.find_map(|(other, (_, renaming))| Some((other, renaming.as_ref()?.reversed())))
}

/// The indices that change: `2→1, 3→−3`.
pub fn changes(renaming: &ViewRenaming) -> Option<Text> {
    const NAMED: usize = 24;
    let is_change =
        |renamed: &&RenamedIndex| renamed.from != renamed.to || renamed.sign == Sign::Minus;
    let changed = renaming.indices.iter().filter(is_change);
    let written = |renamed: &RenamedIndex| {
        let name = |index: u64| renamed.message.map_or(index.to_string(), |own| symbol(own, index));
        let sign = if renamed.sign == Sign::Minus { "−" } else { "" };
        Text::styled(format!("{}→{sign}{}", name(renamed.from), name(renamed.to)), Role::Side)
    };
    let count = changed.clone().count() as u128;
    (count > 0).then(|| Text::sample(changed.map(written), count, NAMED, ", "))
}

fn renaming(design: &Design, classes: &ViewClasses, table: usize) -> Witness {
    let who = servers_name(&classes.servers);
    let note = Panel::new(say!("Why {who} learns nothing", who));
    let Some((other, renaming)) = partner(classes, table) else {
        return Witness {
            note: note.text("There is only one message to want."),
            ..Witness::default()
        };
    };
    let [from, to] = [table, other].map(|table| table_name(design, table));
    let mut note = match changes(&renaming) {
        None => note.text(say!("It is asked exactly the same for {from} as for {to}.", from, to)),
        Some(changes) => note
            .text(say!("This renaming turns its sums for {from} into its sums for {to}:", from, to))
            .table(Vec::new(), [texts![" ", changes]])
            .text("Your secret randomness makes every renaming equally likely, so it cannot tell them apart."),
    };
    if design.tosses_coins() {
        note = note.text("Whatever you want, your coin gives it such sums equally often.");
    }
    let twin = &design.tables[other];
    let aside = |&(own, at)| {
        (own, (Text::from("→\u{a0}") + sum_text(twin.sum(at), twin.want)).with_role(Role::Side))
    };
    Witness { note, table, asides: renaming.sums.iter().map(aside).collect(), ..Witness::default() }
}
