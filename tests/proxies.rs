//! Balancers and reverse proxies between `fetch` and its servers.

#![cfg(unix)]
#![cfg(feature = "cli")]
#![allow(clippy::unwrap_used)]

mod common;

use std::io::Write;

use common::server::{
    GoBetween, Server, body_start, exchange, read_head, read_request, server_flags,
    without_server_id,
};
use common::{Finished, Folder, run};

type Rewrite = fn(&[u8]) -> Vec<u8>;

/// Names `first` beside a balancer that takes its catalog from `second`, and gives its query to `first`.
fn fetch_through_balancer(
    [first, second]: &[Server; 2],
    rewrite_query: Rewrite,
    rewrite_answer: Rewrite,
) -> Finished {
    let addresses = [first.address(), second.address()];
    let balancer = GoBetween::listening(move |mut client| {
        let request = read_request(&mut client).unwrap();
        let reply = match request.starts_with(b"POST") {
            true => rewrite_answer(&exchange(&addresses[0], &rewrite_query(&request))),
            false => exchange(&addresses[1], &request),
        };
        client.write_all(&reply).unwrap();
    });
    let finished = run(&format!("fetch{} --theta 1 -o -", server_flags([&first.url, &balancer])));
    assert!(finished.errors.contains(&balancer), "{}", finished.errors);
    finished
}

fn two_servers() -> [Server; 2] {
    [(); 2].map(|()| Server::start(&Folder::new(), ""))
}

#[test]
fn a_query_that_a_balancer_gives_to_another_server_is_refused_unread() {
    let servers = two_servers();
    fetch_through_balancer(&servers, <[u8]>::to_vec, <[u8]>::to_vec)
        .failed(1, &["refused it unread", "θ may have leaked", "balancer"]);
    assert!(servers[0].queries() <= 1 && servers[0].log().contains("for another server"));
    assert_eq!(servers[1].queries(), 0);
}

#[test]
fn an_answer_from_another_server_is_noticed_where_that_server_could_not_refuse() {
    // A proxy that drops the addressee, and then an older server, which neither reads nor writes it.
    for rewrite_answer in [<[u8]>::to_vec, without_server_id] {
        fetch_through_balancer(&two_servers(), without_server_id, rewrite_answer)
            .failed(1, &["another server read the query", "θ may have leaked"]);
    }
}

#[test]
fn the_refusal_of_a_misdirected_query_does_not_wait_for_its_body() {
    let head = b"POST /v1/answer/2 HTTP/1.1\r\nPrivcomp-Server-Id: 0\r\ncontent-length: 47\r\n\r\n";
    assert!(Server::start(&Folder::new(), "").send(head).starts_with(b"HTTP/1.1 421"));
}

#[test]
fn clients_and_servers_that_know_nothing_of_addressees_still_work() {
    let servers = two_servers();
    let urls = servers.each_ref().map(|server| {
        let address = server.address();
        GoBetween::listening(move |mut client| {
            let request = without_server_id(&read_request(&mut client).unwrap());
            client.write_all(&without_server_id(&exchange(&address, &request))).unwrap();
        })
    });
    let report = run(&format!("fetch{} --theta 3 --format json", server_flags(&urls))).json();
    assert_eq!(report["correct"], true);
}

#[test]
fn head_is_get_without_the_body() {
    let server = Server::start(&Folder::new(), "--sample cafe");
    for (path, status) in [("/v1/catalog", "200"), ("/v1/labels", "200"), ("/", "404")] {
        let [got, head] = ["GET", "HEAD"].map(|method| {
            let reply = server.send(format!("{method} {path} HTTP/1.1\r\n\r\n").as_bytes());
            let reply = String::from_utf8(reply).unwrap();
            reply
                .split_inclusive('\n')
                .filter(|line| !line.starts_with("date:"))
                .collect::<String>()
        });
        assert_eq!(head, got[..body_start(got.as_bytes())]);
        assert!(head.contains(status) && head.contains("cache-control: no-store"), "{head}");
    }
}

/// Passes the catalog on, but refuses a query from its headers, and hangs up with the rest unread.
fn refusing_proxy(server: &Server, status: &str, body: &str) -> String {
    let address = server.address();
    let refusal = format!("HTTP/1.1 {status}\r\ncontent-length: {}\r\n\r\n{body}", body.len());
    GoBetween::listening(move |mut client| {
        let head = read_head(&mut client).unwrap();
        let is_query = head.starts_with(b"POST");
        let reply = if is_query { refusal.clone().into_bytes() } else { exchange(&address, &head) };
        drop(client.write_all(&reply));
    })
}

#[test]
fn a_refusal_is_heard_even_in_the_middle_of_a_large_query() {
    // Each query has 6 MiB, which is more than the sockets' buffers take.
    let servers = Server::several(2, &Folder::new(), "-M 21 --length 1");
    let urls: Vec<_> = servers
        .iter()
        .map(|server| refusing_proxy(server, "503 Service Unavailable", "the server is busy\n"))
        .collect();
    run(&format!("fetch{} --theta 1", server_flags(&urls))).failed(1, &["the server is busy"]);
}

#[test]
fn a_client_that_reads_only_after_sending_a_large_query_hears_its_refusal() {
    let server = Server::start(&Folder::new(), "");
    let length = 20 << 20;
    let head = format!("POST /v1/answer/2 HTTP/1.1\r\ncontent-length: {length}\r\n\r\n");
    let request = [head.into_bytes(), vec![0; length]].concat();
    assert!(exchange(&server.address(), &request).starts_with(b"HTTP/1.1 413"));
}

#[test]
fn a_proxys_error_page_becomes_a_message_with_a_cure() {
    let server = Server::start(&Folder::new(), "");
    for (status, title, cure) in [
        ("413 Too Large", "Too Large", "no query of 33 bytes. Raise its limit"),
        ("400 Bad Request", "Plain HTTP was sent to an HTTPS port", "https://"),
        ("502 Bad Gateway", "Bad Gateway", "`privcomp serve` is running"),
        ("503 Unavailable", "Unavailable", "busy"),
        ("504 Time-out", "Time-out", "proxy_read_timeout"),
        ("404 Not Found", "Not Found", "passes /v1/ and /v2/ on"),
    ] {
        let page = format!("<html>\r\n<head><title>{title}</title></head></html>");
        let proxy = refusing_proxy(&server, status, &page);
        let finished = run(&format!("fetch --server {proxy} --theta 1"));
        assert!(!finished.errors.contains('<'), "{}", finished.errors);
        finished.failed(1, &[&proxy, &status[..3], cure]);
    }
}
