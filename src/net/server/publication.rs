//! A catalog made ready to serve.

use hyper::body::Bytes;
use hyper::header::HeaderValue;
use rand::RngExt;

use crate::catalog::Catalog;
use crate::error::{Error, Result};
use crate::import::Labels;
use crate::net::PROTOCOL;
use crate::net::manifest::{CatalogReply, LONGEST_LABELS, Manifest};
use crate::net::wire::HASH_BYTES;
use crate::random::{Purpose, Randomness};

pub struct Publication {
    pub(super) catalog: Catalog,
    pub(super) catalog_json: Bytes,
    pub(super) labels_csv: Option<Bytes>,
    pub(super) fingerprint: [u8; HASH_BYTES],
    pub(super) server_id: HeaderValue,
}

impl Publication {
    /// The catalog's datasets must be in memory.
    pub fn new(catalog: Catalog, labels: Option<Labels>) -> Result<Self> {
        let labels = labels.map(|labels| labels.to_csv()).transpose().map_err(Error::failure)?;
        if labels.as_ref().is_some_and(|labels| labels.len() as u64 > LONGEST_LABELS) {
            return Err(Error::input(
                "the table's text columns take more than 256 MiB",
                "Serve a table with fewer of them",
            ));
        }
        let id: u128 = Randomness::from_system()?.rng(Purpose::Data).random();
        let reply = CatalogReply {
            protocol: PROTOCOL,
            server_id: format!("{id:032x}"),
            catalog: Manifest::of(&catalog, labels.as_deref())?,
        };
        Ok(Self {
            catalog,
            catalog_json: serde_json::to_vec(&reply).map_err(Error::failure)?.into(),
            labels_csv: labels.map(Bytes::from),
            fingerprint: reply.catalog.fingerprint(),
            server_id: reply.server_id.parse().expect("hexadecimal digits fit in a header"),
        })
    }
}
