//! The flags that every screen takes.

use clap::Args;

use super::choices::one_of;
use crate::app::shell::Host;
use crate::app::ui::{App, Look, Palette};
use crate::engine::error::Result;

/// Makes the app, once a host is ready for it. Its files have been read by then.
pub type Opener = Box<dyn FnOnce(Look, Host) -> Result<App>>;

#[derive(Args, Clone, Copy, Default)]
#[command(next_help_heading = "The screen")]
pub struct LookFlags {
    /// Draw with ASCII only [default: under TERM=linux or a locale without UTF-8]
    #[arg(long)]
    ascii: bool,
    /// The colours
    #[arg(long, value_parser = one_of::<Palette>(), default_value_t)]
    theme: Palette,
    /// Leave the mouse to the terminal, to select text for copying
    #[arg(long)]
    no_mouse: bool,
    /// Show nothing moving
    #[arg(long)]
    no_motion: bool,
    /// Start with the table alone, as the key f shows it
    #[arg(long)]
    pub projector: bool,
}

impl LookFlags {
    /// The look that the flags choose. The host settles what they leave open.
    pub fn look(self) -> Look {
        Look { palette: self.theme, ascii: self.ascii }
    }

    pub fn open(self, opener: Opener, look: Look, host: Host) -> Result<App> {
        let mut app = opener(look, host)?;
        app.uses_mouse = !self.no_mouse;
        app.has_motion = !self.no_motion;
        app.is_projecting = self.projector;
        Ok(app)
    }
}

/// The arguments that reopen the screen of `app`, which was opened with `flags`.
pub fn reopening_words(app: &App, flags: LookFlags) -> Vec<String> {
    let mut words = app.reopening_flags();
    words.extend(app.is_projecting.then(|| "--projector".into()));
    words.extend(flags.ascii.then(|| "--ascii".into()));
    words.extend(flags.no_mouse.then(|| "--no-mouse".into()));
    words.extend(flags.no_motion.then(|| "--no-motion".into()));
    if flags.theme != Palette::Auto {
        words.extend(["--theme".into(), flags.theme.to_string()]);
    }
    words
}
