//! What can be recorded.

use crate::fault::Result;
use crate::scene::{Frame, Size};

/// Frames over time: a piece, or a performance that is replayed.
pub trait Footage: Sync {
    /// The size of its frames, their rate, and its length in seconds if it moves.
    fn format(&self) -> (Size, f64, Option<f64>);

    /// The frame at `time`. It is quickest to ask in order.
    fn frame(&self, time: f64) -> Result<Frame>;

    /// If a picture can depend on those before it, the seconds from its end that are to be played
    /// before its start.
    fn warm_up(&self) -> Option<f64>;

    /// The recipe that a file which starts at `time` is to remember.
    fn token(&self, time: f64) -> Result<String>;

    /// Tells it from other footage.
    fn fingerprint(&self) -> u64;

    /// What went wrong without stopping it.
    fn complaint(&self) -> Option<String>;
}
