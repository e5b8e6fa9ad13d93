//! `privcomp` with no command: the explorer.

use std::process::ExitCode;
use std::sync::Arc;

use clap::Args;
use rand::RngExt;

use super::choices::one_of;
use super::fetch::ServerFlags;
use super::instance::InstanceFlags;
use super::output::{look_of_environment, print};
use crate::error::Result;
use crate::explorer::{App, Host, Look, Palette};
use crate::instance::Settings;
use crate::random::{Purpose, Randomness};
use crate::terminal::{self, Exit};

/// With real servers, everything but θ is theirs to say.
const THE_SERVERS_OWN: [&str; 9] =
    ["servers", "datasets", "messages", "functions", "field", "scheme", "seed", "data", "length"];

#[derive(Args)]
#[command(mut_arg("server", |server| server.conflicts_with_all(THE_SERVERS_OWN)))]
pub struct Explore {
    /// Open at this stage and step, such as signs, 5 or decode:12
    #[arg(long, value_name = "STAGE[:STEP]")]
    at: Option<String>,
    #[command(flatten)]
    look: LookFlags,
    #[command(flatten)]
    instance: InstanceFlags,
    #[command(flatten)]
    servers: ServerFlags,
}

#[derive(Args, Clone, Copy)]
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
    /// Start with the table alone, as the key f shows it
    #[arg(long)]
    projector: bool,
}

/// A screen can be reopened only with a seed, so the explorer always has one. It is short, to be typed.
pub fn fresh_seed() -> Result<u64> {
    Ok(Randomness::from_system()?.rng(Purpose::Data).random_range(1..100_000))
}

/// The explorer that lies under the workbench.
pub fn example_a(look: Look, host: Host) -> Result<App> {
    let settings = Settings { seed: Some(fresh_seed()?), ..Settings::default() };
    App::new(settings.build()?, "setup", look, host)
}

impl Explore {
    pub fn open(self) -> Result<ExitCode> {
        let mut settings = self.instance.settings()?;
        // Whoever names an instance or a place needs no welcome.
        let is_bare = self.at.is_none()
            && !self.look.projector
            && !self.servers.are_given()
            && Settings { seed: None, ..settings.clone() }.flags().is_empty();
        if self.servers.are_given() {
            // No query goes out for a screen that cannot open.
            terminal::check_interactive()?;
            let replicas = self.servers.connect()?;
            let theta = replicas.listing.find(&settings.theta)?;
            settings = Settings::of_fetched(
                Arc::new(self.servers.fetch(replicas, theta)?.0),
                self.servers.written(),
            );
        } else {
            settings.seed = Some(settings.seed.map_or_else(fresh_seed, Ok)?);
        }
        let at = self.at.as_deref().unwrap_or("setup");
        self.look.show(|look, host| {
            let mut app = App::new(settings.build()?, at, look, host)?;
            if is_bare {
                app.greet();
            }
            Ok(app)
        })
    }
}

impl LookFlags {
    /// Runs the app that `open` makes, and on quitting prints the command that reopens it.
    pub fn show(self, open: impl FnOnce(Look, Host) -> Result<App>) -> Result<ExitCode> {
        let look = look_of_environment(Look { palette: self.theme, ascii: self.ascii });
        let open = |host| {
            let mut app = open(look, host)?;
            app.uses_mouse = !self.no_mouse;
            app.is_projecting = self.projector;
            Ok(app)
        };
        let app = match terminal::explore(open)? {
            Exit::Quit(app) => app,
            Exit::Signal(signal) => return Ok(ExitCode::from(128 + signal as u8)),
        };
        let mut words = app.reopening_flags();
        words.extend(app.is_projecting.then(|| "--projector".into()));
        words.extend(self.ascii.then(|| "--ascii".into()));
        words.extend(self.no_mouse.then(|| "--no-mouse".into()));
        if self.theme != Palette::Auto {
            words.extend(["--theme".into(), self.theme.to_string()]);
        }
        let command = Settings::command(&words);
        print(|out| writeln!(out, "To reopen this screen:\n  {command}"))?;
        Ok(ExitCode::SUCCESS)
    }
}
