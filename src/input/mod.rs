//! OSC, MIDI and sound, as events. Nothing here knows what they will do.
//!
//! Each kind has a folder, and listens on a thread of its own, from which it sends [`Input`]s to a
//! [`Sink`]. In each, read the file that turns bytes into inputs first.

pub mod midi;
#[cfg(not(has_devices))]
mod no_devices;
pub mod osc;
pub mod sound;

use std::sync::Arc;

pub use osc::Argument;
pub use sound::Sound;

/// Something that came in from outside.
#[derive(Clone, Debug, PartialEq)]
pub enum Input {
    /// An OSC message.
    Osc(String, Vec<Argument>),
    /// A MIDI control, such as `cc74` or `note36`, with its channel from 1 and its value from 0 to 1.
    Control(String, u8, f64),
    /// What a MIDI clock says.
    Clock(midi::ClockEvent),
    /// How the sound is now.
    Sound(Sound),
    /// Something that the performer should know.
    Notice(Notice),
}

/// Words for the performer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Notice {
    /// Something has happened. It is shown for a few seconds.
    Passing(String),
    /// Something is out of order. It is shown until the same subject is restored.
    Lost {
        /// What it concerns.
        subject: String,
        /// The whole sentence.
        text: String,
    },
    /// Something is in order again.
    Restored {
        /// What it concerns.
        subject: String,
        /// The whole sentence.
        text: String,
    },
}

impl Notice {
    /// Says that `subject` is out of order, and `how`.
    pub fn lost(subject: &str, how: &str) -> Self {
        Self::Lost { subject: subject.to_owned(), text: format!("{subject} {how}") }
    }

    /// Says that `subject` is in order, and `how`.
    pub fn restored(subject: &str, how: &str) -> Self {
        Self::Restored { subject: subject.to_owned(), text: format!("{subject} {how}") }
    }

    /// The whole sentence.
    pub fn text(&self) -> &str {
        let (Self::Passing(text) | Self::Lost { text, .. } | Self::Restored { text, .. }) = self;
        text
    }
}

/// Takes inputs, from any thread.
pub type Sink = Arc<dyn Fn(Input) + Send + Sync>;

/// A sink, and what it has been sent.
#[cfg(test)]
fn test_sink() -> (Sink, std::sync::mpsc::Receiver<Input>) {
    let (sender, inputs) = std::sync::mpsc::channel();
    (Arc::new(move |input| drop(sender.send(input))), inputs)
}
