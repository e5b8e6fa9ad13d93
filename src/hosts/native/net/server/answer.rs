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

use super::Publication;
use super::state::{ServerState, WORKING_KIBIBYTES};
use crate::engine::error::Error;
use crate::engine::field::{Symbol, Symbols, for_symbol_type};
use crate::engine::format::{bytes, counted};
use crate::engine::protocol::{encode_symbols, falsified};
use crate::engine::random::RandomStream;
use crate::engine::schemes::ServerInputs;
use crate::hosts::native::net::wire::{HASH_BYTES, WireFormat};
use crate::hosts::native::net::{PublicParameters, QUERY_BYTES_PER_TIMEOUT, SERVER_ID_HEADER};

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

/// `parameters` are what the request's path says.
pub async fn answer(
    request: Request<Incoming>,
    parameters: Result<PublicParameters, Error>,
    peer: SocketAddr,
    state: &Arc<ServerState>,
) -> Result<StreamedAnswer, Refusal> {
    check_addressee(request.headers(), state)?;
    let parameters = parameters.map_err(Refusal::malformed)?;
    let wire = parameters.on(state.publication.catalog.listing()).map_err(Refusal::malformed)?;
    let kibibytes = kibibytes_needed(wire)?;
    check_length(request.body(), wire)?;

    let memory = reserve(kibibytes, state).await?;
    let entries = receive(request.into_body(), parameters, state).await?;
    let length = wire.answer_bytes(&entries);
    state.log.record(format!(
        "{peer} asked, as one of {} servers, for {}; the answer has {}",
        parameters.servers,
        summary(wire, &entries),
        bytes(length)
    ));
    let (sender, chunks) = mpsc::channel(CHUNKS_AHEAD);
    let state = state.clone();
    spawn_blocking(move || {
        let send = |chunk: &[u8]| sender.blocking_send(Bytes::copy_from_slice(chunk)).ok();
        compute(entries, parameters, &state.publication, send);
        drop(memory);
    });
    Ok(StreamedAnswer { length: length as u64, chunks })
}

fn accepted(parameters: PublicParameters, publication: &Publication) -> WireFormat<'_> {
    parameters.on(publication.catalog.listing()).expect("the parameters were checked")
}

/// This server may have its own query of the same run, and two reveal θ. Older clients name nobody.
fn check_addressee(headers: &HeaderMap, state: &ServerState) -> Result<(), Refusal> {
    if headers.get_all(SERVER_ID_HEADER).iter().all(|id| id == state.publication.server_id) {
        return Ok(());
    }
    let why = "the query is for another server, and was not read";
    Err(Refusal::new(StatusCode::MISDIRECTED_REQUEST, why))
}

fn kibibytes_needed(wire: WireFormat) -> Result<u32, Refusal> {
    let WireFormat { parties, problem, .. } = wire;
    let needed = 2 * wire.longest_request()
        + 9 * parties.query_form(problem).most_entries
        + 2 * parties.piece(problem) * problem.listing.field().memory_bytes() as u128
        + (2 * CHUNKS_AHEAD * CHUNK_BYTES) as u128;
    let kibibytes = u32::try_from(needed >> 10).ok();
    kibibytes.filter(|&kibibytes| kibibytes <= WORKING_KIBIBYTES).ok_or_else(|| {
        let why = format!(
            "a query for {} servers needs {} here, which is over the limit",
            problem.size.servers(),
            bytes(needed)
        );
        Refusal::new(StatusCode::PAYLOAD_TOO_LARGE, why)
    })
}

fn check_length(body: &Incoming, wire: WireFormat) -> Result<(), Refusal> {
    let expected = wire.request_bytes();
    let status = match body.size_hint().exact().map(u128::from) {
        Some(stated) if expected.contains(&stated) => return Ok(()),
        Some(stated) if stated > *expected.end() => StatusCode::PAYLOAD_TOO_LARGE,
        Some(_) => StatusCode::BAD_REQUEST,
        None => StatusCode::LENGTH_REQUIRED,
    };
    let servers = wire.problem.size.servers();
    let why = match expected.into_inner() {
        (least, most) if least == most => {
            format!("a query for {servers} servers has a Content-Length of exactly {most}")
        }
        (least, most) => {
            format!("a query for {servers} servers has a Content-Length from {least} to {most}")
        }
    };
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
    parameters: PublicParameters,
    state: &Arc<ServerState>,
) -> Result<Vec<u64>, Refusal> {
    let timeouts = 1 + accepted(parameters, &state.publication).longest_request() as usize
        / QUERY_BYTES_PER_TIMEOUT;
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
    let state = state.clone();
    spawn_blocking(move || {
        accepted(parameters, &state.publication).decode_query(&request[HASH_BYTES..])
    })
    .await
    .map_err(|error| Refusal::new(StatusCode::INTERNAL_SERVER_ERROR, error))?
    .map_err(Refusal::malformed)
}

/// The start of a query, as it is. There is no θ in it to log.
fn summary(wire: WireFormat, entries: &[u64]) -> String {
    let notation = wire.parties.notation();
    let written = entries.iter().copied().take(LOGGED_ENTRIES).map(notation.write);
    format!(
        "{}: {}{}",
        counted(entries.len() as u64, notation.noun),
        written.collect::<Vec<_>>().join(" "),
        if entries.len() > LOGGED_ENTRIES { " ..." } else { "" }
    )
}

/// Answers piece by piece, and ends with the hash of it all. Stops when `send` says that the client has gone.
fn compute(
    entries: Vec<u64>,
    parameters: PublicParameters,
    publication: &Publication,
    mut send: impl FnMut(&[u8]) -> Option<()>,
) -> Option<()> {
    let WireFormat { parties, problem, .. } = accepted(parameters, publication);
    let field = problem.listing.field();
    let mut sampler = publication.lies.map(|lies| lies.sampler(RandomStream::Lies));
    let mut hasher = blake3::Hasher::new();
    let mut encoded = Vec::new();
    let server = ServerInputs { catalog: &publication.catalog, size: problem.size, common: None };
    parties.stream(server, entries, &mut |piece: &Symbols| {
        let lie = sampler.as_mut().map(|sampler| falsified(field, piece, sampler));
        encoded.clear();
        for_symbol_type!(field, S => encode_symbols(field, S::slice(lie.as_ref().unwrap_or(piece)), &mut encoded));
        hasher.update(&encoded);
        encoded.chunks(CHUNK_BYTES).try_for_each(&mut send)
    })?;
    send(hasher.finalize().as_bytes())
}
