//! The frames of one loop.

use std::ops::Range;

use crate::fault::{Fault, Result};
use crate::render::{Picture, Scene, Size};
use crate::sketch::{Moment, Piece};

/// The most frames in a recording.
const MAX_FRAMES: usize = 1_000_000;

/// Frames in flight hold about this many pixels at most.
const PIXELS_IN_FLIGHT: usize = 16_000_000;

/// One loop of a piece, cut into equal frames. The last leads back into the first.
#[derive(Clone)]
pub struct Clip<'a> {
    piece: &'a Piece,
    /// Seconds in the whole loop.
    pub duration: f64,
    /// Frames in the whole loop.
    pub count: usize,
    /// The ones that are wanted.
    pub frames: Range<usize>,
}

impl<'a> Clip<'a> {
    /// The whole loop at the preset's rate; a piece that does not move has one frame.
    pub fn new(piece: &'a Piece) -> Result<Self> {
        let fps = piece.settings().time.fps;
        let duration = piece.duration().unwrap_or(1.0 / fps);
        let count = ((duration * fps).round() as usize).max(1);
        if count > MAX_FRAMES {
            return Err(Fault::new(format!(
                "{count} frames are more than the limit of {MAX_FRAMES}"
            ))
            .about(piece.name())
            .fix("lower `time.duration` or `time.fps`"));
        }
        Ok(Self { piece, duration, count, frames: 0..count })
    }

    /// Only the frames from `start` up to `end`, or to the last.
    pub fn part(self, start: usize, end: Option<usize>) -> Result<Self> {
        let frames = start..end.unwrap_or(self.count);
        if frames.is_empty() || frames.end > self.count {
            return Err(Fault::new(format!("the loop has no frames {frames:?}"))
                .fix(format!("choose frames within 0..{}; the end is excluded", self.count)));
        }
        Ok(Self { frames, ..self })
    }

    /// The same stretch of time in frames of which the whole loop has `count`.
    pub fn resampled(&self, count: usize) -> Self {
        let start = self.frames.start * count / self.count;
        let end = (self.frames.end * count / self.count).max(start + 1);
        Self { count, frames: start..end, ..*self }
    }

    /// The size of each frame.
    pub fn size(&self) -> Size {
        self.piece.settings().canvas
    }

    /// Tells this recording from others.
    pub fn fingerprint(&self) -> String {
        format!("{:016x}", self.piece.fingerprint())
    }

    /// When a frame begins, in seconds.
    pub fn time(&self, frame: usize) -> f64 {
        frame as f64 * self.duration / self.count as f64
    }

    /// What a frame shows.
    pub fn scene(&self, frame: usize) -> Result<Scene> {
        self.piece.scene(&Moment::at(self.time(frame)))
    }

    /// A frame's pixels.
    pub fn picture(&self, frame: usize) -> Result<Picture> {
        Ok(self.scene(frame)?.draw(self.size()))
    }

    /// The wanted frames, in runs that keep every core busy and memory flat.
    pub fn batches(&self) -> impl Iterator<Item = Range<usize>> + use<> {
        let length =
            (PIXELS_IN_FLIGHT / self.size().area()).clamp(1, 4 * rayon::current_num_threads());
        let end = self.frames.end;
        self.frames.clone().step_by(length).map(move |start| start..(start + length).min(end))
    }
}
