//! The way to one server. It follows no redirect, takes no proxy and never tries twice.

use std::io::Read;
use std::net::{SocketAddr, ToSocketAddrs};
use std::path::PathBuf;
use std::time::Duration;

use ureq::Agent;
use ureq::http::{StatusCode, Uri};

use super::tls;
use crate::error::{Error, Result};
use crate::format::{printable, quoted};
use crate::protocol::Progress;

/// A server has one time-out for each so many bytes, so that it cannot drip them out for ever.
const BYTES_PER_TIMEOUT: u64 = 1 << 16;

#[derive(Clone)]
pub struct Connection {
    pub timeout: Duration,
    /// A PEM file of the certificate authorities to trust.
    pub authorities: Option<PathBuf>,
}

#[derive(Clone)]
pub struct Link {
    /// Without a slash at its end.
    pub url: String,
    pub addresses: Vec<SocketAddr>,
    pub encrypted: bool,
    agent: Agent,
    timeout: Duration,
}

impl Link {
    pub fn new(text: &str, connection: &Connection) -> Result<Self> {
        let url = if text.contains("://") { text.to_owned() } else { format!("http://{text}") };
        let wrong = || {
            Error::input(
                format!("{} is not a server's address", quoted(text)),
                "Write it like http://127.0.0.1:8370",
            )
        };
        let uri: Uri =
            url.parse().ok().filter(|_| !url.contains(['?', '#', '@'])).ok_or_else(wrong)?;
        let encrypted = match uri.scheme_str().map(str::to_ascii_lowercase).as_deref() {
            Some("http") => false,
            Some("https") => true,
            _ => return Err(wrong()),
        };
        let (host, authority) = (
            uri.host().filter(|host| !host.is_empty()).ok_or_else(wrong)?,
            uri.authority().ok_or_else(wrong)?,
        );
        let port = if authority.as_str() == host {
            if encrypted { 443 } else { 80 }
        } else {
            uri.port_u16().ok_or_else(wrong)?
        };
        let url = url.trim_end_matches('/').to_owned();
        let found = (host.trim_matches(['[', ']']), port).to_socket_addrs();
        let found = found.map_err(|error| {
            Error::failure(format!("its name cannot be looked up: {error}")).about(&url)
        })?;
        let timeout = Some(connection.timeout);
        let mut config = Agent::config_builder()
            .proxy(None)
            .max_redirects(0)
            .max_idle_connections(0)
            .http_status_as_error(false)
            .user_agent("privcomp")
            .timeout_connect(timeout)
            .timeout_per_read(timeout)
            .timeout_per_write(timeout);
        if encrypted {
            config = config.tls_config(tls::config(connection.authorities.as_deref())?);
        }
        let addresses = found
            .map(|address| SocketAddr::new(address.ip().to_canonical(), address.port()))
            .collect();
        Ok(Self {
            url,
            addresses,
            encrypted,
            agent: config.build().into(),
            timeout: connection.timeout,
        })
    }

    /// A GET, or a POST of `body`. The reply may have at most `limit` bytes, whatever its headers say.
    pub fn request(
        &self,
        path: &str,
        body: Option<&[u8]>,
        limit: u64,
        progress: Progress,
    ) -> Result<Vec<u8>> {
        let url = format!("{}{path}", self.url);
        let allowances = 2 + (limit + body.map_or(0, |body| body.len() as u64)) / BYTES_PER_TIMEOUT;
        let overall = Some(self.timeout * allowances.min(1 << 20) as u32);
        let reply = match body {
            None => self.agent.get(url).config().timeout_global(overall).build().call(),
            Some(body) => self
                .agent
                .post(url)
                .config()
                .timeout_global(overall)
                .build()
                .content_type("application/octet-stream")
                .send(body),
        };
        let reply = reply.map_err(|error| Error::failure(format!("no reply ({error})")))?;
        let (status, mut reader) = (reply.status(), reply.into_body().into_reader());
        let mut bytes = Vec::new();
        if status.is_redirection() {
            return Err(Error::failure(
                "it redirects, which is never followed, as a query must reach only the server named",
            ));
        }
        if status != StatusCode::OK {
            drop(reader.take(200).read_to_end(&mut bytes));
            return Err(Error::failure(format!(
                "it refused with {status}: {}",
                printable(String::from_utf8_lossy(&bytes).trim())
            )));
        }
        // Memory is taken as bytes arrive, and not on the word of a header.
        loop {
            let room = (limit + 1 - bytes.len() as u64).min(1 << 20);
            match reader.by_ref().take(room).read_to_end(&mut bytes) {
                Err(error) => {
                    return Err(Error::failure(format!(
                        "its reply broke off after {} bytes ({error})",
                        bytes.len()
                    )));
                }
                Ok(_) if bytes.len() as u64 > limit => {
                    return Err(Error::failure(format!(
                        "its reply is longer than the {limit} bytes allowed"
                    )));
                }
                Ok(0) => return Ok(bytes),
                Ok(count) => progress(count as u64),
            }
        }
    }
}
