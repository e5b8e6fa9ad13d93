//! `privcomp workbench`: write a scheme of your own.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;

use super::explore::{LookFlags, example_a};
use crate::design::{Design, LARGEST_DESIGN};
use crate::disk;
use crate::error::{Error, Result};
use crate::explorer::bench::{Bench, Origin};
use crate::format::quoted;
use crate::scene::say;

#[derive(Args)]
#[command(after_help = "Examples:\n  privcomp workbench\n  privcomp workbench design.toml")]
pub struct Workbench {
    /// A design to open, or a name for a new one
    file: Option<PathBuf>,
    #[command(flatten)]
    look: LookFlags,
}

impl Workbench {
    pub fn open(self) -> Result<ExitCode> {
        let opened = self.file.map(read).transpose()?;
        self.look.show(|look, host| {
            let mut app = example_a(look, host)?;
            let worker = &app.host.worker;
            app.bench = Some(match opened {
                None => Bench::fresh(&app.journal, worker),
                Some((design, origin)) => {
                    let mut bench = Bench::new(design, worker);
                    let is_new = origin.content.is_none();
                    bench.notice =
                        is_new.then(|| say!("{name} is a new file.", name = quoted(&origin.name)));
                    bench.origin = Some(origin);
                    bench
                }
            });
            Ok(app)
        })
    }
}

fn read(path: PathBuf) -> Result<(Design, Origin)> {
    let name = path.to_str().map(str::to_owned).ok_or_else(|| {
        Error::input(format!("the name {} is not Unicode", disk::shown(&path)), "Rename the file")
    })?;
    if path.try_exists().is_ok_and(|exists| !exists) {
        return Ok((Design::blank(), Origin { name, content: None }));
    }
    let content = disk::read(&path, LARGEST_DESIGN)?;
    let design = Design::read(&content).map_err(|error| error.about(disk::shown(&path)))?;
    Ok((design, Origin { name, content: Some(content) }))
}
