//! A running performance: clock, reload, transitions, takes, and the threads that serve a window.

pub mod breeding;
mod clock;
mod command;
mod controls;
mod desk;
mod edits;
mod glide;
mod jobs;
mod pace;
mod performance;
mod player;
mod playlist;
mod rehearsal;
mod saving;
mod stage;
mod take;
mod tempo;
mod watcher;

pub use command::Command;
pub use desk::{Desk, Knob};
pub use jobs::Export;
pub use performance::{Arrangements, Performance};
pub use player::note_sound;
pub use playlist::{Playlist, presets_in};
pub use rehearsal::{check_set, rehearse};
pub use stage::{Event, Frame, Stage, Status};
pub use take::{Recorder, Replay};
