//! Two corrections to how ureq sends a long query. They sit between TCP and TLS.

use std::io::ErrorKind::{BrokenPipe, ConnectionAborted, ConnectionReset};

use ureq::unversioned::transport::{
    Buffers, ConnectionDetails, Connector, NextTimeout, RustlsConnector, TcpConnector, Transport,
};

use crate::net::QUERY_BYTES_PER_TIMEOUT;

/// More than systems keep in a socket's send buffer.
const MOST_BUFFERED_BYTES: usize = 8 << 20;

pub fn connector() -> impl Connector {
    ().chain(TcpConnector::default()).chain(UploadConnector).chain(RustlsConnector::default())
}

#[derive(Debug)]
struct UploadConnector;

impl<Socket: Transport> Connector<Socket> for UploadConnector {
    type Out = UploadTransport<Socket>;

    fn connect(
        &self,
        _: &ConnectionDetails,
        socket: Option<Socket>,
    ) -> Result<Option<Self::Out>, ureq::Error> {
        Ok(socket.map(|socket| UploadTransport { socket, is_hung_up: false, unanswered_bytes: 0 }))
    }
}

#[derive(Debug)]
struct UploadTransport<Socket> {
    socket: Socket,
    is_hung_up: bool,
    /// Written since anything was last read.
    unanswered_bytes: usize,
}

impl<Socket: Transport> Transport for UploadTransport<Socket> {
    /// A server that hangs up in the middle of a query has usually said why, and ureq reads that only if
    /// sending seems to have gone well. If it said nothing, reading fails in turn.
    fn transmit_output(&mut self, amount: usize, timeout: NextTimeout) -> Result<(), ureq::Error> {
        if self.is_hung_up {
            return Ok(());
        }
        self.unanswered_bytes += amount;
        match self.socket.transmit_output(amount, timeout) {
            Err(ureq::Error::Io(error))
                if matches!(error.kind(), BrokenPipe | ConnectionReset | ConnectionAborted) =>
            {
                self.is_hung_up = true;
                Ok(())
            }
            sent => sent,
        }
    }

    /// The end of a query may still be in this machine's buffer, and the time it takes to leave is no stall.
    fn await_input(&mut self, timeout: NextTimeout) -> Result<bool, ureq::Error> {
        let buffered = std::mem::take(&mut self.unanswered_bytes).min(MOST_BUFFERED_BYTES);
        let timeouts = 1 + (buffered / QUERY_BYTES_PER_TIMEOUT) as u32;
        let per_read = timeout.per_read.map(|wait| wait.saturating_mul(timeouts).into());
        self.socket.await_input(NextTimeout { per_read, ..timeout })
    }

    fn buffers(&mut self) -> &mut dyn Buffers {
        self.socket.buffers()
    }

    fn is_open(&mut self) -> bool {
        self.socket.is_open()
    }
}
