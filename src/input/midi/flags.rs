//! `--midi`.

use std::path::Path;
use std::sync::Arc;

use super::device;
#[cfg(has_devices)]
use super::system::listen_to_ports;
use crate::fault::Result;
use crate::input::Sink;
#[cfg(not(has_devices))]
use crate::input::no_devices::listen_to_ports;
use crate::input::source::{Connection, InputSource};

/// Which MIDI to listen to.
#[derive(clap::Args, Default)]
pub struct MidiFlags {
    /// Listen to the MIDI ports whose names hold this ("" for all), or to a raw device's path
    #[arg(long, value_name = "NAME")]
    midi: Option<String>,
}

impl InputSource for MidiFlags {
    fn connect(&self, sink: &Sink) -> Result<Option<Connection>> {
        match &self.midi {
            Some(path) if device::is_meant_by(Path::new(path)) => {
                device::listen(path.into(), Arc::clone(sink))
            }
            Some(word) => listen_to_ports(word, Arc::clone(sink))?,
            None => {}
        }
        Ok(None)
    }
}
