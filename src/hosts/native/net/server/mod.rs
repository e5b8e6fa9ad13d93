//! The server's side: accepts connections until it is told to stop.

mod answer;
mod log;
mod pace;
mod publication;
mod routes;
mod state;
#[cfg(test)]
mod tests;

pub use self::publication::Publication;

use std::convert::Infallible;
use std::io;
use std::net::SocketAddr;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use hyper::server::conn::http1;
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::Semaphore;

use crate::engine::error::{Error, Result};
use log::Log;
use pace::PacedStream;
use state::ServerState;

const MOST_CONNECTIONS: u32 = 256;
const LONGEST_HEADERS: usize = 1 << 16;
/// How long answers in progress may go on after the signal to stop.
const GRACE: Duration = Duration::from_secs(5);
/// How long the log then has for its last lines.
const LOG_GRACE: Duration = Duration::from_secs(1);

fn failed(error: impl std::fmt::Display) -> Error {
    Error::failure(format!("the server failed: {error}"))
}

/// Serves until SIGTERM or Ctrl-C. `announce` is told the address once requests and signals will be heard.
/// Both it and `write_log` may block.
pub fn serve(
    listener: std::net::TcpListener,
    publication: Publication,
    timeout: Duration,
    write_log: fn(String),
    announce: fn(SocketAddr) -> Result<()>,
) -> Result<()> {
    let runtime =
        tokio::runtime::Builder::new_current_thread().enable_all().build().map_err(failed)?;
    let state = Arc::new(ServerState::new(publication, timeout, Log::new(write_log)));
    let served = runtime.block_on(serve_until_stopped(listener, &state, announce));
    runtime.shutdown_background();
    state.log.flush(LOG_GRACE);
    served
}

async fn serve_until_stopped(
    listener: std::net::TcpListener,
    state: &Arc<ServerState>,
    announce: fn(SocketAddr) -> Result<()>,
) -> Result<()> {
    listener.set_nonblocking(true).map_err(failed)?;
    let listener = TcpListener::from_std(listener).map_err(failed)?;
    let address = listener.local_addr().map_err(failed)?;
    let stop = stop_signal().map_err(failed)?;
    let slots = Arc::new(Semaphore::new(MOST_CONNECTIONS as usize));
    let announcing = tokio::task::spawn_blocking(move || announce(address));
    tokio::select! {
        Ok(Err(error)) = announcing => return Err(error),
        () = accept(listener, &slots, state) => {}
        () = stop => state.log.record("stopping".into()),
    }
    drop(tokio::time::timeout(GRACE, slots.acquire_many(MOST_CONNECTIONS)).await);
    Ok(())
}

async fn accept(listener: TcpListener, slots: &Arc<Semaphore>, state: &Arc<ServerState>) {
    // Clients beyond the limit wait in the system's queue.
    while let Ok(slot) = slots.clone().acquire_owned().await {
        match listener.accept().await {
            Ok((stream, peer)) => {
                let state = state.clone();
                tokio::spawn(async move {
                    serve_connection(stream, peer, state).await;
                    drop(slot);
                });
            }
            Err(error) => {
                state.log.record(format!("could not accept a connection: {error}"));
                tokio::time::sleep(Duration::from_millis(100)).await;
            }
        }
    }
}

/// One request, and then the connection closes.
async fn serve_connection(stream: TcpStream, peer: SocketAddr, state: Arc<ServerState>) {
    let mut stream = PacedStream::new(stream, state.timeout);
    let was_refused = AtomicBool::new(false);
    let service = hyper::service::service_fn(|request| async {
        let reply = routes::respond(request, peer, &state).await;
        was_refused.store(!reply.status().is_success(), Ordering::Relaxed);
        Ok::<_, Infallible>(reply)
    });
    let served = http1::Builder::new()
        .keep_alive(false)
        .half_close(true)
        .max_buf_size(LONGEST_HEADERS)
        .timer(TokioTimer::new())
        .header_read_timeout(state.timeout)
        .serve_connection(TokioIo::new(&mut stream), service)
        .await;
    if stream.has_stalled() || served.is_err_and(|error| error.is_timeout()) {
        state.log.record(format!("{peer} stalled, and was cut off"));
    } else if was_refused.into_inner() {
        drop(tokio::time::timeout(state.timeout, discard_input(stream.into_inner())).await);
    }
}

/// Closing with input unread resets the connection, and a client that is still sending would never see why
/// it was refused (RFC 9112, section 9.6).
async fn discard_input(stream: TcpStream) -> io::Result<()> {
    let mut discarded = vec![0; 1 << 16];
    loop {
        stream.readable().await?;
        match stream.try_read(&mut discarded) {
            Ok(0) => return Ok(()),
            Err(error) if error.kind() != io::ErrorKind::WouldBlock => return Err(error),
            _ => tokio::task::yield_now().await,
        }
    }
}

#[cfg(unix)]
fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};
    let mut terminate = signal(SignalKind::terminate())?;
    let mut interrupt = signal(SignalKind::interrupt())?;
    Ok(async move {
        tokio::select! {
            _ = terminate.recv() => {}
            _ = interrupt.recv() => {}
        }
    })
}

#[cfg(not(unix))]
fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    Ok(async { drop(tokio::signal::ctrl_c().await) })
}
