//! The narrated walkthrough or a lesson as Markdown, from the same scenes as the screen.

use super::Markup;
use super::markdown::{escaped, inline, paragraph};
use super::panel::{flattened, written};
use crate::error::{Error, Result};
use crate::format::grouped;
use crate::lesson::Lesson;
use crate::scene::{Main, Panel, Scene, Stage, Text};
use crate::walkthrough::sums::Aside;
use crate::walkthrough::{Activity, Walk, Worker};

const MOST_STEPS: u128 = 10_000;

fn titled(panel: Panel) -> String {
    written(&Panel::default().section(panel), Markup::Markdown)
}

/// What stands beside the narration.
fn figure(scene: &Scene) -> Result<String> {
    Ok(match &scene.main {
        Main::Grid(grid) => titled(flattened(grid)?),
        Main::Page(panel) => titled(panel.clone()),
        Main::Plot(_) | Main::Form => scene.details.iter().take(1).cloned().map(titled).collect(),
    })
}

/// Only `stages`, unless that is empty.
pub fn of_walk(walk: &Walk, stages: &[String]) -> Result<String> {
    let stages: Vec<_> = match stages {
        [] => walk.stages().collect(),
        chosen => chosen.iter().map(|name| walk.stage(name)).collect::<Result<_>>()?,
    };
    let steps: u128 = stages.iter().map(|&stage| walk.chapter(stage).steps()).sum();
    if steps > MOST_STEPS {
        let cause = format!(
            "the handout would have {} steps, and the limit is {}",
            grouped(steps),
            grouped(MOST_STEPS)
        );
        return Err(Error::input(cause, "Choose stages with --stage, or a smaller N or M"));
    }
    let flags = shlex::try_join(walk.instance.settings.flags().iter().map(String::as_str))
        .expect("an argument holds no NUL");
    let mut out = format!(
        "# Private computation, step by step\n\n{}. To see the same on screen: {}\n\n",
        escaped(&walk.instance.summary()),
        escaped(&format!("privcomp {flags}")),
    );
    for stage in stages {
        let chapter = walk.chapter(stage);
        out += &format!("## {} {}: {}\n\n", stage.key(), stage.title(), stage.purpose());
        for step in
            (0..chapter.steps()).filter(|&step| chapter.activity(step) != Activity::Guessing)
        {
            let scene = chapter.scene(step);
            out += &format!(
                "### Step {}: {}\n\n{}",
                step + 1,
                inline(&scene.note.title),
                written(&scene.note, Markup::Markdown)
            );
            // A table that grows over many steps is printed once, when it is complete.
            let grows = step + 1 < chapter.steps() && chapter.subject(step + 1).is_some();
            let title = |scene: &Scene| {
                if let Main::Grid(grid) = &scene.main {
                    grid.title.clone()
                } else {
                    Text::default()
                }
            };
            if !(grows && title(&chapter.scene(step + 1)) == title(&scene)) {
                out += &figure(&scene)?;
                let shown_above = usize::from(matches!(scene.main, Main::Plot(_) | Main::Form));
                out.extend(
                    scene
                        .details
                        .iter()
                        .skip(shown_above)
                        .filter(|panel| !panel.is_for_screen_only())
                        .cloned()
                        .map(titled),
                );
            }
        }
        out += &aside_of(walk, stage)?;
    }
    Ok(out)
}

/// The view that `c` opens at the last step of `stage`, if it has one of its own and that is short.
fn aside_of(walk: &Walk, stage: Stage) -> Result<String> {
    const MOST_ASIDE_STEPS: u128 = 30;
    let chapter = walk.chapter(stage);
    let sum = chapter.subject(chapter.steps() - 1).filter(|_| Aside::STAGES.contains(&stage));
    let Some((asides, aside)) = walk.asides.as_ref().zip(sum.map(|sum| Aside::offered(stage, sum)))
    else {
        return Ok(String::new());
    };
    let steps = asides.steps(aside).filter(|&steps| steps <= MOST_ASIDE_STEPS);
    let section = |step| {
        let scene = asides.scene(aside, step);
        let note = written(&scene.note, Markup::Markdown);
        Ok(format!("#### Why: {}\n\n{note}{}", inline(&scene.note.title), figure(&scene)?))
    };
    steps.into_iter().flat_map(|steps| 0..steps).map(section).collect()
}

pub fn of_lesson(lesson: &Lesson) -> Result<String> {
    let mut out = format!("# {}\n\n", escaped(&lesson.title));
    let mut answers = String::new();
    for (page, number) in lesson.pages.iter().zip(1..) {
        let walk = Walk::new(page.settings.build()?, &Worker::default())?;
        let scene = match page.staging.aside.zip(walk.asides.as_ref()) {
            Some(((aside, step), asides)) => asides.scene(aside, step),
            None => walk.scene(page.place),
        };
        // A plot is printed as its values, which are its first detail.
        let values = matches!(scene.main, Main::Plot(_)).then(|| scene.details.clone());
        let mut scene = page.staging.applied(scene, &walk);
        scene.details = values.unwrap_or(scene.details);
        let speaks_itself = page.paragraphs.is_empty();
        let title = page.title.as_ref().or(speaks_itself.then_some(&scene.note.title));
        out += &format!(
            "## Page {number}{}\n\n",
            title.map_or(String::new(), |title| format!(": {}", inline(title)))
        );
        out.extend(page.paragraphs.iter().map(|text| paragraph(text) + "\n\n"));
        if speaks_itself {
            out += &written(&scene.note, Markup::Markdown);
        }
        if let Some(question) = &page.question {
            out += &format!("**Question.** {}\n\n", inline(&question.prompt));
            out.extend(question.expected.choices().map(|choices| paragraph(&choices) + "\n\n"));
            answers += &format!("- Page {number}: {}\n", inline(&question.expected.written()));
            scene = question.conceal(scene, Panel::default());
        }
        // A table too large to print leaves the narration standing.
        out += &figure(&scene).unwrap_or_else(|_| "(The table is too large to print.)\n\n".into());
    }
    Ok(if answers.is_empty() { out } else { format!("{out}## Answers\n\n{answers}") })
}
