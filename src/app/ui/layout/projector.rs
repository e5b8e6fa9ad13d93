//! The table alone, over one line of narration.

use ratatui::layout::{Constraint, Layout, Rect};

use super::composer::{Composer, inset};
use super::{bars, body, hints};
use crate::app::keys::Action;
use crate::app::scene::typeset::Line;
use crate::app::scene::{Block, Main, Panel, Role, Scene, Text, say};
use crate::app::shell::Prompt;
use crate::app::ui::App;

pub fn place(composer: &mut Composer, app: &App, scene: &Scene, area: Rect) {
    let width = inset(area).width;
    let is_answering = app.shell.prompt.as_ref().is_none_or(Prompt::is_answer);
    let most = usize::from(area.height / 3);
    // A lesson's page makes one point, which its first sentence would miss.
    let whole = composer.setter.blocks(&scene.note.blocks, width.into());
    let mut lines = match &app.quiz {
        _ if app.shell.notice.is_some() || !is_answering => {
            bars::status(composer, app, scene, area)
        }
        _ if app.on_track().is_some() && whole.len() <= most => whole,
        Some(quiz) => question(composer, &scene.note, quiz.is_settled(), width),
        None => {
            let narration = narration(composer, app, scene, width);
            composer.setter.wrapped(&narration, width.into())
        }
    };
    lines.truncate(most);
    let heights =
        [Constraint::Fill(1), Constraint::Length(lines.len() as u16), Constraint::Length(1)];
    let [main, words, last] = Layout::vertical(heights).areas(area);
    body::place_main(composer, app, scene, main);
    composer.lines(inset(words), &lines);
    if app.shell.prompt.is_some() {
        return hints::place(composer, app, scene, inset(last));
    }
    let (step, steps) = app.progress_shown();
    let name =
        app.on_track().map_or(app.place().stage.title(), |course| course.lesson.title.clone());
    let used = composer.label_right(inset(last), &Text::hint(&[Action::Project], "all panels"));
    let instance = &app.walk.instance;
    // The game has a θ of its own, and a lesson says what it needs to.
    let wish = (!app.is_guessing() && app.on_track().is_none())
        .then(|| format!(" · you want {}", instance.listing().describe(instance.theta)));
    let whereabouts =
        say!("{name} {step} / {steps}", name, step = step + 1, steps) + wish.unwrap_or_default();
    composer.label(
        Rect { width: width.saturating_sub(used + 1), ..inset(last) },
        &whereabouts.with_role(Role::Muted),
    );
}

/// From the question on, or once it is settled only how it ended.
fn question(composer: &mut Composer, note: &Panel, is_settled: bool, width: u16) -> Vec<Line> {
    let is_question =
        |block: &Block| matches!(block, Block::Paragraph { lead, .. } if lead.to_string() == "? ");
    let blocks = match note.blocks.iter().position(is_question) {
        Some(start) if !is_settled => &note.blocks[start..],
        _ => &note.blocks[..note.blocks.len().min(1)],
    };
    composer.setter.blocks(blocks, width.into())
}

/// The most that one line can say: the step's arithmetic if it has any, and otherwise its first sentences.
fn narration(composer: &mut Composer, app: &App, scene: &Scene, width: u16) -> Text {
    let paragraphs = || {
        scene.note.blocks.iter().filter_map(|block| match block {
            Block::Paragraph { lead, text } => Some((lead.to_string(), text)),
            _ => None,
        })
    };
    if let Some((_, open)) = paragraphs().find(|(lead, _)| lead == "? ") {
        return open.clone();
    }
    let formula = |(lead, text): (String, &Text)| {
        let relation = lead.strip_prefix("  ")?.to_owned();
        Some(Text::from(relation) + text.clone())
    };
    let formulas: Vec<_> = paragraphs().filter_map(formula).collect();
    let sentences = paragraphs().next().map_or(Vec::new(), |(_, text)| text.sentences());
    let starts = |parts: &[Text], least: usize, separator| -> Vec<_> {
        (least.max(1)..=parts.len())
            .rev()
            .map(|count| Text::joined(parts[..count].iter().cloned(), separator))
            .collect()
    };
    let title = scene.note.title.clone().with_default_role(Role::Strong);
    if matches!(scene.main, Main::Plot(_)) {
        return title;
    }
    let is_own_step = app.aside().is_none() && app.contrast.is_none() && app.on_track().is_none();
    let gist = app.walk.chapter(app.place().stage).gist(app.place().step).filter(|_| is_own_step);
    let arithmetic = starts(&formulas, formulas.len().min(2), " ").into_iter();
    let titled = arithmetic.flat_map(|formula| [title.clone() + ": " + formula.clone(), formula]);
    let mut candidates = gist.into_iter().chain(titled).chain(starts(&sentences, 1, ""));
    candidates.find(|text| composer.width(text) <= width).unwrap_or(title.clone())
}
