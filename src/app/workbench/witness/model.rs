//! The model that a design is judged in, and the best rate that is known for it.

use crate::app::scene::{Text, say};
use crate::app::stages::ceiling::{figure, in_full};
use crate::engine::bounds::{Ceiling, Citation, Justification, ThreatModel};
use crate::engine::catalog::ServerId;
use crate::engine::design::{Design, StoredFunction};
use crate::engine::format::{listed, printable};

/// `a, c and a + b`.
pub fn stored_functions(stored: &[StoredFunction]) -> String {
    match stored {
        [] => "nothing".into(),
        _ => listed(
            stored.iter().map(|function| printable(&function.formula).replace(' ', "\u{a0}")),
        ),
    }
}

fn storage(design: &Design) -> Text {
    const NAMED: usize = 8;
    let Some(stores) = &design.assumptions.stores else {
        return "Every server stores all the data.".into();
    };
    let sentence = |(server, stored): (ServerId, &Vec<StoredFunction>)| {
        say!("{server} stores {stored}.", server, stored = stored_functions(stored))
    };
    Text::sample(design.server_ids().zip(stores).map(sentence), stores.len() as u128, NAMED, " ")
}

fn wishes(design: &Design) -> Text {
    const NAMED: usize = 8;
    let wants = design.wants();
    if wants.iter().all(|want| want.only().is_some()) {
        return match &design.lacking_tables()[..] {
            [] => "The user wants one message.".into(),
            lacking => say!(
                "The user wants one message. There is no table for {lacking}, so that choice is left out.",
                lacking = listed(lacking)
            ),
        };
    }
    let written = wants.iter().map(|want| Text::from(format!("{{{}}}", want.letters())));
    let sets = Text::sample(written, wants.len() as u128, NAMED, ", ");
    let as_files = design.parts_of_files().map(|_| {
        say!(
            " Read as files, those are {files} file(s) of {symbols} symbols each.",
            files = wants.len(),
            symbols = wants[0].symbols(design.length())
        )
    });
    say!("The user wants one of these sets of messages: {sets}.", sets)
        + as_files.unwrap_or_default()
}

/// A sentence for each thing that the verdicts assume, where any `colluding` servers compare their queries.
pub fn model(design: &Design, colluding: usize) -> Vec<Text> {
    let assumptions = &design.assumptions;
    let collusion: Text = match colluding {
        1 => "Each server sees its own query alone.".into(),
        _ => say!("Any {colluding} servers may collude.", colluding),
    };
    let collusion = collusion
        + if assumptions.mixes {
            ""
        } else {
            " The user sorts each query's sums before sending them, as their order could leak."
        };
    let knowledge = design.tables.iter().any(|table| !table.knows.is_empty()).then_some(match assumptions.hides_known {
        true => "The user has some messages already. The servers must learn neither which those are, nor what is wanted.",
        false => "The user has some messages already, as likely as the tables' weights say. Only what is wanted must stay hidden.",
    });
    let pads = (!assumptions.pads.is_empty()).then(|| {
        say!(
            "The servers share the random pads {pads}, which the user lacks. So the user is to learn nothing but what is wanted.",
            pads = listed(&assumptions.pads)
        )
    });
    let coins = (!assumptions.coins.is_empty()).then(|| {
        say!("The user draws {coins} uniformly from the field.", coins = listed(&assumptions.coins))
    });
    [storage(design), collusion, wishes(design)]
        .into_iter()
        .chain(knowledge.map(Text::from))
        .chain(pads)
        .chain(coins)
        .collect()
}

/// What this program knows of the model's capacity, and then what the file says of it.
pub fn capacity(design: &Design, ceiling: Option<&Ceiling>) -> Text {
    let known = match ceiling {
        // A report may be pasted into another paper, so it names this one.
        Some(
            ceiling @ Ceiling {
                model: ThreatModel::PAPER,
                justification: Justification::Linear(_) | Justification::Independent,
                ..
            },
        ) => say!(
            "The capacity is {figure}, by Theorem 1 of {paper}, for servers that do not collude.",
            figure = figure(ceiling),
            paper = Citation::PRIVATE_COMPUTATION.to_string()
        ),
        Some(ceiling) => say!("The capacity is {known}.", known = in_full(ceiling)),
        None => "This program knows no capacity for this model.".into(),
    };
    let cited = design.description.capacity.as_ref().map(|cited| {
        say!(" The file cites a capacity of {cited}, which is its source's result and is not checked here.", cited = cited.to_string())
    });
    known + cited.unwrap_or_default()
}
