//! What comes in from outside.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

/// Something that came in from outside.
#[derive(Clone, Debug, PartialEq)]
pub enum Input {
    /// An OSC message.
    Osc(String, Vec<Argument>),
    /// A MIDI control, such as `cc74` or `note36`, with its channel from 1 and its value from 0 to 1.
    Control(String, u8, f64),
    /// What a MIDI clock says.
    Clock(ClockEvent),
    /// How the sound is now.
    Sound(Sound),
    /// Something that the performer should know.
    Notice(Notice),
}

/// An OSC argument. Senders mix the kinds of number freely, so there is only one.
#[derive(Clone, Debug, PartialEq)]
pub enum Argument {
    /// Any finite number; true is 1 and false is 0.
    Number(f64),
    /// A string, a symbol or a letter; or a colour, as `#rrggbbaa`.
    Text(String),
    /// Nil, an impulse, or something that no key could take. It keeps its place in a list.
    Nil,
}

/// What a MIDI clock has to say.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ClockEvent {
    /// The song plays on from this many beats after its start.
    Position(f64),
    /// A beat falls now, at this tempo.
    Beat(f64),
    /// The song is stopped, but the ticks go on at this tempo.
    Tempo(f64),
}

/// How many bands there are. They are about an octave and a tenth apart, from 60 Hz to 12 kHz.
pub const BANDS: usize = 8;

/// How much the spectrum has just risen in its low, middle and high parts.
pub type Flux = [f32; 3];

/// How the sound is at one moment.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sound {
    /// Its loudness, from 0 to 1.
    pub level: f32,
    /// The same for each band, from the lowest.
    pub bands: [f32; BANDS],
    /// Whether a note or a beat has just begun.
    pub is_onset: bool,
    /// What the beat is sought in. A take stores the beat instead.
    #[serde(skip)]
    pub flux: Flux,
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
pub fn test_sink() -> (Sink, std::sync::mpsc::Receiver<Input>) {
    let (sender, inputs) = std::sync::mpsc::channel();
    (Arc::new(move |input| drop(sender.send(input))), inputs)
}
