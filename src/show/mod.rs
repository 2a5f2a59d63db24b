//! A running performance: clock, reload, transitions, and the threads that serve a window.

pub mod breeding;
mod clock;
mod glide;
mod jobs;
mod pace;
mod performance;
mod playlist;
mod stage;
mod watcher;

pub use jobs::Export;
pub use performance::{Command, Performance};
pub use playlist::{Playlist, presets_in};
pub use stage::{Event, Frame, Stage, Status};
