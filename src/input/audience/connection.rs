//! One phone's request and its response, moved on as far as the socket allows without waiting.

use std::io::{self, ErrorKind, IoSlice, Read, Write};
use std::time::Instant;

use mio::net::TcpStream;

use super::http::{Request, Response};
use super::limits::{LONGEST_REQUEST, Limits};

/// An open connection. Dropping it closes it.
pub struct Connection {
    /// Its socket, which never blocks.
    pub stream: TcpStream,
    opened: Instant,
    received: Vec<u8>,
    response: Option<Response>,
    /// How many bytes of the response have gone.
    sent: usize,
}

impl Connection {
    /// One that has just been accepted.
    pub fn new(stream: TcpStream, now: Instant) -> Self {
        Self { stream, opened: now, received: Vec::new(), response: None, sent: 0 }
    }

    /// Whether it has had all the time that it may.
    pub fn is_overdue(&self, limits: &Limits, now: Instant) -> bool {
        let time = if self.response.is_some() { limits.answer_time } else { limits.request_time };
        now > self.opened + time
    }

    /// Reads and writes what it can, and says whether there is more to do.
    pub fn advance(&mut self, answer: impl FnOnce(&Request<'_>) -> Response) -> bool {
        let outcome = self.receive(answer).and_then(|()| self.send());
        outcome.is_err_and(|error| error.kind() == ErrorKind::WouldBlock)
    }

    fn receive(&mut self, answer: impl FnOnce(&Request<'_>) -> Response) -> io::Result<()> {
        // Longer than any request, as closing with bytes unread can lose the refusal.
        let mut chunk = [0; 2 * LONGEST_REQUEST];
        while self.response.is_none() {
            match self.stream.read(&mut chunk) {
                Ok(0) => return Err(ErrorKind::UnexpectedEof.into()),
                Ok(count) => self.received.extend(&chunk[..count]),
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                Err(error) => return Err(error),
            }
            match Request::parse(&self.received) {
                Ok(None) => {}
                Ok(Some(request)) => {
                    self.response = Some(answer(&request));
                    break;
                }
                Err(refusal) => self.response = Some(refusal),
            }
        }
        Ok(())
    }

    fn send(&mut self) -> io::Result<()> {
        let Some(response) = &self.response else { return Ok(()) };
        let mut parts = response.parts().map(IoSlice::new);
        let mut rest = &mut parts[..];
        IoSlice::advance_slices(&mut rest, self.sent);
        while !rest.is_empty() {
            match self.stream.write_vectored(rest) {
                Ok(0) => return Err(ErrorKind::WriteZero.into()),
                Ok(count) => {
                    self.sent += count;
                    IoSlice::advance_slices(&mut rest, count);
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }
}
