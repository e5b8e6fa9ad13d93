//! Says why a request failed and what would cure it, for the usual mistakes with proxies and certificates.

use ureq::http::StatusCode;

use crate::engine::error::Error;
use crate::engine::format::{bytes, printable};

/// rustls's words for a fault, which ureq passes on inside an I/O error, and ours.
const TLS_FAULTS: [(&str, &str); 6] = [
    (
        "CaUsedAsEndEntity",
        "its certificate is marked as an authority's, which a server may not use as its own. Make it again, giving \
         `openssl req` the option `-addext basicConstraints=critical,CA:FALSE`",
    ),
    (
        "UnknownIssuer",
        "its certificate is not from an authority that is trusted here. Give that authority's certificate, or the \
         server's own if it signed it itself, with --ca-file",
    ),
    (
        "BadSignature",
        "its certificate's signature does not match the trusted one of that name. If it was made again, give the \
         new one with --ca-file",
    ),
    (
        "not valid for name",
        "its certificate is for another name. Use that name, or make the certificate again with this one in its \
         subjectAltName",
    ),
    (
        "certificate expired",
        "its certificate has expired. Have it renewed, or check this machine's clock",
    ),
    (
        "InvalidContentType",
        "it does not speak HTTPS. Name it with http://, or put a reverse proxy before it",
    ),
];

pub fn of_no_reply(error: &ureq::Error) -> Error {
    let words = error.to_string();
    match TLS_FAULTS.iter().find(|(sign, _)| words.contains(sign)) {
        Some((_, explanation)) => Error::failure(explanation),
        None => Error::failure(format!("no reply ({})", printable(&words))),
    }
}

/// `what_happened` is that a query did not reach the server that it was for.
pub fn of_misdelivery(what_happened: &str) -> Error {
    Error::failure(format!(
        "{what_happened}, as happens behind a balancer or after a restart. θ may have leaked: if that server was \
         also sent its own query and kept both, it can work θ out. Name each server by an address that leads to it \
         alone"
    ))
}

/// `body` is the start of the reply, and `sent` the length of the request's body.
pub fn of_refusal(status: StatusCode, body: &str, sent: usize) -> Error {
    if status.is_redirection() {
        return Error::failure(
            "it redirects, which is never followed, as a query must reach only the server named",
        );
    }
    if status == StatusCode::MISDIRECTED_REQUEST && sent > 0 {
        return of_misdelivery("the query reached another server, which refused it unread");
    }
    // A privcomp server says why in a line of text, and a proxy sends a web page.
    let body = body.trim();
    if !body.is_empty() && !body.starts_with('<') {
        return Error::failure(format!("it refused with {status}: {}", printable(body)));
    }
    let explanation = match status {
        StatusCode::PAYLOAD_TOO_LARGE => format!(
            "a proxy before it takes no query of {}. Raise its limit, which in nginx is client_max_body_size",
            bytes(sent as u64)
        ),
        StatusCode::BAD_REQUEST if body.contains("HTTPS") => {
            "that port speaks HTTPS. Name it with https://".into()
        }
        StatusCode::BAD_GATEWAY => {
            "a proxy cannot reach the server behind it. Check that `privcomp serve` is running there".into()
        }
        StatusCode::SERVICE_UNAVAILABLE => "the server is busy, or down. Try again later".into(),
        StatusCode::GATEWAY_TIMEOUT => {
            "a proxy gave up waiting for the server. Raise its limit, which in nginx is proxy_read_timeout".into()
        }
        _ => "that is not a privcomp server's reply. Check the address, and that any proxy passes /v1/ and /v2/ on".into(),
    };
    Error::failure(format!("it refused with {status}: {explanation}"))
}
