//! W_θ as it fills in. Every value here is decoded from the answers.

use super::visit_order::VisitOrder;
use super::{TreeParties, Unknown};
use crate::app::instance::Input;
use crate::app::scene::notation::reading;
use crate::app::scene::{Panel, Role, Text, gauge, say, texts};
use crate::engine::catalog::DataKind;
use crate::engine::format::printable;
use crate::engine::schemes::tree::Recipe;

/// Up to this many positions, the whole message is shown.
const WHOLE: u64 = 81;
const LATEST: u128 = 6;

/// `decoded` counts the steps of `desired` that are done, the last of which may be `current`.
pub fn panels(
    parties: &TreeParties,
    desired: &VisitOrder,
    decoded: u128,
    current: Option<&Recipe>,
) -> Vec<Panel> {
    let recipe = |turn| desired.at(turn).map(|sum| parties.user.recipe(sum));
    let title = say!(
        "What you wanted: {message}",
        message = Text::styled(parties.listing().name(parties.tree().theta), Role::Desired)
    );
    let positions = parties.tree().shape().length();
    let mut panels = Vec::new();
    if let (Some(recipe), Input::Table(_)) = (current, &parties.instance.settings.input) {
        panels.push(rows_of_run(parties, recipe));
    }
    if positions > WHOLE {
        let latest = (decoded.saturating_sub(LATEST)..decoded).rev().filter_map(recipe);
        let rows = latest.map(|recipe| {
            texts![recipe.position.number().to_string(), value(parties, &recipe, 0, current)]
        });
        panels.push(Panel::new(title).figures(texts!["latest positions", "value"], rows));
        return panels;
    }
    let known = by_position(parties, desired, decoded);
    if parties.listing().content == DataKind::Bytes && parties.is_small() {
        panels.extend(text_so_far(parties, &known, current));
    }
    let column = |(recipe, number): (&Option<Recipe>, u64)| {
        let value = recipe
            .map_or(Text::styled("□", Role::Muted), |recipe| value(parties, &recipe, 0, current));
        texts![Text::styled(number.to_string(), Role::Muted), value]
    };
    let label = if parties.user.runs.length == 1 { "value" } else { "first" };
    panels.push(
        Panel::new(title).strip(texts!["position", label], known.iter().zip(1..).map(column)),
    );
    panels
}

fn by_position(parties: &TreeParties, desired: &VisitOrder, decoded: u128) -> Vec<Option<Recipe>> {
    let mut known = vec![None; parties.tree().shape().length() as usize];
    for recipe in
        (0..decoded).filter_map(|turn| desired.at(turn)).map(|sum| parties.user.recipe(sum))
    {
        known[recipe.position.offset() as usize] = Some(recipe);
    }
    known
}

/// The message itself, if it fits on a line, with `blank` for each symbol that is still to come.
fn on_one_line(
    parties: &TreeParties,
    desired: &VisitOrder,
    decoded: u128,
    current: Option<&Recipe>,
    blank: &'static str,
) -> Option<Text> {
    const LONGEST: u128 = 40;
    let width = desired.steps().saturating_mul(parties.value_width() as u128 + 1);
    let symbol = |recipe: Option<Recipe>| {
        recipe
            .map_or(Text::styled(blank, Role::Muted), |recipe| value(parties, &recipe, 0, current))
    };
    (parties.user.runs.length == 1 && width <= LONGEST).then(|| {
        let symbols =
            Text::joined(by_position(parties, desired, decoded).into_iter().map(symbol), " ");
        say!("{message} = {symbols}", message = parties.write().desired(), symbols)
    })
}

/// The message as it fills in, or a gauge if it is too long for that.
pub fn so_far(
    parties: &TreeParties,
    desired: &VisitOrder,
    decoded: u128,
    current: Option<&Recipe>,
) -> Text {
    on_one_line(parties, desired, decoded, current, "?")
        .unwrap_or_else(|| gauge("decoded", decoded, desired.steps(), Role::Desired))
}

