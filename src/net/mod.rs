//! The scheme `pc` between processes: HTTP around the same `Server` and `User` as everywhere else.
//! docs/protocol.md describes what is sent.

mod client;
mod manifest;
mod server;
mod wire;

pub use client::{LinkSettings, Replicas, Traffic};
pub use server::{Publication, serve};

const PROTOCOL: u32 = 1;
const CATALOG_PATH: &str = "/v1/catalog";
const LABELS_PATH: &str = "/v1/labels";
const ANSWER_PATH: &str = "/v1/answer/";
/// In a query, the server that it is for. In a reply, the server that made it.
const SERVER_ID_HEADER: &str = "privcomp-server-id";

/// The slowest pace at which a reply may travel, so that neither side can draw it out for ever.
const REPLY_BYTES_PER_TIMEOUT: usize = 1 << 16;
/// The same for a query, which ties up the server's memory while it arrives.
const QUERY_BYTES_PER_TIMEOUT: usize = 1 << 20;
