//! OSC, MIDI and sound, as events. Nothing here knows what they will do.

#[cfg(feature = "devices")]
mod devices;
mod midi;
mod midi_ports;
#[cfg(not(feature = "devices"))]
mod no_devices;
mod osc;
mod sound;
mod sound_file;

use std::sync::Arc;

#[cfg(feature = "devices")]
pub use devices::{device_names, listen_to_midi, listen_to_sound};
pub use midi::MidiStream;
pub use midi_ports::{Ports, Rack, read_midi_device};
#[cfg(not(feature = "devices"))]
pub use no_devices::{device_names, listen_to_midi, listen_to_sound};
pub use osc::{Argument, decode_osc, listen_to_osc};
pub use sound::{Analyser, BANDS, Sound};
pub use sound_file::{analyse_file, play_file};

/// Something that came in from outside.
#[derive(Clone, Debug, PartialEq)]
pub enum Input {
    /// An OSC message.
    Osc(String, Vec<Argument>),
    /// A MIDI control, such as `cc74` or `note36`, with its channel from 1 and its value from 0 to 1.
    Control(String, u8, f64),
    /// A MIDI clock has played another beat, at this tempo.
    ClockBeat(f64),
    /// A MIDI clock starts from the top of a bar.
    ClockStart,
    /// How the sound is now.
    Sound(Sound),
    /// Something that the performer should know.
    Notice(String),
}

/// Takes inputs, from any thread.
pub type Sink = Arc<dyn Fn(Input) + Send + Sync>;
