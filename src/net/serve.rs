//! Accepts connections, and ends those that stall.

use std::convert::Infallible;
use std::net::SocketAddr;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use hyper::body::Bytes;
use hyper::server::conn::http1;
use hyper_util::rt::TokioIo;
use rand::RngExt;
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::Semaphore;

use super::manifest::{Greeting, LONGEST_LABELS, Manifest};
use super::{PROTOCOL, reply};
use crate::catalog::Catalog;
use crate::catalog::table::Labels;
use crate::error::{Error, Result};
use crate::random::{Purpose, Randomness};

const MOST_CONNECTIONS: u32 = 256;
/// The memory, in KiB, that all queries in progress may take together.
pub const WORKING_MEMORY: u32 = 1 << 20;
/// How long answers in progress may go on after the signal to stop.
const GRACE: Duration = Duration::from_secs(5);

/// A catalog made ready to serve.
pub struct Published {
    pub(super) catalog: Catalog,
    pub(super) greeting: Bytes,
    pub(super) labels: Option<Bytes>,
    pub(super) fingerprint: [u8; 32],
}

impl Published {
    /// The catalog's datasets must be in memory.
    pub fn new(catalog: Catalog, labels: Option<Labels>) -> Result<Self> {
        let labels = labels.map(|labels| labels.to_csv()).transpose().map_err(Error::failure)?;
        if labels.as_ref().is_some_and(|labels| labels.len() as u64 > LONGEST_LABELS) {
            return Err(Error::input(
                "the table's text columns take more than 256 MiB",
                "Serve a table with fewer of them",
            ));
        }
        let manifest = Manifest::of(&catalog, labels.as_deref())?;
        let (fingerprint, id) = (
            manifest.fingerprint(),
            Randomness::from_system()?.rng(Purpose::Data).random::<u128>(),
        );
        let greeting = serde_json::to_vec(&Greeting {
            protocol: PROTOCOL,
            server_id: format!("{id:032x}"),
            catalog: manifest,
        });
        Ok(Self {
            catalog,
            greeting: greeting.map_err(Error::failure)?.into(),
            labels: labels.map(Bytes::from),
            fingerprint,
        })
    }
}

pub struct Shared {
    pub published: Published,
    pub timeout: Duration,
    pub memory: Arc<Semaphore>,
    pub log: fn(String),
}

/// When a connection is given up on. Whoever is waiting for the client moves it.
#[derive(Clone)]
pub struct Deadline(Arc<Mutex<Option<Instant>>>);

impl Deadline {
    /// `None` while it is the server that keeps the client waiting.
    pub fn set(&self, wait: Option<Duration>) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) =
            wait.map(|wait| Instant::now() + wait);
    }

    async fn passed(&self) {
        while self
            .0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .is_none_or(|deadline| Instant::now() < deadline)
        {
            tokio::time::sleep(Duration::from_millis(200)).await;
        }
    }
}

/// Serves until SIGTERM or Ctrl-C. `ready` is told the address once requests and signals will be heard.
pub fn serve(
    listener: std::net::TcpListener,
    published: Published,
    timeout: Duration,
    log: fn(String),
    ready: impl FnOnce(SocketAddr) -> Result<()>,
) -> Result<()> {
    let failed = |error: std::io::Error| Error::failure(format!("the server failed: {error}"));
    let runtime =
        tokio::runtime::Builder::new_current_thread().enable_all().build().map_err(failed)?;
    let shared = Arc::new(Shared {
        published,
        timeout,
        memory: Arc::new(Semaphore::new(WORKING_MEMORY as usize)),
        log,
    });
    let served = runtime.block_on(async {
        listener.set_nonblocking(true).map_err(failed)?;
        let (listener, stop) =
            (TcpListener::from_std(listener).map_err(failed)?, stop_signal().map_err(failed)?);
        ready(listener.local_addr().map_err(failed)?)?;
        let slots = Arc::new(Semaphore::new(MOST_CONNECTIONS as usize));
        tokio::select! {
            () = accept(listener, &slots, &shared) => {}
            () = stop => log("stopping".into()),
        }
        drop(tokio::time::timeout(GRACE, slots.acquire_many(MOST_CONNECTIONS)).await);
        Ok(())
    });
    runtime.shutdown_background();
    served
}

async fn accept(listener: TcpListener, slots: &Arc<Semaphore>, shared: &Arc<Shared>) {
    // Clients beyond the limit wait in the system's queue.
    while let Ok(slot) = slots.clone().acquire_owned().await {
        match listener.accept().await {
            Ok((stream, peer)) => {
                let shared = shared.clone();
                tokio::spawn(async move {
                    converse(stream, peer, shared).await;
                    drop(slot);
                });
            }
            Err(error) => {
                (shared.log)(format!("could not accept a connection: {error}"));
                tokio::time::sleep(Duration::from_millis(100)).await;
            }
        }
    }
}

/// One request, and then the connection closes.
async fn converse(stream: TcpStream, peer: SocketAddr, shared: Arc<Shared>) {
    const LONGEST_HEADERS: usize = 1 << 16;
    drop(stream.set_nodelay(true));
    let deadline = Deadline(Arc::default());
    deadline.set(Some(shared.timeout));
    let service = hyper::service::service_fn(|request| async {
        Ok::<_, Infallible>(reply::to(request, peer, &shared, &deadline).await)
    });
    tokio::select! {
        _ = http1::Builder::new().keep_alive(false).half_close(true).max_buf_size(LONGEST_HEADERS).serve_connection(TokioIo::new(stream), service) => {}
        () = deadline.passed() => (shared.log)(format!("{peer} stalled, and was cut off")),
    }
}

#[cfg(unix)]
fn stop_signal() -> std::io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};
    let (mut terminate, mut interrupt) =
        (signal(SignalKind::terminate())?, signal(SignalKind::interrupt())?);
    Ok(async move {
        tokio::select! {
            _ = terminate.recv() => {}
            _ = interrupt.recv() => {}
        }
    })
}

#[cfg(not(unix))]
fn stop_signal() -> std::io::Result<impl Future<Output = ()>> {
    Ok(async { drop(tokio::signal::ctrl_c().await) })
}
