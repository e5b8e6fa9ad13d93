//! The settings, each with its meaning, and a mistake right below its cause.

use ratatui::layout::Rect;

use super::painter::{Painter, inside, row_of};
use super::{Hit, hints};
use crate::instance::{Input, Setting};
use crate::tui::App;
use crate::tui::app::{Prompt, Purpose, sentence};
use crate::tui::form::{ITEMS, Item};
use crate::tui::presets::PRESETS;
use crate::typeset::Line;
use crate::walkthrough::notation::field_name;
use crate::walkthrough::{Mark, Role, Text};

/// An item's name, its value where none is typed, and a few words on it.
fn describe(app: &App, item: Item) -> (&'static str, String, String) {
    let instance = &app.walk.instance;
    let (shape, listing) = (instance.shape, instance.listing());
    let Item::Setting(setting) = item else {
        let (name, about) =
            app.form.preset.map_or(("custom", "+ tries the paper's examples"), |at| {
                (PRESETS[at].name, PRESETS[at].about)
            });
        return ("preset", name.into(), about.into());
    };
    match setting {
        Setting::Servers => (
            "servers N",
            shape.servers().to_string(),
            if shape.servers() == 1 {
                "it must not learn θ"
            } else {
                "they do not talk to each other"
            }
            .into(),
        ),
        Setting::Datasets => {
            let about =
                if matches!(instance.settings.input, Input::Random) && instance.source.is_none() {
                    "random, and on every server"
                } else {
                    "from your data"
                };
            ("datasets K", shape.datasets().to_string(), about.into())
        }
        Setting::Messages => {
            ("messages M", shape.messages().to_string(), "datasets, and functions of them".into())
        }
        Setting::Theta => (
            "wanted θ",
            instance.theta.number().to_string(),
            format!("the secret: {}", listing.name(instance.theta)),
        ),
        Setting::Field => (
            "field",
            listing.field().written_order(),
            format!("arithmetic is in {}", field_name(listing.field())),
        ),
        Setting::Functions => {
            let formulas: Vec<_> =
                listing.entries.iter().filter_map(|entry| entry.formula.as_deref()).collect();
            let shown = match formulas.join("; ") {
                all if all.len() > 24 => "1, j, j², …".to_owned(),
                all if all.is_empty() => "none".to_owned(),
                all => all,
            };
            (
                "functions",
                shown,
                if app.form.item() == item { "like 3a - b; a + b".into() } else { String::new() },
            )
        }
        Setting::Scheme => {
            ("scheme", instance.scheme.to_string(), instance.scheme.summary().into())
        }
        Setting::Seed => (
            "seed",
            instance.settings.seed.map_or("none".into(), |seed| seed.to_string()),
            "fixes the data and your dice".into(),
        ),
    }
}

fn item_lines(painter: &mut Painter, app: &App, at: usize, width: usize) -> Vec<Line> {
    const NAME: usize = 14;
    const VALUE: usize = 11;
    let (item, selected) = (ITEMS[at], at == app.form.selected);
    let (name, default, about) = describe(app, item);
    let setting = if let Item::Setting(setting) = item { Some(setting) } else { None };
    let value = match (&app.prompt, setting.map_or("", |setting| app.form.text(setting))) {
        (Some(prompt @ Prompt { purpose: Purpose::Setting { .. }, .. }), _) if selected => {
            hints::typed(prompt)
        }
        (_, typed) => Text::styled(
            if typed.is_empty() { default } else { typed.to_owned() },
            if selected { Role::Changed } else { Role::Strong },
        ),
    };
    let spaces = |painter: &mut Painter, text: &Text, width: usize| {
        " ".repeat(width.saturating_sub(painter.width(text).into()).max(1))
    };
    let lead = (if selected { Mark::Current } else { Mark::None }).text() + " " + name;
    let (lead_gap, value_gap) = (spaces(painter, &lead, NAME), spaces(painter, &value, VALUE));
    let mut lines = painter.setter.hanging(
        &(lead + lead_gap),
        &(value + value_gap + Text::styled(about, Role::Muted)),
        width,
    );
    if let Some(mistake) =
        app.form.mistake.as_ref().filter(|mistake| Some(mistake.setting) == setting)
    {
        lines.extend(painter.setter.hanging(
            &Text::styled("  ✗ ", Role::Bad),
            &Text::styled(sentence(&mistake.error), Role::Bad),
            width,
        ));
    }
    lines
}

/// Returns the height that it took.
pub fn draw(painter: &mut Painter, app: &App, mut area: Rect) -> u16 {
    let mut lines = Vec::new();
    for at in 0..ITEMS.len() {
        lines.extend(
            item_lines(painter, app, at, inside(area).width.into())
                .into_iter()
                .map(|line| (at, line)),
        );
    }
    area.height = area.height.min(lines.len() as u16 + 2);
    let height = usize::from(inside(area).height);
    let (start, end) = (
        lines.partition_point(|line| line.0 < app.form.selected),
        lines.partition_point(|line| line.0 <= app.form.selected),
    );
    let top = end.saturating_sub(height).min(start);
    painter.frame(area, &"Settings".into(), Role::Frame);
    for (row, (at, line)) in lines[top..].iter().take(height).enumerate() {
        painter.hit(row_of(inside(area), row), Hit::FormItem(*at));
        painter.line(row_of(inside(area), row), line);
    }
    if app.form.mistake.is_some() {
        painter.footer(
            area,
            Text::styled("the last settings that worked are still in use", Role::Bad),
        );
    } else if lines.len() > height {
        painter.footer(area, hints::key_hint("↑ ↓", "more settings"));
    }
    area.height
}
