//! One server: what it says it holds, and its answer to one query.

use ureq::http::HeaderValue;

use super::diagnosis;
use super::link::Link;
use crate::catalog::Listing;
use crate::error::{Error, Result};
use crate::net::manifest::{CatalogReply, Manifest};
use crate::net::wire::HASH_BYTES;
use crate::net::{ANSWER_PATH, CATALOG_PATH};
use crate::protocol::Progress;

const LONGEST_CATALOG: u64 = 1 << 19;

#[derive(Clone)]
pub struct Replica {
    pub link: Link,
    pub id: HeaderValue,
    /// Whether its replies carry its id, as an older server's do not.
    names_itself: bool,
    pub manifest: Manifest,
    pub listing: Listing,
    pub catalog_bytes: u64,
}

impl Replica {
    /// Asks for its catalog.
    pub fn meet(link: Link) -> Result<Self> {
        let reply = link.get(CATALOG_PATH, LONGEST_CATALOG)?;
        let CatalogReply { server_id, catalog, .. } = CatalogReply::read(&reply.body)?;
        let id = server_id.parse().map_err(|_| {
            Error::failure("its catalog cannot be used: its server_id has control characters")
        })?;
        Ok(Self {
            link,
            id,
            names_itself: reply.server_id.is_some(),
            listing: catalog.listing()?,
            manifest: catalog,
            catalog_bytes: reply.body.len() as u64,
        })
    }

    /// The answer, which must have `length` bytes, without the hash at its end.
    pub fn ask(
        &self,
        servers: usize,
        request: &[u8],
        length: u64,
        progress: Progress,
    ) -> Result<Vec<u8>> {
        let path = format!("{ANSWER_PATH}{servers}");
        let reply = self.link.post(&path, &self.id, request, length, progress)?;
        let mut answer = reply.body;
        if answer.len() as u64 != length {
            let cause = format!("its answer has {} bytes and should have {length}", answer.len());
            return Err(Error::failure(cause));
        }
        let stated_hash = answer.split_off(answer.len() - HASH_BYTES);
        if blake3::hash(&answer) != stated_hash[..] {
            return Err(Error::failure(
                "its answer is corrupt: it does not match the hash at its end",
            ));
        }
        // An older server answers whatever reaches it, and so does any if a proxy drops the addressee.
        if reply.server_id.map_or(self.names_itself, |author| author != self.id) {
            return Err(diagnosis::of_misdelivery("another server read the query and answered it"));
        }
        Ok(answer)
    }
}
