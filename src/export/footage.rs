//! What can be recorded.

use crate::fault::Result;
use crate::render::{Scene, Size};
use crate::sketch::{Moment, Piece};

/// Scenes over time: a piece, or a performance that is replayed.
pub trait Footage: Sync {
    /// The size of its frames, their rate, and its length in seconds if it moves.
    fn format(&self) -> (Size, f64, Option<f64>);

    /// The scene at `time`. It is quickest to ask in order.
    fn scene(&self, time: f64) -> Result<Scene>;

    /// The recipe that a file which starts at `time` is to remember.
    fn token(&self, time: f64) -> Result<String>;

    /// Tells it from other footage.
    fn fingerprint(&self) -> u64;

    /// What went wrong without stopping it.
    fn complaint(&self) -> Option<String>;
}

/// A piece, with the view and the inputs of one moment.
pub struct Shot<'a> {
    /// The piece.
    pub piece: &'a Piece,
    /// Its time and beat do not count.
    pub base: Moment,
    /// With a track, its length; the signals then follow the time.
    pub track_seconds: Option<f64>,
}

impl<'a> Shot<'a> {
    /// The piece as it opens.
    pub fn of(piece: &'a Piece) -> Self {
        Self { piece, base: piece.opening().clone(), track_seconds: None }
    }

    fn moment(&self, time: f64) -> Moment {
        let mut moment = Moment { time, tempo: None, ..self.base.clone() };
        if self.track_seconds.is_some() {
            moment.signals.now = time;
        }
        moment
    }
}

impl Footage for Shot<'_> {
    fn format(&self) -> (Size, f64, Option<f64>) {
        let settings = self.piece.settings();
        (settings.canvas, settings.time.fps, self.track_seconds.or(self.piece.duration()))
    }

    fn scene(&self, time: f64) -> Result<Scene> {
        self.piece.scene(&self.moment(time))
    }

    fn token(&self, time: f64) -> Result<String> {
        self.piece.recipe(&self.moment(time)).token()
    }

    fn fingerprint(&self) -> u64 {
        self.piece.fingerprint() ^ self.track_seconds.map_or(0, f64::to_bits)
    }

    fn complaint(&self) -> Option<String> {
        self.piece.take_complaint().map(|fault| fault.message().to_owned())
    }
}
