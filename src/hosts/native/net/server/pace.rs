//! Cuts off a client that takes its reply too slowly.

use std::io::{self, IoSlice};
use std::pin::Pin;
use std::task::{Context, Poll, ready};
use std::time::Duration;

use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};
use tokio::net::TcpStream;
use tokio::time::{Instant, Sleep, sleep};

use crate::hosts::native::net::REPLY_BYTES_PER_TIMEOUT;

/// TCP shows even a steady reader's progress in bursts, so a client may save up this much time.
const MOST_SAVED_TIMEOUTS: u32 = 4;

/// How much longer a client may keep the server waiting. Taking bytes earns more.
struct Allowance {
    left: Duration,
    timeout: Duration,
}

impl Allowance {
    fn earn(&mut self, bytes: usize) {
        let earned = self.timeout.mul_f64(bytes as f64 / REPLY_BYTES_PER_TIMEOUT as f64);
        self.left = (self.left + earned).min(self.timeout * MOST_SAVED_TIMEOUTS);
    }
}

/// The clock runs only while the socket is full, so the server's own delays never count.
pub struct PacedStream {
    stream: TcpStream,
    allowance: Allowance,
    cut_off: Option<Pin<Box<Sleep>>>,
    has_stalled: bool,
}

impl PacedStream {
    pub fn new(stream: TcpStream, timeout: Duration) -> Self {
        drop(stream.set_nodelay(true));
        // Linux would take megabytes at once, and report no progress until a third of them had gone.
        #[cfg(any(target_os = "linux", target_os = "android"))]
        drop(socket2::SockRef::from(&stream).set_tcp_notsent_lowat(REPLY_BYTES_PER_TIMEOUT as u32));
        let allowance = Allowance { left: timeout, timeout };
        Self { stream, allowance, cut_off: None, has_stalled: false }
    }

    pub fn has_stalled(&self) -> bool {
        self.has_stalled
    }

    pub fn into_inner(self) -> TcpStream {
        self.stream
    }
}

impl AsyncWrite for PacedStream {
    fn poll_write_vectored(
        mut self: Pin<&mut Self>,
        context: &mut Context,
        slices: &[IoSlice],
    ) -> Poll<io::Result<usize>> {
        let Poll::Ready(written) =
            Pin::new(&mut self.stream).poll_write_vectored(context, slices)?
        else {
            let left = self.allowance.left;
            ready!(
                self.cut_off.get_or_insert_with(|| Box::pin(sleep(left))).as_mut().poll(context)
            );
            self.has_stalled = true;
            return Poll::Ready(Err(io::ErrorKind::TimedOut.into()));
        };
        if let Some(cut_off) = self.cut_off.take() {
            self.allowance.left = cut_off.deadline().saturating_duration_since(Instant::now());
        }
        self.allowance.earn(written);
        Poll::Ready(Ok(written))
    }

    fn poll_write(
        self: Pin<&mut Self>,
        context: &mut Context,
        bytes: &[u8],
    ) -> Poll<io::Result<usize>> {
        self.poll_write_vectored(context, &[IoSlice::new(bytes)])
    }

    fn is_write_vectored(&self) -> bool {
        true
    }

    fn poll_flush(mut self: Pin<&mut Self>, context: &mut Context) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_flush(context)
    }

    fn poll_shutdown(mut self: Pin<&mut Self>, context: &mut Context) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_shutdown(context)
    }
}

impl AsyncRead for PacedStream {
    fn poll_read(
        mut self: Pin<&mut Self>,
        context: &mut Context,
        buffer: &mut ReadBuf,
    ) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_read(context, buffer)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn time_is_earned_in_proportion_and_up_to_a_limit() {
        let mut allowance = Allowance { left: Duration::ZERO, timeout: Duration::from_secs(8) };
        let seconds_after = |bytes| {
            allowance.earn(bytes);
            allowance.left.as_secs()
        };
        assert_eq!([1 << 13, 1 << 16, 1 << 30].map(seconds_after), [1, 9, 32]);
    }
}
