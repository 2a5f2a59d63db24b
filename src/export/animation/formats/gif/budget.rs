//! Writing a GIF at the best quality that fits its size limit.

use std::path::PathBuf;

use super::color_table::{ColorTable, MAX_COLORS};
use super::encoder::{Attempt, encode};
use super::histogram::Histogram;
use crate::export::animation::clip::Clip;
use crate::export::animation::options::RecordOptions;
use crate::export::task::Task;
use crate::fault::{Fault, Result};
use crate::files::{Destination, Draft};
use crate::scene::{Frame, Size};

/// Browsers play a delay under two hundredths of a second as ten.
const MAX_FPS: f64 = 50.0;

/// Below this rate, pixels are given up instead of frames.
const MIN_FPS: f64 = 16.67;

/// A GIF whose longer side has come down to this is given up on.
const MIN_SIDE: usize = 16;

/// Writes `clip` as a GIF that loops for ever.
pub fn write(
    clip: &Clip<'_>,
    options: &RecordOptions,
    destination: &Destination,
    task: &Task,
) -> Result<PathBuf> {
    let playable_count = frame_count_at(clip, MAX_FPS);
    if clip.count > playable_count {
        task.note(format!("GIFs play at most {MAX_FPS} frames a second, so this one is resampled"));
    }
    let mut quality = GifQuality::best(clip.resampled(playable_count))?;
    let max_bytes = options.max_bytes.unwrap_or(u64::MAX);
    let mut draft = Draft::create(destination)?;
    let histogram = Histogram::of_clip(&quality.clip, task)?;
    loop {
        let table = ColorTable::new(&histogram, quality.colors, quality.dithers);
        match encode(&quality.clip, &table, max_bytes, &mut draft, task)? {
            Attempt::Fits => break,
            Attempt::TooLarge { excess } => {
                quality = quality.lowered(excess).ok_or_else(|| {
                    Fault::io("write", destination.path(), "no GIF of this loop is that small")
                        .fix("raise --max-bytes, or shorten the loop")
                })?;
                draft = Draft::create(destination)?;
            }
        }
    }
    if quality.colors < MAX_COLORS {
        let GifQuality { clip, colors, .. } = quality;
        let frames = clip.frames.len();
        task.note(format!(
            "to fit, the GIF has {colors} colours and {frames} frames of {}",
            clip.size
        ));
    }
    draft.finish()
}

/// All that a GIF spends its bytes on.
struct GifQuality<'a> {
    clip: Clip<'a>,
    colors: usize,
    dithers: bool,
}

impl<'a> GifQuality<'a> {
    fn best(clip: Clip<'a>) -> Result<Self> {
        // Only bloom and effects have gradients slow enough to band.
        let first = clip.first_frame()?;
        let dithers = has_bloom(&first) || !first.effects.is_empty();
        Ok(Self { clip, colors: MAX_COLORS, dithers })
    }

    /// The next to try after a file `excess` times too large. Dithering and colours go first, then
    /// frames, and then size.
    fn lowered(mut self, excess: f64) -> Option<Self> {
        let fewest_frames = frame_count_at(&self.clip, MIN_FPS);
        let Size { width, height } = self.clip.size;
        if self.colors == MAX_COLORS {
            self.colors = if excess > 1.5 { 63 } else { 127 };
            self.dithers = false;
        } else if self.clip.count > fewest_frames {
            let count = (self.clip.count as f64 / excess / 1.05) as usize;
            self.clip = self.clip.resampled(count.max(fewest_frames));
        } else if width.max(height) > MIN_SIDE {
            let shrunk = |side: usize| (side as f64 / excess.sqrt() / 1.04) as usize;
            self.clip.size = Size::new(shrunk(width), shrunk(height));
        } else {
            return None;
        }
        Some(self)
    }
}

fn has_bloom(frame: &Frame) -> bool {
    frame.layers.iter().any(|layer| layer.has_bloom())
}

/// How many frames the loop has at `fps`, and no more than it has now.
fn frame_count_at(clip: &Clip<'_>, fps: f64) -> usize {
    ((clip.duration * fps + 1e-6) as usize).clamp(1, clip.count)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::animation::shot::Shot;
    use crate::export::testing::piece;

    #[test]
    fn colours_go_first_then_frames_then_size() {
        let piece = piece("time.duration = 3\ntime.fps = 30");
        let shot = Shot::of(&piece);
        let mut quality = GifQuality::best(Clip::new(&shot).unwrap()).unwrap();
        let mut steps = Vec::new();
        while let Some(lower) = quality.lowered(4.0) {
            steps.push((lower.colors, lower.clip.count, lower.clip.size.width));
            quality = lower;
        }
        assert_eq!(steps, [(63, 90, 48), (63, 50, 48), (63, 50, 23), (63, 50, 11)]);
    }
}
