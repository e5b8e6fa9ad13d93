//! Why a server is of no use.

use ureq::http::StatusCode;

use crate::error::Error;
use crate::protocol::Conduct;

#[derive(Clone)]
pub struct Fault {
    pub conduct: Conduct,
    /// If it refused.
    pub status: Option<StatusCode>,
    pub error: Error,
}

impl Fault {
    /// No whole reply came.
    pub fn silence(error: Error) -> Self {
        Self { conduct: Conduct::Silent, status: None, error }
    }

    /// A reply came that no honest server gives.
    pub fn lie(error: Error) -> Self {
        Self { conduct: Conduct::Lying, status: None, error }
    }
}
