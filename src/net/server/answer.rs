//! Takes in one query, and answers it. All that its headers can rule out is refused before it is read.

use std::convert::Infallible;
use std::net::SocketAddr;
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll};

use http_body_util::BodyExt;
use hyper::body::{Body, Bytes, Frame, Incoming};
use hyper::{HeaderMap, Request, StatusCode};
use tokio::sync::{OwnedSemaphorePermit, mpsc};
use tokio::task::spawn_blocking;
use tokio::time::timeout;

use super::state::{ServerState, WORKING_KIBIBYTES};
use crate::catalog::Catalog;
use crate::construction::{Layout, Shape, Variant};
use crate::field::{Field, for_symbol_type};
use crate::format::{bytes, counted};
use crate::net::wire::{self, HASH_BYTES};
use crate::net::{QUERY_BYTES_PER_TIMEOUT, SERVER_ID_HEADER};
use crate::protocol::{Runs, encode_symbols};
use crate::schemes::tree::{TreeQuery, TreeServer};

const CHUNK_BYTES: usize = 1 << 16;
const CHUNKS_AHEAD: usize = 4;
const LOGGED_ENTRIES: usize = 16;

pub struct Refusal {
    pub status: StatusCode,
    pub why: String,
}

impl Refusal {
    pub fn new(status: StatusCode, why: impl ToString) -> Self {
        Self { status, why: why.to_string() }
    }

    fn malformed(why: impl ToString) -> Self {
        Self::new(StatusCode::BAD_REQUEST, why)
    }
}

/// An answer that is sent while it is being computed.
pub struct StreamedAnswer {
    pub length: u64,
    chunks: mpsc::Receiver<Bytes>,
}

impl Body for StreamedAnswer {
    type Data = Bytes;
    type Error = Infallible;

    fn poll_frame(
        mut self: Pin<&mut Self>,
        context: &mut Context,
    ) -> Poll<Option<Result<Frame<Bytes>, Infallible>>> {
        self.chunks.poll_recv(context).map(|chunk| chunk.map(|chunk| Ok(Frame::data(chunk))))
    }
}

/// `servers` is the end of the request's path.
pub async fn answer(
    request: Request<Incoming>,
    servers: &str,
    peer: SocketAddr,
    state: &Arc<ServerState>,
) -> Result<StreamedAnswer, Refusal> {
    check_addressee(request.headers(), state)?;
    let listing = state.publication.catalog.listing();
    let servers = servers
        .parse()
        .map_err(|_| Refusal::malformed("the path must end in N, the number of servers"))?;
    let shape =
        Shape::new(servers, listing.datasets(), listing.messages()).map_err(Refusal::malformed)?;
    let layout = Layout::new(shape, Variant::Pc, listing.field());
    let runs = Runs::new(shape.length(), listing.longest());
    let kibibytes = kibibytes_needed(layout, runs, listing.field())?;
    check_length(request.body(), layout)?;

    let memory = reserve(kibibytes, state).await?;
    let query = receive(request.into_body(), layout, state).await?;
    let length = wire::answer_bytes(layout, runs, listing.field());
    state.log.record(format!(
        "{peer} asked, as one of {servers} servers, for {}; the answer has {}",
        summary(&query),
        bytes(length)
    ));
    let (sender, chunks) = mpsc::channel(CHUNKS_AHEAD);
    let state = state.clone();
    spawn_blocking(move || {
        let send = |chunk: &[u8]| sender.blocking_send(Bytes::copy_from_slice(chunk)).ok();
        compute(&query, &state.publication.catalog, send);
        drop(memory);
    });
    Ok(StreamedAnswer { length: length as u64, chunks })
}

/// This server may have its own query of the same run, and two reveal θ. Older clients name nobody.
fn check_addressee(headers: &HeaderMap, state: &ServerState) -> Result<(), Refusal> {
    if headers.get_all(SERVER_ID_HEADER).iter().all(|id| id == state.publication.server_id) {
        return Ok(());
    }
    let why = "the query is for another server, and was not read";
    Err(Refusal::new(StatusCode::MISDIRECTED_REQUEST, why))
}

