//! `privcomp serve`: one real server.

use std::net::TcpListener;
use std::time::Duration;

use clap::Args;

use super::output::{log, print, remark};
use super::run::MemoryFlag;
use crate::error::{Error, Result};
use crate::format::quoted;
use crate::instance::Input;
use crate::launch::InstanceFlags;
use crate::net::{Publication, serve};
use crate::schemes::Scheme;

/// Replicas must agree, so random data never comes from the system's randomness here.
const DEFAULT_SEED: u64 = 1;

const EXAMPLES: &str = "\
Examples:
  privcomp serve --sample cafe -f \"profit = takings - costs\" --listen 127.0.0.1:8371
  privcomp serve --file one.pdf --file two.pdf --listen 0.0.0.0:8370";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Serve {
    /// Where to listen: HOST:PORT, or a port on loopback. Port 0 takes any that is free
    #[arg(long, value_name = "ADDRESS", default_value = "127.0.0.1:8370")]
    listen: String,
    /// How long a client may stall
    #[arg(long, value_name = "SECONDS", default_value_t = 10, value_parser = clap::value_parser!(u64).range(1..=3600))]
    timeout: u64,
    #[command(flatten)]
    memory: MemoryFlag,
    #[command(flatten)]
    instance: InstanceFlags,
}

impl Serve {
    pub fn execute(self) -> Result<()> {
        let mut settings = self.instance.settings()?;
        if settings.scheme != Scheme::Pc {
            return Err(Error::input(
                format!("a server answers the scheme pc, not {}", settings.scheme),
                "Serve random data, a table or files, without --scheme",
            ));
        }
        settings.input.notes().iter().for_each(|note| remark("note", note));
        settings.seed = settings.seed.or(Some(DEFAULT_SEED));
        let instance = settings.build()?;
        self.memory.check(
            instance.listing().total_symbols() * instance.listing().field().memory_bytes() as u128,
            0,
        )?;
        let listener = self.bind()?;
        let labels =
            if let Input::Table(table) = &settings.input { Some(table.labels()) } else { None };
        let publication = Publication::new(instance.catalog.load()?, labels)?;
        drop((instance, settings));
        serve(listener, publication, Duration::from_secs(self.timeout), log, |address| {
            if !address.ip().is_loopback() {
                remark(
                    "warning",
                    "this is plain HTTP beyond this machine; whoever can read two servers' links learns θ",
                );
            }
            print(|out| writeln!(out, "http://{address}"))
        })
    }

    fn bind(&self) -> Result<TcpListener> {
        let address = self
            .listen
            .trim_start_matches(':')
            .parse::<u16>()
            .map_or(self.listen.clone(), |port| format!("127.0.0.1:{port}"));
        TcpListener::bind(&address).map_err(|error| match error.kind() {
            std::io::ErrorKind::AddrInUse => {
                Error::failure(format!("{address} is in use; choose another port with --listen"))
            }
            _ => Error::input(
                format!("cannot listen on {}: {error}", quoted(&self.listen)),
                "Give an address of this machine, such as 127.0.0.1:8370",
            ),
        })
    }
}
