//! What the server does with one request.

use std::convert::Infallible;
use std::net::SocketAddr;
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll};

use http_body_util::{BodyExt, Either, Full};
use hyper::body::{Body, Bytes, Frame, Incoming};
use hyper::header::{CONTENT_LENGTH, CONTENT_TYPE, HeaderValue};
use hyper::{Method, Request, Response, StatusCode};
use tokio::sync::mpsc;

use super::serve::{Deadline, Shared, WORKING_MEMORY};
use super::wire::{self, HASH_BYTES};
use super::{ANSWER_PATH, CATALOG_PATH, LABELS_PATH};
use crate::field::for_symbol_type;
use crate::format::{bytes, counted, quoted};
use crate::protocol::{Query, Runs, Server};
use crate::scheme::{Layout, Scheme, Shape};

/// A client has to take a piece of this size within the time-out.
const PIECE: usize = 1 << 16;
const LOGGED_ENTRIES: usize = 16;

type Reply = Response<Either<Full<Bytes>, Pieces>>;
type Refusal = (StatusCode, String);

/// An answer that is sent while it is being computed.
pub struct Pieces(mpsc::Receiver<Bytes>);

impl Body for Pieces {
    type Data = Bytes;
    type Error = Infallible;

    fn poll_frame(
        mut self: Pin<&mut Self>,
        context: &mut Context,
    ) -> Poll<Option<Result<Frame<Bytes>, Infallible>>> {
        self.0.poll_recv(context).map(|piece| piece.map(|piece| Ok(Frame::data(piece))))
    }
}

fn whole(status: StatusCode, kind: &'static str, body: Bytes) -> Reply {
    let mut reply = Response::new(Either::Left(Full::new(body)));
    *reply.status_mut() = status;
    reply.headers_mut().insert(CONTENT_TYPE, HeaderValue::from_static(kind));
    reply
}

pub async fn to(
    request: Request<Incoming>,
    peer: SocketAddr,
    shared: &Arc<Shared>,
    deadline: &Deadline,
) -> Reply {
    let (path, published) = (request.uri().path().to_owned(), &shared.published);
    let document = |name: &str, kind, body: &Bytes| {
        (shared.log)(format!("{peer} asked for the {name}"));
        deadline.set(Some(shared.timeout * (1 + body.len() / PIECE) as u32));
        Ok(whole(StatusCode::OK, kind, body.clone()))
    };
    let reply = match (request.method(), path.strip_prefix(ANSWER_PATH), &published.labels) {
        (&Method::POST, Some(servers), _) => {
            answer(request.into_body(), servers, peer, shared, deadline).await
        }
        (&Method::GET, ..) if path == CATALOG_PATH => {
            document("catalog", "application/json", &published.greeting)
        }
        (&Method::GET, _, Some(labels)) if path == LABELS_PATH => {
            document("rows' labels", "text/csv; charset=utf-8", labels)
        }
        _ => Err((
            StatusCode::NOT_FOUND,
            format!(
                "this is a privcomp server; it takes GET {CATALOG_PATH} and POST {ANSWER_PATH}N"
            ),
        )),
    };
    reply.unwrap_or_else(|(status, why)| {
        (shared.log)(format!("{peer} was refused {}: {why}", quoted(&path)));
        deadline.set(Some(shared.timeout));
        whole(status, "text/plain; charset=utf-8", format!("{why}\n").into())
    })
}