fn kibibytes_needed(layout: Layout, runs: Runs, field: Field) -> Result<u32, Refusal> {
    let stripe = layout.answered() * runs.stripe_width() as u128;
    let needed = 2 * wire::request_bytes(layout)
        + 8 * layout.query_length()
        + u128::from(layout.shape.length())
        + 2 * stripe * field.memory_bytes() as u128
        + (2 * CHUNKS_AHEAD * CHUNK_BYTES) as u128;
    let kibibytes = u32::try_from(needed >> 10).ok();
    kibibytes.filter(|&kibibytes| kibibytes <= WORKING_KIBIBYTES).ok_or_else(|| {
        let why = format!(
            "a query for {} servers needs {} here, which is over the limit",
            layout.shape.servers(),
            bytes(needed)
        );
        Refusal::new(StatusCode::PAYLOAD_TOO_LARGE, why)
    })
}

fn check_length(body: &Incoming, layout: Layout) -> Result<(), Refusal> {
    let expected = wire::request_bytes(layout);
    let status = match body.size_hint().exact().map(u128::from) {
        Some(stated) if stated == expected => return Ok(()),
        Some(stated) if stated > expected => StatusCode::PAYLOAD_TOO_LARGE,
        Some(_) => StatusCode::BAD_REQUEST,
        None => StatusCode::LENGTH_REQUIRED,
    };
    let servers = layout.shape.servers();
    let why = format!("a query for {servers} servers has a Content-Length of exactly {expected}");
    Err(Refusal::new(status, why))
}

async fn reserve(kibibytes: u32, state: &ServerState) -> Result<OwnedSemaphorePermit, Refusal> {
    let permit = timeout(state.timeout, state.working_memory.clone().acquire_many_owned(kibibytes))
        .await
        .map_err(|_| Refusal::new(StatusCode::SERVICE_UNAVAILABLE, "the server is busy"))?;
    Ok(permit.expect("the semaphore is never closed"))
}

async fn receive(
    body: Incoming,
    layout: Layout,
    state: &ServerState,
) -> Result<TreeQuery, Refusal> {
    let timeouts = 1 + wire::request_bytes(layout) as usize / QUERY_BYTES_PER_TIMEOUT;
    let request = timeout(state.timeout * timeouts as u32, body.collect())
        .await
        .map_err(|_| {
            Refusal::new(StatusCode::REQUEST_TIMEOUT, "the query came too slowly, and was cut off")
        })?
        .map_err(|_| Refusal::malformed("the query broke off"))?
        .to_bytes();
    if request[..HASH_BYTES] != state.publication.fingerprint {
        return Err(Refusal::new(StatusCode::CONFLICT, "the query was made for another catalog"));
    }
    spawn_blocking(move || wire::decode_query(layout, &request[HASH_BYTES..]))
        .await
        .map_err(|error| Refusal::new(StatusCode::INTERNAL_SERVER_ERROR, error))?
        .map_err(Refusal::malformed)
}

/// The start of a query, as it is. There is no θ in it to log.
fn summary(query: &TreeQuery) -> String {
    let count = query.entries.len();
    let start: Vec<_> = query
        .entries
        .iter()
        .take(LOGGED_ENTRIES)
        .map(|entry| format!("{:+}", entry.as_integer()))
        .collect();
    format!(
        "{}: {}{}",
        counted(count as u64, "position"),
        start.join(" "),
        if count > LOGGED_ENTRIES { " ..." } else { "" }
    )
}

/// Answers stripe by stripe, and ends with the hash of it all. Stops when `send` says that the client has gone.
fn compute(
    query: &TreeQuery,
    catalog: &Catalog,
    mut send: impl FnMut(&[u8]) -> Option<()>,
) -> Option<()> {
    let job = TreeServer::new(catalog).accept(query);
    let field = catalog.listing().field();
    let mut hasher = blake3::Hasher::new();
    let mut encoded = Vec::new();
    for_symbol_type!(field, S => {
        let mut symbols: Vec<S> = Vec::new();
        for stripe in (0..job.runs.stripe_count()).map(|number| job.runs.stripe(number)) {
            symbols.resize(query.layout.answered() as usize * stripe.len(), 0);
            job.answer_stripe(stripe, &mut symbols, &|_| ());
            encoded.clear();
            encode_symbols(field, &symbols, &mut encoded);
            hasher.update(&encoded);
            encoded.chunks(CHUNK_BYTES).try_for_each(&mut send)?;
        }
    });
    send(hasher.finalize().as_bytes())
}
