//! OSC, MIDI and sound, as events. Nothing here knows what they will do.
//!
//! Read `event` first. Each kind of input has a folder, with its `flags` and a thread that sends
//! events to a [`Sink`]. `sources` lists the kinds. The `audience` and `link` are asked instead.

pub mod audience;
mod event;
pub mod link;
pub mod midi;
#[cfg(not(has_devices))]
mod no_devices;
pub mod osc;
pub mod sound;
mod source;
mod sources;

#[cfg(test)]
use event::test_sink;
pub use event::{Argument, BANDS, ClockEvent, Flux, Input, Notice, Sink, Sound};
pub use sources::InputFlags;
