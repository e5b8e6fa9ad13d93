//! What the explorer asks of whatever runs it. The host also keeps the clock, for `App::tick`.

use crate::error::Result;
use crate::walkthrough::Worker;

pub struct Host {
    pub worker: Worker,
    pub storage: Box<dyn Storage>,
}

/// Where saved tables go.
pub trait Storage {
    fn is_taken(&self, name: &str) -> bool;

    fn save(&self, name: &str, content: &str) -> Result<()>;
}
