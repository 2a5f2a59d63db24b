//! All that can be asked of a performance.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::Export;
use crate::input::Sound;
use crate::preset::Value;

/// What a performer, a controller or the sound asks for. Takes store these, so names stay.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Command {
    /// Pause or play; with no value, whichever it is not.
    Pause(Option<bool>),
    /// Fade to black, or back.
    Blackout(Option<bool>),
    /// Hold the picture while time runs on, or let it go.
    Freeze(Option<bool>),
    /// Pause, and move by this many of the recording's frames.
    Step(i64),
    /// Move by this many seconds.
    Skip(f64),
    /// Go to this fraction of the loop.
    Scrub(f64),
    /// Go to time 0.
    Restart,
    /// Drag by this much, in shorter sides of the picture: it orbits a monster in space, or pans.
    Drag([f64; 2]),
    /// Pan by this much, in space too.
    Pan([f64; 2]),
    /// Magnify by a factor and turn by degrees, about a point given from the picture's centre.
    Twist([f64; 2], f64, f64),
    /// Undo all that the mouse did.
    ResetView,
    /// Give a key another value, by a path such as `monster.angles.1`.
    Set(String, Value),
    /// Take back the last change of a value, or the last reload.
    Undo,
    /// A named input has this value.
    Signal(String, f32),
    /// The sound is like this.
    Sound(Sound),
    /// Go on at this many beats a minute.
    Tempo(f64),
    /// Slide the beat by this much.
    Nudge(f64),
    /// Vote for the monster with this number, from 1.
    Vote(usize),
    /// Close the vote, and breed.
    Evolve,
    /// Move this many presets on.
    Turn(isize),
    /// Go to the preset with this name, or this number from 1.
    Go(String),
    /// Play this preset, or the one that this picture remembers.
    Open(PathBuf),
    /// A tap on the beat.
    Tap,
    /// Bind the next MIDI control that moves to this key or action; or stop waiting for one.
    Learn(Option<String>),
    /// Write the changed values to the preset's file.
    Save,
    /// Save a file in the background.
    Export(Export),
}
