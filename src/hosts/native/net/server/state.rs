//! What all of a server's connections share.

use std::sync::Arc;
use std::time::Duration;

use tokio::sync::Semaphore;

use super::Publication;
use super::log::Log;

/// The memory that all queries in progress may take together.
pub const WORKING_KIBIBYTES: u32 = 1 << 20;

pub struct ServerState {
    pub publication: Publication,
    pub timeout: Duration,
    /// A permit for each KiB.
    pub working_memory: Arc<Semaphore>,
    pub log: Log,
}

impl ServerState {
    pub fn new(publication: Publication, timeout: Duration, log: Log) -> Self {
        let working_memory = Arc::new(Semaphore::new(WORKING_KIBIBYTES as usize));
        Self { publication, timeout, working_memory, log }
    }
}
