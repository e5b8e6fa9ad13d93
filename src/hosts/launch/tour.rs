//! The tour of the whole protocol.

use clap::Args;

use super::explore::seeded;
use super::{InstanceFlags, LookFlags, Opener};
use crate::app::instance::Settings;
use crate::app::ui::App;

#[derive(Args)]
pub struct TourFlags {
    /// Start at this step of the tour
    #[arg(long, default_value_t = 1)]
    step: usize,
    #[command(flatten)]
    pub look: LookFlags,
    #[command(flatten)]
    pub instance: InstanceFlags,
}

impl TourFlags {
    pub fn opener(self, mut settings: Settings) -> Opener {
        if self.instance.theta.is_none() && settings.is_example_a() {
            let usual = Settings::of_the_tour();
            settings = Settings { seed: settings.seed.or(usual.seed), ..usual };
        }
        Box::new(move |look, host| {
            let mut app = App::new(seeded(settings)?.build()?, "setup", look, host)?;
            app.start_tour(self.step)?;
            Ok(app)
        })
    }
}
