//! Real servers on loopback, under the tests' scheme in which a coin decides how much each is asked.

use std::io::{Read, Write};

use super::*;
use crate::app::instance::Settings;
use crate::engine::catalog::{Catalog, Message};
use crate::engine::field::{Field, Symbols};
use crate::engine::random::Randomness;
use crate::engine::schemes::Scheme;
use crate::hosts::native::net::{LinkSettings, PublicParameters, Replicas, WantedMessage};

const PATIENCE: Duration = Duration::from_secs(60);

fn catalog() -> Catalog {
    let field = Field::new(101).unwrap();
    let datasets = [1, 40].map(|first| Symbols::new(field, (first..first + 12).collect()).unwrap());
    Catalog::new(field, datasets.into(), &[vec![1, 2]]).unwrap()
}

/// The address of a new server. Unlike [`serve`], it leaves the signals of the test's process alone.
fn start() -> String {
    let listener = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    listener.set_nonblocking(true).unwrap();
    let address = listener.local_addr().unwrap().to_string();
    let publication = Publication::new(catalog(), None, None).unwrap();
    let state = Arc::new(ServerState::new(publication, PATIENCE, Log::new(drop)));
    std::thread::spawn(move || {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
        let slots = Arc::new(Semaphore::new(MOST_CONNECTIONS as usize));
        runtime.block_on(async {
            accept(TcpListener::from_std(listener).unwrap(), &slots, &state).await
        });
    });
    address
}

#[test]
fn a_fetch_carries_queries_and_answers_of_different_lengths() {
    let (urls, catalog, theta) = ([start(), start(), start()], catalog(), Message::at(2));
    let parameters = PublicParameters::plain(Scheme::Coin, 3);
    let wire = parameters.on(catalog.listing()).unwrap();
    let entries = |seed| {
        let user = wire.parties.user(wire.problem, theta, Randomness::from_seed(seed)).unwrap();
        Vec::from_iter(user.entries().iter().map(Vec::len))
    };
    for (asked, answered) in [([0, 1, 1], [0, 6, 6]), ([2, 3, 3], [6, 6, 6])] {
        let seed = (0..200).find(|&seed| entries(seed) == asked).unwrap();
        let settings = LinkSettings::new(PATIENCE, None);
        let replicas = Replicas::connect(&urls, parameters, &settings, drop).unwrap();
        let prepared = replicas.prepare(
            WantedMessage { theta: Some("3"), functions: &[] },
            |listing, theta| {
                let settings = Settings { scheme: Scheme::Coin, servers: 3, ..Settings::default() };
                settings.over_listing(listing, theta, Randomness::from_seed(seed))
            },
        );
        let (_, fetch) = replicas.fetch(prepared.unwrap(), drop).unwrap();

        assert!(catalog.is_message(theta, &fetch.decoded) && fetch.is_hashed);
        assert_eq!(Vec::from_iter(fetch.answers.iter().map(Symbols::len)), answered);
        let with_hashes = |lengths: [usize; 3]| 3 * 32 + lengths.iter().sum::<usize>() as u64;
        assert_eq!([fetch.traffic.sent, fetch.traffic.answers], [asked, answered].map(with_hashes));
    }
}

#[test]
fn a_request_outside_the_range_of_lengths_is_refused_unread() {
    let address = start();
    for (length, status) in [(31, "400"), (36, "413")] {
        let mut stream = std::net::TcpStream::connect(&address).unwrap();
        write!(stream, "POST /v2/answer/coin/3/1/0/0 HTTP/1.1\r\ncontent-length: {length}\r\n\r\n")
            .unwrap();
        stream.shutdown(std::net::Shutdown::Write).unwrap();
        let mut reply = String::new();
        stream.read_to_string(&mut reply).unwrap();
        assert!(
            reply.starts_with(&format!("HTTP/1.1 {status}")) && reply.contains("from 32 to 35"),
            "{reply}"
        );
    }
}
