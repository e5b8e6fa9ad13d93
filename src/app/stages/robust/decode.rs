//! Stage 7: the polynomial through the answers, who is off it, and its top coefficients.

use std::sync::Arc;

use super::points::{Dot, Plane};
use super::state::RobustScenes;
use crate::app::scene::notation::{check, modulo, raised, reading};
use crate::app::scene::{Panel, Role, Scene, Text, say};
use crate::app::stages::{Chapter, Expected, Hidden, Question};
use crate::engine::catalog::ServerId;
use crate::engine::field::Element;
use crate::engine::format::listed;
use crate::engine::protocol::{Conduct, Faults};
use crate::engine::schemes::Recovery;
use crate::engine::schemes::robust::polynomial::value;

/// One step checks the answers, and one reads off each part.
pub struct RobustDecode(pub Arc<RobustScenes>);

impl RobustDecode {
    /// `line`, or `polynomial of degree 3`.
    fn curve(&self) -> String {
        match self.0.user.decoder().terms {
            2 => "line".into(),
            terms => format!("polynomial of degree {}", terms - 1),
        }
    }

    fn dots(&self) -> Vec<(ServerId, Element, Dot)> {
        let outcome = self.0.outcome();
        let mut dots = Vec::new();
        for (server, &received) in self.0.instance.size.server_ids().zip(&outcome.received) {
            let implied =
                outcome.decoded.as_ref().ok().map(|(_, own)| value(self.0.field(), own, server));
            let implied = implied.filter(|&implied| Some(implied) != received);
            let dot = if implied.is_some() { Dot::Lie } else { Dot::Plain };
            dots.extend(received.map(|received| (server, received, dot)));
            dots.extend(implied.map(|implied| (server, implied, Dot::Implied)));
        }
        dots
    }

    /// Whether too many faults have led the decoder to a wrong message, or to blame an honest server.
    fn is_fooled(&self, recovery: &Recovery) -> bool {
        let scenes = &self.0;
        let is_wrong =
            |part| recovery.message.padded(part) != scenes.stored(scenes.instance.theta, part);
        recovery.faults != scenes.instance.settings.faults || (0..scenes.parts()).any(is_wrong)
    }

    fn checked(&self, recovery: &Recovery) -> Panel {
        let terms = self.0.user.decoder().terms;
        let (liars, curve) = (recovery.faults.liars(), self.curve());
        let text = match recovery.spare {
            0 => say!(
                "It takes {terms} points to fix a {curve}, and you have no point to spare. So you \
                 cannot check the answers, and a lie would go unnoticed.",
                terms,
                curve
            ),
            spare if liars.is_empty() => say!(
                "Did a server lie? Any {terms} points fix a {curve}. Every further point must lie \
                 on that {curve} too. You have {spare} more, and none is off.",
                terms,
                curve,
                spare
            ),
            spare => say!(
                "No {curve} passes through all the points. Exactly one passes through {agreeing} \
                 points. The decoder takes every other point for a lie: {liars}.",
                curve,
                agreeing = terms + spare,
                liars = Text::styled(
                    listed(liars.iter().map(|number| ServerId::at(number - 1))),
                    Role::Bad
                )
            ),
        };
        let note = Panel::new("Check the answers").text(text);
        let ring = Text::styled("○", Role::Good);
        match recovery.faults == Faults::default() {
            _ if self.is_fooled(recovery) => note.text(
                "But you planted more faults than the decoder allows for, and the decoder is \
                     wrong.",
            ),
            true => note,
            false => note.text(say!("{ring} is what should have come.", ring)),
        }
    }

