//! A small client for servers on loopback, and a simulated phone. The unit tests and the benchmarks
//! share this file.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{SocketAddr, TcpStream};
use std::time::Duration;

use serde_json::Value;

/// Sends `request` as it is, and returns the response's status and body.
pub fn exchange(address: SocketAddr, request: &str) -> (u16, Vec<u8>) {
    assert!(address.ip().is_loopback());
    let mut stream = TcpStream::connect(address).unwrap();
    // Only against hanging.
    stream.set_read_timeout(Some(Duration::from_secs(90))).unwrap();
    stream.write_all(request.as_bytes()).unwrap();
    let mut reader = BufReader::new(stream);
    let lines = reader.by_ref().lines().map(Result::unwrap);
    let head: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
    let length = head.iter().find_map(|line| {
        line.to_lowercase().strip_prefix("content-length:")?.trim().parse::<usize>().ok()
    });
    let mut body = vec![0; length.unwrap()];
    reader.read_exact(&mut body).unwrap();
    (head[0].split(' ').nth(1).unwrap().parse().unwrap(), body)
}

/// Makes the requests that the voting page makes.
pub struct Phone {
    address: SocketAddr,
    secret: String,
    voter: u64,
}

impl Phone {
    pub fn new(link: &str, voter: u64) -> Self {
        let parts: Vec<&str> = link.split('/').collect();
        Self { address: parts[2].parse().unwrap(), secret: parts[3].to_owned(), voter }
    }

    fn ask(&self, method: &str, route: &str) -> (u16, Vec<u8>) {
        let Self { address, secret, .. } = self;
        exchange(
            *address,
            &format!("{method} /{secret}/{route} HTTP/1.1\r\nHost: {address}\r\n\r\n"),
        )
    }

    pub fn get(&self, route: &str) -> (u16, Vec<u8>) {
        self.ask("GET", route)
    }

    pub fn state(&self) -> Value {
        serde_json::from_slice(&self.get(&format!("state?voter={}", self.voter)).1).unwrap()
    }

    /// Returns the status.
    pub fn vote(&self, round: u64, number: usize) -> u16 {
        self.ask("POST", &format!("vote?voter={}&round={round}&monster={number}", self.voter)).0
    }
}
