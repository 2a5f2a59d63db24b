//! MIDI. `stream` turns bytes into inputs, with `clock` for the tempo. The bytes come from the
//! system's ports (`system`, kept connected by `ports`) or from a raw `device`.

mod clock;
mod device;
mod flags;
#[cfg(any(has_devices, test))]
mod ports;
mod stream;
#[cfg(has_devices)]
mod system;

pub use flags::MidiFlags;
#[cfg(test)]
pub use stream::MidiStream;
#[cfg(has_devices)]
pub use system::names;

#[cfg(not(has_devices))]
pub use super::no_devices::names;
