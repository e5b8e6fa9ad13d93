//! Why a server is of no use.

use std::time::Duration;

use ureq::http::StatusCode;

use crate::engine::error::Error;
use crate::engine::format::counted;
use crate::engine::protocol::Conduct;

/// No server can be set to give a client less time than this.
const LEAST_PATIENCE: Duration = Duration::from_secs(1);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Blame {
    Server,
    /// It stopped waiting, as an honest server does if the client stands still.
    ServerUnlessPaused,
    Pause,
}

#[derive(Clone)]
pub struct Fault {
    pub conduct: Conduct,
    /// If it refused.
    pub status: Option<StatusCode>,
    pub blame: Blame,
    pub error: Error,
}

impl Fault {
    /// No whole reply came.
    pub fn silence(error: Error) -> Self {
        Self { conduct: Conduct::Silent, status: None, blame: Blame::Server, error }
    }

    /// Takes the blame from the server, if it may have given up while this program stood still for `pause`.
    pub fn after(self, pause: Duration) -> Self {
        if self.blame != Blame::ServerUnlessPaused || pause < LEAST_PATIENCE {
            return self;
        }
        let error = Error::failure(format!(
            "this program was paused for {}, and the server stopped waiting for it. That is no fault of the server's",
            counted(pause.as_secs(), "second")
        ));
        Self { blame: Blame::Pause, error, ..self }
    }

    /// A reply came that no honest server gives.
    pub fn lie(error: Error) -> Self {
        Self { conduct: Conduct::Lying, status: None, blame: Blame::Server, error }
    }
}
