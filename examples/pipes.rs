//! A user and three servers, each in a process of its own, joined by pipes.
//!
//! Run it with `cargo run --example pipes`. The program starts itself again for each server.

use std::error::Error;
use std::io::{self, Read, Write};
use std::process::{Command, Stdio};

use privcomp::{Answer, Catalog, Field, Listing, Query, Scheme, Server, Symbols, User};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const SERVERS: usize = 3;
const LENGTH: u64 = 81;
const LONGEST_FRAME: u32 = 1 << 20;

/// A pipe has no message boundaries, so each message follows its length.
fn send(pipe: &mut impl Write, bytes: &[u8]) -> Result<()> {
    pipe.write_all(&u32::try_from(bytes.len())?.to_le_bytes())?;
    pipe.write_all(bytes)?;
    Ok(pipe.flush()?)
}

fn receive(pipe: &mut impl Read) -> Result<Vec<u8>> {
    let mut length = [0; 4];
    pipe.read_exact(&mut length)?;
    let mut bytes = Vec::new();
    pipe.take(u32::from_le_bytes(length).min(LONGEST_FRAME).into()).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Holds a = 0, 1, 2, … and b = 100, 100, …, and offers a + b and a + 2b as well.
fn be_a_server() -> Result<()> {
    let field = Field::new(65_537)?;
    let a = Symbols::new(field, (0..LENGTH).collect())?;
    let b = Symbols::new(field, vec![100; LENGTH as usize])?;
    let catalog = Catalog::new(field, vec![a, b], &[vec![1, 1], vec![1, 2]])?;

    send(&mut io::stdout(), &catalog.listing().to_bytes())?;
    let query = Query::from_bytes(&receive(&mut io::stdin())?, catalog.listing())?;
    send(&mut io::stdout(), &Server::new(&catalog).answer(&query)?.to_bytes())
}

/// Gets message 4, and never sees the datasets.
fn be_the_user() -> Result<()> {
    let mut servers = Vec::new();
    let mut listings = Vec::new();
    for _ in 0..SERVERS {
        let mut command = Command::new(std::env::current_exe()?);
        let mut server =
            command.arg("serve").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        listings.push(Listing::from_bytes(&receive(server.stdout.as_mut().ok_or("no pipe")?)?)?);
        servers.push(server);
    }
    if listings.iter().any(|listing| *listing != listings[0]) {
        return Err("the servers hold different catalogs".into());
    }

    let user = User::with_scheme(&listings[0], SERVERS, 4, Scheme::Pc)?;
    let mut answers = Vec::new();
    for (mut server, query) in servers.into_iter().zip(user.queries()) {
        send(server.stdin.as_mut().ok_or("no pipe")?, &query.to_bytes())?;
        answers.push(Answer::from_bytes(&receive(server.stdout.as_mut().ok_or("no pipe")?)?)?);
        server.wait()?;
    }

    let message = user.decode(&answers)?;
    assert!(message.iter().eq(200..200 + LENGTH));
    let downloaded: usize = answers.iter().map(|answer| answer.symbols().len()).sum();
    println!("got the {} symbols of a + 2b from {downloaded} downloaded", message.len());
    Ok(())
}

fn main() -> Result<()> {
    if std::env::args().nth(1).is_some_and(|role| role == "serve") {
        be_a_server()
    } else {
        be_the_user()
    }
}
