//! The mask's part in the privacy lab.

use super::state::MaskedScenes;
use crate::app::scene::notation::{element, modulo, operand, positioned, signed_terms};
use crate::app::scene::{Panel, Role, Scene, say};
use crate::app::stages::guide::{ExtraKnowledge, Tells};
use crate::app::stages::{Chapter, LabGuide};
use crate::engine::catalog::ServerId;
use crate::engine::format::counted;
use crate::engine::protocol::{Flaw, View};
use crate::engine::schemes::SchemeUser;

impl LabGuide for MaskedScenes {
    fn renaming(&self) -> Option<Box<dyn Chapter>> {
        None
    }

    fn general_rule(&self) -> Option<Scene<'static>> {
        None
    }

    fn audit_method(&self) -> &'static str {
        "A query is linear in the mask. So a rank test finds all the lists that a query can be, \
         each as likely as any other. That set is the query's form."
    }

    fn smallest_case(&self) -> (Option<u64>, &'static str) {
        (Some(3), "every mask over F₃")
    }

    fn what_the_user_learns(&self) -> Option<ExtraKnowledge> {
        Some(self.extra_knowledge())
    }

    /// Collusion is its only flaw.
    fn tell_tale(&self, _: Flaw) -> &'static str {
        "Compare the two servers' queries. Only one coefficient differs, and that coefficient \
         belongs to the letter that you want."
    }

    fn tells(&self, _: Flaw, views: &[View; 2]) -> Tells {
        views.each_ref().map(|view| {
            let differs = |place: usize| {
                view.iter().any(|sum| sum.coefficients[place] != view[0].coefficients[place])
            };
            vec![(0..view[0].terms.len()).map(differs).collect(); view.len()]
        })
    }
}

impl MaskedScenes {
    pub fn extra_knowledge(&self) -> ExtraKnowledge {
        let symbols = self.parties.extra_symbols_learned();
        let note = Panel::new("Is the data hidden from you?").text(say!(
            "So far only your choice was secret. *Symmetric* privacy also hides the rest of the \
             data from you. For that, all servers must know one random pad that you do not know. \
             Here the servers {verb}.",
            verb = if self.parties.pad.is_some() { "have such a pad" } else { "have no pad" }
        ));
        ExtraKnowledge { symbols, panel: equations(self, symbols), note }
    }
}

fn equations(scenes: &MaskedScenes, extra: usize) -> Panel {
    const MOST_TERMS: usize = 6;
    let parties = &scenes.parties;
    let listing = parties.catalog.listing();
    let user = &parties.user;
    let query = parties.user.query(ServerId::FIRST);
    let panel = Panel::new("What you learn besides");
    if extra == 0 {
        return panel.text(match parties.pad {
            Some(_) => {
                "Nothing. The pad hides Server 1's answer. Subtracting that answer from another \
                 cancels the pad, but leaves only what you wanted."
            }
            None => "Nothing this time, but only by luck: the mask is zero on every other message.",
        });
    }
    // Server 1's answer, less the part of it that W_θ accounts for.
    let answers: Vec<_> =
        scenes.instance.size.server_ids().map(|server| scenes.answer(server)).collect();
    let field = listing.field();
    let wanted = user.decode(&answers);
    let own = query
        .terms()
        .filter(|term| term.0 == user.theta)
        .map(|(_, position, factor)| (factor, wanted.padded(position.offset() as usize)));
    let others =
        || query.terms().filter(|&(message, _, factor)| message != user.theta && factor != 0);
    let term = |(message, position, factor): (_, crate::engine::protocol::Position, _)| {
        (
            crate::engine::field::Sign::Plus,
            format!("{}·{}", operand(listing, factor), positioned(message, position.number()))
                .into(),
        )
    };
    panel
        .text(say!(
            "Server 1's answer mixes all messages. Take out the message that you now know. That \
             leaves {count} about the other messages:",
            count = counted(extra as u64, "equation")
        ))
        .item(
            "  ",
            say!(
                "{terms}{more} = {value}{modulo}",
                terms = signed_terms(others().take(MOST_TERMS).map(term)),
                more = if others().count() > MOST_TERMS { " + …" } else { "" },
                value = element(listing, field.sub(answers[0].padded(0), field.dot(own))),
                modulo = modulo(listing),
            )
            .with_default_role(Role::Bad),
        )
        .text("The scheme called symmetric prevents that.")
}
