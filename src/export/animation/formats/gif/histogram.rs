//! The colours of a whole loop, counted.

use std::collections::BTreeMap;

use crate::export::animation::clip::Clip;
use crate::export::task::Task;
use crate::fault::Result;
use crate::render::{Painter, Picture};
use crate::scene::{Frame, Size};

/// Every frame is counted at this size, so that no colour is lost.
const THUMBNAIL: Size = Size::new(64, 64);

/// A longer loop is counted in this many places...
const MAX_THUMBNAILS: usize = 1500;

/// ...and this many at full size, for the colours of fine detail.
const FULL_SAMPLES: usize = 6;

/// Red, green and blue.
pub type Rgb8 = [u8; 3];

/// How often each colour was seen.
#[derive(Default)]
pub struct Histogram {
    /// Pixels of each visible colour.
    pub counts: BTreeMap<Rgb8, u64>,
    /// Whether some pixels are transparent.
    pub has_clear: bool,
}

impl Histogram {
    /// Counts samples of all the wanted frames of `clip`.
    pub fn of_clip(clip: &Clip<'_>, task: &Task) -> Result<Self> {
        let clip = clip.resampled(clip.count.min(clip.count * MAX_THUMBNAILS / clip.frames.len()));
        let stride = clip.frames.len().div_ceil(FULL_SAMPLES);
        let of_frame = |index: usize, frame: Frame| {
            let is_full_size = (index - clip.frames.start).is_multiple_of(stride);
            let picture =
                if is_full_size { frame.draw(clip.size) } else { thumbnail(&frame, clip.size) };
            task.advance(0)?;
            Ok(Self::of_picture(&picture))
        };
        let mut total = Self::default();
        for batch in clip.batches() {
            for histogram in clip.map_frames(batch, task, of_frame)? {
                total.add(histogram);
            }
        }
        Ok(total)
    }

    /// Counts the pixels of `picture`. Those less than half opaque are transparent.
    pub fn of_picture(picture: &Picture) -> Self {
        let mut histogram = Self::default();
        for run in picture.pixels.chunk_by(|first, second| first == second) {
            let [red, green, blue, alpha] = run[0];
            if alpha < 128 {
                histogram.has_clear = true;
            } else {
                *histogram.counts.entry([red, green, blue]).or_default() += run.len() as u64;
            }
        }
        histogram
    }

    fn add(&mut self, other: Self) {
        for (color, count) in other.counts {
            *self.counts.entry(color).or_default() += count;
        }
        self.has_clear |= other.has_clear;
    }
}

fn thumbnail(frame: &Frame, full_size: Size) -> Picture {
    let mut picture = Picture::new(full_size.fitted_to(THUMBNAIL));
    Painter::draft(frame, picture.size, 0.5).paint(0, &mut picture.pixels);
    picture
}
