//! Real servers on loopback, and a go-between that can spoil what one says.

use std::fs::File;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::process::{Child, Stdio};
use std::sync::{Arc, Mutex};

use super::{Folder, eventually};

pub struct Server {
    pub child: Child,
    pub url: String,
    log: tempfile::NamedTempFile,
}

impl Server {
    pub fn start(folder: &Folder, flags: &str) -> Self {
        let log = tempfile::NamedTempFile::new().unwrap();
        let mut command = folder.command(&format!("serve --listen 127.0.0.1:0 {flags}"));
        let mut child = command
            .stdout(Stdio::piped())
            .stderr(File::create(log.path()).unwrap())
            .spawn()
            .unwrap();
        let mut url = String::new();
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut url).unwrap();
        let server = Self { child, url: url.trim().to_owned(), log };
        assert!(url.starts_with("http://127.0.0.1:"), "{}", server.log());
        server
    }

    pub fn several(count: usize, folder: &Folder, flags: &str) -> Vec<Self> {
        (0..count).map(|_| Self::start(folder, flags)).collect()
    }

    pub fn log(&self) -> String {
        std::fs::read_to_string(self.log.path()).unwrap()
    }

    /// The log is written in the background, so this marks its end with a request, and waits to see that.
    pub fn settled_log(&self) -> String {
        let marks = |log: &str| log.matches("'/mark'").count();
        let before = marks(&self.log());
        self.send(b"GET /mark HTTP/1.1\r\n\r\n");
        assert!(eventually(|| marks(&self.log()) > before), "{}", self.log());
        self.log()
    }

    pub fn queries(&self) -> usize {
        self.settled_log().matches("as one of").count()
    }

    pub fn address(&self) -> String {
        self.url.trim_start_matches("http://").to_owned()
    }

    pub fn connect(&self) -> TcpStream {
        TcpStream::connect(self.address()).unwrap()
    }

    /// Sends `request` as it is, and returns all that comes back.
    pub fn send(&self, request: &[u8]) -> Vec<u8> {
        let mut stream = self.connect();
        let mut reply = Vec::new();
        // A server that refuses early may close before all of it is written or read.
        drop(stream.write_all(request));
        drop(stream.read_to_end(&mut reply));
        reply
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        drop(self.child.kill());
        drop(self.child.wait());
    }
}

pub fn server_flags<'a>(urls: impl IntoIterator<Item = &'a String>) -> String {
    urls.into_iter().map(|url| format!(" --server {url}")).collect()
}

pub fn flags_for(servers: &[Server]) -> String {
    server_flags(servers.iter().map(|server| &server.url))
}

/// Where the body of a request or a reply starts.
pub fn body_start(message: &[u8]) -> usize {
    message.windows(4).position(|window| window == b"\r\n\r\n").unwrap() + 4
}

/// Sends all of `request` before it reads any of the reply, as simple clients do.
pub fn exchange(address: &str, request: &[u8]) -> Vec<u8> {
    let mut stream = TcpStream::connect(address).unwrap();
    let mut reply = Vec::new();
    stream.write_all(request).unwrap();
    stream.read_to_end(&mut reply).unwrap();
    reply
}

/// A request or a reply without the header that names a server, as older programs write it.
pub fn without_server_id(message: &[u8]) -> Vec<u8> {
    let (head, body) = message.split_at(body_start(message));
    let lines = head.split_inclusive(|&byte| byte == b'\n');
    let kept = lines.filter(|line| !line.starts_with(b"privcomp-server-id:"));
    kept.flatten().chain(body).copied().collect()
}

/// A well-formed query for two servers, as a real client sends it, but for any server that has this data.
pub fn real_query(folder: &Folder, flags: &str) -> Vec<u8> {
    let servers = Server::several(2, folder, flags);
    let watched = GoBetween::to(&servers[0], "none", |_| ());
    folder
        .run(&format!("fetch{} --theta 1", server_flags([&watched.url, &servers[1].url])))
        .succeeded();
    without_server_id(&watched.seen.lock().unwrap().pop().unwrap().0)
}

pub fn read_head(stream: &mut impl Read) -> Option<Vec<u8>> {
    let mut head = Vec::new();
    while !head.ends_with(b"\r\n\r\n") {
        let mut byte = [0];
        stream.read_exact(&mut byte).ok()?;
        head.extend(byte);
    }
    Some(head)
}

pub fn read_request(stream: &mut impl Read) -> Option<Vec<u8>> {
    let mut request = read_head(stream)?;
    let head = String::from_utf8_lossy(&request).to_lowercase();
    let length = head.lines().find_map(|line| line.strip_prefix("content-length: ")?.parse().ok());
    stream.take(length.unwrap_or(0)).read_to_end(&mut request).ok()?;
    Some(request)
}

/// A request, and the length of the server's reply to it.
pub type Passed = (Vec<u8>, usize);

pub struct GoBetween {
    pub url: String,
    pub seen: Arc<Mutex<Vec<Passed>>>,
}

impl GoBetween {
    /// Calls `serve` with each connection.
    pub fn listening(serve: impl Fn(TcpStream) + Send + 'static) -> String {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        std::thread::spawn(move || listener.incoming().flatten().for_each(serve));
        url
    }

    /// Passes requests on to `server`, and its replies to those that start with `spoiled` through `spoil`.
    pub fn to(
        server: &Server,
        spoiled: &'static str,
        spoil: impl Fn(&mut Vec<u8>) + Send + 'static,
    ) -> Self {
        let address = server.address();
        let seen = Arc::<Mutex<Vec<_>>>::default();
        let record = seen.clone();
        let url = Self::listening(move |mut client| {
            let Some(request) = read_request(&mut client) else { return };
            let mut reply = exchange(&address, &request);
            record.lock().unwrap().push((request.clone(), reply.len()));
            if request.starts_with(spoiled.as_bytes()) {
                spoil(&mut reply);
            }
            drop(client.write_all(&reply));
        });
        Self { url, seen }
    }
}
