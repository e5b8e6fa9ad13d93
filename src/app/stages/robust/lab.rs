//! The shares' part in the privacy lab.

use super::state::RobustScenes;
use crate::app::scene::Scene;
use crate::app::stages::guide::{ExtraKnowledge, Tells};
use crate::app::stages::{Chapter, LabGuide};
use crate::engine::protocol::{Flaw, View};
use crate::engine::schemes::robust::polynomial::through;

impl LabGuide for RobustScenes {
    fn renaming(&self) -> Option<Box<dyn Chapter>> {
        None
    }

    fn general_rule(&self) -> Option<Scene<'static>> {
        None
    }

    fn audit_method(&self) -> &'static str {
        "Secret shares are linear in your random numbers. So a rank test finds all the lists that \
         a query can be, each as likely as any other. That set is the query's form."
    }

    fn smallest_case(&self) -> (Option<u64>, &'static str) {
        (Some(3), "every choice of random numbers over F₃")
    }

    fn what_the_user_learns(&self) -> Option<ExtraKnowledge> {
        None
    }

    /// Collusion is its only flaw.
    fn tell_tale(&self, _: Flaw) -> &'static str {
        "The first part of each dataset has a polynomial of degree T, with your factor on top. T \
         + 1 secret shares fix that polynomial, and so give your factor away."
    }

    /// The shares whose polynomial has a factor on top.
    fn tells(&self, _: Flaw, views: &[View; 2]) -> Tells {
        views.each_ref().map(|view| {
            let tells = |place: usize| {
                let points: Vec<_> =
                    view.iter().map(|sum| (sum.server, sum.coefficients[place])).collect();
                place.is_multiple_of(self.parts())
                    && through(self.field(), &points).last() != Some(&0)
            };
            vec![(0..view[0].terms.len()).map(tells).collect(); view.len()]
        })
    }
}
