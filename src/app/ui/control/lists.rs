//! The menu, the help and a table's questions, which open over the explorer and the workbench alike.

use crate::app::keys::Action;
use crate::app::shell::{MenuEntry, Overlay};
use crate::app::ui::App;
use crate::app::ui::explorer::Presentation;

impl App {
    pub(super) fn toggle_menu(&mut self) {
        self.set_entry_aside();
        self.toggle(Overlay::Menu);
        if matches!(self.shell.overlay(), Some(Overlay::Menu)) {
            self.top_reader().link = Some(MenuEntry::Tour as usize);
        }
    }

    /// With the way back to a lesson picked, if one was left unfinished.
    pub(in crate::app::ui) fn open_menu(&mut self) {
        self.open_menu_at(match &self.course {
            None => MenuEntry::Tour,
            Some(course) if course.is_finished() => MenuEntry::Lessons,
            Some(_) => MenuEntry::BackToLesson,
        });
    }

    pub(in crate::app::ui) fn open_menu_at(&mut self, picked: MenuEntry) {
        self.open(Overlay::Menu);
        self.top_reader().link = Some(picked as usize);
    }

    /// A key that the list has no use for closes the list, and does what it would do without it.
    pub(super) fn act_in_list(&mut self, action: Action) {
        match action {
            Action::Close | Action::Return => drop(self.shell.layers.pop()),
            Action::Open if self.inquiry().is_some_and(|own| !own.has_choices()) => {
                self.shell.layers.pop();
            }
            Action::Select(_) | Action::Page(_) | Action::Edge(_) | Action::Open => {
                self.act_in_page(action);
            }
            Action::Advance(..) if self.inquiry().is_some() || self.editor.is_some() => {}
            Action::Sideways(_) => {}
            _ => {
                self.shell.layers.pop();
                self.perform(action);
            }
        }
    }

    /// The menu replaces whatever pages were open beneath it.
    pub(super) fn choose_from_menu(&mut self, action: Action) {
        self.shell
            .layers
            .retain(|layer| matches!(layer.overlay, Overlay::Welcome | Overlay::Aside { .. }));
        if action == Action::Stage(1) && self.editor.is_none() {
            // Each of these would stand in the form's place.
            self.stop_comparing();
            (self.presentation, self.is_projecting) = (Presentation::Tables, false);
        }
        if action == Action::Tour && self.editor.is_none() && self.has_a_lessons_instance() {
            self.take_the_tours_instance();
        }
        self.perform(action);
    }

    pub(super) fn choose_from_help(&mut self, action: Action) {
        self.shell.layers.pop();
        // These two would close the help, which is done.
        if !matches!(action, Action::Close | Action::Help) {
            self.perform(action);
        }
    }
}
