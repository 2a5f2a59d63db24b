//! All that can be asked of a performance, grouped by the part that acts on it.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::input::Sound;
use crate::preset::Value;

/// What a performer, a controller or the sound asks for.
#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    /// Change what is on stage.
    Player(PlayerCommand),
    /// Go to another preset.
    Cue(CueCommand),
    /// Move the beat by hand.
    Beat(BeatCommand),
    /// Bind the next control that moves to this key or action; or stop waiting for one.
    Learn(Option<String>),
    /// Write what is on stage to the preset's file.
    Save,
    /// Save a file in the background.
    Export(Export),
}

/// What changes the picture. Takes store these by the names of the inner variants, so those stay.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum PlayerCommand {
    /// An input has a new value.
    Signal(SignalCommand),
    /// Change a value.
    Edit(EditCommand),
    /// Move through time.
    Transport(TransportCommand),
    /// Change the beat.
    Tempo(TempoCommand),
    /// Hide or hold the picture.
    Hold(HoldCommand),
    /// Move the view.
    View(ViewCommand),
    /// Breed.
    Herd(HerdCommand),
}

/// For the signals that formulas read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum SignalCommand {
    /// A named input has this value.
    Signal(String, f32),
    /// The sound is like this.
    Sound(Sound),
}

/// For the piece's values.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum EditCommand {
    /// Give a key another value, by a path such as `monster.angles.1`.
    Set(String, Value),
    /// Take back the last change of a value, or the last reload.
    Undo,
}

/// For the clock.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum TransportCommand {
    /// Pause or play; with no value, whichever it is not.
    Pause(Option<bool>),
    /// Pause, and move by this many of the recording's frames.
    Step(i64),
    /// Move by this many seconds.
    Skip(f64),
    /// Go to this fraction of the loop.
    Scrub(f64),
    /// Go to time 0.
    Restart,
}

/// For the beat.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum TempoCommand {
    /// Go on at this many beats a minute.
    Tempo(f64),
    /// Slide the beat by this much.
    Nudge(f64),
}

/// For what the audience sees in place of the running piece.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum HoldCommand {
    /// Fade to black, or back; with no value, whichever it is not.
    Blackout(Option<bool>),
    /// Hold the picture while time runs on, or let it go.
    Freeze(Option<bool>),
    /// Pause, and show a piece out of a picture as that picture was, until something is changed.
    Recall,
}

/// For the view. Lengths are in shorter sides of the picture.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ViewCommand {
    /// Drag by this much: it orbits a monster in space, or pans.
    Drag([f64; 2]),
    /// Pan by this much, in space too.
    Pan([f64; 2]),
    /// About a point given from the picture's centre, magnify by a factor and turn by degrees.
    Twist([f64; 2], f64, f64),
    /// Undo all that the mouse did.
    ResetView,
}

/// For the herd.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum HerdCommand {
    /// Vote for the monster with this number, from 1.
    Vote(usize),
    /// The votes that phones gave one monster, in a round that has just closed.
    Votes {
        /// The round's generation, as the sketch counts them.
        generation: usize,
        /// The monster's number, from 1.
        number: usize,
        /// How many.
        count: u16,
    },
    /// Close the vote, and breed.
    Evolve,
}

/// For the playlist.
#[derive(Clone, Debug, PartialEq)]
pub enum CueCommand {
    /// Move this many presets on.
    Turn(isize),
    /// Go to the preset with this name, or this number from 1.
    Go(String),
    /// Play this preset, or the one that this picture remembers.
    Open(PathBuf),
}

/// What the performer does to the beat. It holds against a MIDI clock.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BeatCommand {
    /// A tap on the beat.
    Tap,
    /// Slide the beat by this much.
    Nudge(f64),
}

/// What a key can save.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Export {
    /// The loop that is playing.
    Gif,
    /// The same, as an MP4.
    Video,
    /// The poster, as a PDF.
    Pdf,
    /// What is on stage, on the preset's paper.
    Poster,
    /// What is on stage, at the size of the canvas.
    Still,
    /// The herd that is on stage, with its past.
    Herd,
}

/// Lets each group be given where its enclosing enum is taken.
macro_rules! convert {
    ($($group:ty => $outer:ty: $wrap:expr;)*) => {$(
        impl From<$group> for $outer {
            fn from(command: $group) -> Self {
                $wrap(command.into())
            }
        }
    )*};
}

convert! {
    SignalCommand => PlayerCommand: Self::Signal;
    EditCommand => PlayerCommand: Self::Edit;
    TransportCommand => PlayerCommand: Self::Transport;
    TempoCommand => PlayerCommand: Self::Tempo;
    HoldCommand => PlayerCommand: Self::Hold;
    ViewCommand => PlayerCommand: Self::View;
    HerdCommand => PlayerCommand: Self::Herd;
    CueCommand => Command: Self::Cue;
    BeatCommand => Command: Self::Beat;
    Export => Command: Self::Export;
}

impl<Group: Into<PlayerCommand>> From<Group> for Command {
    fn from(command: Group) -> Self {
        Self::Player(command.into())
    }
}
