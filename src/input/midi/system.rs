//! The system's MIDI ports.

use std::thread;
use std::time::Duration;

use midir::{Ignore, MidiInput, MidiInputConnection, MidiInputPort};

use super::ports::{Connections, Feed, Port, Ports};
use crate::fault::{Fault, Result};
use crate::input::Sink;

/// Shorter than a USB device takes to come back, so that its going is never missed.
const SCAN_INTERVAL: Duration = Duration::from_millis(250);

const CLIENT_NAME: &str = "monsters";

struct SystemPorts(MidiInput);

fn describe(input: &MidiInput, port: &MidiInputPort) -> Option<Port> {
    Some(Port { id: port.id(), name: input.port_name(port).ok()? })
}

impl Ports for SystemPorts {
    type Connection = MidiInputConnection<()>;

    fn list(&mut self) -> Vec<Port> {
        self.0.ports().iter().filter_map(|port| describe(&self.0, port)).collect()
    }

    fn connect(&mut self, wanted: &Port, mut feed: Feed) -> Result<Self::Connection, String> {
        let mut input = MidiInput::new(CLIENT_NAME).map_err(|error| error.to_string())?;
        // The clock counts among what is ignored otherwise.
        input.ignore(Ignore::SysexAndActiveSense);
        let mut ports = input.ports().into_iter();
        let port = ports.find(|port| describe(&input, port).as_ref() == Some(wanted));
        let receive =
            move |micros: u64, bytes: &[u8], (): &mut ()| feed(bytes, micros as f64 / 1e6);
        let connection = input.connect(&port.ok_or("it has gone")?, CLIENT_NAME, receive, ());
        connection.map_err(|error| error.to_string())
    }
}

/// The ports' names. A system without MIDI has none.
pub fn names() -> Result<Vec<String>> {
    let ports = MidiInput::new(CLIENT_NAME).map(|input| SystemPorts(input).list());
    Ok(ports.unwrap_or_default().into_iter().map(|port| port.name).collect())
}

/// Keeps every port whose name holds `word` connected, for as long as the program runs.
pub fn listen_to_ports(word: &str, sink: Sink) -> Result<()> {
    let input = MidiInput::new(CLIENT_NAME)
        .map_err(|error| Fault::new(format!("cannot use MIDI: {error}")))?;
    let mut connections = Connections::new(SystemPorts(input), word, sink);
    thread::spawn(move || {
        loop {
            connections.scan();
            thread::sleep(SCAN_INTERVAL);
        }
    });
    Ok(())
}
