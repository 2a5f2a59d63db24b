//! Keeping MIDI ports connected as controllers come and go.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::Read;
use std::path::PathBuf;
use std::sync::Arc;
use std::thread;
use std::time::{Duration, Instant};

use super::{Input, MidiStream, Sink};

/// Takes a port's bytes, with the seconds at which they came.
pub type Feed = Box<dyn FnMut(&[u8], f64) + Send>;

/// A system's MIDI inputs.
pub trait Ports {
    /// Keeps a port open until it is dropped.
    type Connection;

    /// The ports that are there now: a number that changes when one is plugged in again, and a name.
    fn list(&mut self) -> Vec<(String, String)>;

    /// Opens a port.
    fn connect(&mut self, id: &str, feed: Feed) -> Option<Self::Connection>;
}

fn feed_into(sink: &Sink) -> Feed {
    let (sink, mut stream) = (Arc::clone(sink), MidiStream::default());
    Box::new(move |bytes, seconds| stream.feed(bytes, seconds).into_iter().for_each(&*sink))
}

/// The connections to all ports whose names hold a word.
pub struct Rack<P: Ports> {
    ports: P,
    word: String,
    sink: Sink,
    open: BTreeMap<String, (String, P::Connection)>,
}

impl<P: Ports> Rack<P> {
    /// Nothing is connected until the first scan.
    pub fn new(ports: P, word: &str, sink: Sink) -> Self {
        Self { ports, word: word.to_lowercase(), sink, open: BTreeMap::new() }
    }

    /// Lets go of the ports that have gone, and connects those that have come.
    pub fn scan(&mut self) {
        let present = self.ports.list();
        for (_, (name, _)) in
            self.open.extract_if(.., |id, _| present.iter().all(|(other, _)| other != id))
        {
            (self.sink)(Input::Notice(format!("MIDI: {name} is gone")));
        }
        for (id, name) in
            present.into_iter().filter(|(_, name)| name.to_lowercase().contains(&self.word))
        {
            if !self.open.contains_key(&id)
                && let Some(connection) = self.ports.connect(&id, feed_into(&self.sink))
            {
                (self.sink)(Input::Notice(format!("MIDI: {name} is connected")));
                self.open.insert(id, (name, connection));
            }
        }
    }
}

/// Reads a raw device such as `/dev/snd/midiC1D0`, or a pipe, opening it again whenever it ends.
pub fn read_midi_device(path: PathBuf, sink: Sink) {
    thread::spawn(move || {
        let (start, mut bytes) = (Instant::now(), [0; 256]);
        loop {
            if let Ok(mut device) = File::open(&path) {
                let mut feed = feed_into(&sink);
                while let Ok(count @ 1..) = device.read(&mut bytes) {
                    feed(&bytes[..count], start.elapsed().as_secs_f64());
                }
            }
            thread::sleep(Duration::from_millis(500));
        }
    });
}
