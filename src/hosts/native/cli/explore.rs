//! `privcomp` with no command, which is the explorer, and `privcomp tour`.

use std::process::ExitCode;
use std::sync::Arc;

use clap::Args;

use super::output::{look_of_environment, print};
use super::servers::ServerFlags;
use crate::app::instance::Settings;
use crate::engine::error::Result;
use crate::hosts::launch::{
    ExploreFlags, InstanceFlags, LookFlags, Opener, TourFlags, reopening_words,
};
use crate::hosts::native::terminal::{self, Exit};

/// With real servers, everything but θ is theirs to say.
const THE_SERVERS_OWN: [&str; 14] = [
    "servers",
    "datasets",
    "messages",
    "functions",
    "field",
    "scheme",
    "seed",
    "data",
    "length",
    "colluding",
    "lying",
    "silent",
    "liar",
    "mute",
];

#[derive(Args)]
#[command(mut_arg("server", |server| server.conflicts_with_all(THE_SERVERS_OWN)))]
pub struct Explore {
    #[command(flatten)]
    flags: ExploreFlags,
    #[command(flatten)]
    servers: ServerFlags,
}

impl Explore {
    pub fn open(self) -> Result<ExitCode> {
        let settings = settings(&self.flags.instance, &self.servers)?;
        show(self.flags.look, self.flags.opener(settings))
    }
}

#[derive(Args)]
#[command(
    after_help = "Examples:\n  privcomp tour\n  privcomp tour -N 3 --theta 4\n  privcomp tour --sample cafe"
)]
#[command(mut_arg("server", |server| server.conflicts_with_all(THE_SERVERS_OWN)))]
pub struct TourCommand {
    #[command(flatten)]
    flags: TourFlags,
    #[command(flatten)]
    servers: ServerFlags,
}

impl TourCommand {
    pub fn open(self) -> Result<ExitCode> {
        let settings = settings(&self.flags.instance, &self.servers)?;
        show(self.flags.look, self.flags.opener(settings))
    }
}

/// The instance that the flags name, or the computation with real servers, which this carries out.
fn settings(instance: &InstanceFlags, servers: &ServerFlags) -> Result<Settings> {
    let settings = instance.settings()?;
    if !servers.are_given() {
        return Ok(settings);
    }
    // No query goes out for a screen that cannot open.
    terminal::check_interactive()?;
    let fetched = servers.fetch_to_explore(&settings.theta)?;
    Ok(Settings::of_fetched(Arc::new(fetched), servers.written()))
}

/// Runs an app in the terminal, and on quitting prints the command that reopens it.
pub fn show(flags: LookFlags, opener: Opener) -> Result<ExitCode> {
    let look = look_of_environment(flags.look());
    let app = match terminal::explore(|host| flags.open(opener, look, host))? {
        Exit::Quit(app) => app,
        Exit::Signal(signal) => return Ok(ExitCode::from(128 + signal as u8)),
    };
    let command = Settings::command(&reopening_words(&app, flags));
    print(|out| writeln!(out, "To reopen this screen:\n  {command}"))?;
    Ok(ExitCode::SUCCESS)
}