async fn answer(
    body: Incoming,
    servers: &str,
    peer: SocketAddr,
    shared: &Arc<Shared>,
    deadline: &Deadline,
) -> Result<Reply, Refusal> {
    let malformed = |why: String| (StatusCode::BAD_REQUEST, why);
    let listing = shared.published.catalog.listing();
    let servers = servers
        .parse()
        .map_err(|_| malformed("the path must end in N, the number of servers".into()))?;
    let shape = Shape::new(servers, listing.datasets(), listing.messages())
        .map_err(|error| malformed(error.to_string()))?;
    let (layout, runs, field) = (
        Layout::new(shape, Scheme::Pc, listing.field()),
        Runs::new(shape.length(), listing.longest()),
        listing.field(),
    );

    // Everything that can be refused from the headers is refused before the body is read.
    let (expected, stripe) =
        (wire::request_bytes(layout), layout.answered() * runs.stripe_width() as u128);
    let needed = 2 * expected
        + 8 * layout.query_length()
        + u128::from(shape.length())
        + 2 * stripe * field.memory_bytes() as u128
        + 8 * PIECE as u128;
    let too_large = || {
        (
            StatusCode::PAYLOAD_TOO_LARGE,
            format!(
                "a query for {servers} servers needs {} here, which is over the limit",
                bytes(needed)
            ),
        )
    };
    let kibibytes = u32::try_from(needed >> 10)
        .ok()
        .filter(|&kibibytes| kibibytes <= WORKING_MEMORY)
        .ok_or_else(too_large)?;
    match body.size_hint().exact().map(u128::from) {
        Some(stated) if stated == expected => {}
        stated => {
            let status = stated.map_or(StatusCode::LENGTH_REQUIRED, |stated| {
                if stated > expected {
                    StatusCode::PAYLOAD_TOO_LARGE
                } else {
                    StatusCode::BAD_REQUEST
                }
            });
            return Err((
                status,
                format!("a query for {servers} servers has a Content-Length of exactly {expected}"),
            ));
        }
    }
    deadline.set(None);
    let room =
        tokio::time::timeout(shared.timeout, shared.memory.clone().acquire_many_owned(kibibytes))
            .await;
    let room = room
        .ok()
        .and_then(Result::ok)
        .ok_or((StatusCode::SERVICE_UNAVAILABLE, "the server is busy".to_owned()))?;
    deadline.set(Some(shared.timeout * (1 + expected as usize / (16 * PIECE)) as u32));
    let request =
        body.collect().await.map_err(|_| malformed("the query broke off".into()))?.to_bytes();
    deadline.set(None);
    if request[..HASH_BYTES] != shared.published.fingerprint {
        return Err((StatusCode::CONFLICT, "the query was made for another catalog".into()));
    }
    let parsed =
        tokio::task::spawn_blocking(move || wire::take_query(layout, &request[HASH_BYTES..])).await;
    let query =
        parsed.map_err(|error| error.to_string()).and_then(|query| query).map_err(malformed)?;

    let length = wire::answer_bytes(layout, runs, field);
    (shared.log)(format!(
        "{peer} asked, as one of {servers} servers, for {}; the answer has {}",
        summary(&query),
        bytes(length)
    ));
    let (pieces, receiver) = mpsc::channel(4);
    let (shared, deadline) = (shared.clone(), deadline.clone());
    tokio::task::spawn_blocking(move || {
        compute(&query, &shared, |piece| {
            deadline.set(Some(shared.timeout));
            let taken = pieces.blocking_send(Bytes::copy_from_slice(piece)).ok();
            deadline.set(None);
            taken
        });
        deadline.set(Some(shared.timeout));
        drop(room);
    });
    let mut reply = Response::new(Either::Right(Pieces(receiver)));
    reply.headers_mut().insert(CONTENT_LENGTH, (length as u64).into());
    reply.headers_mut().insert(CONTENT_TYPE, HeaderValue::from_static("application/octet-stream"));
    Ok(reply)
}

/// The start of a query, as it is. There is no θ in it to log.
fn summary(query: &Query) -> String {
    let count = query.signed_positions().len();
    let start: Vec<_> =
        query.signed_positions().take(LOGGED_ENTRIES).map(|entry| format!("{entry:+}")).collect();
    format!(
        "{}: {}{}",
        counted(count as u64, "position"),
        start.join(" "),
        if count > LOGGED_ENTRIES { " ..." } else { "" }
    )
}

/// Answers stripe by stripe, and ends with the hash of it all. Stops when `send` says that the client has gone.
fn compute(
    query: &Query,
    shared: &Shared,
    mut send: impl FnMut(&[u8]) -> Option<()>,
) -> Option<()> {
    let catalog = &shared.published.catalog;
    let (job, field) = (Server::new(catalog).accept(query).ok()?, catalog.listing().field());
    let (mut hasher, mut encoded) = (blake3::Hasher::new(), Vec::new());
    for_symbol_type!(field, S => {
        let mut symbols: Vec<S> = Vec::new();
        for stripe in (0..job.runs.stripe_count()).map(|number| job.runs.stripe(number)) {
            symbols.resize(query.layout.answered() as usize * stripe.len(), 0);
            job.answer_stripe(stripe, &mut symbols, &|_| ());
            encoded.clear();
            wire::put_symbols(field, &symbols, &mut encoded);
            hasher.update(&encoded);
            encoded.chunks(PIECE).try_for_each(&mut send)?;
        }
    });
    send(hasher.finalize().as_bytes())
}
