//! The guessing game.

use super::{flaws, views};
use crate::app::instance::Instance;
use crate::app::keys::{Action, Direction};
use crate::app::scene::{Main, Panel, Role, Scene, Spot, Text, say, texts};
use crate::app::stages::LabGuide;
use crate::engine::catalog::Message;
use crate::engine::format::listed;
use crate::engine::privacy::Game;
use crate::engine::schemes::Effort;

pub fn game_scene(instance: &Instance, guide: &dyn LabGuide, game: &Game) -> Scene<'static> {
    let view = game.view(
        instance.observer(game.flaw, Effort::Glance).expect("the game has a flaw that applies"),
    );
    let messages = instance.size.messages();
    let shown = view.clone();
    let cell = move |spot: Spot| views::cell(&shown[spot.row as usize], |_| None);
    let grid = views::grid(
        say!("Round {round}: a fresh query", round = u64::from(game.rounds + 1)),
        texts!["what you receive"],
        &view,
        0,
        cell,
    );
    let mut note = Panel::new(say!(
        "Guess θ · flaw: {flaw}",
        flaw = game.flaw.map_or("none", |flaw| flaws::title(instance, flaw))
    ))
    .text(say!(
        "You are the server. Which of a to {last} does this user want? Press {enter} and type a letter. {plus} \
         switches a safeguard off.",
        last = Message::at(messages - 1),
        enter = Text::key(Action::Open),
        plus = Text::key(Action::Adjust(Direction::Forward)),
    ));
    if let Some(last) = &game.last {
        let called = |guess: Message| {
            Text::styled(
                format!("{guess} {}", if guess == last.theta { "✓" } else { "✗" }),
                if guess == last.theta { Role::Good } else { Role::Bad },
            )
        };
        note = note.text(say!(
            "The last user wanted *{theta}*. You said {yours}. The best guesser could not rule \
             out {possible}, and said {best}.",
            theta = last.theta,
            yours = called(last.guess),
            possible = if last.possible.len() == messages {
                "any letter".to_owned()
            } else {
                listed(&last.possible)
            },
            best = called(last.best_guess),
        ));
    }
    let advice = match game.flaw {
        Some(flaw) => guide.tell_tale(flaw),
        None => {
            "With every safeguard on, there is nothing to find. In the long run you and the best possible guesser \
             both do as well as chance."
        }
    };
    let score = |wins: u32| {
        say!(
            "{wins} of {rounds} ({share}%)",
            wins = u64::from(wins),
            rounds = u64::from(game.rounds),
            share = u64::from(100 * wins / game.rounds.max(1))
        )
    };
    Scene {
        main: Main::Grid(grid),
        note,
        details: vec![Panel::new("What to look for").text(advice)],
        status: say!(
            "you {yours} · best guesser {best} · chance 1/{messages}",
            yours = score(game.player_wins),
            best = score(game.best_wins),
            messages
        ),
    }
}
