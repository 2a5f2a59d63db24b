//! The choices of a recording.

use std::ops::{Bound, RangeBounds};
use std::path::PathBuf;

/// What a `.mov` file holds. Both keep transparency.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Codec {
    /// ProRes 4444, for editing.
    #[default]
    ProRes,
    /// HAP, which VJ software plays best.
    Hap,
}

/// How a loop is recorded. A format ignores the options that are not for it.
///
/// The size, the frame rate and the length belong to the piece: they are its `canvas.size`,
/// `time.fps` and `time.duration`.
///
/// ```
/// let options = fractal_monsters::RecordOptions::default().frames(..100).max_bytes(8_000_000);
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct RecordOptions {
    pub(crate) first_frame: usize,
    /// Excluded. With none, the loop is recorded to its end.
    pub(crate) end_frame: Option<usize>,
    pub(crate) max_bytes: Option<u64>,
    /// How often a video goes round after the first time.
    pub(crate) repeats: usize,
    pub(crate) sixteen_bits: bool,
    pub(crate) codec: Codec,
    pub(crate) resume: bool,
    pub(crate) force: bool,
    /// A sound file for a video to carry.
    pub(crate) soundtrack: Option<PathBuf>,
}

impl RecordOptions {
    /// Records only these frames of the loop, counted from 0.
    pub fn frames(mut self, frames: impl RangeBounds<usize>) -> Self {
        self.first_frame = match frames.start_bound() {
            Bound::Included(&first) => first,
            Bound::Excluded(&before) => before.saturating_add(1),
            Bound::Unbounded => 0,
        };
        self.end_frame = match frames.end_bound() {
            Bound::Included(&last) => Some(last.saturating_add(1)),
            Bound::Excluded(&end) => Some(end),
            Bound::Unbounded => None,
        };
        self
    }

    /// Keeps a GIF within this size, by giving up dithering, colours, frame rate and then pixels.
    pub fn max_bytes(mut self, bytes: u64) -> Self {
        self.max_bytes = Some(bytes);
        self
    }

    /// Makes a video go round this many times, and at least once.
    pub fn loops(mut self, count: u32) -> Self {
        self.repeats = count.saturating_sub(1) as usize;
        self
    }

    /// Whether an APNG or a folder of frames has sixteen bits a channel instead of eight.
    pub fn sixteen_bits(mut self, sixteen_bits: bool) -> Self {
        self.sixteen_bits = sixteen_bits;
        self
    }

    /// Chooses what a `.mov` file holds.
    pub fn codec(mut self, codec: Codec) -> Self {
        self.codec = codec;
        self
    }

    /// Whether to draw only the frames that are missing from a folder.
    pub fn resume(mut self, resume: bool) -> Self {
        self.resume = resume;
        self
    }

    /// Whether to remove the frames of another recording from a folder, instead of failing.
    pub fn force(mut self, force: bool) -> Self {
        self.force = force;
        self
    }

    pub(super) fn loop_count(&self) -> usize {
        self.repeats + 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_range_becomes_a_first_frame_and_an_end() {
        let span = |options: RecordOptions| (options.first_frame, options.end_frame);
        assert_eq!(span(RecordOptions::default().frames(2..5)), (2, Some(5)));
        assert_eq!(span(RecordOptions::default().frames(..=5)), (0, Some(6)));
        assert_eq!(span(RecordOptions::default().frames(2..)), (2, None));
    }

    #[test]
    fn a_video_goes_round_at_least_once() {
        let counts = [0, 1, 3].map(|count| RecordOptions::default().loops(count).loop_count());
        assert_eq!(counts, [1, 1, 3]);
    }
}
