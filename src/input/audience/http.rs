//! As much of HTTP as the page needs: one request with no body, and one response.

use std::str::FromStr;
use std::sync::Arc;

use super::limits::LONGEST_REQUEST;

const MOST_HEADERS: usize = 64;

/// What a phone asks for.
#[derive(Debug)]
pub struct Request<'a> {
    /// `GET`, `POST` or another.
    pub method: &'a str,
    /// The target, up to its `?`.
    pub path: &'a str,
    query: &'a str,
}

impl<'a> Request<'a> {
    /// The request in `bytes`, or none if more is to come, or the response that refuses it.
    pub fn parse(bytes: &'a [u8]) -> Result<Option<Self>, Response> {
        let too_long = || Response::text(431, "A request has at most 8 KiB and 64 headers.");
        let mut headers = [httparse::EMPTY_HEADER; MOST_HEADERS];
        let mut request = httparse::Request::new(&mut headers);
        match request.parse(&bytes[..bytes.len().min(LONGEST_REQUEST)]) {
            Ok(httparse::Status::Complete(_)) => {}
            Ok(httparse::Status::Partial) if bytes.len() < LONGEST_REQUEST => return Ok(None),
            Ok(httparse::Status::Partial) | Err(httparse::Error::TooManyHeaders) => {
                return Err(too_long());
            }
            Err(_) => return Err(Response::text(400, "This is not HTTP. Use http://.")),
        }
        let announces_body = |header: &httparse::Header<'_>| {
            header.name.eq_ignore_ascii_case("transfer-encoding")
                || header.name.eq_ignore_ascii_case("content-length") && header.value != b"0"
        };
        if request.headers.iter().any(announces_body) {
            return Err(Response::text(413, "A request has no body."));
        }
        let target = request.path.unwrap_or_default();
        let (path, query) = target.split_once('?').unwrap_or((target, ""));
        Ok(Some(Self { method: request.method.unwrap_or_default(), path, query }))
    }

    /// The number that the query gives for `name`.
    pub fn number<T: FromStr>(&self, name: &str) -> Option<T> {
        let mut pairs = self.query.split('&').filter_map(|pair| pair.split_once('='));
        pairs.find(|(key, _)| *key == name)?.1.parse().ok()
    }
}

/// What a phone is sent.
#[derive(Clone, Debug)]
pub struct Response {
    /// The first line and the headers so far.
    head: String,
    body: Arc<[u8]>,
}

impl Response {
    /// With a `body` of this media type.
    pub fn new(status: u16, media_type: &str, body: Arc<[u8]>) -> Self {
        // The reason after the status is optional, but the space is not.
        Self { head: format!("HTTP/1.1 {status} \r\n"), body: Arc::clone(&body) }
            .header("Content-Type", media_type)
            .header("Content-Length", &body.len().to_string())
            .header("Connection", "close")
            .header("X-Content-Type-Options", "nosniff")
    }

    /// A sentence.
    pub fn text(status: u16, text: &str) -> Self {
        Self::new(status, "text/plain; charset=utf-8", text.as_bytes().into()).uncached()
    }

    /// The same, with one more header.
    pub fn header(mut self, name: &str, value: &str) -> Self {
        self.head.extend([name, ": ", value, "\r\n"]);
        self
    }

    /// The same, for a browser to ask for anew each time.
    pub fn uncached(self) -> Self {
        self.header("Cache-Control", "no-store")
    }

    /// All that is to be sent, in order.
    pub fn parts(&self) -> [&[u8]; 3] {
        [self.head.as_bytes(), b"\r\n", &self.body]
    }
}
