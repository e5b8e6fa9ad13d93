//! The way to one server. It follows no redirect, takes no proxy and never tries twice.

use std::io::Read;
use std::net::{SocketAddr, ToSocketAddrs};
use std::path::PathBuf;
use std::time::Duration;

use ureq::http::{HeaderValue, Response, StatusCode, Uri};
use ureq::unversioned::resolver::DefaultResolver;
use ureq::{Agent, Body};

use super::fault::Fault;
use super::{diagnosis, tls, transport};
use crate::error::Error;
use crate::format::quoted;
use crate::net::{REPLY_BYTES_PER_TIMEOUT, SERVER_ID_HEADER};
use crate::protocol::Progress;

const LONGEST_REFUSAL: u64 = 200;

#[derive(Clone)]
pub struct LinkSettings {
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

pub struct Reply {
    pub body: Vec<u8>,
    /// Who made it. Older servers do not say.
    pub server_id: Option<HeaderValue>,
}

impl Link {
    pub fn new(text: &str, settings: &LinkSettings) -> Result<Self, Error> {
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
        let host = uri.host().filter(|host| !host.is_empty()).ok_or_else(wrong)?;
        let port = if uri.authority().ok_or_else(wrong)?.as_str() == host {
            if encrypted { 443 } else { 80 }
        } else {
            uri.port_u16().ok_or_else(wrong)?
        };
        let url = url.trim_end_matches('/').to_owned();
        let found = (host.trim_matches(['[', ']']), port).to_socket_addrs();
        let found = found.map_err(|error| {
            Error::failure(format!("its name cannot be looked up: {error}")).about(&url)
        })?;
        let addresses = found
            .map(|address| SocketAddr::new(address.ip().to_canonical(), address.port()))
            .collect();
        let agent = agent(settings, encrypted)?;
        Ok(Self { url, addresses, encrypted, agent, timeout: settings.timeout })
    }

    /// The reply may have at most `limit` bytes, whatever its headers say.
    pub fn get(&self, path: &str, limit: u64) -> Result<Reply, Fault> {
        let request = self.agent.get(format!("{}{path}", self.url));
        let response = request.config().timeout_global(Some(self.time_for(limit))).build().call();
        read_reply(accepted(response, 0)?, limit, &|_| ())
    }

    /// As [`Self::get`]. Any server but `addressee` is to refuse the query.
    pub fn post(
        &self,
        path: &str,
        addressee: &HeaderValue,
        query: &[u8],
        limit: u64,
        progress: Progress,
    ) -> Result<Reply, Fault> {
        let response = self
            .agent
            .post(format!("{}{path}", self.url))
            .config()
            .timeout_global(Some(self.time_for(limit + query.len() as u64)))
            .build()
            .header(SERVER_ID_HEADER, addressee)
            .content_type("application/octet-stream")
            .send(query);
        read_reply(accepted(response, query.len())?, limit, progress)
    }

    fn time_for(&self, bytes: u64) -> Duration {
        self.timeout * (2 + bytes / REPLY_BYTES_PER_TIMEOUT as u64).min(1 << 20) as u32
    }
}

fn agent(settings: &LinkSettings, encrypted: bool) -> Result<Agent, Error> {
    let timeout = Some(settings.timeout);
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
        config = config.tls_config(tls::config(settings.authorities.as_deref())?);
    }
    Ok(Agent::with_parts(config.build(), transport::connector(), DefaultResolver::default()))
}

/// The response, if it came and is no refusal. The request had a body of `sent` bytes.
fn accepted(
    response: Result<Response<Body>, ureq::Error>,
    sent: usize,
) -> Result<Response<Body>, Fault> {
    let response = response.map_err(|error| Fault::silence(diagnosis::of_no_reply(&error)))?;
    let status = response.status();
    if status == StatusCode::OK {
        return Ok(response);
    }
    let mut start = Vec::new();
    drop(response.into_body().into_reader().take(LONGEST_REFUSAL).read_to_end(&mut start));
    let refusal = diagnosis::of_refusal(status, &String::from_utf8_lossy(&start), sent);
    Err(Fault { status: Some(status), ..Fault::silence(refusal) })
}

fn read_reply(response: Response<Body>, limit: u64, progress: Progress) -> Result<Reply, Fault> {
    let server_id = response.headers().get(SERVER_ID_HEADER).cloned();
    let mut reader = response.into_body().into_reader();
    let mut body = Vec::new();
    // Memory is taken as bytes arrive, and not on the word of a header.
    loop {
        let room = (limit + 1 - body.len() as u64).min(1 << 20);
        match reader.by_ref().take(room).read_to_end(&mut body) {
            Err(error) => {
                let cause = format!("its reply broke off after {} bytes ({error})", body.len());
                return Err(Fault::silence(Error::failure(cause)));
            }
            Ok(_) if body.len() as u64 > limit => {
                let cause = format!("its reply is longer than the {limit} bytes allowed");
                return Err(Fault::lie(Error::failure(cause)));
            }
            Ok(0) => return Ok(Reply { body, server_id }),
            Ok(count) => progress(count as u64),
        }
    }
}
