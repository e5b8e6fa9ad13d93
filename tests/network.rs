//! Real processes on loopback.

#![cfg(unix)]
#![cfg(feature = "cli")]
#![allow(clippy::unwrap_used)]

mod common;

use std::io::{Read, Write};
use std::net::TcpStream;
use std::process::Stdio;

use common::pty::{Pty, command, size};
use common::server::{
    GoBetween, Server, body_start, flags_for, read_request, real_query, server_flags,
};
use common::{Finished, Folder, PROGRAM, eventually, signal};
use rand::rngs::ChaCha20Rng;
use rand::{Rng, RngExt, SeedableRng};

const CAFE: &str = "--sample cafe -f 'profit = takings - costs'";
const FILES: &str = "--file one --file two";

fn with_files(length: usize) -> Folder {
    let folder = Folder::new();
    let mut rng = ChaCha20Rng::seed_from_u64(8);
    for (name, length) in [("one", length), ("two", length / 2 + 1)] {
        let mut bytes = vec![0; length];
        rng.fill_bytes(&mut bytes);
        folder.write(name, bytes);
    }
    folder
}

fn same_files(folder: &Folder, first: &str, second: &str) -> bool {
    std::fs::read(folder.path(first)).unwrap() == std::fs::read(folder.path(second)).unwrap()
}

/// Fetches from `first` and `second`, and expects a failure with `words` and no output file.
#[track_caller]
fn refused(folder: &Folder, [first, second]: [&String; 2], status: i32, words: &[&str]) {
    folder
        .run(&format!("fetch{} --theta 1 -o out", server_flags([first, second])))
        .failed(status, words);
    assert!(!folder.path("out").exists());
}

#[test]
fn tables_files_and_random_data_are_fetched_from_one_two_and_three_servers() {
    let folder = with_files(300_001);
    for (data, theta) in
        [(CAFE, "profit"), (FILES, "two"), ("--seed 3 --field 65537 --length 100", "d")]
    {
        folder.run(&format!("run {data} --theta {theta} -o expected")).succeeded();
        let servers = Server::several(3, &folder, data);
        for count in 1..=3 {
            let report = folder
                .run(&format!(
                    "fetch{} --theta {theta} -o out --format json",
                    flags_for(&servers[..count])
                ))
                .json();
            assert!(same_files(&folder, "out", "expected"), "{data}");
            assert_eq!(
                (&report["rate"], report["servers"].as_u64()),
                (&report["capacity"], Some(count as u64))
            );
        }
        assert_eq!(servers.iter().map(Server::queries).collect::<Vec<_>>(), [3, 2, 1]);
    }
}

#[test]
fn the_list_sends_no_query() {
    let folder = Folder::new();
    let server = Server::start(&folder, CAFE);
    assert!(
        folder
            .run(&format!("fetch --server {} --list", server.url))
            .succeeded()
            .out
            .contains("c = profit = takings - costs  16 rows")
    );
    folder
        .run(&format!("fetch --server {} --theta loss", server.url))
        .failed(2, &["'loss' names no message", "profit"]);
    folder.run(&format!("fetch --server {} --theta 1 --seed 1", server.url)).failed(2, &["--seed"]);
    assert_eq!(server.queries(), 0);
}

#[test]
fn requests_and_replies_have_one_size_for_every_theta_and_secrets_are_new_each_time() {
    let folder = with_files(5000);
    let servers = Server::several(2, &folder, "--file one --file two -M 4");
    let watched = GoBetween::to(&servers[0], "none", |_| ());
    for theta in [1, 1, 2, 3, 4] {
        folder
            .run(&format!(
                "fetch{} --theta {theta} -o out",
                server_flags([&watched.url, &servers[1].url])
            ))
            .succeeded();
    }
    let seen = watched.seen.lock().unwrap();
    let visible = |(request, reply): &(Vec<u8>, usize)| {
        (request[..body_start(request)].to_vec(), request.len(), *reply)
    };
    assert_eq!(seen.len(), 10);
    assert!(seen.chunks(2).all(|run| run.iter().map(visible).eq(seen[..2].iter().map(visible))));
    assert_ne!(seen[1].0, seen[3].0);
}

#[test]
fn a_changed_replica_is_refused_before_any_query() {
    let folder = with_files(1000);
    let original = Server::start(&folder, FILES);
    let mut bytes = std::fs::read(folder.path("two")).unwrap();
    bytes[17] ^= 1;
    let changed = Server::start(folder.write("two", bytes), FILES);
    refused(
        &folder,
        [&original.url, &changed.url],
        1,
        &["content of message b differs", &changed.url, "No query was sent"],
    );
    assert_eq!(original.queries() + changed.queries(), 0);
}

#[test]
fn one_server_named_twice_is_refused_under_any_spelling() {
    let folder = Folder::new();
    let server = Server::start(&folder, "");
    let disguised = GoBetween::to(&server, "none", |_| ());
    let spellings = [
        format!("{}/", server.url),
        server.url.replace("http://", ""),
        server.url.replace("127.0.0.1", "LOCALHOST"),
        disguised.url,
    ];
    for spelling in &spellings {
        refused(&folder, [&server.url, spelling], 2, &["are the same server"]);
    }
    assert_eq!(server.queries(), 0);
}

