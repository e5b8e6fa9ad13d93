//! The scheme `pc` between processes: HTTP around the same `Server` and `User` as everywhere else.
//! docs/protocol.md describes what is sent.

mod client;
mod link;
mod manifest;
mod reply;
mod serve;
mod tls;
mod wire;

pub use client::{Replicas, Traffic};
pub use link::Connection;
pub use serve::{Published, serve};

const CATALOG_PATH: &str = "/v1/catalog";
const LABELS_PATH: &str = "/v1/labels";
const ANSWER_PATH: &str = "/v1/answer/";
const PROTOCOL: u32 = 1;
