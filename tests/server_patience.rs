//! A server with slow clients, too many of them, or a log that nobody reads.

#![cfg(unix)]
#![cfg(feature = "cli")]
#![allow(clippy::unwrap_used)]

mod common;

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};
use std::time::{Duration, Instant};

use common::server::{Server, body_start, read_head, real_query};
use common::{Folder, eventually, signal};

#[test]
fn a_slow_but_steady_client_gets_all_of_its_answer() {
    // Three times the least pace, and far too slow to empty a third of a 4 MiB buffer in a few time-outs.
    const BYTES_PER_SECOND: f64 = 200_000.0;
    const FILES: &str = "--file one --file two";
    let folder = Folder::new();
    folder.write("one", vec![1; 12 << 20]).write("two", "2");
    let query = real_query(&folder, FILES);
    let server = Server::start(&folder, &format!("{FILES} --timeout 1"));
    let mut stream = server.connect();
    stream.write_all(&query).unwrap();

    let started = Instant::now();
    let mut reply = Vec::new();
    while started.elapsed() < Duration::from_secs(6) {
        let due = (started.elapsed().as_secs_f64() * BYTES_PER_SECOND) as usize;
        (&stream).take(due.saturating_sub(reply.len()) as u64).read_to_end(&mut reply).unwrap();
        std::thread::sleep(Duration::from_millis(20));
    }
    stream.read_to_end(&mut reply).unwrap();
    assert_eq!(reply.len() - body_start(&reply), (9 << 20) + 32, "{}", server.log());
}

#[test]
fn a_query_that_finds_no_room_is_told_that_the_server_is_busy() {
    // A hash, and an entry of three bytes for all but one of 2^20 positions.
    const LENGTH: usize = 32 + 3 * ((1 << 20) - 1);
    let server = Server::start(&Folder::new(), "-M 20 --length 1 --field 2^61-1 --timeout 2");
    let head = format!("POST /v1/answer/2 HTTP/1.1\r\ncontent-length: {LENGTH}\r\n");
    // The server says to continue once it has set memory aside, and then waits several time-outs for the body.
    let mut holders = Vec::new();
    let refusal = loop {
        let mut stream = server.connect();
        write!(stream, "{head}expect: 100-continue\r\n\r\n").unwrap();
        if read_head(&mut stream).unwrap().starts_with(b"HTTP/1.1 100") {
            holders.push(stream);
            assert!(holders.len() < 200, "the memory never ran out");
            continue;
        }
        stream.write_all(&vec![0; LENGTH]).unwrap();
        break std::io::read_to_string(stream).unwrap();
    };
    assert_eq!(refusal, "the server is busy\n");
}

struct Killed(Child);

impl Drop for Killed {
    fn drop(&mut self) {
        drop(self.0.kill());
        drop(self.0.wait());
    }
}

#[test]
fn a_log_that_nobody_reads_holds_up_neither_requests_nor_sigterm() {
    let folder = Folder::new();
    let mut command = folder.command("serve --listen 127.0.0.1:0");
    let mut server = Killed(command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap());
    let url = BufReader::new(server.0.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    // These log 170 kB, and a pipe takes 64 KiB.
    for _ in 0..1000 {
        let mut stream = TcpStream::connect(url.trim_start_matches("http://")).unwrap();
        stream.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
        stream.write_all(format!("GET /{} HTTP/1.1\r\n\r\n", "x".repeat(60)).as_bytes()).unwrap();
        assert!(std::io::read_to_string(stream).unwrap().starts_with("HTTP/1.1 404"));
    }
    folder.run(&format!("fetch --server {url} --theta 1")).succeeded();
    signal(server.0.id(), "TERM");
    assert!(eventually(|| server.0.try_wait().unwrap().is_some()));
    assert_eq!(server.0.wait().unwrap().code(), Some(0));
}

#[test]
fn the_last_lines_of_the_log_are_written_before_the_server_ends() {
    let mut server = Server::start(&Folder::new(), "");
    signal(server.child.id(), "TERM");
    assert!(server.child.wait().unwrap().success());
    assert_eq!(server.log().lines().last(), Some("stopping"));
}
