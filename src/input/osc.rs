//! OSC over UDP.

use std::net::{SocketAddr, UdpSocket};
use std::thread;
use std::time::{Duration, Instant};

use rosc::{OscPacket, OscType};

use super::{Input, Sink};
use crate::fault::{Fault, Result};

/// More messages than this in a second are dropped, and the performer is told.
const MAX_RATE: usize = 20_000;

/// No key takes a longer message, and one could nest its arrays deeply enough to do harm.
const MAX_MESSAGE_BYTES: usize = 4096;

/// An argument. Senders mix the kinds of number freely, so there is only one.
#[derive(Clone, Debug, PartialEq)]
pub enum Argument {
    /// Any finite number; true is 1 and false is 0.
    Number(f64),
    /// A string or a symbol.
    Text(String),
}

fn flatten(argument: OscType, into: &mut Vec<Argument>) {
    let number = match argument {
        OscType::Int(number) => number.into(),
        OscType::Long(number) => number as f64,
        // By way of its shortest decimals, so that 0.1 stays 0.1.
        OscType::Float(number) => number.to_string().parse().unwrap_or(f64::NAN),
        OscType::Double(number) => number,
        OscType::Bool(flag) => flag.into(),
        OscType::String(text) => return into.push(Argument::Text(text)),
        OscType::Array(array) => return array.content.into_iter().for_each(|it| flatten(it, into)),
        _ => return,
    };
    into.push(if number.is_finite() {
        Argument::Number(number)
    } else {
        Argument::Text("not a number".into())
    });
}

/// The messages in a packet, in order. What cannot be read is left out, and time tags are ignored.
pub fn decode_osc(packet: &[u8]) -> Vec<Input> {
    let (mut messages, mut open) = (Vec::new(), vec![packet]);
    // Bundles are opened here, in a loop, as the crate would recurse as deeply as a sender likes.
    while let Some(packet) = open.pop() {
        if let Some(mut rest) = packet.strip_prefix(b"#bundle\0").and_then(|it| it.get(8..)) {
            let first = open.len();
            while let Some((length, after)) = rest.split_first_chunk()
                && let Some((element, after)) =
                    after.split_at_checked(u32::from_be_bytes(*length) as usize)
            {
                open.push(element);
                rest = after;
            }
            open[first..].reverse();
        } else if packet.starts_with(b"/")
            && packet.len() <= MAX_MESSAGE_BYTES
            && let Ok((_, OscPacket::Message(message))) = rosc::decoder::decode_udp(packet)
        {
            let mut arguments = Vec::new();
            message.args.into_iter().for_each(|argument| flatten(argument, &mut arguments));
            messages.push(Input::Osc(message.addr, arguments));
        }
    }
    messages
}

/// Listens at `address` for as long as the program runs, and returns the address that it got.
pub fn listen_to_osc(address: SocketAddr, sink: Sink) -> Result<SocketAddr> {
    let refused = |error| {
        Fault::new(format!("cannot listen for OSC on {address}: {error}"))
            .fix("choose another port")
    };
    let socket = UdpSocket::bind(address).map_err(refused)?;
    let bound = socket.local_addr().map_err(refused)?;
    thread::spawn(move || {
        let (mut packet, mut second, mut count) = (vec![0; 65_536], Instant::now(), 0);
        loop {
            let Ok(length) = socket.recv(&mut packet) else {
                thread::sleep(Duration::from_millis(1));
                continue;
            };
            if second.elapsed() >= Duration::from_secs(1) {
                (second, count) = (Instant::now(), 0);
            }
            for message in decode_osc(&packet[..length]) {
                count += 1;
                if count <= MAX_RATE {
                    sink(message);
                } else if count == MAX_RATE + 1 {
                    sink(Input::Notice(format!(
                        "over {MAX_RATE} OSC messages a second; some are dropped"
                    )));
                }
            }
        }
    });
    Ok(bound)
}
