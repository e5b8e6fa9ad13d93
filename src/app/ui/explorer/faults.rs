//! Bad servers: planting one, and turning to the scheme that survives them.

use super::App;
use crate::app::instance::Setting;
use crate::app::scene::{Place, Stage, say};
use crate::engine::catalog::ServerId;
use crate::engine::protocol::Conduct;
use crate::engine::schemes::Scheme;

impl App {
    /// Makes `server` lie, then fall silent, then behave again. A lesson's page stays open meanwhile.
    pub fn change_conduct(&mut self, server: ServerId) {
        let faults = self.walk.instance.settings.faults;
        let next = match faults.of(server) {
            Conduct::Honest => Conduct::Lying,
            Conduct::Lying => Conduct::Silent,
            Conduct::Silent => Conduct::Honest,
        };
        let was_on_track = self.on_track().is_some();
        self.retune_by(|form| form.plant(faults.with(server, next)));
        self.course.iter_mut().for_each(|course| course.on_track = was_on_track);
        // In a large field the rows are the values that occur, and these have changed.
        self.cursor = self.cursor.and_then(|mut cursor| {
            cursor.spot.row = self.with_grid(|grid, _| cursor.spot.row.min(grid.rows - 1))?;
            Some(cursor)
        });
    }

    /// Switches to a scheme that hides the wanted function from any two servers.
    pub fn survive_collusion(&mut self) {
        let instance = &self.walk.instance;
        let servers = instance.size.servers().max(3);
        let is_too_small = instance.listing().field().order() < servers as u64;
        self.retune_by(|form| {
            form.set(Setting::Scheme, Scheme::for_faults());
            form.set(Setting::Servers, servers);
            form.set(Setting::Colluding, 2);
            [Setting::Lying, Setting::Silent].into_iter().for_each(|setting| form.set(setting, 0));
            if is_too_small {
                form.set(Setting::Field, "");
            }
        });
        if self.walk.instance.scheme.takes_faults() {
            self.go(Place::start_of(Stage::Shares));
            self.shell.notice = Some(say!(
                "Now robust, with {servers} servers of which any 2 may collude.",
                servers
            ));
        }
    }
}