#[test]
fn a_spoiled_answer_is_an_error_that_names_the_server_where_it_can() {
    let folder = with_files(4096);
    let servers = Server::several(2, &folder, FILES);
    let through = |spoil: fn(&mut Vec<u8>), words: &[&str], named: bool| {
        let spoiler = GoBetween::to(&servers[0], "POST", spoil);
        let name = if named { spoiler.url.as_str() } else { "" };
        refused(&folder, [&servers[1].url, &spoiler.url], 1, &[words, &[name]].concat());
    };
    through(|reply| reply[2000] ^= 1, &["corrupt"], true);
    through(|reply| reply.truncate(2000), &["broke off"], true);
    through(
        |reply| *reply = [b"HTTP/1.1 200 OK\r\n\r\n", &[0; 100][..]].concat(),
        &["has 100 bytes and should have"],
        true,
    );
    through(
        |reply| {
            *reply = [b"HTTP/1.1 200 OK\r\ncontent-length: 99999999999999\r\n\r\n", &[0; 9000][..]]
                .concat()
        },
        &["longer than"],
        true,
    );
    let stalling = GoBetween::to(&servers[0], "POST", |_| std::thread::park());
    folder
        .run(&format!(
            "fetch{} --theta 1 --timeout 3",
            server_flags([&servers[1].url, &stalling.url])
        ))
        .failed(1, &["timeout", &stalling.url]);
    let lie = |reply: &mut Vec<u8>| {
        let start = body_start(reply);
        let end = reply.len() - 32;
        reply[start + 2000] ^= 1;
        let hash = blake3::hash(&reply[start..end]);
        reply[end..].copy_from_slice(hash.as_bytes());
    };
    through(lie, &["does not match the catalog's hash"], false);
    assert_eq!(servers[0].queries(), 6, "a failure must not be followed by a second try");
}

#[test]
fn sizes_that_a_server_states_are_not_trusted() {
    let folder = with_files(4096);
    let server = Server::start(&folder, FILES);
    for (claim, status, words) in [
        ("\"length\":99999999999999", 2, "memory"),
        ("\"length\":18446744073709551615", 1, "cannot be used"),
        ("\"length\":-1", 1, "not a privcomp catalog"),
    ] {
        let liar = GoBetween::to(&server, "GET", move |reply| {
            let body = String::from_utf8_lossy(&reply[body_start(reply)..])
                .replace("\"length\":4096", claim);
            *reply = format!("HTTP/1.1 200 OK\r\n\r\n{body}").into_bytes();
        });
        folder.run(&format!("fetch --server {} --theta 1", liar.url)).failed(status, &[words]);
    }
    assert_eq!(server.queries(), 0);
}

#[test]
fn no_redirect_is_followed_and_no_proxy_is_taken() {
    let folder = Folder::new();
    let servers = Server::several(2, &folder, "");
    let elsewhere = format!(
        "HTTP/1.1 307 Moved\r\nlocation: {}/v1/answer/2\r\ncontent-length: 0\r\n\r\n",
        servers[1].url
    );
    let redirecting =
        GoBetween::to(&servers[0], "POST", move |reply| *reply = elsewhere.clone().into_bytes());
    refused(&folder, [&redirecting.url, &servers[1].url], 1, &["redirects"]);
    assert!(servers[1].queries() <= 1);

    let proxy = GoBetween::to(&servers[0], "none", |_| ());
    let mut fetch = folder.command(&format!("fetch{} --theta 1", flags_for(&servers)));
    fetch
        .envs(
            ["http_proxy", "HTTP_PROXY", "ALL_PROXY", "HTTPS_PROXY"].map(|name| (name, &proxy.url)),
        )
        .env_remove("NO_PROXY")
        .env_remove("no_proxy");
    Finished::of(&mut fetch).succeeded();
    assert!(proxy.seen.lock().unwrap().is_empty());
}

#[test]
fn a_server_killed_in_the_middle_of_its_answer_is_named() {
    let folder = with_files(40 << 20);
    let servers = Server::several(2, &folder, FILES);
    let address = servers[0].url.replace("http://", "");
    let process = servers[0].child.id();
    let url = GoBetween::listening(move |mut client| {
        let request = read_request(&mut client).unwrap();
        let mut upstream = TcpStream::connect(&address).unwrap();
        upstream.write_all(&request).unwrap();
        if request.starts_with(b"POST") {
            std::io::copy(&mut (&upstream).take(100_000), &mut client).unwrap();
            signal(process, "KILL");
        }
        drop(std::io::copy(&mut upstream, &mut client));
    });
    folder
        .run(&format!("fetch{} --theta 1 -o out", server_flags([&url, &servers[1].url])))
        .failed(1, &[&url, "broke off"]);
    assert!(!folder.path("out").exists());
}

