//! A performance as a state machine. It has no threads and no clock: each call is told the time.
//!
//! Read `command` first: it lists all that can be asked, by who acts on it. `performance` hands
//! each command to that part: `player/` for what is on stage, `cueing` for which file is playing,
//! `beat/` for the tempo, and `saving`. `controls/` turns controllers into commands, and
//! `take/` logs and replays what the player was told.

mod beat;
mod command;
mod controls;
mod cueing;
mod pending;
mod performance;
mod player;
mod playlist;
mod rehearsal;
mod saving;
mod take;
#[cfg(test)]
mod tests;

pub use beat::beats_of_track;
#[cfg(feature = "window")]
pub use command::{BeatCommand, HoldCommand, TempoCommand, ViewCommand};
pub use command::{Command, CueCommand, Export, HerdCommand, SignalCommand};
#[cfg(any(test, feature = "window"))]
pub use command::{EditCommand, TransportCommand};
pub use performance::{ExportOrder, Performance, ShowOptions};
pub use player::{Edited, Player, note_sound};
pub use playlist::{Playlist, presets_in};
pub use rehearsal::{check_set, rehearse};
pub use take::{Recorder, Replay};