/// The message so far and its count, so that even a small screen shows it filling in.
pub fn status(
    parties: &TreeParties,
    desired: &VisitOrder,
    decoded: u128,
    current: Option<&Recipe>,
) -> Text {
    match on_one_line(parties, desired, decoded, current, "□") {
        Some(message) => {
            message + say!(" · decoded {decoded} of {all}", decoded, all = desired.steps())
        }
        None => so_far(parties, desired, decoded, current),
    }
}

fn role_of(recipe: &Recipe, current: Option<&Recipe>) -> Role {
    if current.is_some_and(|current| current.index == recipe.index) {
        Role::Changed
    } else {
        Role::Desired
    }
}

fn value(parties: &TreeParties, recipe: &Recipe, offset: u64, current: Option<&Recipe>) -> Text {
    match parties.decoded(recipe, offset) {
        Ok(value) if value != parties.truth(recipe, offset) => Text::styled("✗", Role::Bad),
        Ok(value) => Text::styled(
            reading(parties.listing(), parties.tree().theta, value),
            role_of(recipe, current),
        ),
        Err(Unknown::TooLong) => Text::styled("not rebuilt here", Role::Muted),
        unknown => parties.shown(unknown),
    }
}

/// The first rows of the table that this step's position holds.
fn rows_of_run(parties: &TreeParties, recipe: &Recipe) -> Panel {
    const MOST: u64 = 4;
    let runs = parties.user.runs;
    let theta = parties.tree().theta;
    let start = runs.start(recipe.position);
    let count = parties.listing().entry(theta).length.saturating_sub(start).min(runs.length);
    let row = |offset: u64| {
        let label = match &parties.instance.settings.input {
            Input::Table(table) => table.label(start + offset).map(printable),
            _ => None,
        };
        texts![
            label.unwrap_or(format!("row {}", start + offset + 1)),
            value(parties, recipe, offset, None)
        ]
    };
    let panel =
        Panel::new(say!("Position {number} in the table", number = recipe.position.number()));
    match count {
        0 => panel.text("It lies past the last row, so it holds only padding."),
        1..=MOST => panel.figures(Vec::new(), (0..count).map(row)),
        _ => panel.figures(Vec::new(), (0..MOST).map(row)).text(
            say!("… and {more} more row(s), by the same step.", more = count - MOST)
                .with_default_role(Role::Muted),
        ),
    }
}

/// The start of each run, with shading for those still to come. `None` unless it reads as text.
fn text_so_far(
    parties: &TreeParties,
    known: &[Option<Recipe>],
    current: Option<&Recipe>,
) -> Option<Panel> {
    const WHOLE_BYTES: u64 = 400;
    /// Of a longer text, no more than the smallest screen has room for.
    const SAMPLE_BYTES: u64 = 160;
    let runs = parties.user.runs;
    let length = parties.listing().entry(parties.tree().theta).length;
    let shown = if runs.padded() <= WHOLE_BYTES {
        runs.length
    } else {
        (SAMPLE_BYTES / runs.positions).max(4)
    };
    let mut text = Text::default();
    let mut unreadable = 0;
    let mut decoded = 0;
    // A character can straddle two runs, so the bytes that end one are carried into the next.
    let mut carried = Vec::new();
    for (recipe, start) in known.iter().zip((0..length).step_by(runs.length as usize)) {
        let count = shown.min(length - start);
        let Some(recipe) = recipe else {
            carried.clear();
            text.push("░".repeat(count as usize), Role::Muted, None);
            continue;
        };
        let mut bytes = std::mem::take(&mut carried);
        bytes.extend(
            (0..count)
                .filter_map(|offset| parties.decoded(recipe, offset).ok())
                .map(|symbol| symbol as u8),
        );
        let unfinished = bytes.utf8_chunks().last().map_or(0, |chunk| chunk.invalid().len());
        let tail = bytes.split_off(bytes.len() - unfinished);
        let piece = printable(&String::from_utf8_lossy(&bytes));
        unreadable += piece
            .trim_start_matches(char::REPLACEMENT_CHARACTER)
            .matches(char::REPLACEMENT_CHARACTER)
            .count();
        decoded += bytes.len();
        text.push(piece, role_of(recipe, current), None);
        if shown < runs.length { text.push(" … ", Role::Muted, None) } else { carried = tail }
    }
    (unreadable * 8 <= decoded).then(|| Panel::new("The text so far").text(text))
}
