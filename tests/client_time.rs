//! What servers can tell from a client's timing, and what a client makes of its own pauses.

#![cfg(unix)]
#![cfg(feature = "cli")]
#![allow(clippy::unwrap_used)]

mod common;

use std::io::{Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use common::server::{GoBetween, Server, exchange, flags_for, read_request, server_flags};
use common::{Finished, Folder, signal};
use serde_json::json;

/// The query that a server has not yet seen, and the connection on which the client awaits its answer.
type Held = (Vec<u8>, TcpStream);

/// Gives the catalog of `server`, and hands each query over to the test.
fn holding_queries(server: &Server) -> (String, Receiver<Held>) {
    let (address, (sender, held)) = (server.address(), mpsc::channel());
    let url = GoBetween::listening(move |mut client| match read_request(&mut client) {
        Some(request) if request.starts_with(b"GET") => {
            drop(client.write_all(&exchange(&address, &request)));
        }
        Some(query) => drop(sender.send((query, client))),
        None => {}
    });
    (url, held)
}

fn start(folder: &Folder, arguments: &str) -> Child {
    folder.command(arguments).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn finish(child: Child) -> Finished {
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Finished { status: output.status.code(), out: text(output.stdout), errors: text(output.stderr) }
}

/// Stops a fetch from three servers for longer than its time-out, while the first holds its query. `then` acts for
/// that server as the client goes on, and returns the connection if it is to stay open.
fn paused(flags: &str, then: impl FnOnce(&Server, Held) -> Option<TcpStream>) -> Finished {
    let folder = Folder::new();
    let servers = Server::several(3, &folder, "");
    let (url, held) = holding_queries(&servers[0]);
    let others = flags_for(&servers[1..]);
    let client = start(
        &folder,
        &format!("fetch --server {url}{others} --theta 1 --timeout 4 --format json {flags}"),
    );
    let query = held.recv().unwrap();
    signal(client.id(), "STOP");
    std::thread::sleep(Duration::from_secs(5));
    let _open = then(&servers[0], query);
    signal(client.id(), "CONT");
    finish(client)
}

fn answer(server: &Server, (query, mut client): Held) -> Option<TcpStream> {
    client.write_all(&exchange(&server.address(), &query)).unwrap();
    None
}

#[test]
fn a_pause_longer_than_the_timeout_costs_nothing_if_the_servers_wait() {
    let report = paused("", answer).json();
    assert_eq!(json!([report["correct"], report["silent"]]), json!([true, []]));
}

#[test]
fn a_server_that_stops_waiting_for_a_paused_client_is_not_blamed() {
    paused("", |_, _| None).failed(1, &["was paused", "no fault of the server's", "again"]);
}

#[test]
fn a_server_that_stalls_after_a_pause_too_is_blamed() {
    let failed = paused("", |_, (_, client)| Some(client));
    assert!(!failed.errors.contains("paused"), "{}", failed.errors);
    failed.failed(1, &["timeout"]);
}

#[test]
fn a_server_that_was_lost_to_a_pause_is_not_reported_as_silent() {
    let folder = Folder::new();
    let servers = Server::several(3, &folder, "");
    let [(lost, lost_query), (kept, kept_query)] = [0, 1].map(|at| holding_queries(&servers[at]));
    let flags = server_flags([&lost, &kept, &servers[2].url]);
    let client =
        start(&folder, &format!("fetch{flags} --scheme robust --silent 1 --theta 1 --format json"));
    let queries = (lost_query.recv().unwrap(), kept_query.recv().unwrap());
    signal(client.id(), "STOP");
    std::thread::sleep(Duration::from_secs(2));
    drop(queries.0);
    answer(&servers[1], queries.1);
    signal(client.id(), "CONT");
    let finished = finish(client);
    assert!(finished.errors.contains("was paused"), "{}", finished.errors);
    let report = finished.json();
    assert_eq!(json!([report["correct"], report["silent"]]), json!([true, []]));
}

#[test]
fn every_public_request_is_made_before_the_wish_is_even_read() {
    let folder = Folder::new();
    let servers = Server::several(2, &folder, "--sample cafe");
    let watched = GoBetween::to(&servers[0], "none", |_| ());
    let flags = server_flags([&watched.url, &servers[1].url]);
    folder.run(&format!("fetch{flags} --scheme robust -f unknown -o out")).failed(2, &["unknown"]);
    assert!(watched.seen.lock().unwrap().last().unwrap().0.starts_with(b"GET /v1/labels"));
}

/// A slow machine can only make the gap longer.
#[test]
fn even_the_quickest_query_is_held_back() {
    let folder = Folder::new();
    let servers = Server::several(2, &folder, "");
    let (sender, times) = mpsc::channel();
    let watched = GoBetween::to(&servers[0], "", move |_| sender.send(Instant::now()).unwrap());
    let flags = server_flags([&watched.url, &servers[1].url]);
    folder.run(&format!("fetch{flags} --theta 1")).succeeded();
    let [catalog, query] = [(); 2].map(|()| times.recv().unwrap());
    assert!(query - catalog >= Duration::from_millis(200));
}

/// The result is more than a pipe holds, so the client cannot end before the test has read it.
#[test]
fn a_slow_server_is_hung_up_on_before_the_result_is_written() {
    let folder = Folder::new();
    folder.write("long", "x".repeat(1 << 21)).write("short", "y");
    let servers = Server::several(3, &folder, "--file long --file short");
    let (url, held) = holding_queries(&servers[0]);
    let others = flags_for(&servers[1..]);
    let mut client = start(
        &folder,
        &format!(
            "fetch --server {url}{others} --scheme robust --silent 1 --timeout 3600 --theta long -o -"
        ),
    );
    let (_, mut connection) = held.recv().unwrap();
    connection.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
    let read = connection.read(&mut [0]);
    let is_running = client.try_wait().unwrap().is_none();
    assert_eq!(finish(client).succeeded().out.len(), 1 << 21);
    assert_eq!((read.ok(), is_running), (Some(0), true));
}
