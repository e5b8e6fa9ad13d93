//! Stage 2: one factor hidden in a polynomial, and what T and T + 1 servers make of their points.

use std::ops::Range;
use std::sync::Arc;

use super::points::{Dot, Plane};
use super::state::RobustScenes;
use crate::app::scene::notation::modulo;
use crate::app::scene::{Main, Panel, Role, Scene, Text, say, texts};
use crate::app::stages::Chapter;
use crate::engine::catalog::{Message, ServerId};
use crate::engine::field::Element;
use crate::engine::format::counted;
use crate::engine::schemes::robust::polynomial::{point, through, value};

const STEPS: [&str; 4] = ["factors", "polynomial", "hidden", "exposed"];
/// The guesses at the factor that are tried on the screen.
const GUESSES: u64 = 7;

pub struct Shares(pub Arc<RobustScenes>);

impl Shares {
    fn dataset(&self) -> Message {
        self.0.queries[0].target(self.0.example()).0
    }

    fn secret(&self) -> Element {
        self.0.user.wanted[self.dataset().offset()]
    }

    fn share(&self, server: ServerId) -> Element {
        self.0.queries[server.offset()].values[self.0.example()]
    }

    fn factors(&self) -> (Main<'_>, Panel) {
        let scenes = &self.0;
        let column = |(at, &factor): (usize, &Element)| {
            texts![Message::at(at), Text::styled(scenes.shown(factor), Role::Desired)]
        };
        let wanted = scenes.listing().describe(scenes.instance.theta);
        let main = Panel::new(say!("You want {wanted}", wanted))
            .strip(texts!["dataset", "factor"], scenes.user.wanted.iter().enumerate().map(column));
        let note = Panel::new("What must stay secret").text(say!(
            "What you want is a list of factors, one for each dataset. A server with that list \
             could answer at once, but would know your choice. So each server gets only a *secret \
             share* of each factor."
        ));
        (Main::Page(main), note)
    }

    fn polynomial(&self) -> (Main<'_>, Panel) {
        let scenes = &self.0;
        let random = scenes.tolerance().colluding;
        let written = scenes.written(&scenes.user.polynomial(scenes.example()), Some(random));
        let dots = scenes
            .instance
            .size
            .server_ids()
            .map(|server| (server, self.share(server), Dot::Plain));
        let title = say!("f(x) = {written}{modulo}", written, modulo = modulo(scenes.listing()));
        let plane =
            Plane { title, dots: dots.collect(), focus: ServerId::FIRST, takes_faults: false };
        let note = Panel::new("Hide a factor in a polynomial").text(say!(
            "To hide {dataset}'s factor, {secret}, make it {place}. {rest} random. Each server \
             gets the value at its own x. That one point is the server's secret share.",
            dataset = self.dataset(),
            secret = Text::styled(scenes.shown(self.secret()), Role::Desired),
            place = if random == 1 {
                "the slope of a line"
            } else {
                "the top coefficient of a polynomial"
            },
            rest = match random {
                1 => "The line's height at x = 0 is".to_owned(),
                _ => format!("The other T = {random} coefficients are"),
            }
        ));
        (plane.drawn(scenes), note)
    }

    /// The polynomial with the top coefficient `guess` that passes through the shares of Servers 2 to T + 1.
    fn explanation(&self, guess: Element) -> Vec<Element> {
        let field = self.0.field();
        let random = self.0.tolerance().colluding;
        let rest = |server| {
            (
                server,
                field.sub(
                    self.share(server),
                    field.mul(guess, field.pow(point(server), random as u64)),
                ),
            )
        };
        [through(field, &Vec::from_iter((1..=random).map(ServerId::at).map(rest))), vec![guess]]
            .concat()
    }

    /// Each guess at the factor, tried on the shares of the servers at the offsets `holders`.
    fn guesses(&self, holders: Range<usize>) -> Main<'_> {
        let (count, end) = (holders.len(), holders.end);
        let scenes = &self.0;
        let field = scenes.field();
        let mut guesses: Vec<_> = (0..GUESSES.min(field.order())).collect();
        if !guesses.contains(&self.secret()) {
            guesses[GUESSES as usize - 1] = self.secret();
        }
        let columns = if field.order() > 1 << 20 { 1 } else { 4 };
        let shown = || (end - count.min(columns)..end).map(ServerId::at);
        let row = |guess: Element| {
            let polynomial = self.explanation(guess);
            let fits = |server| value(field, &polynomial, server) == self.share(server);
            let mut row = texts![
                scenes.shown(guess),
                scenes.written(&polynomial, Some(polynomial.len() - 1))
            ];
            row.extend(shown().map(|server| {
                let role = if fits(server) { Role::Plain } else { Role::Bad };
                Text::styled(scenes.shown(value(field, &polynomial, server)), role)
            }));
            row.push(match holders.clone().map(ServerId::at).all(fits) {
                true => Text::styled("✓ fits", Role::Good),
                false => Text::styled("✗", Role::Bad),
            });
            row
        };
        let mut header = texts!["factor?", "then f(x) ="];
        header.extend(
            shown().map(|server| say!("f({x})", x = point(server))).chain([Text::default()]),
        );
        let held = shown().map(|server| {
            say!("f({x}) = {share}", x = point(server), share = scenes.shown(self.share(server)))
        });
        let title = say!(
            "{who} {more}{held}",
            who = if count == 1 {
                format!("Server {end} holds")
            } else {
                format!(
                    "Servers {} {} {end} hold",
                    holders.start + 1,
                    if count == 2 { "and" } else { "to" }
                )
            },
            more = if count > columns { "…, " } else { "" },
            held = Text::joined(held, ", ")
        );
        Main::Page(Panel::new(title).table(header, guesses.into_iter().map(row)))
    }

    fn hidden(&self) -> (Main<'_>, Panel) {
        let count = self.0.tolerance().colluding;
        let note = Panel::new(say!(
            "What T = {servers} can tell",
            servers = counted(count as u64, "server")
        ))
        .text(say!(
            "Nothing. Guess any value for the factor. Exactly one choice of your random numbers \
             then gives the same {count} point(s). So every guess fits equally well.",
            count
        ));
        // Server 1, at x = 0, has a random number alone, which would make this look like a trick.
        (self.guesses(1..count + 1), note)
    }

    fn exposed(&self) -> (Main<'_>, Panel) {
        let count = self.0.tolerance().colluding + 1;
        let note = Panel::new(say!("What T + 1 = {count} servers can tell", count)).text(say!(
            "Everything. With one more point, only the true factor {secret} fits. To hide from \
             more servers, raise T. Each server that you add to T costs one answer.",
            secret = Text::styled(self.0.shown(self.secret()), Role::Desired)
        ));
        (self.guesses(0..count), note)
    }
}

impl Chapter for Shares {
    fn steps(&self) -> u128 {
        STEPS.len() as u128
    }

    fn named_step(&self, name: &str) -> Option<u128> {
        STEPS.iter().position(|own| *own == name).map(|step| step as u128)
    }

    fn scene(&self, step: u128) -> Scene<'_> {
        let (main, note) =
            [Self::factors, Self::polynomial, Self::hidden, Self::exposed][step as usize](self);
        Scene { main, note, details: Vec::new(), status: self.0.tolerance().to_string().into() }
    }
}