#[test]
fn stalled_clients_are_cut_off_and_hold_up_nobody() {
    let folder = with_files(40 << 20);
    let query = real_query(&folder, FILES);
    let servers = Server::several(2, &folder, &format!("{FILES} --timeout 3"));
    // Silent, stuck in the headers, stuck in the body, and never reading the answer.
    let stalled = [0, 10, query.len() - 1, query.len()].map(|sent| {
        let mut stream = servers[0].connect();
        stream.write_all(&query[..sent]).unwrap();
        stream
    });
    folder.run(&format!("fetch{} --theta 2 -o out", flags_for(&servers))).succeeded();
    assert!(same_files(&folder, "out", "two"));
    let all_cut_off =
        eventually(|| servers[0].log().matches("was cut off").count() == stalled.len());
    assert!(all_cut_off, "{}", servers[0].log());
}

#[test]
fn malformed_and_oversized_queries_are_refused_and_the_server_lives_on() {
    let folder = Folder::new();
    let mut rng = ChaCha20Rng::seed_from_u64(9);
    let query = real_query(&folder, "-M 5");
    let servers = Server::several(2, &folder, "-M 5");
    let status = |request: &[u8]| {
        String::from_utf8_lossy(servers[0].send(request).get(9..12).unwrap_or_default())
            .into_owned()
    };
    let headed = |servers: &str, length: usize| {
        format!("POST /v1/answer/{servers} HTTP/1.1\r\ncontent-length: {length}\r\n\r\n")
            .into_bytes()
    };
    // None of these sends a body, so the refusal cannot have waited for one.
    for (servers, length, expected) in [
        ("2", 1 << 40, "413"),
        ("64", 1000, "413"),
        ("2", 3, "400"),
        ("65", 9, "400"),
        ("x", 9, "400"),
    ] {
        assert_eq!(status(&headed(servers, length)), expected, "{servers} {length}");
    }
    assert_eq!(
        [
            &b"GET / HTTP/1.1\r\n\r\n"[..],
            b"POST /v1/answer/2 HTTP/1.1\r\ntransfer-encoding: chunked\r\n\r\n",
            &query
        ]
        .map(status),
        ["404", "411", "200"]
    );
    let mut statuses = std::collections::BTreeSet::new();
    for _ in 0..300 {
        let mut request = query.clone();
        let from = rng.random_range(body_start(&query)..query.len());
        rng.fill_bytes(&mut request[from..]);
        statuses.insert(status(&request));
    }
    statuses.remove("200");
    assert_eq!(statuses.into_iter().collect::<Vec<_>>(), ["400", "409"]);
    folder.run(&format!("fetch{} --theta 5", flags_for(&servers))).succeeded();
}

#[test]
fn fifty_clients_at_once_are_all_answered_correctly() {
    let folder = with_files(500_000);
    let servers = Server::several(2, &folder, FILES);
    let wanted = |client: usize| ["one", "two"][client % 2];
    let start = |client| {
        folder
            .command(&format!(
                "fetch{} --theta {} -o out{client}",
                flags_for(&servers),
                wanted(client)
            ))
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .unwrap()
    };
    let clients: Vec<_> = (0..50).map(start).collect();
    for (client, mut process) in clients.into_iter().enumerate() {
        assert!(
            process.wait().unwrap().success()
                && same_files(&folder, &format!("out{client}"), wanted(client))
        );
    }
}

#[test]
fn sigterm_lets_an_answer_finish_and_ends_with_status_0() {
    let folder = with_files(20 << 20);
    let query = real_query(&folder, FILES);
    let mut server = Server::start(&folder, FILES);
    let mut stream = server.connect();
    let mut reply = vec![0; 1000];
    stream.write_all(&query).and_then(|()| stream.read_exact(&mut reply)).unwrap();
    signal(server.child.id(), "TERM");
    stream.read_to_end(&mut reply).unwrap();
    assert_eq!(
        (reply.len() - body_start(&reply), server.child.wait().unwrap().code()),
        ((15 << 20) + 32, Some(0))
    );
}

#[test]
fn the_explorer_steps_through_a_live_run_and_asks_only_once() {
    let servers = Server::several(2, &Folder::new(), CAFE);
    let mut pty = Pty::start(
        command(PROGRAM, &format!("{} --theta profit", flags_for(&servers))),
        size(120, 36),
    );
    pty.shows("held by the real servers").send("6").shows("This is a real server");
    pty.send("7\x1b[F").shows("✓ true").send("t").shows("already taken place");
    pty.send("l").shows("the hash that the servers published").shows("1 March");
    pty.send("C").shows("no other to compare");
    // Every step, and the story of some.
    pty.send(&format!("1{}", "lll\r\x7f".repeat(45)));
    pty.send("\x1b[27ugprivacy:game\r\r").shows("Your guess").send("\x03");
    assert_eq!((pty.finish(), servers[0].queries(), servers[1].queries()), (0, 1, 1));
}
