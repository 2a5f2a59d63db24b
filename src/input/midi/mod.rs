//! MIDI. `stream` turns bytes into inputs, with `clock` for the tempo. The bytes come from the
//! system's ports (`system`, kept connected by `ports`) or from a raw `device`.

mod clock;
mod device;
#[cfg(any(has_devices, test))]
mod ports;
mod stream;
#[cfg(has_devices)]
mod system;

use std::path::Path;

pub use clock::ClockEvent;
pub use stream::MidiStream;
#[cfg(has_devices)]
use system::listen_to_ports;
#[cfg(has_devices)]
pub use system::names;

use super::Sink;
#[cfg(not(has_devices))]
use super::no_devices::listen_to_ports;
#[cfg(not(has_devices))]
pub use super::no_devices::names;
use crate::fault::Result;

/// Listens to `source` for as long as the program runs: a raw device or a pipe if it is a path,
/// or else every port whose name holds it.
pub fn listen(source: &str, sink: Sink) -> Result<()> {
    if device::is_meant_by(Path::new(source)) {
        device::listen(source.into(), sink);
        return Ok(());
    }
    listen_to_ports(source, sink)
}
