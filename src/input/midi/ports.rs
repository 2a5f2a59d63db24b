//! Keeping MIDI ports connected as controllers come and go.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::stream::MidiStream;
use crate::input::{Input, Notice, Sink};

/// Takes a port's bytes, with the seconds at which they came.
pub type Feed = Box<dyn FnMut(&[u8], f64) + Send>;

/// One input. On Windows all the ports of a device share an id, so the name is needed too.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Port {
    /// The system's name for its device, which may change when that is plugged in again.
    pub id: String,
    /// What people call it.
    pub name: String,
}

/// A system's MIDI inputs.
pub trait Ports {
    /// Keeps a port open until it is dropped.
    type Connection;

    /// The ports that are there now.
    fn list(&mut self) -> Vec<Port>;

    /// Opens a port, or says why not.
    fn connect(&mut self, port: &Port, feed: Feed) -> Result<Self::Connection, String>;
}

/// The connections to all ports whose names hold a word.
pub struct Connections<P: Ports> {
    ports: P,
    word: String,
    sink: Sink,
    /// Each port that is there, connected or refused.
    known: BTreeMap<Port, Option<P::Connection>>,
    /// The subjects of the notices about ports that are not there.
    missed: Vec<String>,
    has_scanned: bool,
}

impl<P: Ports> Connections<P> {
    /// Nothing is connected until the first scan.
    pub fn new(ports: P, word: &str, sink: Sink) -> Self {
        let (known, missed) = Default::default();
        Self { ports, word: word.to_owned(), sink, known, missed, has_scanned: false }
    }

    /// Lets go of the ports that have gone, and connects those that have come.
    pub fn scan(&mut self) {
        let mut present = self.ports.list();
        present.retain(|port| port.name.to_lowercase().contains(&self.word.to_lowercase()));
        let gone: Vec<Port> =
            self.known.keys().filter(|it| !present.contains(it)).cloned().collect();
        for port in gone {
            self.known.remove(&port);
            self.miss(subject(&port), "is gone; waiting for it");
        }
        if present.is_empty() && !self.has_scanned {
            let how =
                format!("has no port named `{}` yet; `monsters devices` lists them", self.word);
            self.miss("MIDI".into(), &how);
        }
        self.has_scanned = true;
        for port in present {
            if !matches!(self.known.get(&port), Some(Some(_))) {
                self.connect(port);
            }
        }
    }

    fn miss(&mut self, subject: String, how: &str) {
        self.notify(Notice::lost(&subject, how));
        self.missed.push(subject);
    }

    fn connect(&mut self, port: Port) {
        let sink = Arc::clone(&self.sink);
        let mut stream = MidiStream::default();
        let feed = move |bytes: &[u8], seconds| {
            for input in stream.feed(bytes, seconds) {
                sink(input);
            }
        };
        let connection = self.ports.connect(&port, Box::new(feed));
        match &connection {
            Ok(_) => {
                let text = format!("{} is connected", subject(&port));
                // A port can come back under another name, as ALSA's hold their numbers.
                let mut subjects = std::mem::take(&mut self.missed);
                subjects.retain(|missed| *missed != subject(&port));
                for subject in subjects.into_iter().chain([subject(&port)]) {
                    self.notify(Notice::Restored { subject, text: text.clone() });
                }
            }
            Err(cause) if !self.known.contains_key(&port) => {
                let how = format!("will not open ({cause}); another program may be using it");
                self.notify(Notice::lost(&subject(&port), &how));
            }
            Err(_) => {}
        }
        self.known.insert(port, connection.ok());
    }

    fn notify(&self, notice: Notice) {
        (self.sink)(Input::Notice(notice));
    }
}

fn subject(port: &Port) -> String {
    format!("MIDI: {}", port.name)
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc::Receiver;

    use super::*;
    use crate::input::test_sink;

    /// Each port sends one message as it is opened.
    #[derive(Default)]
    struct Sockets {
        plugged: Vec<Port>,
        is_busy: bool,
    }

    impl Ports for Sockets {
        type Connection = ();

        fn list(&mut self) -> Vec<Port> {
            self.plugged.clone()
        }

        fn connect(&mut self, _: &Port, mut feed: Feed) -> Result<(), String> {
            if self.is_busy {
                return Err("in use".into());
            }
            feed(&[0xB0, 7, 127], 0.0);
            Ok(())
        }
    }

    fn port(id: &str, name: &str) -> Port {
        Port { id: id.into(), name: name.into() }
    }

    /// What two scans bring: `c` for a control, `-` for a loss and `+` for a recovery.
    fn scanned(connections: &mut Connections<Sockets>, inputs: &Receiver<Input>) -> String {
        connections.scan();
        connections.scan();
        let letter = |input| match input {
            Input::Control(..) => 'c',
            Input::Notice(Notice::Lost { .. }) => '-',
            Input::Notice(Notice::Restored { .. }) => '+',
            other => panic!("{other:?}"),
        };
        inputs.try_iter().map(letter).collect()
    }

    #[test]
    fn a_replugged_controller_is_missed_once_and_comes_back() {
        let (sink, inputs) = test_sink();
        let mut connections = Connections::new(Sockets::default(), "pads", sink);
        for (plugged, wanted) in [
            (vec![port("14:0", "Through")], "-"),
            (vec![port("20:0", "Little Pads")], "c++"),
            (vec![], "-"),
            (vec![port("24:0", "Little Pads")], "c+"),
        ] {
            connections.ports.plugged = plugged;
            assert_eq!(scanned(&mut connections, &inputs), wanted);
        }
    }

    #[test]
    fn ports_that_share_an_id_both_open_and_one_in_use_is_reported_and_tried_again() {
        let (sink, inputs) = test_sink();
        let plugged = vec![port("usb#1", "Pads"), port("usb#1", "MIDIIN2 (Pads)")];
        let mut connections = Connections::new(Sockets { plugged, is_busy: true }, "pads", sink);
        assert_eq!(scanned(&mut connections, &inputs), "--");
        connections.ports.is_busy = false;
        assert_eq!(scanned(&mut connections, &inputs), "c+c+");
    }
}