    fn read_off(&self, part: usize, recovery: &Recovery, polynomial: &[Element]) -> Panel {
        let scenes = &self.0;
        let (listing, theta) = (scenes.listing(), scenes.instance.theta);
        let power = scenes.tolerance().colluding + part;
        let decoded = recovery.message.padded(part);
        let units =
            Some(reading(listing, theta, decoded)).filter(|text| *text != scenes.shown(decoded));
        Panel::new("Read off what you want")
            .text(say!(
                "You put your factors at {variable}, and your random numbers at lower powers. So \
                 in the answers' polynomial, the coefficient of {variable} is your factors times \
                 the data.",
                variable = if power == 1 { "x".to_owned() } else { raised("x", power) }
            ))
            .item(
                "  ",
                say!(
                    "{written}, so {symbol} = *{decoded}*{modulo}{units} {check}",
                    written = scenes.written(polynomial, Some(power)),
                    symbol = scenes.wanted_symbol(part),
                    decoded = scenes.shown(decoded),
                    modulo = modulo(listing),
                    units =
                        units.map_or(String::new(), |units| format!(", which stands for {units}")),
                    check = check(decoded == scenes.stored(theta, part))
                ),
            )
    }

    fn refusal(&self) -> Panel {
        let tolerance = self.0.tolerance();
        let needed = self.0.user.decoder().terms + tolerance.lying;
        Panel::new("The decoder refuses").text(say!(
            "To be certain, the decoder needs {needed} answers on one {curve}. Fewer agree. You \
             allowed for {lying} lying and {silent} silent server(s), and more are at fault.",
            curve = self.curve(),
            needed,
            lying = tolerance.lying,
            silent = tolerance.silent
        ))
    }
}

impl Chapter for RobustDecode {
    fn steps(&self) -> u128 {
        1 + self.0.parts() as u128
    }

    fn scene(&self, step: u128) -> Scene<'_> {
        let scenes = &self.0;
        let decoded = &scenes.outcome().decoded;
        let note = match (decoded, (step as usize).checked_sub(1)) {
            (Err(_), _) => self.refusal(),
            (Ok((recovery, _)), None) => self.checked(recovery),
            (Ok((recovery, polynomial)), Some(part)) => self.read_off(part, recovery, polynomial),
        };
        let is_fooled = decoded.as_ref().is_ok_and(|(recovery, _)| self.is_fooled(recovery));
        let title = match decoded.as_ref().map(|(recovery, _)| recovery.faults.in_words()) {
            Ok(words) if is_fooled => {
                let belief = words.unwrap_or("nobody lied".into());
                say!("Too many faults: fooled, it thinks that {belief}", belief)
                    .with_default_role(Role::Bad)
            }
            Err(_) => say!("The decoder gives up: too many faults").with_default_role(Role::Bad),
            Ok(Some(words)) => say!("The decoder finds that {words}", words),
            Ok(None) => say!("The decoder finds no fault"),
        };
        let plane = Plane { title, dots: self.dots(), focus: ServerId::FIRST, takes_faults: true };
        let method = Panel::new("How the liars are found").text(
            "Trying every set of servers would be slow. But the answers form a Reed–Solomon code. \
             So Berlekamp and Welch's linear equations give a polynomial whose roots are the \
             liars.",
        );
        Scene { main: plane.drawn(scenes), note, details: vec![method], status: scenes.planted() }
    }

    fn asks(&self) -> bool {
        self.question(1).is_some()
    }

    /// A slope can be read off two neighbouring points.
    fn question(&self, step: u128) -> Option<Question> {
        let scenes = &self.0;
        (step == 1 && scenes.user.decoder().terms == 2).then_some(())?;
        let (recovery, _) = scenes.outcome().decoded.as_ref().ok()?;
        let believed = |at: usize| recovery.faults.of(ServerId::at(at)) == Conduct::Honest;
        (believed(0) && believed(1)).then(|| Question {
            prompt: say!(
                "The line's slope is {symbol}. What is it{modulo}?",
                symbol = scenes.wanted_symbol(0),
                modulo = modulo(scenes.listing())
            ),
            hint: say!("Subtract Server 1's value from Server 2's."),
            expected: Expected::value(scenes.listing(), recovery.message.padded(0)),
            hidden: Hidden::Nothing,
        })
    }
}
