//! The TCP connection under ureq and its TLS. It keeps the time-outs itself, as ureq's would run on through a pause.

use std::io::ErrorKind::{
    BrokenPipe, ConnectionAborted, ConnectionReset, Interrupted, InvalidInput, TimedOut,
    UnexpectedEof, WouldBlock, WriteZero,
};
use std::io::{self, Read, Write};
use std::net::{Shutdown, SocketAddr, TcpStream};
use std::sync::{Arc, Mutex, PoisonError, Weak};
use std::time::Duration;

use ureq::config::Config;
use ureq::http::Uri;
use ureq::unversioned::resolver::{ResolvedSocketAddrs, Resolver};
use ureq::unversioned::transport::{
    Buffers, ConnectionDetails, Connector, LazyBuffers, NextTimeout, RustlsConnector, Transport,
};
use ureq::{Agent, Timeout};

use super::clock::Clock;
use crate::hosts::native::net::QUERY_BYTES_PER_TIMEOUT;

/// More than systems keep in a socket's send buffer.
const MOST_BUFFERED_BYTES: usize = 8 << 20;

pub fn is_hang_up(error: &io::Error) -> bool {
    matches!(error.kind(), BrokenPipe | ConnectionReset | ConnectionAborted | UnexpectedEof)
}

/// All the connections of one fetch. It holds `None` once they have been closed.
#[derive(Clone, Debug)]
pub struct Connections(Arc<Mutex<Option<Vec<Weak<TcpStream>>>>>);

impl Connections {
    pub fn new() -> Self {
        Self(Arc::new(Mutex::new(Some(Vec::new()))))
    }

    fn add(&self, stream: &Arc<TcpStream>) -> io::Result<()> {
        let mut open = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        open.as_mut().ok_or(ConnectionAborted)?.push(Arc::downgrade(stream));
        Ok(())
    }

    /// Also refuses any that is made later.
    pub fn close(&self) {
        let open = self.0.lock().unwrap_or_else(PoisonError::into_inner).take();
        for stream in open.iter().flatten().filter_map(Weak::upgrade) {
            drop(stream.shutdown(Shutdown::Both));
        }
    }
}

/// Where one request goes, and how long it may take.
#[derive(Clone, Debug)]
pub struct Call {
    pub addresses: Vec<SocketAddr>,
    pub connections: Connections,
    pub clock: Clock,
    pub longest_stall: Duration,
    pub deadline: Duration,
}

impl Call {
    pub fn agent(self, config: Config) -> Agent {
        Agent::with_parts(config, ().chain(self.clone()).chain(RustlsConnector::default()), self)
    }

    /// `attempt` is told how long it may block. It goes on if a pause has taken some of that time.
    fn within<T>(
        &self,
        stall: Duration,
        reason: Timeout,
        mut attempt: impl FnMut(Duration) -> io::Result<T>,
    ) -> Result<T, ureq::Error> {
        let until = self.deadline.min(self.clock.now() + stall);
        while let Some(left) = self.clock.left_until(until) {
            match attempt(left) {
                Err(error) if matches!(error.kind(), TimedOut | WouldBlock | Interrupted) => {}
                outcome => return Ok(outcome?),
            }
        }
        Err(ureq::Error::Timeout(if until == self.deadline { Timeout::Global } else { reason }))
    }

    /// Each address but the last may take half of the time that is left.
    fn open(&self) -> Result<TcpStream, ureq::Error> {
        let until = self.clock.now() + self.longest_stall;
        let connect = |address, share: u32| {
            let stall = until.saturating_sub(self.clock.now()) / share;
            self.within(stall, Timeout::Connect, |left| TcpStream::connect_timeout(address, left))
        };
        let (last, others) = self.addresses.split_last().ok_or(ureq::Error::HostNotFound)?;
        others
            .iter()
            .find_map(|address| connect(address, 2).ok())
            .map_or_else(|| connect(last, 1), Ok)
    }
}

/// A name is looked up once, so every request goes to the addresses that were checked.
impl Resolver for Call {
    fn resolve(
        &self,
        _: &Uri,
        _: &Config,
        _: NextTimeout,
    ) -> Result<ResolvedSocketAddrs, ureq::Error> {
        let mut first = self.empty();
        first.push(*self.addresses.first().ok_or(ureq::Error::HostNotFound)?);
        Ok(first)
    }
}

impl Connector for Call {
    type Out = Connection;

    fn connect(
        &self,
        details: &ConnectionDetails,
        _: Option<()>,
    ) -> Result<Option<Connection>, ureq::Error> {
        let stream = Arc::new(self.open()?);
        stream.set_nodelay(true)?;
        self.connections.add(&stream)?;
        let config = details.config;
        Ok(Some(Connection {
            call: self.clone(),
            stream,
            buffers: LazyBuffers::new(config.input_buffer_size(), config.output_buffer_size()),
            is_hung_up: false,
            unanswered_bytes: 0,
        }))
    }
}

#[derive(Debug)]
pub struct Connection {
    call: Call,
    stream: Arc<TcpStream>,
    buffers: LazyBuffers,
    is_hung_up: bool,
    /// Written since anything was last read.
    unanswered_bytes: usize,
}

/// macOS refuses to set a time-out once the server has hung up, though its reply can still be read.
fn unless_hung_up(setting: io::Result<()>) -> io::Result<()> {
    setting.or_else(|error| if error.kind() == InvalidInput { Ok(()) } else { Err(error) })
}

impl Transport for Connection {
    /// A server that hangs up in the middle of a query has usually said why, and ureq reads that only if
    /// sending seems to have gone well. If it said nothing, reading fails in turn.
    fn transmit_output(&mut self, amount: usize, _: NextTimeout) -> Result<(), ureq::Error> {
        self.unanswered_bytes += amount;
        let mut stream = &*self.stream;
        let mut rest = &self.buffers.output()[..amount];
        while !rest.is_empty() && !self.is_hung_up {
            let written = self.call.within(self.call.longest_stall, Timeout::PerWrite, |left| {
                unless_hung_up(stream.set_write_timeout(Some(left)))?;
                stream.write(rest)
            });
            match written {
                Err(ureq::Error::Io(error)) if is_hang_up(&error) => self.is_hung_up = true,
                Ok(0) => return Err(io::Error::from(WriteZero).into()),
                written => rest = &rest[written?..],
            }
        }
        Ok(())
    }

    /// The end of a query may still be in this machine's buffer, and the time it takes to leave is no stall.
    fn await_input(&mut self, _: NextTimeout) -> Result<bool, ureq::Error> {
        let buffered = std::mem::take(&mut self.unanswered_bytes).min(MOST_BUFFERED_BYTES);
        let stall = self.call.longest_stall * (1 + (buffered / QUERY_BYTES_PER_TIMEOUT) as u32);
        let mut stream = &*self.stream;
        let room = self.buffers.input_append_buf();
        let amount = self.call.within(stall, Timeout::PerRead, |left| {
            unless_hung_up(stream.set_read_timeout(Some(left)))?;
            stream.read(room)
        })?;
        self.buffers.input_appended(amount);
        Ok(amount > 0)
    }

    fn buffers(&mut self) -> &mut dyn Buffers {
        &mut self.buffers
    }

    /// ureq asks this before it uses a connection again, which must never happen.
    fn is_open(&mut self) -> bool {
        false
    }
}
