//! The thread that receives OSC.

use std::net::{SocketAddr, UdpSocket};
use std::thread;
use std::time::{Duration, Instant};

use super::decode::decode;
use crate::fault::{Fault, Result};
use crate::input::{Input, Notice, Sink};

/// More messages than this in a second are dropped, and the performer is told.
const MAX_RATE: usize = 20_000;

/// Listens at `address` for as long as the program runs, and returns the address that it got.
pub fn listen(address: SocketAddr, sink: Sink) -> Result<SocketAddr> {
    let refused = |error| {
        Fault::new(format!("cannot listen for OSC on {address}: {error}"))
            .fix("choose another port")
    };
    let socket = UdpSocket::bind(address).map_err(refused)?;
    let bound = socket.local_addr().map_err(refused)?;
    thread::spawn(move || {
        let mut packet = vec![0; 65_536];
        let mut second = Instant::now();
        let mut count = 0;
        loop {
            let Ok(length) = socket.recv(&mut packet) else {
                thread::sleep(Duration::from_millis(1));
                continue;
            };
            if second.elapsed() >= Duration::from_secs(1) {
                second = Instant::now();
                count = 0;
            }
            for message in decode(&packet[..length]) {
                count += 1;
                if count <= MAX_RATE {
                    sink(message);
                } else if count == MAX_RATE + 1 {
                    let text = format!("over {MAX_RATE} OSC messages a second; some are dropped");
                    sink(Input::Notice(Notice::Passing(text)));
                }
            }
        }
    });
    Ok(bound)
}
