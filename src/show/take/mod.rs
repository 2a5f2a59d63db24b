//! Takes: a log of all that shaped the picture, and its replay.
//!
//! A take is the line `monsters take 3`, then one line of JSON for each event: its time and what
//! it was, an `entry`. A `logged_player` writes them through a `recorder`, and `replay` reads them.

mod entry;
mod logged_player;
mod recorder;
mod replay;

pub use logged_player::LoggedPlayer;
pub use recorder::Recorder;
pub use replay::Replay;
